package workbook

import (
	"bytes"
	"testing"

	"layoutxl/internal/xlsx/xlsxtest"
	"layoutxl/schedule"
	"layoutxl/templates"
)

func written(t testing.TB, plan *schedule.Plan, extra ...Table) []byte {
	t.Helper()
	var out bytes.Buffer
	if err := Write(&out, plan, extra...); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func example(t testing.TB, name string) *schedule.Plan {
	t.Helper()
	plan, ok := templates.Example(name)
	if !ok {
		t.Fatalf("no example %q", name)
	}
	return plan
}

func TestTemplatesAreValidForExcel(t *testing.T) {
	xlsxtest.Validate(t, written(t, templates.Blank()))
	for _, name := range templates.Examples() {
		xlsxtest.Validate(t, written(t, example(t, name)))
	}
}
