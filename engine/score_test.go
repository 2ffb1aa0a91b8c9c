package engine_test

import (
	"slices"
	"testing"

	"layoutxl/engine"
	pt "layoutxl/engine/internal/plantest"
	"layoutxl/schedule"
)

func TestScore(t *testing.T) {
	plan := pt.Plan(20, 10, pt.Resource("Hall", 4, 4, pt.During(0, 2), pt.FixedAt(2, 2)), pt.Resource("Skip", 2, 2, pt.During(0, 2), pt.Moving(3, 0)))
	plan.Splits = []schedule.Time{1}
	pt.Weigh(plan, "Hall", "Skip", 10)
	hall, skip := pt.At(2, 2, 0), pt.At(5, 2, 0)
	rows := pt.Placements(plan.PTFs(), schedule.Layout{{hall, skip}, {hall, skip}})
	type placements = []schedule.Placement
	for _, c := range []struct {
		name     string
		edit     func(placements) placements
		status   engine.Status
		cost     schedule.Cost
		faults   int
		problems []string
	}{
		{"in any order and case", func(p placements) placements { p[1].ID = "SKIP"; slices.Reverse(p); return p }, engine.OK, schedule.Cost{P: 60}, 0, nil},
		{
			"moved into the hall", func(p placements) placements { p[1].Position, p[3].Position = pt.At(4, 2, 0), pt.At(4, 2, 0); return p },
			engine.OK, schedule.Cost{P: 40}, 2, []string{"Coordinates!A3: in PTFs 1 to 2 (0 to 2), Hall overlaps Skip by 1"},
		},
		{
			"with a PTF that a re-plan started", func(p placements) placements {
				p[3].To = 1.5
				return append(p, schedule.Placement{ID: "Skip", Span: schedule.Span{From: 1.5, To: 2}, Position: pt.At(7, 2, 0)})
			}, engine.OK, schedule.Cost{P: 70, R: 6}, 0, nil,
		},
		{
			"a row missing", func(p placements) placements { return p[:3] },
			engine.NotFound, schedule.Cost{P: 30}, 0, []string{"Skip is on site in PTF 2 (1 to 2), but Coordinates has no row for it then"},
		},
		{
			"a row twice", func(p placements) placements { return append(p, p[1]) },
			engine.NotFound, schedule.Cost{P: 60}, 0, []string{"Skip has two rows for 0 to 1"},
		},
		{
			"a stranger", func(p placements) placements { p = append(p, p[1]); p[4].ID = "Van"; return p },
			engine.OK, schedule.Cost{P: 60}, 0, []string{"the plan does not have Van on site from 0 to 1"},
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			r, err := engine.Score(plan, c.edit(slices.Clone(rows)))
			if err != nil {
				t.Fatal(err)
			}
			if !r.Scored || r.Status != c.status || r.Cost != c.cost || len(r.Faults) != c.faults {
				t.Errorf("got %s, %v and faults %v; want %s, %v and %d", r.Status, r.Cost, r.Faults, c.status, c.cost, c.faults)
			}
			wantProblems(t, r.Problems, c.problems...)
		})
	}
}
