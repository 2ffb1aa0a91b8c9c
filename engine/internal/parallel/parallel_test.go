package parallel_test

import (
	"slices"
	"testing"

	"layoutxl/engine/internal/parallel"
)

func TestEachRunsEveryJobOnce(t *testing.T) {
	runs := make([]int, 100)
	parallel.Each(3, len(runs), func(_, i int) { runs[i]++ })
	if slices.Min(runs) != 1 || slices.Max(runs) != 1 {
		t.Errorf("the jobs ran %v times", runs)
	}
}

func TestAPanicReachesTheCaller(t *testing.T) {
	defer func() {
		if cause := recover(); cause != "broken" {
			t.Errorf("recovered %v", cause)
		}
	}()
	parallel.Each(2, 5, func(_, _ int) { panic("broken") })
}
