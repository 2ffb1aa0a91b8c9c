package diagnose

import (
	"context"
	"fmt"
	"slices"
	"sort"

	"layoutxl/engine/internal/geom"
	"layoutxl/engine/internal/paper"
	"layoutxl/schedule"
)

const (
	// mostMisfits bounds the pieces that are looked into, and mostTold the resources that get a message.
	mostMisfits = 60
	mostTold    = 10
	// reachSteps is enough to draw a misfit near the edge of a reach.
	reachSteps = 8
)

// Misfit is a resource that found no place in one PTF.
type Misfit struct {
	PTF, Resource int
	// Nearest is where it comes closest to fitting, and Blockers are the resources in its way there.
	Nearest  schedule.Position
	Blockers []int
	// Constraints are the rows that narrow its choice.
	Constraints []*schedule.Constraint
}

// Misfits looks into the resources that a partial layout leaves unplaced in the given PTFs, which are in order.
// Its problems name each resource once, and leave the fix to the caller, who knows what was tried.
func Misfits(ctx context.Context, plan *schedule.Plan, ptfs []schedule.PTF, layout schedule.Layout, within []int) ([]Misfit, schedule.Problems) {
	var (
		misfits  []Misfit
		problems schedule.Problems
		examined int
		untold   []string
		named    = map[string]bool{}
		asked    = setOf(within)
		m        = newModel(&plan.Site, ptfs, wholePlan(plan, ptfs))
	)
	for _, p := range m.pieces {
		first := slices.IndexFunc(p.members, func(a *member) bool { return asked[a.frame.t] && a.in(layout).Unplaced })
		if first < 0 {
			continue
		}
		id := p.members[first].ID
		if examined++; examined == 1 || examined <= mostMisfits && ctx.Err() == nil {
			g := m.gapOf(p, layout, asked)
			found, worst := g.misfits()
			misfits = append(misfits, found...)
			if !named[id] && len(problems) < mostTold {
				named[id], problems = true, append(problems, g.explain(plan, ptfs, found[worst], g.members[worst]))
			}
		}
		if !named[id] {
			named[id], untold = true, append(untold, id)
		}
	}
	if len(untold) > 0 {
		problems = append(problems, schedule.Problem{Severity: schedule.Error, Cause: "nor was a place found for " + list(untold, "or")})
	}
	slices.SortStableFunc(misfits, func(a, b Misfit) int { return a.PTF - b.PTF })
	return misfits, problems
}

func (a *member) in(layout schedule.Layout) schedule.Position { return layout[a.frame.t][a.index] }

// gap is a piece that a layout has no position for, with all that stands in its way.
type gap struct {
	site    *schedule.Site
	members []*member
	// held is its position in the other PTFs of the piece, if it has one.
	held schedule.Position
	// hindrances has those of each member.
	hindrances [][]hindrance
}

// hindrance is a tie with a resource that the layout has placed.
type hindrance struct {
	tie
	other *member
	at    schedule.Position
}

func (m *model) gapOf(p *piece, layout schedule.Layout, asked map[int]bool) *gap {
	g := &gap{site: m.site, held: p.at}
	for _, a := range p.members {
		if at := a.in(layout); !at.Unplaced {
			g.held = at
		} else if asked[a.frame.t] {
			var hindrances []hindrance
			m.ties(a, a.frame.members, func(t tie) {
				if b := t.other(a); !b.in(layout).Unplaced {
					hindrances = append(hindrances, hindrance{t, b, b.in(layout)})
				}
			})
			g.members, g.hindrances = append(g.members, a), append(g.hindrances, hindrances)
		}
	}
	return g
}

// misfits has a Misfit for each member, and the index of the one with most in its way.
func (g *gap) misfits() (misfits []Misfit, worst int) {
	nearest := g.nearest()
	for k, a := range g.members {
		misfit := Misfit{PTF: a.frame.t, Resource: a.index, Nearest: nearest}
		for _, h := range g.hindrances[k] {
			if relation := h.relation(a); !relation.Allows(nearest, h.at) && !slices.Contains(misfit.Blockers, h.other.index) {
				misfit.Blockers = append(misfit.Blockers, h.other.index)
			}
		}
		for _, t := range a.rules {
			misfit.Constraints = append(misfit.Constraints, t.constraint)
		}
		if misfits = append(misfits, misfit); len(misfit.Blockers) > len(misfits[worst].Blockers) {
			worst = k
		}
	}
	return misfits, worst
}

