package grid

import (
	"regexp"
	"strings"
)

// readTables reads what cells refer to by number: the shared strings and the formats.
func (b *Book) readTables() error {
	if b.tablesRead {
		return nil
	}
	// A missing table is found out by the first cell that needs it.
	if b.parts[b.stringsPart] != nil {
		if err := b.readStrings(); err != nil {
			return err
		}
	}
	if b.stylesPart != "" {
		if err := b.readStyles(); err != nil {
			return err
		}
	}
	b.tablesRead = true
	return nil
}

func (b *Book) readStrings() error {
	r, err := b.open(b.stringsPart)
	if err != nil {
		return err
	}
	b.strings = nil
	s := newScanner(r)
	for s.next() {
		if s.opens("si") {
			text := s.richText()
			const overhead = 16
			if err := b.count(0, len(text)+overhead); err != nil {
				return err
			}
			b.strings = append(b.strings, text)
		}
	}
	if !s.whole() {
		return damaged()
	}
	return nil
}

type numberFormat struct {
	ID   int    `xml:"numFmtId,attr"`
	Code string `xml:"formatCode,attr"`
}

func (b *Book) readStyles() error {
	doc, err := decode[struct {
		Formats []numberFormat `xml:"numFmts>numFmt"`
		Styles  []numberFormat `xml:"cellXfs>xf"`
	}](b, b.stylesPart)
	if err != nil {
		return err
	}
	custom := map[int]bool{}
	for _, f := range doc.Formats {
		custom[f.ID] = isDateFormat(f.Code)
	}
	b.dateStyles = make([]bool, len(doc.Styles))
	for i, style := range doc.Styles {
		isDate, ok := custom[style.ID]
		b.dateStyles[i] = isDate || !ok && isBuiltInDate(style.ID)
	}
	return nil
}

// isBuiltInDate covers the formats that a workbook need not spell out, the East Asian and Thai ones too.
func isBuiltInDate(id int) bool {
	return id >= 14 && id <= 17 || id == 22 || id >= 27 && id <= 31 || id >= 34 && id <= 36 ||
		id >= 50 && id <= 58 || id >= 71 && id <= 74 || id == 77 || id == 81
}

var formatLiterals = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]]*\]`)

// isDateFormat reports whether a format shows a day, a month or a year. `0.0 "m"` does not, nor does `h:mm`.
func isDateFormat(code string) bool {
	code = strings.ToLower(code)
	if strings.Contains(code, "[h") || strings.Contains(code, "[m]") || strings.Contains(code, "[mm]") {
		return false
	}
	code, _, _ = strings.Cut(formatLiterals.ReplaceAllString(code, ""), ";")
	// Scripts write `0.0 m` without quotes. A date's only digits are the fractions of its seconds.
	if strings.ContainsAny(code, "0#?") && !strings.Contains(code, "s.0") {
		return false
	}
	return strings.ContainsAny(code, "dy") || strings.Contains(code, "m") && !strings.ContainsAny(code, "hs")
}
