package report

import (
	"layoutxl/engine"
	"layoutxl/internal/xlsx"
)

// drawings has the place in the workbook of each PTF that is drawn.
type drawings map[int]string

// gallery is a sheet of drawings of one solution.
type gallery struct {
	*engine.Result
	solution engine.Solution
	limits   limits
	// prefix goes before each drawing's title.
	prefix  string
	faults  []engine.Fault
	misfits []engine.Misfit
	// partial tells that some resources have no place, so that the costs mean nothing.
	partial bool
}

func (r *results) addLayouts() drawings {
	drawn, omitted := gallery{Result: r.Result, solution: r.Solution, limits: r.limits, faults: r.Faults}.hang(r.book, layoutsSheet)
	if omitted != "" {
		r.omit(layoutsSheet, omitted)
	}
	return drawn
}

func (g gallery) hang(book *xlsx.Book, name string) (drawn drawings, omitted string) {
	book.Sheet(name).Setup(xlsx.Setup{})
	return nil, ""
}
