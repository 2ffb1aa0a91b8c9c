// Package paper is the method of Zouein and Tommelein (1999), which lays out one PTF at a time, one resource at a time.
//
//	spp.go     sets of possible positions (eq. 1)
//	cspa.go    the constraint satisfaction and propagation algorithm (Appendix I)
//	ptflca.go  the PTF layout construction algorithm (Appendix II), with its step 8 in sample.go
//	lp.go      the linear program that prices a position (Appendix III)
package paper

import (
	"cmp"
	"context"
	"math"
	"slices"

	"layoutxl/engine/internal/parallel"
	"layoutxl/schedule"
)

// Problem is a plan cut into PTFs.
type Problem struct {
	Site *schedule.Site
	PTFs []schedule.PTF
	// Settings have their defaults filled in.
	Settings schedule.Settings
	// Preferred, if not nil, is a whole or partial layout whose positions win ties.
	Preferred schedule.Layout
}

// Outcome is what the method made of a problem.
type Outcome struct {
	// Layout is whole if Found. If not, it has the PTFs that were laid out, and as much as fits of the one that was not.
	Layout schedule.Layout
	Found  bool
	// Stopped tells that the context ended first.
	Stopped bool
	// PTF and Resource tell, unless Found, where the method ended and what had no position yet.
	PTF, Resource int
	// Trials has those of each PTF that was reached.
	Trials [][]Trial
}

// Solve lays out the PTFs one after another, each by CSPA and then the best of PTFLCA's trials.
// progress, if not nil, is told the share of the PTFs that is done.
func Solve(ctx context.Context, p *Problem, progress func(done float64)) Outcome {
	out := Outcome{Layout: staticLayout(p.PTFs), Trials: make([][]Trial, len(p.PTFs))}
	builders := newBuilders(p.Settings.Trials)
	settled := make([]bool, len(p.PTFs))
	var vfl float64
	for done, t := range p.order() {
		holdStationaries(p.PTFs, out.Layout, t)
		f := newFrame(p, t, out.Layout, func(t int) bool { return settled[t] })
		trials := f.construct(ctx, builders, p.Settings.Trials, vfl)
		if ctx.Err() != nil && slices.ContainsFunc(f.ptf.Resources, movable) {
			out.Layout[t] = staticLayout(p.PTFs[t : t+1])[0]
			out.Stopped, out.PTF, out.Resource = true, t, slices.IndexFunc(f.ptf.Resources, movable)
			return out
		}
		out.Trials[t] = trials
		best := markBest(trials)
		if best < 0 {
			out.PTF, out.Resource = t, f.salvage(ctx, builders[0], trials)
			return out
		}
		apply(trials[best], out.Layout[t])
		settled[t], vfl = true, trials[best].VFL
		if progress != nil {
			progress(float64(done+1) / float64(len(p.PTFs)))
		}
	}
	out.Found = true
	return out
}

// TrialsFrom runs each PTF's trials from a feasible layout's PTF before, whose costs by PTF start the running VFL.
// A PTF that was not done when the context ended has none.
func TrialsFrom(ctx context.Context, p *Problem, layout schedule.Layout, costs []schedule.Cost) [][]Trial {
	trials, static := make([][]Trial, len(p.PTFs)), staticLayout(p.PTFs)
	before := make([]float64, len(p.PTFs)+1)
	for t, cost := range costs {
		before[t+1] = before[t] + cost.VFL()
	}
	builders := newBuilders(len(p.PTFs))
	parallel.Each(len(builders), len(p.PTFs), func(worker, t int) {
		if ctx.Err() != nil {
			return
		}
		known := slices.Concat(layout[:t], schedule.Layout{slices.Clone(static[t])}, static[t+1:])
		holdStationaries(p.PTFs, known, t)
		f := newFrame(p, t, known, func(other int) bool { return other < t })
		if done := f.construct(ctx, builders[worker:worker+1], p.Settings.Trials, before[t]); ctx.Err() == nil {
			markBest(done)
			trials[t] = done
		}
	})
	return trials
}

func newBuilders(jobs int) []*builder {
	builders := make([]*builder, parallel.Workers(jobs))
	for k := range builders {
		builders[k] = newBuilder()
	}
	return builders
}

