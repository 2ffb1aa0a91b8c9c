package schedule

import (
	"fmt"
	"math"
	"strings"
	"testing"
)

// validPlan has a fixed yard with rebar in it, and a crane that outlasts both.
func validPlan() *Plan {
	return &Plan{
		Site: Site{Length: 40 * Unit, Width: 30 * Unit},
		Resources: []Resource{
			{ID: "Yard", Length: 10 * Unit, Width: 10 * Unit, Period: Between(0, 4), At: Some(Point{5 * Unit, 5 * Unit})},
			{ID: "Rebar", Length: 4 * Unit, Width: 2 * Unit, Period: Between(0, 4)},
			{ID: "Crane", Length: 6 * Unit, Width: 6 * Unit, Period: Between(2, 9)},
		},
		Constraints: []Constraint{{Resource: "Rebar", Kind: Inside, Other: "Yard"}},
		Matrices:    []Matrix{{Sheet: "Proximity", Cells: []MatrixCell{{Resource: "Rebar", Other: "Crane", Weight: 9}}}},
	}
}

// checkFindings makes each change to a valid plan, and wants just the problem that starts with its key, or none for "".
func checkFindings(t *testing.T, find func(*Plan) Problems, changes map[string]func(*Plan)) {
	t.Helper()
	for want, change := range changes {
		p := validPlan()
		change(p)
		var got []string
		for _, problem := range find(p) {
			got = append(got, string(problem.Severity)+" "+problem.Cause)
		}
		if strings.HasPrefix(want, "none") && len(got) == 0 || len(got) == 1 && strings.HasPrefix(got[0], want) {
			continue
		}
		t.Errorf("want %q, got %q", want, got)
	}
}

func overlay(from, to Time, weight float64) Matrix {
	return Matrix{Period: Between(from, to), Cells: []MatrixCell{{Resource: "Crane", Other: "Rebar", Weight: weight}}}
}

func TestValidate(t *testing.T) {
	checkFindings(t, (*Plan).Validate, map[string]func(*Plan){
		"none":                                func(*Plan) {},
		"error Site width is blank":           func(p *Plan) { p.Site.Width = 0 },
		"error Site length is over":           func(p *Plan) { p.Site.Length = MaxLength + 2 },
		"error Length is negative":            func(p *Plan) { p.Resources[1].Length = math.MinInt64 },
		"error Width is finer":                func(p *Plan) { p.Resources[1].Width = 3 },
		"error X is beyond":                   func(p *Plan) { p.Resources[0].At.Value.X = math.MinInt64 },
		"error Orientation cannot be 45":      func(p *Plan) { p.Resources[1].Orientation = Some[Orientation](45) },
		"error Pick-up cost is over":          func(p *Plan) { p.Resources[1].PickUpCost = math.Inf(1) },
		"error the weight is not a number":    func(p *Plan) { p.Matrices[0].Cells[0].Weight = math.NaN() },
		"error To is beyond":                  func(p *Plan) { p.Resources[2].To.Value = 1e300 },
		"error an extra split is beyond":      func(p *Plan) { p.Splits = []Time{Time(math.NaN())} },
		"error From and To are both 2":        func(p *Plan) { p.Resources[2].To.Value = 2 },
		"error To is blank":                   func(p *Plan) { p.Resources[2].Period = Period{From: Some[Time](4)} },
		"error From is blank":                 func(p *Plan) { p.Resources[2].Period = Period{To: Some[Time](0)} },
		"error Trials is over":                func(p *Plan) { p.Settings.Trials = math.MaxInt },
		"error the plan has no resources":     func(p *Plan) { *p = Plan{Site: p.Site} },
		`error "Rebar" is paired with itself`: func(p *Plan) { p.Constraints[0].Other = "Rebar" },
		"warning Direction has no effect":     func(p *Plan) { p.Constraints[0].Direction = AlongX },
		"warning Distance has no effect":      func(p *Plan) { p.Constraints[0].Kind, p.Constraints[0].Distance = Outside, Unit },
		`error this row of "Crane" overlaps`:  func(p *Plan) { p.Resources = append(p.Resources, Resource{ID: "Crane", Period: Between(8, 12)}) },
		"none: a return to site":              func(p *Plan) { p.Resources = append(p.Resources, Resource{ID: "Crane", Period: Between(9, 12)}) },
		"none: an excluded row":               func(p *Plan) { p.Resources[2] = Resource{ID: "Crane", Excluded: true, Unsized: true} },

		`error "Crane" and "Rebar" have weight 2`: func(p *Plan) { p.Matrices = append(p.Matrices, overlay(1, 4, 2), overlay(0, 3, 1)) },
		"none: equal matrices that only touch":    func(p *Plan) { p.Matrices = append(p.Matrices, overlay(0, 3, 1), overlay(3, 6, 2)) },

		`warning fixed "Yard" is not wholly on the site`: func(p *Plan) { p.Resources[0].At.Value.X-- },
		`warning fixed "Crane" overlaps fixed "Yard"`:    func(p *Plan) { p.Resources[2].At = Some(Point{13*Unit - 1, 5 * Unit}) },
		"none: fixed resources that touch":               func(p *Plan) { p.Resources[2].At = Some(Point{13 * Unit, 5 * Unit}) },
		"none: fixed inside its zone":                    func(p *Plan) { p.Resources[1].At = p.Resources[0].At },
	})
}

