package engine

import (
	"math"
	"testing"

	"layoutxl/engine/internal/plantest"
	"layoutxl/schedule"
	"layoutxl/templates"
)

func TestTheDefaultMethodReachesTheOptimumOfThePapersExample(t *testing.T) {
	plan, _ := templates.Example("paper")
	plan.Settings = schedule.Settings{Effort: schedule.EffortQuick}
	r, err := Solve(t.Context(), plan, Options{})
	if err != nil {
		t.Fatal(err)
	}
	if math.Abs(r.Cost.VFL()-7630) > 1e-6 || r.Stop != Finished {
		t.Errorf("VFL %v, stop %q", r.Cost.VFL(), r.Stop)
	}
	if r.Paper == nil || len(r.Trials) != 2 || len(r.Trials[1]) != 20 {
		t.Errorf("the published method's outcome is %+v, with trials of %d PTFs", r.Paper, len(r.Trials))
	}
}

func TestTheDefaultMethodIsNeverWorseThanThePublishedOne(t *testing.T) {
	seeds, compared := uint64(12), 0
	if testing.Short() {
		seeds = 3
	}
	for seed := range seeds {
		plan, _ := plantest.Planted(seed, plantest.Size{Site: 14, Resources: 5, Side: 4, PTFs: 3, Constraints: 2})
		plan.Settings.Effort = schedule.EffortQuick
		best, err := Solve(t.Context(), plan, Options{})
		if err != nil || best.Status != OK {
			t.Fatalf("seed %d: %v, %+v", seed, err, best)
		}
		plan.Settings.Method = schedule.MethodPaper
		published, err := Solve(t.Context(), plan, Options{})
		if err != nil || published.Status != OK {
			continue
		}
		compared++
		if best.Cost.VFL() > published.Cost.VFL()+1e-9 || best.Paper.Cost != published.Cost {
			t.Errorf("seed %d: best gives %v beside %+v, the published method alone %v", seed, best.Cost, best.Paper, published.Cost)
		}
	}
	if compared == 0 {
		t.Error("the published method solved none, so nothing was compared")
	}
}
