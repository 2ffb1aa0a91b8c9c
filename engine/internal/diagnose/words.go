package diagnose

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"layoutxl/engine/internal/geom"
	"layoutxl/engine/internal/paper"
	"layoutxl/schedule"
)

// One message spells out this many rows or names, and offers this many fixes.
const (
	mostListed = 8
	mostWays   = 4
)

func bySize(a, b *schedule.Resource) int {
	return cmp.Compare(a.Length.Units()*a.Width.Units(), b.Length.Units()*b.Width.Units())
}

// explain puts a clash in words, at the cell that is most likely the one to change.
func (p *prover) explain(c *Clash, whole, q question, found *proof) schedule.Problem {
	problem := schedule.Problem{Severity: schedule.Error, Cause: p.plan.FormatPTF(p.ptfs, c.PTF) + " is impossible: "}
	switch {
	case found.shortage != nil:
		problem.Cause += p.shortageInWords(c, found.shortage)
		problem.Place = found.shortage.largest.Origin.Place("Length")
	case len(c.Resources) == 1:
		r := c.Resources[0]
		problem.Cause += fmt.Sprintf("%s does not fit on the site of %s", p.shape(r), p.siteSize())
		problem.Place, problem.Fix = r.Origin.Place("Length"), "check its size and the site's"
		if r.Orientation.Set && max(r.Length, r.Width) <= max(p.plan.Site.Length, p.plan.Site.Width) &&
			min(r.Length, r.Width) <= min(p.plan.Site.Length, p.plan.Site.Width) {
			problem.Place, problem.Fix = r.Origin.Place("Orientation"), "clear its Orientation, as it fits when turned"
		}
		return problem
	default:
		problem.Cause += p.clashInWords(c, q, found.member)
		problem.Place = found.member.Origin.Place("ID")
	}
	if len(c.Remedies) > 0 {
		problem.Place = c.Remedies[0].Constraint.Origin.Place("Distance")
	} else if len(c.Constraints) > 0 && found.shortage == nil {
		problem.Place = c.Constraints[0].Origin.Place("Constraint")
	}
	problem.Fix = p.fix(c, whole, q)
	return problem
}

func (p *prover) siteSize() string { return size(p.plan.Site.Length, p.plan.Site.Width) }

func size(length, width schedule.Length) string { return length.String() + " × " + width.String() }

func point(at schedule.Point) string { return "(" + at.X.String() + ", " + at.Y.String() + ")" }

func (p *prover) clashInWords(c *Clash, q question, blamed *member) string {
	words := fmt.Sprintf("there is no place for %s on the site of %s", blamed.ID, p.siteSize())
	if blamed.piece.known() {
		words = blamed.ID + " cannot stand at " + point(blamed.piece.at.Point)
		if onSite := paper.OnSite(&p.plan.Site, blamed.Resource); !blamed.Fixed() && !onSite.Contains(blamed.piece.at) {
			words += " on the site of " + p.siteSize()
		}
	}
	var others, facts []string
	var origins []schedule.Origin
	for _, t := range q.ptfs {
		if t != c.PTF {
			others = append(others, p.plan.FormatPTF(p.ptfs, t))
		}
	}
	if len(others) > 0 {
		words += " that also suits " + list(others, "and")
	}
	if len(c.Constraints) > 0 {
		words = sentences(c.Constraints) + ", so " + words
	}
	for _, r := range c.Resources {
		facts = append(facts, p.describe(r, len(q.ptfs) > 1 || blamed.piece.known()))
		origins = append(origins, r.Origin)
	}
	return words + ", given " + list(facts, "and") + cite(origins...)
}

func (p *prover) shortageInWords(c *Clash, s *shortage) string {
	rows := slices.Clone(c.Resources)
	slices.SortStableFunc(rows, func(a, b *schedule.Resource) int { return bySize(b, a) })
	var movable, fixed []string
	for _, r := range rows {
		if r.Fixed() {
			fixed = appendNew(fixed, r.ID)
		} else if s.zone == nil || r.ID != s.zone.ID {
			movable = appendNew(movable, r.ID)
		}
	}
	ground := "the site"
	switch {
	case s.zone != nil:
		ground = s.zone.ID
	case s.ground != geom.Box{Hi: geom.Vec{X: p.plan.Site.Length, Y: p.plan.Site.Width}}:
		ground = fmt.Sprintf("the ground open to them, from %s to %s,", point(schedule.Point(s.ground.Lo)), point(schedule.Point(s.ground.Hi)))
	}
	words := fmt.Sprintf("%s need an area of %s", list(movable, "and"), area(math.Ceil, s.need))
	if s.clearance > 0 {
		words += " with their clearances"
	}
	words += fmt.Sprintf(", but %s has room for only %s", ground, area(math.Floor, s.have))
	if len(fixed) > 0 && len(c.Constraints) == 0 {
		words += " beside " + list(fixed, "and")
	}
	if s.inAll > s.need {
		words += fmt.Sprintf(" (%s is needed there in all)", area(math.Ceil, s.inAll))
	}
	if len(c.Constraints) > 0 {
		words += ", as " + sentences(c.Constraints)
	}
	return words
}

// area writes an area to two decimals, rounded in the given direction so that a shortage always shows.
func area(round func(float64) float64, a float64) string {
	const noise = 1e6
	return strconv.FormatFloat(round(math.Round(a*100*noise)/noise)/100, 'f', -1, 64)
}

