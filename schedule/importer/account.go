package importer

import (
	"fmt"
	"slices"
	"strings"

	"layoutxl/schedule"
)

func (b *builder) row(source string, line int, id, name string, p schedule.Period, outcome string) Row {
	if p.To.Set {
		p.To.Value = b.plan.ShownTo(p.To.Value)
	}
	return Row{Source: source, Line: line, ID: id, Name: name, Start: p.From, Finish: p.To, Outcome: outcome}
}

// account says what became of every row of the source.
func (b *builder) account() []Row {
	s := b.source
	rows := slices.Clone(s.preamble)
	for i := range s.listed {
		l := &s.listed[i]
		rows = append(rows, b.row("Resource", l.place.Row, l.row.ID, l.row.Name, l.row.Period, b.ofListed[i].outcome()))
	}
	for i := range s.activities {
		a := &s.activities[i]
		outcome := b.activityOutcome(i)
		if a.remark != "" {
			outcome += "; " + a.remark
		}
		rows = append(rows, b.row("Activity", a.place.Row, a.id, a.name, a.Period, outcome))
	}
	for i := range s.resources {
		r := &s.resources[i]
		outcome, period := "left out: no work uses it", schedule.Period{}
		if it := b.ofResource[i]; it != nil {
			outcome, period = it.outcome(), schedule.Period{From: it.rows[0].From, To: it.rows[len(it.rows)-1].To}
		} else if r.kind != physical {
			outcome = fmt.Sprintf("left out: %s takes no space", r.kind)
		}
		rows = append(rows, b.row("Resource", r.place.Row, r.id, r.name, period, outcome))
	}
	return slices.Concat(rows, s.appendix, b.fromBase)
}

func (b *builder) activityOutcome(i int) string {
	if b.ofActivity != nil && b.ofActivity[i] != nil {
		return "a laydown area, " + b.ofActivity[i].outcome()
	}
	a := &b.source.activities[i]
	var names []string
	for _, use := range slices.Compact(slices.Sorted(slices.Values(a.uses))) {
		if it := b.ofResource[use]; it != nil && a.holdsResources() {
			names = append(names, it.label())
		}
	}
	switch {
	case a.kind == work && len(names) == 0:
		return "uses nothing that takes space"
	case a.kind == work:
		return "keeps on site: " + some(names)
	case len(names) > 0:
		return fmt.Sprintf("%s, so no work, but it keeps on site: %s", a.kind, some(names))
	}
	return "skipped: " + string(a.kind)
}

// manyPTFs is where layouts get too many for a person to look through.
const manyPTFs = 60

// advise tells what the plan still needs.
func (b *builder) advise() {
	var unsized []string
	for _, it := range b.items {
		if it.sizing == noSize {
			unsized = append(unsized, label("", it.label()))
		}
	}
	if len(unsized) > 0 {
		b.warn(nowhere, fmt.Sprintf("%s no size, and Include = No (%s)", counted(len(unsized), "resource has", "resources have"), some(unsized)),
			"type sizes on Resources and clear Include, or convert with a size for all of them, such as --size 6x4")
	}
	if n := len(b.plan.Cuts()) - 1; n > manyPTFs && b.opts.Snap != SnapMonth {
		fix := "--snap week or --snap month gives fewer"
		if b.opts.Snap == SnapWeek {
			fix = "--snap month gives fewer"
		}
		b.warn(nowhere, fmt.Sprintf("the plan has %d time frames, each with a layout of its own", n), fix)
	}
	if b.plan.Site.Length == 0 || b.plan.Site.Width == 0 {
		b.warn(nowhere, "the site's size is not known", "type it on the Site sheet, or convert with one, such as --site 80x50")
		return
	}
	if !slices.ContainsFunc(b.plan.Resources, func(r schedule.Resource) bool { return !r.Excluded }) {
		return
	}
	// What is wrong now comes of the base or of a limit, and is best mended in the plan, so the plan is still made.
	for _, p := range b.plan.Validate() {
		if p.Severity == schedule.Error {
			b.warn(nowhere, "the plan will not run as it is: "+p.Cause, p.Fix)
		}
	}
}

func sentences(parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(s string) bool { return s == "" }), " ")
}
