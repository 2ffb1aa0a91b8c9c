package workbook

import (
	"slices"

	"layoutxl/internal/grid"
	"layoutxl/internal/parse"
	"layoutxl/schedule"
)

// Results is what a results workbook says of its layout.
type Results struct {
	// Placements are the rows of Coordinates, which someone may have edited.
	Placements []schedule.Placement
	// Dated tells that their times are days.
	Dated bool
	// Cost is the P and R on Summary, if it has them.
	Cost schedule.Optional[schedule.Cost]
}

// ReadResults reads the layout in a results workbook. It is nil if there is an error.
func ReadResults(path string) (*Results, schedule.Problems) {
	book, err := grid.Open(path)
	if err != nil {
		return nil, schedule.Problems{grid.Problem(err)}
	}
	return readResults(book)
}

func readResults(book *grid.Book) (*Results, schedule.Problems) {
	var results Results
	r := settled(book, func(r *reader) { results = r.readResults() })
	if r.problems.HasErrors() {
		return nil, r.report()
	}
	return &results, r.report()
}

func (r *reader) readResults() (results Results) {
	name := namedSheet(r.book, sheetCoordinates)
	if name == "" {
		cause := "this is not a results workbook: it has no sheet named " + sheetCoordinates
		if kindOf(r.book) == KindPlan {
			cause = "this is a plan, not a results workbook"
		}
		r.fail(schedule.Place{}, "use the file that layoutxl run wrote, such as plan.results.xlsx", "%s", cause)
		return results
	}
	if summary := r.load(namedSheet(r.book, sheetSummary)); summary != nil {
		if !r.checkVersion(labelled(summary, settingVersion)) {
			return results
		}
		if p, moves := labelled(summary, "P"), labelled(summary, "R"); p.Kind == grid.Number && moves.Kind == grid.Number {
			results.Cost = schedule.Some(schedule.Cost{P: p.Number, R: moves.Number})
		}
	}
	if l := r.readListing(r.load(name), coordinateColumns); l != nil {
		for _, row := range l.rows {
			results.Placements = append(results.Placements, r.placement(record{l, row}))
		}
		if len(l.rows) == 0 {
			r.fail(schedule.Place{Sheet: name}, "run the plan again", "the sheet has no positions")
		}
	}
	results.Dated = r.settleTimes()
	return results
}

// labelled is the cell to the right of a label's first appearance.
func labelled(sheet *grid.Sheet, label string) field {
	for _, row := range sheet.Rows {
		if i := slices.IndexFunc(row.Cells, func(c grid.Cell) bool { return c.Kind == grid.Text && parse.Clean(c.Text) == label }); i >= 0 {
			return fieldAt(sheet, row, row.At(row.Cells[i].Column+1), label)
		}
	}
	return field{}
}

func (r *reader) placement(rec record) schedule.Placement {
	for _, column := range []string{colID, colFrom, colTo, colX, colY, colOrientation} {
		if f := rec.field(column); f.blank() {
			r.fail(f.at, "fill it in: each row needs "+requiredNames(rec.specs), "%s is blank", column)
		}
	}
	period := r.period(rec.field(colFrom), rec.field(colTo))
	if period.From.Set && period.To.Set && period.From.Value >= period.To.Value {
		r.fail(rec.field(colTo).at, "put back the times of its PTF", "To is not after From")
	}
	return schedule.Placement{
		ID:       r.id(rec.field(colID)),
		Span:     schedule.Span{From: period.From.Value, To: period.To.Value},
		Position: schedule.Position{Point: r.point(rec).Value, Orientation: r.orientation(rec.field(colOrientation)).Value},
		Origin:   rec.origin(),
	}
}
