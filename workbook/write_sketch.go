package workbook

import (
	"fmt"
	"strings"

	"layoutxl/internal/xlsx"
)

// The sketch is drawn in points, with Y downwards.
const (
	sketchWidth, sketchHeight = 380, 225
	emuPerPoint               = 12700
)

// axesSketch draws a site with its axes and a resource in each orientation, from a cell's corner.
func axesSketch(column, row int) string {
	const west, east, north, south = 44, 350, 22, 194
	var s sketch
	s.box("rect", west, north, east-west, south-north, xlsx.PaleGrey, xlsx.Grey)
	s.line(west, south, east+24, south, true)
	s.line(west, south, west, north-20, true)
	s.label(east-40, south+2, 68, "X, east", xlsx.Navy, 0)
	s.label(west+2, north-19, 52, "Y, north", xlsx.Navy, 0)
	s.label(west-36, south+2, 50, "(0, 0)", xlsx.Navy, 0)
	s.label(137, south+2, 120, settingLength, xlsx.Grey, 0)
	s.label(west-62, 100, 100, settingWidth, xlsx.Grey, -90)

	s.box("rect", 96, 84, 104, 48, xlsx.PaleBlue, xlsx.Blue)
	s.line(148, 108, 148, south, false)
	s.line(west, 108, 148, 108, false)
	s.box("ellipse", 145, 105, 6, 6, xlsx.Navy, xlsx.Navy)
	s.label(98, 88, 100, "X, Y: the centre", xlsx.Ink, 0)
	s.label(98, 68, 100, colLength, xlsx.Grey, 0)
	s.label(179, 100, 60, colWidth, xlsx.Grey, -90)
	s.label(98, 30, 100, "Orientation 0", xlsx.Blue, 0)

	s.box("rect", 258, 56, 48, 104, xlsx.PaleBlue, xlsx.Blue)
	s.label(285, 100, 60, colLength, xlsx.Grey, -90)
	s.label(252, 161, 60, colWidth, xlsx.Grey, 0)
	s.label(232, 30, 100, "Orientation 90", xlsx.Blue, 0)

	size := fmt.Sprintf(`cx="%d" cy="%d"`, sketchWidth*emuPerPoint, sketchHeight*emuPerPoint)
	return fmt.Sprintf(`<xdr:oneCellAnchor><xdr:from><xdr:col>%d</xdr:col><xdr:colOff>0</xdr:colOff><xdr:row>%d</xdr:row><xdr:rowOff>0</xdr:rowOff></xdr:from>`+
		`<xdr:ext %[3]s/><xdr:grpSp><xdr:nvGrpSpPr><xdr:cNvPr id="1" name="Axes" descr="The site from above. X runs east and Y north from its south-west corner."/>`+
		`<xdr:cNvGrpSpPr/></xdr:nvGrpSpPr><xdr:grpSpPr><a:xfrm><a:off x="0" y="0"/><a:ext %[3]s/><a:chOff x="0" y="0"/><a:chExt %[3]s/></a:xfrm></xdr:grpSpPr>`+
		`%s</xdr:grpSp><xdr:clientData/></xdr:oneCellAnchor>`, column-1, row-1, size, strings.Join(s, ""))
}

// sketch is shapes in DrawingML.
type sketch []string

func (s *sketch) shape(geometry, transform string, x, y, width, height int, look, text string) {
	*s = append(*s, fmt.Sprintf(`<xdr:sp><xdr:nvSpPr><xdr:cNvPr id="%[1]d" name="Shape %[1]d"/><xdr:cNvSpPr/></xdr:nvSpPr>`+
		`<xdr:spPr><a:xfrm%s><a:off x="%d" y="%d"/><a:ext cx="%d" cy="%d"/></a:xfrm><a:prstGeom prst="%s"><a:avLst/></a:prstGeom>%s</xdr:spPr>%s</xdr:sp>`,
		len(*s)+2, transform, x*emuPerPoint, y*emuPerPoint, width*emuPerPoint, height*emuPerPoint, geometry, look, text))
}

func sketchFill(colour string) string {
	return `<a:solidFill><a:srgbClr val="` + colour + `"/></a:solidFill>`
}

func (s *sketch) box(geometry string, x, y, width, height int, fill, edge string) {
	s.shape(geometry, "", x, y, width, height, sketchFill(fill)+`<a:ln w="9525">`+sketchFill(edge)+`</a:ln>`, "")
}

// line is an axis, with an arrow, or a dashed guide. It runs right, up or down.
func (s *sketch) line(x1, y1, x2, y2 int, axis bool) {
	look := `<a:ln w="9525">` + sketchFill(xlsx.Grey) + `<a:prstDash val="dash"/></a:ln>`
	if axis {
		look = `<a:ln w="19050">` + sketchFill(xlsx.Navy) + `<a:tailEnd type="triangle"/></a:ln>`
	}
	flip := ""
	if y2 < y1 {
		flip, y1, y2 = ` flipV="1"`, y2, y1
	}
	s.shape("line", flip, x1, y1, x2-x1, y2-y1, look, "")
}

func (s *sketch) label(x, y, width int, text, colour string, degrees int) {
	const height, perDegree = 16, 60000
	s.shape("rect", fmt.Sprintf(` rot="%d"`, degrees*perDegree), x, y, width, height, `<a:noFill/><a:ln><a:noFill/></a:ln>`,
		`<xdr:txBody><a:bodyPr lIns="0" tIns="0" rIns="0" bIns="0" anchor="ctr"/><a:p><a:pPr algn="ctr"/><a:r><a:rPr lang="en-GB" sz="1000">`+
			sketchFill(colour)+`<a:latin typeface="`+xlsx.Font+`"/></a:rPr><a:t>`+xlsx.Escape(text)+`</a:t></a:r></a:p></xdr:txBody>`)
}
