// Package diagnose says why a plan has no layout, or why none was found.
//
// Its proofs are sound: each step drops only positions that no layout can use, and each bound on its work
// makes it give up rather than guess. A proof is then shrunk to the rows that it needs.
package diagnose

import (
	"context"
	"slices"

	"layoutxl/schedule"
)

const (
	// The search of a cluster gets this many nodes before every solve, and more once there is cause to suspect a clash.
	quickNodes = 2_000
	closeNodes = 50_000
	// mostClashes is how many separate clashes one run reports.
	mostClashes = 5
	// shrinkWork bounds the shrinking of one clash, in members of the models tried.
	shrinkWork = 400_000
)

// Clash is a set of rows that cannot all hold, and of which none can be left out.
type Clash struct {
	// PTF is where it shows, and Resource the index there of what has no place, or -1 if the area is too small.
	PTF, Resource int
	Resources     []*schedule.Resource
	Constraints   []*schedule.Constraint
	Remedies      []Remedy
	// Problem is all of that in words.
	Problem schedule.Problem
}

// Remedy is the nearest distance at which a constraint no longer clashes.
type Remedy struct {
	Constraint *schedule.Constraint
	Distance   schedule.Length
}

type prover struct {
	ctx  context.Context
	plan *schedule.Plan
	ptfs []schedule.PTF
}

// Prove returns separate clashes in a plan, or none if it finds no proof that the plan is impossible.
func Prove(ctx context.Context, plan *schedule.Plan, ptfs []schedule.PTF) []Clash {
	p := prover{ctx, plan, ptfs}
	return p.clashes(wholePlan(plan, ptfs), quickNodes)
}

// ProveAt is Prove for one PTF, with more work.
func ProveAt(ctx context.Context, plan *schedule.Plan, ptfs []schedule.PTF, t int) []Clash {
	p, q := prover{ctx, plan, ptfs}, wholePlan(plan, ptfs)
	q.ptfs = []int{t}
	return p.clashes(q, closeNodes)
}

func (p *prover) clashes(whole question, nodes int) []Clash {
	var clashes []Clash
	for len(clashes) < mostClashes {
		found := refute(p.ctx, p.model(whole), nodes)
		if found == nil {
			break
		}
		q, found := p.shrink(whole, found)
		clashes = append(clashes, p.clash(whole, q, found))
		// The next clash is to be one that mending this one would leave.
		switch {
		case found.shortage != nil:
			return clashes
		case len(q.constraints) > 0:
			whole.constraints = without(whole.constraints, q.constraints)
		default:
			ids := map[string]bool{}
			for _, r := range q.resources {
				ids[r.ID] = ids[r.ID] || !r.Fixed()
			}
			whole.resources = slices.DeleteFunc(slices.Clone(whole.resources), func(r *schedule.Resource) bool { return ids[r.ID] })
		}
	}
	return clashes
}

func without[T comparable](items, gone []T) []T {
	set := setOf(gone)
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool { return set[item] })
}

func (p *prover) model(q question) *model { return newModel(&p.plan.Site, p.ptfs, q) }

// refuteClosely is for parts of a clash. Small ones get the most search, so that they come out exact.
func (p *prover) refuteClosely(m *model, searched bool) *proof {
	switch {
	case len(m.freeMembers()) <= largestCluster:
		return refute(p.ctx, m, closeNodes/5)
	case searched:
		return refute(p.ctx, m, quickNodes)
	default:
		return refute(p.ctx, m, 0)
	}
}

// shrink leaves out every PTF and row that a refuted question stays refuted without.
func (p *prover) shrink(q question, found *proof) (question, *proof) {
	work := shrinkWork
	try := func(less question) bool {
		if work <= 0 || p.ctx.Err() != nil {
			return false
		}
		m := p.model(less)
		for _, f := range m.frames {
			work -= len(f.members)
		}
		again := p.refuteClosely(m, found.searched)
		if again == nil {
			return false
		}
		if was, is := found.shortage, again.shortage; was != nil && is != nil && was.ground == is.ground && was.clearance == is.clearance {
			is.inAll = max(was.need, was.inAll)
		}
		q, found = less, again
		return true
	}
	withPTFs := func(ptfs []int) bool { less := q; less.ptfs = ptfs; return try(less) }
	withRows := func(rows []*schedule.Resource) bool { less := q; less.resources = rows; return try(less) }
	withRules := func(rows []*schedule.Constraint) bool { less := q; less.constraints = rows; return try(less) }

	withPTFs([]int{found.frame.t})
	q.resources, q.constraints = p.inPlay(q)
	dropAll(q.resources, withRows)
	dropAll(q.ptfs, withPTFs)
	_, q.constraints = p.inPlay(q)
	dropAll(q.constraints, withRules)
	dropAll(q.resources, withRows)
	q.resources = slices.DeleteFunc(wholePlan(p.plan, nil).resources, notIn(q.resources))
	return q, found
}

func notIn[T comparable](items []T) func(T) bool {
	set := setOf(items)
	return func(item T) bool { return !set[item] }
}

// inPlay is the question's rows that its PTFs have any use for. The resources come smallest first:
// dropped in that order, they leave the fewest.
func (p *prover) inPlay(q question) ([]*schedule.Resource, []*schedule.Constraint) {
	ids, rows, rules := map[string]bool{}, setOf(q.resources), map[*schedule.Constraint]bool{}
	for _, t := range q.ptfs {
		for _, r := range p.ptfs[t].Resources {
			ids[r.ID] = true
		}
		for _, rule := range p.ptfs[t].Rules {
			if rows[p.ptfs[t].Resources[rule.A]] && rows[p.ptfs[t].Resources[rule.B]] {
				rules[rule.Constraint] = true
			}
		}
	}
	resources := slices.DeleteFunc(slices.Clone(q.resources), func(r *schedule.Resource) bool { return !ids[r.ID] })
	slices.SortStableFunc(resources, bySize)
	return resources, slices.DeleteFunc(slices.Clone(q.constraints), func(c *schedule.Constraint) bool { return !rules[c] })
}

// dropAll takes ever smaller runs out of the items, and at last single ones, wherever accept takes what is left.
func dropAll[T any](items []T, accept func([]T) bool) {
	for run := len(items); run > 0; run /= 2 {
		for k := 0; k < len(items); {
			if rest := slices.Concat(items[:k], items[min(k+run, len(items)):]); accept(rest) {
				items = rest
			} else {
				k += run
			}
		}
	}
}

func (p *prover) clash(whole, q question, found *proof) Clash {
	c := Clash{PTF: found.frame.t, Resource: -1, Resources: q.resources, Constraints: q.constraints}
	if found.member != nil {
		c.Resource = found.member.index
	}
	for _, row := range q.constraints {
		if distance, ok := p.remedy(whole, q, row); ok {
			c.Remedies = append(c.Remedies, Remedy{row, distance})
		}
	}
	c.Problem = p.explain(&c, whole, q, found)
	return c
}
