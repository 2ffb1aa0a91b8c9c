package engine

import (
	"strings"
	"testing"

	"layoutxl/engine/internal/paper"
	pt "layoutxl/engine/internal/plantest"
	"layoutxl/schedule"
)

func TestALayoutThatFailsTheRecheckIsOurBug(t *testing.T) {
	plan := pt.Plan(10, 10, pt.Resource("A", 2, 2), pt.Resource("B", 2, 2))
	good, bad := schedule.Layout{{pt.At(1, 1, 0), pt.At(3, 1, 0)}}, schedule.Layout{{pt.At(1, 1, 0), pt.At(2, 1, 0)}}
	for name, a := range map[string]attempt{
		"the chosen layout": {layout: bad},
		"an alternative":    {layout: good, alternatives: []schedule.Layout{bad}},
		"the paper's":       {layout: good, paper: &paper.Outcome{Found: true, Layout: bad}},
	} {
		err := newResult(plan).adopt(a)
		if err == nil || !strings.Contains(err.Error(), "A overlaps B by 1") || !strings.Contains(err.Error(), "a bug in layoutxl") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
