package xlsx

import (
	"archive/zip"
	"bytes"
	"cmp"
	"compress/flate"
	"errors"
	"io"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"
)

// packer takes the parts of a workbook from excelize, which gives streamed sheets in map order
// and with the dimension of an empty sheet, and mends both.
type packer struct {
	dimensions map[string]string
	packed     bytes.Buffer
	zip        *zip.Writer
	name       string
	part       bytes.Buffer
}

func newPacker() *packer {
	p := &packer{dimensions: map[string]string{}}
	p.zip = zip.NewWriter(&p.packed)
	deflate, _ := flate.NewWriter(nil, flate.BestSpeed) // the level is valid
	p.zip.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) {
		deflate.Reset(w)
		return deflate, nil
	})
	return p
}

// Create ends the part before and starts another.
func (p *packer) Create(name string) (io.Writer, error) {
	err := p.endPart()
	p.name = name
	p.part.Reset()
	return &p.part, err
}

// AddFS completes excelize.ZipWriter. Excelize does not call it.
func (p *packer) AddFS(fs.FS) error { return errors.ErrUnsupported }

// Close ends the last part.
func (p *packer) Close() error { return errors.Join(p.endPart(), p.zip.Close()) }

// calcChainEntry is what is left of the part that Open drops.
var calcChainEntry = regexp.MustCompile(`<(Override|Relationship) [^>]*calcChain\.xml[^>]*>(</Override>|</Relationship>)?`)

func (p *packer) endPart() error {
	if p.name == "" {
		return nil
	}
	w, err := p.zip.Create(p.name)
	if err != nil {
		return err
	}
	part := p.part.Bytes()
	switch {
	case strings.HasPrefix(p.name, "xl/worksheets/") && path.Ext(p.name) == ".xml", p.name == "xl/sharedStrings.xml":
		part = replaceStandIns(part)
	case p.name == "[Content_Types].xml", p.name == "xl/_rels/workbook.xml.rels":
		part = calcChainEntry.ReplaceAll(part, nil)
	}
	if dimension, ok := p.dimensions[p.name]; ok {
		if head, tail, found := bytes.Cut(part, []byte(`<dimension ref="A1"`)); found {
			if _, err := io.WriteString(w, string(head)+`<dimension ref="`+dimension+`"`); err != nil {
				return err
			}
			part = tail
		}
	}
	_, err = w.Write(part)
	return err
}

// writeSorted writes the parts in the order of their names, which puts [Content_Types].xml first, as Excel does.
func (p *packer) writeSorted(w io.Writer) error {
	in, err := zip.NewReader(bytes.NewReader(p.packed.Bytes()), int64(p.packed.Len()))
	if err != nil {
		return err
	}
	slices.SortFunc(in.File, func(a, b *zip.File) int { return cmp.Compare(a.Name, b.Name) })
	out := zip.NewWriter(w)
	for _, f := range in.File {
		if err := out.Copy(f); err != nil {
			return err
		}
	}
	return out.Close()
}
