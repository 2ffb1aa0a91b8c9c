package report

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"layoutxl/engine"
	"layoutxl/internal/xlsx"
	"layoutxl/schedule"
)

// Problems writes the workbook that says why a run failed. The result may be nil.
// With one, it also shows the rows that clash, or the best partial layout and what did not fit.
func Problems(w io.Writer, problems schedule.Problems, r *engine.Result, about About) error {
	out := &failure{result: r, about: about}
	var plan *schedule.Plan
	if r != nil {
		plan = r.Plan
	}
	heading := title("Problems", plan, about)
	out.book = xlsx.New(heading)
	out.addProblems(heading, problems)
	if r != nil && r.Clash != nil {
		out.addClash()
	}
	if r != nil && r.Status == engine.NotFound && len(r.Layout) == len(r.PTFs) && len(r.PTFs) > 0 {
		out.addPartialLayout()
	}
	return out.book.Write(w)
}

// failure is a problems workbook being written.
type failure struct {
	result *engine.Result
	about  About
	book   *xlsx.Book
}

func prose(width float64) figure { return figure{width, wordStyle.Wrapped()} }

func (f *failure) addProblems(heading string, problems schedule.Problems) {
	const whereWidth, causeWidth, fixWidth = 26, 62, 52
	problems, omitted := slices.Clone(problems), ""
	problems.Sort()
	if most := excelLimits.rows; len(problems) > most {
		problems, omitted = problems[:most], english.Sprintf("Only the first %d of %d problems are listed.", most, len(problems))
	}
	t := newTable(f.book.Sheet("Problems"), heading, []column{
		{"Severity", wordFigure(12)}, {"Where", figure{whereWidth, linkStyle.Wrapped()}}, {"What is wrong", prose(causeWidth)}, {"What to do", prose(fixWidth)},
	}, f.verdict(problems), "Click a place to open the plan there. Mend the plan, save it and run again: this file goes when a run succeeds. Earlier results are untouched.", omitted)
	for n, p := range problems {
		where, cause, fix := cmp.Or(p.Place.String(), f.about.planFile()), sentence(p.Cause), sentence(p.Fix)
		if n < mostLinks {
			f.linkToPlan(t, "Where", p.Place)
		}
		height := max(heightFor(where, whereWidth), heightFor(cause, causeWidth), heightFor(fix, fixWidth))
		t.addTall(height, xlsx.Text(string(p.Severity)), xlsx.Text(where), xlsx.Text(cause), xlsx.Text(fix))
	}
	t.highlightColumns("Severity", "Severity", `{Severity}="error"`, badNews)
	t.highlightColumns("Severity", "Severity", `{Severity}="warning"`, caution)
	t.end("No problems.")
}

func (f *failure) verdict(problems schedule.Problems) string {
	switch r := f.result; {
	case r != nil && r.Status == engine.Impossible && r.Clash != nil:
		return "The plan is impossible as it stands. That is proved: the sheet Clash has the rows that cannot all hold."
	case r != nil && r.Status == engine.Impossible:
		return "The plan is impossible as it stands. That is proved, so more searching will not help."
	case r != nil && r.Status == engine.NotFound && len(r.Layout) > 0:
		return "No layout was found, though one may exist. The next sheets show the best partial layout, and what did not fit."
	case r != nil && r.Status == engine.NotFound:
		return "No layout was found, though one may exist."
	}
	errors := 0
	for _, p := range problems {
		if p.Severity == schedule.Error {
			errors++
		}
	}
	return fmt.Sprintf("%s and %s. Errors stop a run, and warnings do not.", count(errors, "error"), count(len(problems)-errors, "warning"))
}

// linkToPlan links a column of the table's next row to a place in the plan.
func (f *failure) linkToPlan(t *table, column string, p schedule.Place) {
	if f.about.PlanPath == "" {
		return
	}
	var place string
	if p.Sheet != "" {
		place = xlsx.OnSheet(p.Sheet, cmp.Or(p.Cell(), "A1"))
	}
	linkToFile(f.book, t.Name, t.formula("{"+column+"}"), f.about.PlanPath, place)
}

