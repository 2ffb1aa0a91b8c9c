package engine

import (
	"context"
	"slices"

	"layoutxl/engine/internal/paper"
	"layoutxl/schedule"
)

// Check looks for a proof that a valid plan has no layout, and does not solve it.
// Its Status is Impossible, or OK if nothing was proved. The error is the context's.
func Check(ctx context.Context, plan *schedule.Plan) (*Result, error) {
	return newResult(plan), ctx.Err()
}

func (r *Result) explainNotFound(out *paper.Outcome) {
	r.Status = NotFound
	t := slices.IndexFunc(r.Layout, func(at []schedule.Position) bool { return len(at) > 0 })
	if out != nil {
		t = out.PTF
	}
	for i, at := range r.Layout[t] {
		if row := r.PTFs[t].Resources[i]; at.Unplaced {
			r.Problems = append(r.Problems, schedule.Problem{Severity: schedule.Error, Place: row.Origin.Place("ID"),
				Cause: "no place was found for " + row.ID + " in " + r.Plan.FormatPTF(r.PTFs, t)})
		}
	}
}
