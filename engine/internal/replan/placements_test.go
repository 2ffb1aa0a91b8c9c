package replan_test

import (
	"reflect"
	"testing"

	pt "layoutxl/engine/internal/plantest"
	"layoutxl/engine/internal/recheck"
	"layoutxl/engine/internal/replan"
	"layoutxl/schedule"
)

func TestStartFollowsASlipAndDropsWhatNoLongerFits(t *testing.T) {
	plan := pt.Plan(20, 10, pt.Resource("Skip", 2, 2, pt.During(0, 2)), pt.Resource("Cabin", 2, 2, pt.During(0, 2), pt.Stationary))
	skip, cabin := pt.At(1, 1, 0), pt.At(4, 1, 0)
	old := pt.Placements(plan.PTFs(), schedule.Layout{{skip, cabin}})

	// Both now stay longer, and for a while the skip is too large for its corner.
	plan = pt.Plan(20, 10, pt.Resource("Skip", 2, 2, pt.During(0, 3)), pt.Resource("Skip", 2, 8, pt.During(3, 4)),
		pt.Resource("Cabin", 2, 2, pt.During(0, 4), pt.Stationary), pt.Resource("Van", 2, 2, pt.During(3, 4)))
	none := schedule.Position{Unplaced: true}
	got, original := replan.Start(plan, plan.PTFs(), old)
	if want := (schedule.Layout{{skip, cabin}, {none, cabin, none}}); !reflect.DeepEqual(got, want) || original.Set {
		t.Errorf("got %v and an original cost of %v, want %v and none", got, original, want)
	}
}

func TestStartBreaksNoRule(t *testing.T) {
	size := pt.Size{Site: 12, Resources: 6, Side: 4, PTFs: 4, Constraints: 4}
	for seed := range uint64(200) {
		other, layout := pt.Planted(seed, size)
		if got, _ := replan.Start(other, other.PTFs(), pt.Placements(other.PTFs(), layout)); !reflect.DeepEqual(got, layout) {
			t.Fatalf("seed %d: an unchanged plan starts from %v, want %v", seed, got, layout)
		}
		plan, _ := pt.Planted(seed+1, size)
		start, _ := replan.Start(plan, plan.PTFs(), pt.Placements(other.PTFs(), layout))
		if faults := recheck.Layout(&plan.Site, plan.PTFs(), start).Faults; len(faults) > 0 {
			t.Fatalf("seed %d: %v", seed, faults)
		}
	}
}