func (f *failure) addClash() {
	const saysWidth, remedyWidth = 70, 44
	r, when := f.result, ""
	if t := r.Clash.PTF; t >= 0 && t < len(r.PTFs) {
		when = fmt.Sprintf(" in PTF %d (%s)", t+1, period(r.Plan, r.PTFs[t].Span))
	}
	t := newTable(f.book.Sheet("Clash"), "The rows that clash", []column{
		{"Row", figure{22, linkStyle}}, {"What it asks", prose(saysWidth)}, {"What would do", prose(remedyWidth)},
	}, fmt.Sprintf("On a site of %s × %s, these rows cannot all hold%s.", r.Plan.Site.Length, measure(r.Plan, r.Plan.Site.Width), when),
		"At least one of them, or the site, must change.")
	add := func(o schedule.Origin, column, says, remedy string) {
		if o.Row > 0 && t.Next() < mostLinks {
			f.linkToPlan(t, "Row", o.Place(column))
		}
		t.addTall(max(heightFor(says, saysWidth), heightFor(remedy, remedyWidth)), xlsx.Text(rowOf(o)), xlsx.Text(says), xlsx.Text(remedy))
	}
	for _, c := range r.Clash.Constraints {
		column, remedy := "Constraint", ""
		if i := slices.IndexFunc(r.Clash.Remedies, func(m engine.Remedy) bool { return m.Constraint == c }); i >= 0 {
			column, remedy = "Distance", "A distance of "+measure(r.Plan, r.Clash.Remedies[i].Distance)+" ends this clash."
		}
		add(c.Origin, column, demand(r.Plan, c)+".", remedy)
	}
	for _, resource := range r.Clash.Resources {
		add(resource.Origin, "ID", describe(r.Plan, resource), "")
	}
	t.end("No single row is to blame.")
}

// describe is a row of Resources in plain words.
func describe(plan *schedule.Plan, r *schedule.Resource) string {
	parts := []string{called(r) + " takes " + r.Length.String() + " × " + measure(plan, r.Width)}
	if r.IsPoint() {
		parts[0] = called(r) + " is a point"
	}
	if r.Fixed() {
		parts = append(parts, fmt.Sprintf("is fixed at (%s, %s)", r.At.Value.X, r.At.Value.Y))
	} else if r.Stationary {
		parts = append(parts, "never moves")
	}
	if r.Orientation.Set {
		parts = append(parts, fmt.Sprintf("stands at %d°", r.Orientation.Value))
	}
	if gap := r.Clearance.Or(plan.Site.Clearance); gap > 0 && !r.IsPoint() {
		parts = append(parts, "keeps a clearance of "+measure(plan, gap))
	}
	return strings.Join(parts, ", ") + "."
}

func (f *failure) addPartialLayout() {
	const width = 44
	r := f.result
	sheet := f.book.Sheet("No place")
	drawn, _ := gallery{Result: r, solution: r.Solution, limits: excelLimits, misfits: r.Misfits, partial: true}.hang(f.book, "Partial layout")
	t := newTable(sheet, "What found no place", periodColumns(r.Plan,
		column{"Resource", figure{30, linkStyle.Wrapped()}}, column{"Size", wordFigure(16)}, column{"In its way", prose(width)},
		column{"Its constraints", prose(width)}, column{"Drawing", figure{12, linkStyle}}),
		"Each is drawn in red where it comes closest to fitting, and what is in its way there is outlined in orange.")
	for n, m := range r.Misfits[:min(len(r.Misfits), excelLimits.rows)] {
		resource, link := r.PTFs[m.PTF].Resources[m.Resource], xlsx.Cell{}
		if place, ok := drawn[m.PTF]; ok && n < mostLinks/2 {
			link = xlsx.Text(fmt.Sprintf("PTF %d", m.PTF+1))
			t.LinkTo(t.formula("{Drawing}"), place)
			f.linkToPlan(t, "Resource", resource.Origin.Place("ID"))
		}
		var demands []string
		for _, c := range m.Constraints {
			demands = append(demands, demand(r.Plan, c)+".")
		}
		name, way, rules := called(resource), blockers(r, m), strings.Join(demands, "\n")
		t.addTall(max(heightFor(name, 30), heightFor(way, width), heightFor(rules, width)), periodCells(r, m.PTF, xlsx.Text(name),
			xlsx.Text(resource.Length.String()+" × "+measure(r.Plan, resource.Width)), xlsx.Text(way), xlsx.Text(rules), link)...)
	}
	t.band()
	t.end("The search ended before it could tell.")
}

func blockers(r *engine.Result, m engine.Misfit) string {
	names := make([]string, len(m.Blockers))
	for i, b := range m.Blockers {
		names[i] = called(r.PTFs[m.PTF].Resources[b])
	}
	return strings.Join(names, ", ")
}