// crowd adds resources that stay throughout, and cuts the project into at least that many PTFs.
func crowd(p *Plan, resources, ptfs int) {
	for i := range resources {
		p.Resources = append(p.Resources, Resource{ID: fmt.Sprint(i)})
	}
	for t := range ptfs {
		p.Splits = append(p.Splits, 9*Time(t)/Time(ptfs))
	}
}

func TestLimits(t *testing.T) {
	checkFindings(t, (*Plan).Validate, map[string]func(*Plan){
		"none":                               func(p *Plan) { crowd(p, 3000, 300) },
		"error there are 100003 rows":        func(p *Plan) { crowd(p, maxResourceRows, 1) },
		"error the plan's times make 9000":   func(p *Plan) { crowd(p, 0, 9000) },
		"error 5003 resources are on site":   func(p *Plan) { crowd(p, maxOnSite, 1) },
		"error the plan needs 1801500 posit": func(p *Plan) { crowd(p, 2000, 900) },
		"error 9000 trials are too many":     func(p *Plan) { crowd(p, 100, 90); p.Settings.Trials = 9000 },
		"error the weights and constraints, counted": func(p *Plan) {
			crowd(p, 2, 900)
			for range 6000 {
				p.Flows = append(p.Flows, Flow{Resource: "0", Other: "1"})
			}
		},
		"error the weights and constraints": func(p *Plan) {
			crowd(p, 1000, 90)
			for i := range 999 {
				p.Constraints = append(p.Constraints, Constraint{Resource: fmt.Sprint(i), Kind: Inside, Other: fmt.Sprint(i + 1)})
			}
		},
	})
}

func TestLint(t *testing.T) {
	checkFindings(t, (*Plan).Lint, map[string]func(*Plan){
		"none":                            func(*Plan) {},
		"warning the plan has no weights": func(p *Plan) { p.Matrices = nil },
		`warning "Mixer" has no weights`:  func(p *Plan) { p.Resources = append(p.Resources, Resource{ID: "Mixer"}) },
		"none: a movable zone":            func(p *Plan) { p.Resources[0].At.Set = false },
		"none: an excluded zone":          func(p *Plan) { p.Resources[0].Excluded = true },
		"warning the constraint repeats":  func(p *Plan) { p.Constraints = append(p.Constraints, p.Constraints[0]) },
		"warning the matrix never counts": func(p *Plan) { p.Matrices = append(p.Matrices, overlay(10, 12, 1)) },
		"warning the split at 20":         func(p *Plan) { p.Splits = []Time{3, 20} },
		"warning Until has no effect":     func(p *Plan) { p.Settings.Until = Some[Time](2) },
		`warning the constraint is never in force: "Rebar" and "Yard" are not on site together in its period`: func(p *Plan) {
			p.Constraints[0].Period = Between(4, 6)
		},
		`warning the weight never counts: "Gate" and "Rebar" are never on site together`: func(p *Plan) {
			p.Resources = append(p.Resources, Resource{ID: "Gate", Period: Between(4, 9), At: Some(Point{})})
			p.Flows = []Flow{{Resource: "Gate", Other: "Rebar", Weight: 1}}
		},
	})
}
