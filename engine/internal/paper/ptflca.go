package paper

import (
	"context"
	"math/rand/v2"
	"slices"

	"layoutxl/engine/internal/geom"
	"layoutxl/schedule"
)

// Trial is one pass of PTFLCA over one PTF: a row of the paper's Table 3.
type Trial struct {
	// Steps are the positions chosen, in order.
	Steps []Step
	// Blocked is the first resource that found no position, or -1.
	Blocked int
	// VFL is the running total with this PTF, if no resource was blocked.
	VFL  float64
	Best bool
}

// Step is one resource being given its position.
type Step struct {
	Resource int
	Position schedule.Position
}

// builder runs the PTF layout construction algorithm (Appendix II), one trial at a time, and keeps its memory between them.
type builder struct {
	*frame
	random *rand.Rand
	source rand.PCG

	at []schedule.Position
	// placed lists the resources that this trial has positioned. CSPA has dealt with the rest of the positioned set.
	placed []int
	// pull is each resource's sum of proximity weights with the positioned set.
	pull []float64

	network Network
	z       objective
	pruned  pruned
	sampler sampler
}

func newBuilder() *builder {
	b := &builder{}
	b.random = rand.New(&b.source)
	b.sampler.random = b.random
	return b
}

// trial is steps 2 to 9. It ends at the first resource that finds no position, unless it is to carry on without it.
func (b *builder) trial(ctx context.Context, f *frame, number int, base float64, carryOn bool) Trial {
	b.begin(f, number)
	groups := b.groups()
	trial := Trial{Blocked: -1}
	for _, active := range groups {
		for len(active) > 0 {
			k := b.choose(active)
			i := active[k]
			active = slices.Delete(active, k, k+1)
			if at := b.position(i); !at.Unplaced && ctx.Err() == nil {
				b.bind(i, at)
				continue
			}
			if trial.Blocked < 0 {
				trial.Blocked = i
			}
			if !carryOn || ctx.Err() != nil {
				return b.record(trial)
			}
		}
	}
	trial.VFL = base + b.cost()
	return b.record(trial)
}

// begin is steps 2 and 3. A trial's generator depends on nothing but the seed, the PTF and its number.
func (b *builder) begin(f *frame, number int) {
	b.frame = f
	b.source.Seed(f.seed, uint64(f.t)<<32|uint64(number))
	b.source.Seed(b.source.Uint64(), b.source.Uint64())
	b.at, b.placed = append(b.at[:0], f.known...), b.placed[:0]
	b.pull = append(b.pull[:0], make([]float64, len(f.known))...)
	for i, at := range f.known {
		if !at.Unplaced {
			b.attract(i)
		}
	}
}

// groups is steps 4 and 5: the stationaries, and then the relocatables.
func (b *builder) groups() [2][]int {
	var stationaries, relocatables []int
	for i, r := range b.ptf.Resources {
		switch {
		case !b.known[i].Unplaced:
		case r.Stationary:
			stationaries = append(stationaries, i)
		default:
			relocatables = append(relocatables, i)
		}
	}
	return [2][]int{stationaries, relocatables}
}

// choose is step 6: the index in the active group of the resource that the positioned set pulls hardest.
func (b *builder) choose(active []int) int {
	best, ties := 0, 1
	for k := 1; k < len(active); k++ {
		switch i, j := active[k], active[best]; {
		case exceeds(b.pull[j], b.pull[i]):
		case exceeds(b.pull[i], b.pull[j]) || b.rank[i] > b.rank[j]:
			best, ties = k, 1
		case b.rank[i] == b.rank[j]:
			if ties++; b.random.IntN(ties) == 0 {
				best = k
			}
		}
	}
	return best
}

// position is steps 7 and 8. It is Unplaced if resource i has nowhere to go.
func (b *builder) position(i int) schedule.Position {
	b.price(i)
	// Only where it stands in a neighbouring layout does it save a pick-up, so those positions are priced apart.
	// They win ties: nothing moves or turns without a gain.
	stay, bound := schedule.Position{Unplaced: true}, noBound
	for _, at := range b.familiar(i) {
		if at.Unplaced || !b.allows(i, at) {
			continue
		}
		if cost := b.z.at(geom.Vec(at.Point)) + b.pickUps(i, at); exceeds(bound, cost) {
			stay, bound = at, cost
		}
	}
	bound -= b.pickUps(i, schedule.Position{Unplaced: true})
	if !exceeds(bound, b.z.at(b.z.best(geom.Box{Hi: geom.Vec{X: b.site.Length, Y: b.site.Width}}).Lo)) {
		return stay
	}
	p := b.prune(i)
	if b.turnsInVain(i) {
		p.within[1-Turn(b.before[i].at.Orientation)] = geom.Nowhere()
	}
	if at := b.sampler.cheapest(p, &b.z, bound, b.halves[i]); !at.Unplaced {
		return at
	}
	return stay
}

