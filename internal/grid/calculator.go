package grid

import (
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"layoutxl/schedule"
)

// Beyond these a formula with no stored value stays Unsolved, and the user is asked to save the file from Excel.
const (
	maxFormulas = 50_000
	// maxCopied counts a sheet's cells up to the last in each row, since excelize keeps the blanks between them.
	maxCopied = 1_000_000
	maxReach  = 200_000
)

// calculator works out formulas in a copy of just the values, and just the sheets, that they need.
// Opening the user's file in excelize instead would load every formatted empty cell.
type calculator struct {
	book *Book
	file *excelize.File
	// copied tells for each sheet tried whether it is in the file, with all that it refers to.
	copied          map[string]bool
	cells, formulas int
}

// solve gives the sheet's Unsolved cells their values where it can.
func (b *Book) solve(s *Sheet) {
	if len(s.formulas) == 0 {
		return
	}
	if b.calculator == nil {
		b.calculator = newCalculator(b)
	}
	if !b.calculator.copySheet(s.Name) {
		return
	}
	for _, f := range s.formulas {
		i, _ := s.find(f.row)
		j, _ := s.Rows[i].find(f.column)
		b.calculator.evaluate(s.Name, f, &s.Rows[i].Cells[j])
	}
	for i := range s.Rows {
		s.Rows[i].Cells = slices.DeleteFunc(s.Rows[i].Cells, func(c Cell) bool { return c.Kind == Blank })
	}
	s.Rows = slices.DeleteFunc(s.Rows, func(r Row) bool { return len(r.Cells) == 0 })
}

func newCalculator(b *Book) *calculator {
	c := &calculator{book: b, file: excelize.NewFile(), copied: map[string]bool{}}
	// Left under its own name, the first sheet would answer with blanks for a user's Sheet1 that failed to copy.
	_ = c.file.SetSheetName(c.file.GetSheetName(0), "layoutxl scratch")
	return c
}

func (c *calculator) copySheet(name string) bool {
	if ok, tried := c.copied[name]; tried {
		return ok
	}
	c.copied[name] = true // sheets may refer to one another
	s, err := c.book.Stored(name)
	ok := err == nil && c.fits(s) && c.copyValues(s) == nil && c.copyFormulas(s)
	if !ok {
		_ = c.file.DeleteSheet(name) // so that a formula that needs it fails
	}
	c.copied[name] = ok
	return ok
}

func (c *calculator) fits(s *Sheet) bool {
	cells := 0
	for _, r := range s.Rows {
		cells += r.Cells[len(r.Cells)-1].Column
	}
	if len(s.Rows) > 0 {
		cells += s.Rows[len(s.Rows)-1].Number
	}
	if c.cells+cells > maxCopied || c.formulas+len(s.formulas) > maxFormulas {
		return false
	}
	c.cells += cells
	c.formulas += len(s.formulas)
	return true
}

func (c *calculator) copyValues(s *Sheet) error {
	_, err := c.file.NewSheet(s.Name)
	for _, r := range s.Rows {
		for _, cell := range r.Cells {
			if err != nil {
				return err
			}
			switch at := cellAddress(r.Number, cell.Column); cell.Kind {
			case Text:
				err = c.file.SetCellStr(s.Name, at, cell.Text)
			case Number, Date:
				err = c.file.SetCellFloat(s.Name, at, cell.Number, -1, 64)
			case Bool:
				err = c.file.SetCellBool(s.Name, at, cell.Number != 0)
			case Failed:
				err = c.file.SetCellFormula(s.Name, at, "NA()")
			}
		}
	}
	return err
}

func (c *calculator) copyFormulas(s *Sheet) bool {
	var all strings.Builder
	for _, f := range s.formulas {
		text := f.own()
		if text == "" || reach(text) > maxReach || c.file.SetCellFormula(s.Name, cellAddress(f.row, f.column), text) != nil {
			return false
		}
		all.WriteString(strings.ToLower(text) + " ")
	}
	texts := all.String()
	for _, n := range c.book.definedNames {
		if strings.Contains(texts, strings.ToLower(n.Name)) && reach(n.Formula) <= maxReach {
			// A name that is refused, as one given twice is, leaves the formulas that lack it Unsolved.
			_ = c.file.SetDefinedName(&excelize.DefinedName{Name: n.Name, RefersTo: n.Formula, Scope: n.scope})
			all.WriteString(strings.ToLower(n.Formula) + " ")
		}
	}
	texts = strings.ReplaceAll(all.String(), "'", "")
	for _, name := range c.book.Names {
		if strings.Contains(texts, strings.ReplaceAll(strings.ToLower(name), "'", "")+"!") && !c.copySheet(name) {
			return false
		}
	}
	return true
}

func (c *calculator) evaluate(sheet string, f formula, cell *Cell) {
	if cell.Kind != Unsolved {
		return
	}
	cell.Text = "=" + f.own()
	defer func() { _ = recover() }() // a formula that excelize trips over stays Unsolved
	value, err := c.file.CalcCellValue(sheet, cellAddress(f.row, f.column), excelize.Options{RawCellValue: true})
	switch {
	case err != nil || strings.HasPrefix(value, "#"):
	case value == "TRUE" || value == "FALSE":
		cell.Text = ""
		c.book.setValue(cell, "b", value)
	default:
		// The copy's dates count from 1900, whatever the workbook's do.
		c.book.setNumber(cell, value, false)
	}
}

func cellAddress(row, column int) string { return schedule.Place{Row: row, Column: column}.Cell() }
