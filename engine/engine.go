// Package engine lays out a plan: by Zouein and Tommelein's method, or by a search over all PTFs together.
// It knows no Excel and no files.
package engine

import "layoutxl/schedule"

// Options are what Solve needs beyond the plan and its settings.
type Options struct {
	// Keep is an earlier layout to re-plan from. What stood before the plan's Until stays;
	// with no Until, it is the starting point and wins ties.
	Keep []schedule.Placement
	// Progress, if set, is called now and then, from one goroutine at a time.
	Progress func(Progress)
}

// Progress is how far a search has come.
type Progress struct {
	// Done runs from 0 to 1.
	Done float64
	// VFL is the best so far. It is blank until there is a feasible layout.
	VFL schedule.Optional[float64]
}
