package workbook

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"layoutxl/internal/grid"
	"layoutxl/internal/parse"
	"layoutxl/schedule"
)

func (r *reader) readMatrix(sheet *grid.Sheet) {
	if sheet == nil {
		return
	}
	frame := locateMatrix(sheet, &r.ids)
	m := schedule.Matrix{Sheet: sheet.Name, Origin: schedule.Origin{Sheet: sheet.Name}}
	if frame.header.Number > 0 {
		m.Cells = r.matrixCells(sheet, frame)
	}
	r.checkStrayWeights(sheet, frame)
	r.matrixPeriod(sheet, frame, &m)
	// An empty matrix still starts and ends PTFs, if it has times.
	if len(m.Cells) > 0 || m.Period != (schedule.Period{}) {
		r.plan.Matrices = append(r.plan.Matrices, m)
	}
}

// isWeight reports whether a cell holds what can only be meant as a weight.
func isWeight(c grid.Cell) bool {
	if c.Kind != grid.Text {
		return c.Kind == grid.Number && !c.Sum
	}
	_, err := parse.Numbers{Point: true}.Number(c.Text)
	return err == nil || len(parse.Key(c.Text)) == 1 && strings.Contains("aeioux", parse.Key(c.Text))
}

// checkStrayWeights makes sure that there are none where they would not be read: above the header,
// where sorting the sheet can put them, or on a sheet with no header.
func (r *reader) checkStrayWeights(sheet *grid.Sheet, frame matrixFrame) {
	for _, row := range sheet.Rows[:len(sheet.Rows)-len(frame.body)] {
		if row.Number == frame.periodRow.Number || row.Number == frame.header.Number || r.incomplete || !slices.ContainsFunc(row.Cells[1:], isWeight) {
			continue
		}
		at := schedule.Place{Sheet: sheet.Name, Row: row.Number}
		if frame.header.Number == 0 {
			r.fail(at, "put IDs from Resources across row 3 and down column A or, if the sheet is your own, rename it",
				"the sheet is named as a matrix, but has no IDs across and down")
			return
		}
		if r.ids.has(row.At(frame.idColumn).String()) {
			r.fail(at, "move them under it", "there are weights above the row of IDs, which is row %d", frame.header.Number)
		}
	}
}

// matrixLabel is the head of a row or a column. It is read when a weight first needs it,
// since an ID that has gone from Resources does no harm where it has no weights.
type matrixLabel struct {
	field
	id   string
	read bool
	// known tells that it is a resource's, and aside that it heads totals, names or notes.
	known, aside bool
}

func (r *reader) matrixLabel(sheet *grid.Sheet, row grid.Row, column int) *matrixLabel {
	l := &matrixLabel{field: fieldAt(sheet, row, row.At(column), colID)}
	if l.known = r.ids.has(l.String()); !l.known {
		name, _ := titleOf(l.Cell)
		spec, _ := specFor(resourceSpecs, name)
		total, _ := totalLabel(l.Cell)
		l.aside = total || spec != nil && spec.label
	}
	return l
}

// idOf is the label's resource, or "" if it has none, which is reported.
func (r *reader) idOf(l *matrixLabel) string {
	if l.read {
		return l.id
	}
	l.read, l.id = true, r.reference(l.field)
	switch {
	case l.id == "":
		r.fail(l.at, "enter the ID that they belong to, or clear them", "there are weights with no ID at their head")
	case !l.known && !r.base && !r.incomplete:
		fix := "use an ID from Resources, or clear its weights"
		const comparisons = 200_000
		if len(r.failed)*len(r.ids.all) < comparisons {
			if meant, ok := parse.Suggest(l.id, r.ids.all); ok {
				fix = "did you mean " + parse.Quote(meant) + "?"
			}
		}
		r.fail(l.at, fix, "no resource %s", parse.Quote(l.id))
	}
	if r.failed[l.at] {
		l.id = ""
	}
	return l.id
}

func (r *reader) matrixCells(sheet *grid.Sheet, frame matrixFrame) []schedule.MatrixCell {
	across := map[int]*matrixLabel{}
	pairs := matrixPairs{reader: r, index: map[[2]string]int{}}
	var used []grid.Row
	for _, row := range frame.body {
		down := r.matrixLabel(sheet, row, frame.idColumn)
		weights := 0
		for _, c := range row.Cells {
			f := fieldAt(sheet, row, c, "the weight")
			if c.Column <= frame.idColumn || f.blank() || c.Kind == grid.Text && isInherited(c.Text, "") {
				continue
			}
			if across[c.Column] == nil {
				across[c.Column] = r.matrixLabel(sheet, frame.header, c.Column)
			}
			if pairs.add(f, down, across[c.Column]) {
				weights++
			}
		}
		if weights > 0 {
			used = append(used, row)
		}
	}
	r.warnHidden(sheet, used)
	return pairs.cells
}

// matrixPairs gathers a matrix's weights, each pair once.
type matrixPairs struct {
	*reader
	cells []schedule.MatrixCell
	index map[[2]string]int
}