// obstacle is a hindrance at one orientation of the piece, as a box to be in and holes to be out of.
type obstacle struct {
	within geom.Box
	holes  []geom.Box
	fixed  bool
}

// nearest is the position that intrudes least far on anything. It keeps clear of what is fixed, if it can.
func (g *gap) nearest() schedule.Position {
	if !g.held.Unplaced {
		return g.held
	}
	obstacles, span := g.obstacles(), g.site.Length+g.site.Width
	step := finestStep
	for step*2000 < span {
		step *= 10
	}
	for _, firm := range []bool{true, false} {
		least := sort.Search(int(span/step), func(k int) bool {
			spp := g.room(&obstacles, geom.Length(k)*step, firm)
			return !spp.Empty()
		})
		for turn, region := range g.room(&obstacles, geom.Length(least)*step, firm) {
			if len(region) > 0 {
				return schedule.Position{Point: schedule.Point(region.Joined()[0].Lo), Orientation: paper.Orientations[turn]}
			}
		}
	}
	return schedule.Position{Point: schedule.Point{X: g.site.Length / 2, Y: g.site.Width / 2}, Orientation: g.members[0].Orientation.Value}
}

func (g *gap) obstacles() (obstacles [2][]obstacle) {
	type standing struct {
		rows       [2]*schedule.Resource
		constraint *schedule.Constraint
		at         schedule.Position
	}
	seen := map[standing]bool{}
	for k, a := range g.members {
		for _, h := range g.hindrances[k] {
			key := standing{[2]*schedule.Resource{a.Resource, h.other.Resource}, h.constraint, h.at}
			if seen[key] {
				continue
			}
			seen[key] = true
			relation, at := h.relation(a), geom.Vec(h.at.Point)
			for turn := range obstacles {
				offsets := &relation[turn][paper.Turn(h.at.Orientation)]
				o := obstacle{offsets.Within.Shift(at), offsets.AppendHoles(nil, geom.Inner, reachSteps), h.other.Fixed()}
				for n := range o.holes {
					o.holes[n] = o.holes[n].Shift(at)
				}
				obstacles[turn] = append(obstacles[turn], o)
			}
		}
	}
	return obstacles
}

// room is the piece's positions if every obstacle gives way by some distance, but for the fixed ones if they are firm.
func (g *gap) room(obstacles *[2][]obstacle, give geom.Length, firm bool) paper.SPP {
	spp := paper.OnSite(g.site, g.members[0].Resource)
	for turn := range spp {
		for _, o := range obstacles[turn] {
			by := give
			if firm && o.fixed {
				by = 0
			}
			spp[turn] = spp[turn].Within(o.within.Grow(by))
			for _, hole := range o.holes {
				spp[turn] = spp[turn].Minus(hole.Grow(-by))
			}
		}
	}
	return spp
}

func (g *gap) explain(plan *schedule.Plan, ptfs []schedule.PTF, misfit Misfit, a *member) schedule.Problem {
	cause := fmt.Sprintf("no place was found for %s (%s) in %s", a.ID, size(a.Length, a.Width), plan.FormatPTF(ptfs, misfit.PTF))
	var blockers []string
	for _, j := range misfit.Blockers {
		blockers = append(blockers, a.frame.ptf.Resources[j].ID)
	}
	switch at := point(misfit.Nearest.Point); {
	case len(blockers) > 0 && !g.held.Unplaced:
		cause += fmt.Sprintf(": it is stationary at %s, where it is blocked by %s", at, list(blockers, "and"))
	case len(blockers) > 0:
		cause += fmt.Sprintf(": it comes nearest to fitting at %s, where it is blocked by %s", at, list(blockers, "and"))
	}
	if len(misfit.Constraints) > 0 {
		cause += "; " + sentences(misfit.Constraints)
	}
	return schedule.Problem{Severity: schedule.Error, Place: a.Origin.Place("ID"), Cause: cause}
}
