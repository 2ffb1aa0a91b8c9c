package report

import (
	"io"
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func someVariants(t testing.TB) []Variant {
	cheap, dear := yardResult(t, 2, 12, 0), yardResult(t, 3, 12, 0)
	return []Variant{
		VariantOf("broken.xlsx", "", nil),
		VariantOf("late.plan.xlsx", "late.plan.results.xlsx", dear),
		VariantOf("tight.xlsx", "tight.problems.xlsx", impossibleResult(t)),
		VariantOf(filepath.Join("out", "=1+1.xlsx"), filepath.Join("out", "=1+1.results.xlsx"), cheap),
		VariantOf(filepath.Join("out", "b", "=1+1.xlsx"), filepath.Join("out", "b", "=1+1.results.xlsx"), cheap),
	}
}

func TestComparisonRanksByVFL(t *testing.T) {
	f := open(t, written(t, func(w io.Writer) error { return Comparison(w, "out", someVariants(t)) }))
	var got [][4]string
	for _, row := range records(t, f, "Comparison", "Rank") {
		got = append(got, [4]string{row["Rank"], filepath.ToSlash(row["Plan"]), row["Moves"], row["Status"]})
	}
	want := [][4]string{
		{"1", "=1+1.xlsx", "1", "ok"}, {"1", "b/=1+1.xlsx", "1", "ok"}, {"3", "late", "2", "ok"},
		{"", "tight", "", "impossible"}, {"", "broken", "", "invalid"},
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
	wantLink(t, f, "Comparison", "B7", "../late.plan.xlsx")
	wantLink(t, f, "Comparison", "K6", "b/=1+1.results.xlsx")
}
