package grid

import (
	"bytes"
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"layoutxl/internal/parse"
	"layoutxl/schedule"
)

// sheetScan is one pass over a sheet's XML. It keeps the cells that have a value, and no others.
type sheetScan struct {
	*scanner
	book  *Book
	sheet *Sheet
	// row is the one being read, and column that of its last cell.
	row    Row
	column int
	shared map[string]formula
}

func (b *Book) scanSheet(name string, rows int) (*Sheet, error) {
	t := b.tabs[name]
	if t == nil {
		return nil, &Error{Sheet: name, Cause: "the workbook has no such sheet"}
	}
	if err := b.readTables(); err != nil {
		return nil, err
	}
	sheet := &Sheet{Name: name, Hidden: t.hidden, formulas: map[[2]int]formula{}}
	r, err := b.open(t.part)
	if err == nil {
		s := sheetScan{scanner: newScanner(r), book: b, sheet: sheet, shared: map[string]formula{}}
		err = s.scan(rows)
	}
	if err != nil {
		p := Problem(err)
		return nil, &Error{Sheet: name, Cause: p.Cause, Fix: p.Fix}
	}
	sheet.putInOrder()
	return sheet, nil
}

func (s *sheetScan) scan(rows int) error {
	inData := false
	for s.next() {
		var err error
		switch {
		case inData && s.opens("c"):
			err = s.cell()
		case inData && s.opens("row"):
			if err = s.startRow(); err == nil && s.row.Number > rows {
				return nil
			}
		case string(s.name) == "sheetData":
			inData = !s.closing && !s.empty
		case s.opens("mergeCell"):
			if a, ok := areaOf(s.attribute("ref")); ok {
				s.sheet.merges = append(s.sheet.merges, a)
				err = s.book.count(1, 0)
			}
		}
		if err != nil {
			return err
		}
	}
	if s.endRow(); !s.whole() {
		return damaged()
	}
	return nil
}

func (s *sheetScan) startRow() error {
	s.endRow()
	s.row.Number++
	if r := s.attribute("r"); r != nil {
		s.row.Number = wholeNumber(r)
	}
	if s.row.Number < 1 || s.row.Number > lastRow {
		return damaged()
	}
	s.column = 0
	s.row.Hidden = bytes.Contains(s.attributes, []byte("hidden")) && isTrue(string(s.attribute("hidden")))
	return nil
}

func (s *sheetScan) endRow() {
	if len(s.row.Cells) > 0 {
		s.sheet.Rows = append(s.sheet.Rows, Row{s.row.Number, s.row.Hidden, slices.Clone(s.row.Cells)})
		s.row.Cells = s.row.Cells[:0]
	}
}

func (s *sheetScan) cell() error {
	s.column++
	if r := s.attribute("r"); r != nil {
		s.column, _ = address(r)
	}
	if s.empty {
		return nil
	}
	if s.column < 1 || s.column > lastColumn || s.row.Number == 0 {
		return damaged()
	}
	c := Cell{Column: s.column, Style: int32(max(wholeNumber(s.attribute("s")), 0))}
	kind := string(s.attribute("t"))
	var value string
	var f formula
	stored := false
	for depth := s.depth; s.depth >= depth && s.next(); {
		switch {
		case s.opens("v") && kind != "inlineStr":
			value, stored = s.content(), true
		case s.opens("is"):
			value, stored, kind = s.richText(), true, "inlineStr"
		case s.opens("v") && !stored:
			value, stored = s.content(), true
		case s.opens("f"):
			f, c.Formula = s.formula(), true
			c.Sum = isSum(f.text)
		}
	}
	if c.Formula && s.book.onFormula != nil {
		s.book.onFormula(f, value)
	}
	if c.Formula && s.book.Ignore != nil && s.book.Ignore(f.text) {
		return nil
	}
	// Scripts store no value, an empty one where a number should be, or a 0 that they ask Excel to replace.
	if c.Formula && (!stored || value == "" && kind != "str" && kind != "inlineStr" && kind != "s" || value == "0" && kind != "s" && s.book.stale) {
		c.Kind, c.Text = Unsolved, "="+f.text
		s.sheet.formulas[[2]int{f.row, f.column}] = f
	} else if !s.book.setValue(&c, kind, value) {
		return damaged()
	}
	if c.Kind == Blank {
		return nil
	}
	s.row.Cells = append(s.row.Cells, c)
	if kind == "s" {
		return s.book.count(1, 0)
	}
	return s.book.count(1, len(c.Text))
}