// construct is CSPA and then PTFLCA's trials. Where CSPA fails, or there is nothing to position, one trial says all.
func (f *frame) construct(ctx context.Context, builders []*builder, count int, base float64) []Trial {
	if blocked := f.cspa(ctx, &builders[0].network); blocked >= 0 {
		return []Trial{{Blocked: blocked}}
	}
	if !slices.ContainsFunc(f.known, unplaced) {
		return []Trial{builders[0].trial(ctx, f, 0, base, false)}
	}
	trials := make([]Trial, count)
	parallel.Each(len(builders), count, func(worker, k int) {
		if ctx.Err() == nil {
			trials[k] = builders[worker].trial(ctx, f, k, base, false)
		}
	})
	return trials
}

// salvage makes the best of a PTF whose trials all failed: it leaves in f.known the trial that came furthest,
// carried on past whatever does not fit. It returns the resource that stopped that trial.
func (f *frame) salvage(ctx context.Context, b *builder, trials []Trial) int {
	furthest := 0
	for k, trial := range trials {
		if len(trial.Steps) > len(trials[furthest].Steps) {
			furthest = k
		}
	}
	blocked := trials[furthest].Blocked
	if f.spps[blocked].Empty() {
		f.dropConflicts()
	}
	apply(b.trial(ctx, f, furthest, 0, true), f.known)
	return blocked
}

// dropConflicts replaces a failed CSPA: it takes out the stationaries that cannot stay where they are, and skips propagation.
func (f *frame) dropConflicts() {
	var dropped []int
	for i, r := range f.ptf.Resources {
		if !f.known[i].Unplaced && !r.Fixed() {
			if f.satisfyKnown(i); f.spps[i].Empty() {
				f.known[i], dropped = schedule.Position{Unplaced: true}, append(dropped, i)
			}
		}
	}
	for i := range f.ptf.Resources {
		if f.known[i].Unplaced && !slices.Contains(dropped, i) {
			f.satisfyKnown(i)
		}
	}
}

func apply(trial Trial, at []schedule.Position) {
	for _, step := range trial.Steps {
		at[step.Resource] = step.Position
	}
}

func movable(r *schedule.Resource) bool { return !r.Fixed() }

func unplaced(p schedule.Position) bool { return p.Unplaced }

// staticLayout has the static resources in place, and nothing else.
func staticLayout(ptfs []schedule.PTF) schedule.Layout {
	layout := schedule.EmptyLayout(ptfs)
	for t := range ptfs {
		for i, r := range ptfs[t].Resources {
			if r.Fixed() {
				layout[t][i] = r.FixedPosition()
			}
		}
	}
	return layout
}

// holdStationaries gives each resource of PTF t the position that it has anywhere in the run of PTFs for which it cannot move.
func holdStationaries(ptfs []schedule.PTF, layout schedule.Layout, t int) {
	for i := range layout[t] {
		at := &layout[t][i]
		for u, j := t, i; at.Unplaced && ptfs[u].Resources[j].Held() && ptfs[u].Previous[j] >= 0; {
			u, j = u-1, ptfs[u].Previous[j]
			*at = layout[u][j]
		}
		for u, j := t, i; at.Unplaced && ptfs[u].Next[j] >= 0 && ptfs[u+1].Resources[ptfs[u].Next[j]].Held(); {
			u, j = u+1, ptfs[u].Next[j]
			*at = layout[u][j]
		}
	}
}

// order is the PTFs by time or, as the paper suggests, the fullest first.
func (p *Problem) order() []int {
	order, demand := make([]int, len(p.PTFs)), make([]float64, len(p.PTFs))
	for t := range p.PTFs {
		order[t], demand[t] = t, demandForSpace(&p.PTFs[t])
	}
	if p.Settings.PTFOrder == schedule.OrderCrowded {
		slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(demand[b], demand[a]) })
	}
	return order
}

// demandForSpace is the area of a PTF's resources, less those that are inside another.
// A PTF with nothing to position comes before any other, so that the moves to and from it count in their trials.
func demandForSpace(ptf *schedule.PTF) (area float64) {
	if !slices.ContainsFunc(ptf.Resources, movable) {
		return math.Inf(1)
	}
	inside := make([]bool, len(ptf.Resources))
	for _, rule := range ptf.Rules {
		inside[rule.A] = inside[rule.A] || rule.Kind == schedule.Inside
	}
	for i, r := range ptf.Resources {
		if !inside[i] {
			area += r.Length.Units() * r.Width.Units()
		}
	}
	return area
}
