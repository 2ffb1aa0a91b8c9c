package search

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"layoutxl/engine/internal/parallel"
)

// member is one layout of the population.
type member struct {
	spots []spot
	// best is the cheapest that it was in the last round, and cost that one's.
	best []spot
	cost float64
	mix  *mix
}

// run is one annealing of a population, from no layout to a cold one.
type run struct {
	*search
	budget  budget
	rng     *rand.Rand
	rivals  [][]spot
	members []*member
	// best is the cheapest feasible layout so far, or nil, and cost its cost with the final surcharges.
	best []spot
	cost float64
	// partial is the fullest layout, if there is no feasible one.
	partial []spot
	// report is told how far the run has come.
	report func(done float64)
}

func (r *run) stopped() bool {
	if r.budget.overdue() {
		r.clocked.Store(true)
		return true
	}
	return r.ctx.Err() != nil
}

// populate finds feasible layouts to start from. Members that find none become copies of those that do.
func (r *run) populate(start []spot) bool {
	count := r.headcount()
	found, seeds := make([][]spot, count), r.seeds(count)
	attempt := func(work float64) {
		r.each(count, func(s *state, i int) {
			s.source.Seed(seeds[i], 0)
			s.load(start)
			s.fill(int64(work), r.stopped)
			found[i] = slices.Clone(s.spots)
		})
	}
	// A plan that is hard to fill gets all the work that there is, in ever longer attempts.
	for work, spent := r.budget.work*tn[38], 0.0; len(r.members) == 0; work *= 2 {
		if r.partial != nil && (r.stopped() || !r.budget.byClock && spent >= r.budget.work) {
			return false
		}
		attempt(work / float64(count))
		for _, spots := range found {
			if lack := r.lack(spots); lack == 0 {
				r.members = append(r.members, &member{spots: spots, best: spots, mix: newMix(r.model, r.moves)})
			} else if r.partial == nil || lack < r.lack(r.partial) {
				r.partial = spots
			}
		}
		seeds, spent = r.seeds(count), spent+work
	}
	for i := 0; len(r.members) < count; i++ {
		r.members = append(r.members, r.members[i].clone())
	}
	r.calibrate(r.members[0].spots)
	r.rank()
	return true
}

// headcount is as many members as can each have the work that settles a plan of this size.
func (r *run) headcount() int {
	if tn[31] > 0 {
		return int(tn[31])
	}
	return 2 * min(max(int(r.budget.work/(2*tn[39]*r.size())), 1), 64)
}

func (m *member) clone() *member {
	return &member{spots: slices.Clone(m.spots), best: m.best, cost: m.cost, mix: m.mix.clone()}
}

func (r *run) seeds(count int) []uint64 {
	seeds := make([]uint64, count)
	for i := range seeds {
		seeds[i] = r.rng.Uint64()
	}
	return seeds
}

// each runs jobs on the workers, which it readies for this run.
func (r *run) each(count int, job func(s *state, i int)) {
	parallel.Each(min(count, len(r.workers)), count, func(w, i int) {
		r.workers[w].surcharges, r.workers[w].rivals.layouts = r.charges, r.rivals
		job(r.workers[w], i)
	})
}

// cool takes the population from hot to cold, round by round, and ends with a descent from the best layout seen.
func (r *run) cool() {
	rounds := tn[34]
	for round := 0.0; !r.stopped(); round++ {
		done, clocked := r.budget.progress(round / rounds)
		if clocked {
			r.clocked.Store(true)
		}
		if r.report(done); done >= 1 {
			return
		}
		r.select_(done, round)
		temperature := r.scale() * tn[32] * math.Pow(tn[33]/tn[32], done/tn[40])
		if r.kept != nil && r.rivals == nil {
			temperature *= tn[43]
		}
		r.charges.toll = r.final.toll + temperature*tn[24]*math.Pow(max(1-done/tn[40], 0), tn[25])
		if done >= tn[40] {
			temperature = 0
		}
		r.round(temperature, r.budget.work/rounds)
		r.rank()
		r.debug(round, temperature)
	}
}

// scale is the mean cost of a stay, which temperatures are measured in.
func (r *run) scale() float64 {
	return min(r.cost, r.total(r.members[0].best, r.final)) / float64(r.movableStays())
}

// select_ lets the cheaper members replace the dearer.
func (r *run) select_(done, round float64) {
	n := len(r.members)
	if done >= tn[40] && r.best != nil {
		r.members[0].spots = slices.Clone(r.best)
		r.members = r.members[:1]
		return
	}
	if tn[41] > 0 {
		keep := int(math.Ceil(float64(r.headcount())*math.Pow(float64(r.headcount()), -min(max(done-tn[36], 0)/tn[41], 1)) - 1e-9))
		r.members = r.members[:min(n, max(keep, int(tn[44])))]
		n = len(r.members)
	}
	if done > tn[36] {
		k := tn[35] * float64(n)
		for i := range int(k*(round+1)) - int(k*round) {
			r.members[n-1-i] = r.members[i].clone()
		}
	}
}

// round anneals every member at one temperature. A worker takes a member, or if they are few and large, all workers do.
func (r *run) round(temperature, work float64) {
	share, seeds := int64(work)/int64(len(r.members)), r.seeds(len(r.members))
	collect := func(m *member, s *state) {
		m.spots, m.best = append(m.spots[:0], s.spots...), slices.Clone(s.best.spots)
	}
	if len(r.members) >= 8 || float64(len(r.movable)) < tn[42] {
		r.each(len(r.members), func(s *state, i int) {
			m := r.members[i]
			s.source.Seed(seeds[i], 0)
			s.load(m.spots)
			s.anneal(m.mix, temperature, share, r.stopped)
			collect(m, s)
		})
		return
	}
	for _, m := range r.members {
		parallel.Each(len(r.workers), len(r.workers), func(_, w int) {
			r.workers[w].surcharges, r.workers[w].rivals.layouts = r.charges, r.rivals
			r.workers[w].load(m.spots)
		})
		annealTogether(r.workers, m.mix, r.rng, temperature, share, r.stopped)
		collect(m, r.workers[0])
	}
}

// rank sorts the members, the cheapest first, and keeps the best layout.
func (r *run) rank() {
	for _, m := range r.members {
		m.cost = math.MaxFloat64
		if r.distinct(m.best, r.rivals) {
			m.cost = r.total(m.best, r.final)
		}
	}
	slices.SortStableFunc(r.members, func(a, b *member) int { return cmp.Compare(a.cost, b.cost) })
	if first := r.members[0]; cheaper(first.cost, r.cost) {
		r.best, r.cost = slices.Clone(first.best), first.cost
	}
}
