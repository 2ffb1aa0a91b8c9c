package recheck_test

import (
	"slices"
	"testing"

	pt "layoutxl/engine/internal/plantest"
	"layoutxl/engine/internal/recheck"
	"layoutxl/schedule"
)

func causes(plan *schedule.Plan, layout ...[]schedule.Position) (recheck.Report, []string) {
	report := recheck.Layout(&plan.Site, plan.PTFs(), layout)
	var causes []string
	for _, fault := range report.Faults {
		causes = append(causes, fault.Cause)
	}
	return report, causes
}

// Each kind holds with A at its very limit, and breaks a little beyond. B, 10 × 6, covers (15, 17) to (25, 23).
func TestEveryKindOfConstraint(t *testing.T) {
	for _, c := range []struct {
		kind          schedule.Kind
		distance      float64
		direction     schedule.Direction
		holds, breaks schedule.Position
		cause         string
	}{
		{schedule.Outside, 0, "", pt.At(27, 20, 0), pt.At(26.5, 20, 0), "A overlaps B by 0.5"},
		{schedule.MayOverlap, 0, "", pt.At(20, 20, 0), pt.At(39, 20, 0), "A crosses the site's east edge by 1"},
		{schedule.Inside, 0, "", pt.At(17, 18, 0), pt.At(17, 18, 90), "A must be inside B, but crosses its south edge by 1"},
		{schedule.Inside, 1, "", pt.At(22, 21, 0), pt.At(22, 21.5, 0), "A is 0.5 from the north edge of B, but must be at least 1 inside it"},
		{schedule.MinDistance, 3, "", pt.At(20, 27, 0), pt.At(29, 26.5, 0), "A is 2.5 from B, but must be at least 3 from it"},
		{schedule.MinDistance, 3, "X", pt.At(30, 20, 0), pt.At(26, 35, 0), "A overlaps B along X by 1, but must be at least 3 from it"},
		{schedule.MaxDistance, 3, "", pt.At(30, 27, 0), pt.At(20, 27.5, 0), "A is 3.5 from B, but must be at most 3 from it"},
		{schedule.MaxDistance, 3, "Y", pt.At(2, 13, 0), pt.At(2, 12, 0), "A is 4 from B along Y, but must be at most 3 from it"},
		{schedule.NorthOf, 0, "", pt.At(2, 24, 0), pt.At(2, 23, 0), "A must be wholly north of B, and is 1 short of that"},
		{schedule.SouthOf, 2, "", pt.At(2, 14, 0), pt.At(2, 15, 0), "A must be at least 2 south of B, and is 1 short of that"},
		{schedule.EastOf, 0, "", pt.At(26, 2, 90), pt.At(26, 2, 0), "A must be wholly east of B, and is 1 short of that"},
		{schedule.WestOf, 0, "", pt.At(13, 2, 0), pt.At(13.0001, 2, 0), "A must be wholly west of B, and is 0.0001 short of that"},
		{schedule.ParallelTo, 0, "", pt.At(2, 2, 0), pt.At(2, 2, 90), "A is not parallel to B"},
		{schedule.PerpendicularTo, 0, "", pt.At(2, 2, 90), pt.At(2, 2, 0), "A is not perpendicular to B"},
		{schedule.WithinReachOf, 10, "", pt.At(26, 25, 0), pt.At(26.0001, 25, 0), "A has a corner 10.01 from the centre of B, beyond its reach of 10"},
	} {
		plan := pt.Plan(40, 40, pt.Resource("A", 4, 2), pt.Resource("B", 10, 6))
		pt.Constrain(plan, "A", c.kind, "B", c.distance).Direction = c.direction
		if _, got := causes(plan, []schedule.Position{c.holds, pt.At(20, 20, 0)}); len(got) > 0 {
			t.Errorf("%s at its limit: %q", c.kind, got)
		}
		if _, got := causes(plan, []schedule.Position{c.breaks, pt.At(20, 20, 0)}); !slices.Equal(got, []string{c.cause}) {
			t.Errorf("%s: got %q, want %q", c.kind, got, c.cause)
		}
	}
}

func TestDefaultRules(t *testing.T) {
	plan := pt.Plan(20, 20,
		pt.Resource("Hall", 4, 4, pt.FixedAt(0, 0)), pt.Resource("Road", 4, 4, pt.FixedAt(1, 1)), pt.Resource("Gate", 0, 0),
		pt.Resource("Tree", 1, 1, pt.FixedAt(19, 19)), pt.Resource("Shed", 2, 2, pt.Locked(0)), pt.Resource("Skip", 2, 2))
	plan.Resources[5].Clearance = schedule.Some(2 * schedule.Unit)
	_, got := causes(plan, []schedule.Position{pt.At(0, 0, 0), pt.At(1, 1, 0), pt.At(10, 10, 0), pt.At(19, 18, 0), pt.At(10, 10, 90), pt.At(13, 10, 0)})
	want := []string{
		"Tree stands at (19, 18), but is fixed at (19, 19)", "Shed stands at 90°, but is locked at 0°",
		"Shed is 1 from Skip, but needs a clearance of 2",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestCostsAndStationaries(t *testing.T) {
	plan := pt.Plan(20, 20, pt.Resource("Gate", 0, 0, pt.FixedAt(0, 0)),
		pt.Resource("A", 2, 1, pt.During(0, 2), pt.Moving(100, 100)), pt.Resource("A", 2, 1, pt.During(2, 3), pt.Moving(3, 7)),
		pt.Resource("A", 2, 1, pt.During(3, 4), pt.Moving(1, 5), pt.Stationary), pt.Resource("A", 2, 1, pt.During(5, 6), pt.Moving(9, 9), pt.Stationary))
	pt.Weigh(plan, "A", "Gate", 10)
	gate := pt.At(0, 0, 0)
	layout := schedule.Layout{{gate, pt.At(1, 1, 0)}, {gate, pt.At(2, 2, 0)}, {gate, pt.At(2, 2, 90)}, {gate}, {gate, pt.At(5, 5, 0)}}
	report, got := causes(plan, layout...)
	if want := []schedule.Cost{{P: 40}, {P: 40, R: 13}, {P: 40, R: 5}, {}, {P: 100}}; !slices.Equal(report.ByPTF, want) || report.Cost.VFL() != 238 {
		t.Errorf("got %v, want %v", report.ByPTF, want)
	}
	if !slices.Equal(got, []string{"A is stationary, but has turned"}) {
		t.Errorf("got %q, want the turn alone", got)
	}
	layout[1][1].Unplaced = true
	if report, got = causes(plan, layout...); report.Feasible() || report.Unplaced != 1 || len(got) > 0 || report.Cost != (schedule.Cost{P: 180}) {
		t.Errorf("a partial layout gives %+v", report)
	}
}
