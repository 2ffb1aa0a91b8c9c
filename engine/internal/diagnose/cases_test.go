package diagnose_test

import (
	"testing"

	"layoutxl/engine/internal/diagnose"
	"layoutxl/internal/testenv"
	"layoutxl/workbook"
)

func TestCasesWithALayoutAreNotCalledImpossible(t *testing.T) {
	for _, name := range []string{"small-4", "small-6", "tight-95", "row-S11", "dyn-conway", "house", "school", "tower", "hospital"} {
		plan, _ := workbook.Read(testenv.Shared(t, "cases", name+".xlsx"))
		if clashes := prove(t, plan); len(clashes) > 0 {
			t.Errorf("%s: %v", name, clashes[0].Problem)
		}
	}
}

func BenchmarkCampus(b *testing.B) {
	plan, _ := workbook.Read(testenv.Shared(b, "cases", "campus.xlsx"))
	ptfs := plan.PTFs()
	for b.Loop() {
		if clashes := diagnose.Prove(b.Context(), plan, ptfs); len(clashes) > 0 {
			b.Fatal(clashes[0].Problem)
		}
	}
}