// add reports whether the cell is a weight that counts.
func (p *matrixPairs) add(f field, down, across *matrixLabel) bool {
	// Beside the matrix people write remarks, and add it up.
	inside := down.known && across.known
	if down.aside || across.aside || !inside && !isWeight(f.Cell) || (down.blank() || across.blank()) && f.Formula {
		return false
	}
	if !inside && !p.base && f.Kind == grid.Number && f.Number == 0 {
		return false
	}
	a, b := p.idOf(down), p.idOf(across)
	if a == b && a != "" {
		if f.Kind == grid.Number && f.Number != 0 {
			p.warn(f.at, "check that the weights have not slipped by a row or a column", "the weight of %s with itself is ignored", parse.Quote(a))
		}
		return false
	}
	w := p.weight(f)
	if a == "" || b == "" || !w.Set {
		return false
	}
	cell, key := schedule.MatrixCell{Resource: a, Other: b, Weight: w.Value, Place: f.at}, [2]string{min(a, b), max(a, b)}
	i, seen := p.index[key]
	switch {
	case !seen:
		p.index[key], p.cells = len(p.cells), append(p.cells, cell)
	case p.cells[i].Weight == 0 && w.Value != 0:
		p.cells[i] = cell
	case w.Value != 0 && w.Value != p.cells[i].Weight:
		p.fail(f.at, "a pair counts once: make them agree, or clear one", "%s and %s have weight %v here but %v in %s",
			parse.Quote(a), parse.Quote(b), w.Value, p.cells[i].Weight, p.cells[i].Place.Cell())
	}
	return true
}

// matrixPeriod takes the times from the row of From and To or, if there is none, from the sheet's name.
func (r *reader) matrixPeriod(sheet *grid.Sheet, frame matrixFrame, m *schedule.Matrix) {
	from, to, named := periodInName(sheet.Name)
	if row := frame.periodRow; row.Number > 0 {
		from, to = besideLabel(sheet, row, colFrom), besideLabel(sheet, row, colTo)
		m.Origin.Row, m.Origin.Columns = row.Number, map[string]int{colFrom: from.at.Column, colTo: to.at.Column}
		if named && from.blank() && to.blank() && len(m.Cells) > 0 {
			r.warn(from.at, "if it is for the period in its name, enter that here", "From and To are blank, so the matrix holds for the whole project")
		}
	} else if rest := matrixSuffix(sheet.Name); !named && len(m.Cells) > 0 && strings.ContainsFunc(rest, unicode.IsDigit) {
		r.fail(schedule.Place{Sheet: sheet.Name}, "put From and To in row 1, each with its time beside it, or with none for the whole project",
			"the matrix has no From and To, and its name does not give a period as PTF 0-2 does")
		m.From = unreadTime
		return
	}
	m.Period = r.period(from, to)
}

// besideLabel is the value after From or To. Text further off than the next cell is a remark.
func besideLabel(sheet *grid.Sheet, row grid.Row, label string) field {
	i := slices.IndexFunc(row.Cells, func(c grid.Cell) bool { return periodLabel(c) == label })
	if i < 0 {
		return field{}
	}
	value := grid.Cell{Column: row.Cells[i].Column + 1}
	if i+1 < len(row.Cells) && periodLabel(row.Cells[i+1]) == "" {
		next := row.Cells[i+1]
		_, _, notNumber := parse.Numbers{Point: true}.Quantity(next.Text)
		_, notDate := parse.Dates{Order: parse.DayFirst}.Date(next.Text)
		if next.Column == value.Column || next.Kind != grid.Text || notDate == nil || notNumber == nil && len(strings.Fields(next.Text)) <= 2 {
			value = next
		}
	}
	return fieldAt(sheet, row, value, label)
}

var (
	matrixPrefix = regexp.MustCompile(`^(?:ptf|proximity)[ _-]*`)
	namedPeriod  = regexp.MustCompile(`^\(?(\d{4}-\d\d-\d\d|\d\d?\.\d\d?\.\d{2,4}|\d\d? ?\pL{3,} ?\d{2,4}|\d+(?:[.,]\d+)?) ?(?:-|_|to) ?` +
		`(\d{4}-\d\d-\d\d|\d\d?\.\d\d?\.\d{2,4}|\d\d? ?\pL{3,} ?\d{2,4}|\d+(?:[.,]\d+)?)\)?(?: \D*| \(\d+\))?$`)
)

func matrixSuffix(name string) string { return matrixPrefix.ReplaceAllString(parse.Key(name), "") }

// periodInName reads a name such as "PTF 0-2", "PTF-0-2" or "PTF 2027-03-01 to 2027-03-07".
func periodInName(name string) (from, to field, ok bool) {
	m := namedPeriod.FindStringSubmatch(matrixSuffix(name))
	if m == nil {
		return from, to, false
	}
	at := schedule.Place{Sheet: name}
	return field{grid.Cell{Kind: grid.Text, Text: m[1]}, at, colFrom}, field{grid.Cell{Kind: grid.Text, Text: m[2]}, at, colTo}, true
}
