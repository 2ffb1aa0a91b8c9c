package diagnose_test

import (
	"slices"
	"testing"

	pt "layoutxl/engine/internal/plantest"
	"layoutxl/engine/internal/recheck"
	"layoutxl/schedule"
)

func TestPlantedPlansAreNeverCalledImpossible(t *testing.T) {
	for seed := range uint64(300) {
		size := pt.Size{Site: 6 + int(seed%5), Resources: 3 + int(seed%14), Side: 4, PTFs: 1 + int(seed%4), Constraints: int(seed % 23)}
		plan, layout := pt.Planted(seed, size)
		if report := recheck.Layout(&plan.Site, plan.PTFs(), layout); !report.Feasible() {
			t.Fatalf("seed %d: the planted layout is not feasible: %v", seed, report.Faults)
		}
		if clashes := prove(t, plan); len(clashes) > 0 {
			t.Errorf("seed %d: %v", seed, clashes[0].Problem)
		}
	}
}

// With whole lengths and no reach, a plan that has a layout has one on a grid of halves.
func TestTinyPlansAreImpossibleJustWhenBruteForceFindsNoLayout(t *testing.T) {
	counts := map[bool]int{}
	for seed := range uint64(400) {
		plan := pt.Random(seed, pt.Size{Site: 4, Resources: 2 + int(seed%2), Side: 3, PTFs: 1 + int(seed/2%2), Constraints: 3})
		hasReach := slices.ContainsFunc(plan.Constraints, func(c schedule.Constraint) bool { return c.Kind == schedule.WithinReachOf })
		feasible, clashes := bruteForce(plan), prove(t, plan)
		counts[feasible]++
		switch {
		case feasible && len(clashes) > 0:
			t.Errorf("seed %d has a layout, yet: %v", seed, clashes[0].Problem)
		case !feasible && len(clashes) == 0 && !hasReach:
			t.Errorf("seed %d has no layout, and no proof", seed)
		}
	}
	if counts[true] < 100 || counts[false] < 100 {
		t.Errorf("%d feasible and %d impossible plans test too little", counts[true], counts[false])
	}
}

// bruteForce reports whether a plan of one or two PTFs has a layout on a grid of halves.
func bruteForce(plan *schedule.Plan) bool {
	ptfs := plan.PTFs()
	layout := schedule.EmptyLayout(ptfs)
	type slot struct{ t, i int }
	// Positions that both PTFs share come first. Given those, each PTF can be searched by itself.
	var shared []slot
	own := make([][]slot, len(ptfs))
	for t := range ptfs {
		for i, r := range ptfs[t].Resources {
			switch next := ptfs[t].Next[i]; {
			case r.Fixed():
				layout[t][i] = r.FixedPosition()
			case r.Held() && ptfs[t].Previous[i] >= 0, next >= 0 && ptfs[t+1].Resources[next].Held():
				shared = append(shared, slot{t, i})
			default:
				own[t] = append(own[t], slot{t, i})
			}
		}
	}
	grid := pt.Grid(&plan.Site, schedule.Unit/2)
	var fill func(slots []slot, then func() bool) bool
	fill = func(slots []slot, then func() bool) bool {
		if len(recheck.Layout(&plan.Site, ptfs, layout).Faults) > 0 {
			return false
		}
		if len(slots) == 0 {
			return then()
		}
		t, i := slots[0].t, slots[0].i
		defer func() { layout[t][i] = schedule.Position{Unplaced: true} }()
		r, choices := ptfs[t].Resources[i], grid
		if j := ptfs[t].Previous[i]; r.Held() && j >= 0 {
			choices = layout[t-1][j : j+1]
		}
		return slices.ContainsFunc(choices, func(at schedule.Position) bool {
			x, y := r.Extent(at.Orientation)
			layout[t][i] = at
			return at.X >= x/2 && at.Y >= y/2 && fill(slots[1:], then)
		})
	}
	return fill(shared, func() bool {
		return !slices.ContainsFunc(own, func(slots []slot) bool { return !fill(slots, func() bool { return true }) })
	})
}
