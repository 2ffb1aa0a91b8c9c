package report

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/xuri/excelize/v2"

	"layoutxl/engine"
	"layoutxl/schedule"
	"layoutxl/templates"
)

var about = About{Version: "1.2.3", PlanPath: "my plan #1.xlsx"}

// awkward are names that must stay text.
var awkward = []string{"=1+1", "@x", "<b>&", `"'`, "a\x01b\r\nc", "P", "VFL", "-5", "{X}", "塔吊"}

func must[T any](t testing.TB) func(T, error) T {
	return func(v T, err error) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return v
	}
}

// paperResult is the paper's example, solved by its own method.
func paperResult(t testing.TB) *engine.Result {
	plan, _ := templates.Example("paper")
	plan.Settings.Method = schedule.MethodPaper
	return must[*engine.Result](t)(engine.Solve(t.Context(), plan, engine.Options{}))
}

// yard is a dated plan of resources in rows of 15, with a feasible layout in which a few shift in each PTF.
func yard(ptfs, resources int) (*schedule.Plan, []schedule.Placement) {
	const start, unit = 46447, schedule.Unit
	random := rand.New(rand.NewPCG(1, 2))
	plan := &schedule.Plan{Dated: true, Site: schedule.Site{Length: 150 * unit, Width: schedule.Length(resources/15+1) * 10 * unit, LengthUnit: "m"}}
	for i := range resources {
		plan.Resources = append(plan.Resources, schedule.Resource{
			ID: fmt.Sprint("R", i+1), Name: fmt.Sprint("Stock ", i+1), Length: schedule.LengthOf(2.0001 + float64(i%7)), Width: 3 * unit,
			Period: schedule.Between(start, schedule.Time(start+7*ptfs)), RelocationWeight: 1.5, PickUpCost: 40,
		})
	}
	for i := range 2 * resources {
		if a, b := i/2, random.IntN(resources); a != b {
			plan.Flows = append(plan.Flows, schedule.Flow{Resource: plan.Resources[a].ID, Other: plan.Resources[b].ID, Weight: 0.1 + float64(i%9)})
		}
	}
	var placements []schedule.Placement
	for t := range ptfs {
		span := schedule.Span{From: schedule.Time(start + 7*t), To: schedule.Time(start + 7*t + 7)}
		plan.Splits = append(plan.Splits, span.From)
		for i, r := range plan.Resources {
			at := schedule.Point{X: schedule.Length(i%15)*10*unit + r.Length/2, Y: schedule.Length(i/15*10+2+(t+i)/12%2*5) * unit}
			placements = append(placements, schedule.Placement{ID: r.ID, Span: span, Position: schedule.Position{Point: at}})
		}
	}
	return plan, placements
}

// yardResult is yard as if it had been solved, with trials.
func yardResult(t testing.TB, ptfs, resources, trials int) *engine.Result {
	r := must[*engine.Result](t)(engine.Score(yard(ptfs, resources)))
	r.Scored, r.Trials = false, make([][]engine.Trial, ptfs)
	for ptf, at := range r.Layout {
		steps := make([]engine.Step, len(at))
		for i, p := range at {
			steps[i] = engine.Step{Resource: i, Position: p}
		}
		for n := range trials {
			r.Trials[ptf] = append(r.Trials[ptf], engine.Trial{Steps: steps, Blocked: -1, VFL: float64(1000 - n), Best: n == trials-1})
		}
	}
	return r
}

// editedResult is a scored layout with awkward names, in which the first resource was put on the second in PTF 2.
func editedResult(t testing.TB) *engine.Result {
	plan, placements := yard(3, len(awkward))
	ids := map[string]string{}
	for i, name := range awkward {
		r := &plan.Resources[i]
		ids[r.ID], r.ID, r.Name = name, name, awkward[(i+1)%len(awkward)]
	}
	for i := range plan.Flows {
		plan.Flows[i].Resource, plan.Flows[i].Other = ids[plan.Flows[i].Resource], ids[plan.Flows[i].Other]
	}
	for i := range placements {
		placements[i].ID = ids[placements[i].ID]
	}
	plan.Site.Project, plan.Site.Currency, plan.Site.LengthUnit = "P", "<b>&\x02", "=1+1"
	original := must[*engine.Result](t)(engine.Score(plan, placements))
	placements[len(awkward)].Position = placements[len(awkward)+1].Position
	r := must[*engine.Result](t)(engine.Score(plan, placements))
	r.Scored, r.Original, r.Alternatives = true, schedule.Some(original.Cost), []engine.Solution{original.Solution}
	return r
}

func written(t testing.TB, write func(io.Writer) error) []byte {
	t.Helper()
	var out bytes.Buffer
	if err := write(&out); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func resultsOf(t testing.TB, r *engine.Result) []byte {
	return written(t, func(w io.Writer) error { return Results(w, r, about) })
}

func open(t testing.TB, workbook []byte) *excelize.File {
	return must[*excelize.File](t)(excelize.OpenReader(bytes.NewReader(workbook)))
}

func rowsOf(t testing.TB, f *excelize.File, sheet string) [][]string {
	return must[[][]string](t)(f.GetRows(sheet, excelize.Options{RawCellValue: true}))
}

// records is the rows under the header that starts with the given name, by column.
func records(t testing.TB, f *excelize.File, sheet, first string) []map[string]string {
	var header []string
	var found []map[string]string
	for _, row := range rowsOf(t, f, sheet) {
		if header != nil && len(row) > 1 {
			record := map[string]string{}
			for i, value := range row {
				record[header[i]] = value
			}
			found = append(found, record)
		} else if len(row) > 1 && row[0] == first {
			header = row
		}
	}
	return found
}

// labelled is the cells to the right of a label's first appearance on Summary.
func labelled(t testing.TB, f *excelize.File, label string) []string {
	t.Helper()
	for _, row := range rowsOf(t, f, summarySheet) {
		if i := slices.Index(row, label); i >= 0 {
			return row[i+1:]
		}
	}
	t.Fatalf("Summary has no %q", label)
	return nil
}

// rewrite passes every part of a workbook through edit.
func rewrite(t testing.TB, workbook []byte, edit func(name string, part []byte) []byte) []byte {
	in := must[*zip.Reader](t)(zip.NewReader(bytes.NewReader(workbook), int64(len(workbook))))
	return written(t, func(w io.Writer) error {
		out := zip.NewWriter(w)
		for _, f := range in.File {
			part := must[[]byte](t)(io.ReadAll(must[io.ReadCloser](t)(f.Open())))
			must[int](t)(must[io.Writer](t)(out.Create(f.Name)).Write(edit(f.Name, part)))
		}
		return out.Close()
	})
}

func partOf(t testing.TB, workbook []byte, name string) (found string) {
	rewrite(t, workbook, func(n string, part []byte) []byte {
		if n == name {
			found = string(part)
		}
		return nil
	})
	return found
}