func (s *sheetScan) formula() formula {
	f := formula{row: s.row.Number, column: s.column}
	group := string(s.attribute("si"))
	f.text = strings.TrimPrefix(s.content(), "=")
	if first, ok := s.shared[group]; ok && f.text == "" {
		f.text, f.down, f.right = first.text, f.row-first.row, f.column-first.column
	} else if group != "" {
		s.shared[group] = f
	}
	return f
}

func isSum(formula string) bool {
	start := strings.ToUpper(formula[:min(len(formula), len("SUBTOTAL("))])
	return strings.HasPrefix(start, "SUM(") || start == "SUBTOTAL("
}

// setValue gives a cell its stored value, and reports whether that was possible.
func (b *Book) setValue(c *Cell, kind, value string) bool {
	switch {
	case value == "":
	case kind == "s":
		i := wholeNumber([]byte(strings.TrimSpace(value)))
		if i < 0 || i >= len(b.strings) {
			return false
		}
		c.setText(b.strings[i])
	case kind == "inlineStr":
		c.setText(value)
	case kind == "str":
		c.setText(unescapeCodes(value))
	case kind == "e":
		c.Kind, c.Text = Failed, value
	case kind == "b":
		if c.Kind = Bool; isTrue(strings.ToLower(value)) {
			c.Number = 1
		}
	case kind == "d":
		c.setISODate(value)
	default:
		b.setNumber(c, value, b.date04)
	}
	return true
}

func (c *Cell) setText(text string) {
	if c.Kind, c.Text = Text, text; text == "" || (text[0] <= ' ' || text[0] > '~') && parse.Clean(text) == "" {
		c.Kind, c.Text = Blank, ""
	}
}

func (c *Cell) setISODate(value string) {
	t, err := parse.Dates{}.Date(value)
	if err != nil {
		c.setText(value)
		return
	}
	c.Kind, c.Number = Date, float64(schedule.DayOf(t))+t.Sub(t.Truncate(24*time.Hour)).Hours()/24
}

// Nobody means a date before 1903: that is a small number in a cell that happens to have a date's format.
const (
	firstDay   = 1000
	lastDay    = 2958465
	daysTo1904 = 1462
)

func (b *Book) setNumber(c *Cell, value string, date04 bool) {
	n, err := strconv.ParseFloat(strings.TrimSpace(value), 64)
	if err != nil || math.IsNaN(n) || math.IsInf(n, 0) {
		c.setText(value)
		return
	}
	c.Kind, c.Text, c.Number = Number, "", n
	if int(c.Style) >= len(b.formats) {
		return
	}
	c.Clock = b.formats[c.Style] == asClock
	if b.formats[c.Style] == asDate && n >= firstDay && n <= lastDay {
		if c.Kind = Date; date04 {
			c.Number += daysTo1904
		}
	}
}

// putInOrder mends the sheets of writers that give rows or cells out of order, or twice. The last value stands.
func (s *Sheet) putInOrder() {
	slices.SortStableFunc(s.Rows, func(a, b Row) int { return cmp.Compare(a.Number, b.Number) })
	rows := s.Rows[:0]
	for _, r := range s.Rows {
		if n := len(rows) - 1; n >= 0 && rows[n].Number == r.Number {
			rows[n].Cells = append(rows[n].Cells, r.Cells...)
		} else {
			rows = append(rows, r)
		}
	}
	for i, r := range rows {
		slices.SortStableFunc(r.Cells, func(a, b Cell) int { return cmp.Compare(a.Column, b.Column) })
		rows[i].Cells = r.Cells[:0]
		for j, c := range r.Cells {
			if j+1 == len(r.Cells) || r.Cells[j+1].Column != c.Column {
				rows[i].Cells = append(rows[i].Cells, c)
			}
		}
	}
	s.Rows = rows
}