func appendNew(names []string, name string) []string {
	if slices.Contains(names, name) {
		return names
	}
	return append(names, name)
}

// fix lists the changes that end a clash: the exact ones first.
func (p *prover) fix(c *Clash, whole, q question) string {
	var ways []string
	for _, remedy := range c.Remedies {
		row, bound := remedy.Constraint, " or less"
		if isUpperLimit(row) {
			bound = " or more"
		} else if remedy.Distance == 0 {
			bound = ""
		}
		ways = append(ways, fmt.Sprintf("change the Distance between %s and %s%s from %v to %v%s",
			row.Resource, row.Other, cite(row.Origin), row.Distance, remedy.Distance, bound))
	}
	if clearance, ok := p.clearanceRemedy(whole, q); ok {
		ways = append(ways, fmt.Sprintf("cut the Clearance to %v", clearance))
	}
	if len(c.Remedies) == 0 && len(c.Constraints) == 1 {
		ways = append(ways, "change or remove that constraint")
	} else if len(c.Remedies) == 0 && len(c.Constraints) > 1 {
		ways = append(ways, "change or remove one of these constraints")
	}
	if id := p.heldInVain(q); id != "" {
		ways = append(ways, "let "+id+" move, by clearing its Stationary")
	}
	if len(ways) == 0 || c.Resource < 0 {
		ways = append(ways, "check the sizes", "change dates so that fewer of them are on site at once")
	}
	return strings.Join(ways[:min(len(ways), mostWays)], ", or ")
}

// heldInVain is a stationary resource that would end a clash if it could move, or blank.
func (p *prover) heldInVain(q question) string {
	for _, r := range q.resources {
		if q.freed = r.ID; r.Held() && p.refuteClosely(p.model(q), true) == nil {
			return r.ID
		}
	}
	return ""
}

// shape is a resource's ID with what decides the room that it takes.
func (p *prover) shape(r *schedule.Resource) string {
	words := r.ID + " (" + size(r.Length, r.Width)
	if r.Orientation.Set && !r.Fixed() || r.Orientation.Value == schedule.Across {
		words += fmt.Sprintf(" at %d°", r.Orientation.Value)
	}
	if clearance := r.Clearance.Or(p.plan.Site.Clearance); clearance > 0 && !r.IsPoint() {
		words += ", clearance " + clearance.String()
	}
	return words + ")"
}

// describe is a row of Resources as a phrase. Only in a clash across time do its dates and its staying put matter.
func (p *prover) describe(r *schedule.Resource, overTime bool) string {
	words := p.shape(r)
	switch {
	case r.Kept:
		words += " kept at " + point(r.At.Value)
	case r.Fixed():
		words += " fixed at " + point(r.At.Value)
	case r.Stationary && overTime:
		words += " stationary"
	}
	if overTime && (r.From.Set || r.To.Set) {
		words += " from " + p.plan.FormatSpan(r.In(p.plan.Project()))
	}
	return words
}

// demand is what a row of Constraints asks of its Resource.
func demand(c *schedule.Constraint) string {
	relation, along := strings.ToLower(string(c.Kind)), ""
	if c.Direction != schedule.NoDirection {
		along = " along " + string(c.Direction)
	}
	switch {
	case c.Kind == schedule.MinDistance:
		return fmt.Sprintf("must be at least %v from %s%s", c.Distance, c.Other, along)
	case c.Kind == schedule.MaxDistance:
		return fmt.Sprintf("must be at most %v from %s%s", c.Distance, c.Other, along)
	case c.Kind == schedule.WithinReachOf:
		return fmt.Sprintf("must be within a reach of %v from %s", c.Distance, c.Other)
	case c.Distance > 0 && c.Kind != schedule.ParallelTo && c.Kind != schedule.PerpendicularTo:
		return fmt.Sprintf("must be at least %v %s %s", c.Distance, relation, c.Other)
	default:
		return fmt.Sprintf("must be %s %s", relation, c.Other)
	}
}

// sentences is rows of Constraints as clauses. Those that ask the same share one: "A and B must be inside Yard".
func sentences(rows []*schedule.Constraint) string {
	var clauses []string
	subjects, origins := map[string][]string{}, map[string][]schedule.Origin{}
	for _, c := range rows {
		d := demand(c)
		clauses, subjects[d], origins[d] = appendNew(clauses, d), appendNew(subjects[d], c.Resource), append(origins[d], c.Origin)
	}
	for k, d := range clauses {
		clauses[k] = list(subjects[d], "and") + " " + d + cite(origins[d]...)
	}
	return list(clauses, "and")
}

// cite points to rows of one sheet, where they are known.
func cite(origins ...schedule.Origin) string {
	var rows []string
	for _, o := range origins {
		if o.Row > 0 && o.Sheet != "" {
			rows = appendNew(rows, strconv.Itoa(o.Row))
		}
	}
	switch len(rows) {
	case 0:
		return ""
	case 1:
		return fmt.Sprintf(" (%s row %s)", origins[0].Sheet, rows[0])
	default:
		return fmt.Sprintf(" (%s rows %s)", origins[0].Sheet, list(rows, "and"))
	}
}

// list joins the first few items, and counts the rest.
func list(items []string, conjunction string) string {
	if len(items) > mostListed+1 {
		items = append(items[:mostListed:mostListed], fmt.Sprintf("%d more", len(items)-mostListed))
	}
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:len(items)-1], ", ") + " " + conjunction + " " + items[len(items)-1]
}