// price sets up eq. 22 for resource i: its weights with the positioned set, and its moves from t-1 and to t+1.
func (b *builder) price(i int) {
	b.z.reset()
	for _, p := range b.partners[i] {
		if at := b.at[p.other]; !at.Unplaced {
			b.z.add(p.weight*b.ptf.Duration(), geom.Vec(at.Point))
		}
	}
	for _, n := range [2]neighbour{b.before[i], b.after[i]} {
		if !n.at.Unplaced {
			b.z.add(n.row.RelocationWeight, geom.Vec(n.at.Point))
		}
	}
	b.z.solve()
}

// familiar is the positions that resource i has elsewhere, the one to be favoured first.
func (b *builder) familiar(i int) [3]schedule.Position {
	preferred := schedule.Position{Unplaced: true}
	if b.preferred != nil {
		preferred = b.preferred[i]
	}
	return [3]schedule.Position{preferred, b.before[i].at, b.after[i].at}
}

func (b *builder) pickUps(i int, at schedule.Position) (cost float64) {
	for _, n := range [2]neighbour{b.before[i], b.after[i]} {
		if !n.at.Unplaced && n.at != at {
			cost += n.row.PickUpCost
		}
	}
	return cost
}

// prune is step 7: the SPP that CSPA left, under the constraints with the positioned set.
func (b *builder) prune(i int) *pruned {
	p := &b.pruned
	p.spp = &b.spps[i]
	for turn := range Orientations {
		within, holes := geom.Everywhere(), p.holes[turn][:0]
		for _, j := range b.placed {
			if b.apart(i, j) {
				holes = append(holes, b.outZone(i, turn, j, b.at[j]))
			}
		}
		for k := range b.rules[i] {
			rule := &b.rules[i][k]
			if other := b.at[rule.other]; !other.Unplaced {
				boxes := rule.inner[turn][Turn(other.Orientation)]
				within = within.Intersect(boxes[0].Shift(geom.Vec(other.Point)))
				for _, hole := range boxes[1:] {
					holes = append(holes, hole.Shift(geom.Vec(other.Point)))
				}
			}
		}
		p.within[turn], p.holes[turn] = within, holes
	}
	return p
}

// allows is step 7 for a single position.
func (b *builder) allows(i int, at schedule.Position) bool {
	for _, j := range b.placed {
		if b.apart(i, j) && b.outZone(i, Turn(at.Orientation), j, b.at[j]).Blocks(geom.Vec(at.Point)) {
			return false
		}
	}
	for k := range b.rules[i] {
		rule := &b.rules[i][k]
		if other := b.at[rule.other]; !other.Unplaced && !rule.relation.Allows(at, other) {
			return false
		}
	}
	return b.spps[i].Contains(at)
}

// bind is step 8c.
func (b *builder) bind(i int, at schedule.Position) {
	b.at[i], b.placed = at, append(b.placed, i)
	b.attract(i)
}

func (b *builder) attract(i int) {
	for _, p := range b.partners[i] {
		b.pull[p.other] += p.weight
	}
}

// cost is the part of VFL that this layout adds (step 10): its P, and the moves between it and its settled neighbours.
func (b *builder) cost() (cost float64) {
	for _, w := range b.ptf.Weights {
		cost += b.ptf.TravelCost(w, b.at[w.A], b.at[w.B])
	}
	for i, at := range b.at {
		for _, n := range [2]neighbour{b.before[i], b.after[i]} {
			if n.settled && !n.at.Unplaced {
				cost += n.row.MoveCost(n.at, at)
			}
		}
	}
	return cost
}

func (b *builder) record(trial Trial) Trial {
	trial.Steps = make([]Step, len(b.placed))
	for k, i := range b.placed {
		trial.Steps[k] = Step{i, b.at[i]}
	}
	return trial
}

// markBest is steps 10 to 13. It returns the first of the cheapest whole trials, or -1 if there is none.
func markBest(trials []Trial) int {
	best := -1
	for k, trial := range trials {
		if trial.Blocked < 0 && (best < 0 || exceeds(trials[best].VFL, trial.VFL)) {
			best = k
		}
	}
	if best >= 0 {
		trials[best].Best = true
	}
	return best
}
