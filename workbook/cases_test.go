package workbook

import (
	"path/filepath"
	"testing"

	"layoutxl/internal/testenv"
)

func TestReadsEverySharedCase(t *testing.T) {
	paths, err := filepath.Glob(filepath.Join(testenv.Shared(t, "cases"), "*.xlsx"))
	if err != nil || len(paths) == 0 {
		t.Fatalf("no cases: %v", err)
	}
	for _, path := range paths {
		plan, problems := Read(path)
		if problems.HasErrors() {
			t.Errorf("%s: %v", filepath.Base(path), problems)
		} else if len(plan.PTFs()) == 0 || Identify(path) != KindPlan {
			t.Errorf("%s is not read as a plan", filepath.Base(path))
		}
	}
}
