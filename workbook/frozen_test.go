package workbook

import (
	"math"
	"path/filepath"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"layoutxl/engine"
	"layoutxl/internal/testenv"
	"layoutxl/schedule"
)

// The files in testdata/format-1 stand for those that users have kept. They are never written again:
// if one of these tests fails, it is the reader that must change.
func versionOne(t *testing.T, name string) string {
	return filepath.Join(testenv.Root(t), "testdata", "format-1", name)
}

func TestReadsAPlanOfVersionOne(t *testing.T) {
	p, problems := Read(versionOne(t, "plan.xlsx"))
	if len(problems) > 0 {
		t.Fatal(problems)
	}
	l := schedule.LengthOf
	if p.Site.Length != l(80) || p.Site.Width != l(48) || p.Site.Clearance != l(1) {
		t.Errorf("the site is %+v", p.Site)
	}
	counts := []int{len(p.Resources), len(p.Constraints), len(p.Matrices[0].Cells), len(p.Matrices[1].Cells), len(p.Flows), len(p.PTFs())}
	if want := []int{31, 32, 41, 3, 2, 9}; !slices.Equal(counts, want) {
		t.Errorf("resources, constraints, two matrices' weights, flows and PTFs: %v, want %v", counts, want)
	}
	if got := p.FormatSpan(p.Project()); got != "1 Mar 2027 to 27 Feb 2028" {
		t.Errorf("the project runs from %s", got)
	}
	pump := p.Resources[slices.IndexFunc(p.Resources, func(r schedule.Resource) bool { return r.ID == "Pump" })]
	pump.Type, pump.Note = "", ""
	want := schedule.Resource{
		ID: "Pump", Name: "Concrete pump", Length: l(6), Width: l(2.2), Period: schedule.Between(46482, 46643), RelocationWeight: 10, PickUpCost: 400,
	}
	if diff := cmp.Diff(want, pump, ignorePlaces); diff != "" {
		t.Error(diff)
	}
}

func TestReadsResultsOfVersionOne(t *testing.T) {
	path := versionOne(t, "plan.results.xlsx")
	results, problems := ReadResults(path)
	if len(problems) > 0 || Identify(path) != KindResults {
		t.Fatal(Identify(path), problems)
	}
	first := results.Placements[0]
	if len(results.Placements) != 169 || !results.Dated || first.ID != "Building" || first.From != 46447 ||
		first.Position.Point != (schedule.Point{X: 34 * schedule.Unit, Y: 35 * schedule.Unit}) {
		t.Errorf("%d placements, the first being %+v", len(results.Placements), first)
	}
	// Scoring them again depends on every weight, time and position in the two files.
	plan, _ := Read(versionOne(t, "plan.xlsx"))
	scored, err := engine.Score(plan, results.Placements)
	if err != nil || len(scored.Faults) > 0 || scored.Problems.HasErrors() {
		t.Fatal(err, scored)
	}
	for _, cost := range []schedule.Cost{results.Cost.Value, scored.Cost} {
		if math.Abs(cost.P-224958.4995) > 1e-6 || math.Abs(cost.R-1689.225) > 1e-6 {
			t.Errorf("the cost is %+v", cost)
		}
	}
}
