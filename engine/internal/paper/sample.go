package paper

import (
	"math"
	"math/rand/v2"

	"layoutxl/engine/internal/geom"
	"layoutxl/schedule"
)

const noBound = math.MaxFloat64 / 2

// pruned is an SPP after step 7: for each orientation, its positions that are within a box and in none of some holes.
// The holes are cut out only where the sampler comes upon them, as most lie far from the best position.
type pruned struct {
	spp    *SPP
	within [2]geom.Box
	holes  [2][]geom.Box
}

// sampler is step 8. It solves the linear program on the rectangles of an SPP, the cheapest first.
type sampler struct {
	random *rand.Rand
	z      *objective
	bound  float64
	// queue is a heap of indexes into rectangles.
	queue      []entry
	rectangles []rectangle
	holes      []geom.Box
}

// rectangle is a part of the SPP, with the range of the sampler's holes that may bite it.
type rectangle struct {
	box        geom.Box
	turn       int
	first, end int
}

type entry struct {
	// cost is the rectangle's least, without the last bits, where rounding would tell equal costs apart.
	cost uint64
	// draw orders equal costs at random, in favour of the larger sets of optima.
	draw      float32
	rectangle int32
}

func (e entry) before(o entry) bool { return e.cost < o.cost || e.cost == o.cost && e.draw < o.draw }

// cheapest draws one of the positions that minimise z. It is Unplaced if none costs less than the bound.
func (s *sampler) cheapest(p *pruned, z *objective, bound float64, halves [2]geom.Vec) schedule.Position {
	s.z, s.bound, s.queue, s.rectangles, s.holes = z, bound, s.queue[:0], s.rectangles[:0], s.holes[:0]
	for turn, region := range p.spp {
		first := len(s.holes)
		s.holes = append(s.holes, p.holes[turn]...)
		for _, b := range region {
			s.push(rectangle{b.Intersect(p.within[turn]), turn, first, len(s.holes)})
		}
	}
	for len(s.queue) > 0 {
		r := s.pop()
		optima := z.best(r.box)
		at := geom.Vec{X: s.draw(optima.Lo.X, optima.Hi.X, halves[r.turn].X), Y: s.draw(optima.Lo.Y, optima.Hi.Y, halves[r.turn].Y)}
		if !s.split(r, at) {
			return schedule.Position{Point: schedule.Point(at), Orientation: Orientations[r.turn]}
		}
	}
	return schedule.Position{Unplaced: true}
}

// split reports whether a hole blocks a point of r, and if so queues what the hole leaves of r.
func (s *sampler) split(r rectangle, at geom.Vec) bool {
	first, blocker, most := len(s.holes), geom.Box{}, 0.0
	for _, hole := range s.holes[r.first:r.end] {
		if !hole.Bites(r.box) {
			continue
		}
		s.holes = append(s.holes, hole)
		if hole.Blocks(at) {
			if taken := hole.Intersect(r.box).Points(); taken > most {
				blocker, most = hole, taken
			}
		}
	}
	if most == 0 {
		return false
	}
	for _, part := range r.box.Around(blocker) {
		s.push(rectangle{part, r.turn, first, len(s.holes)})
	}
	return true
}

// draw is step 8b along one axis: a random number from lo to hi, as round as leaves a choice.
func (s *sampler) draw(lo, hi, half geom.Length) geom.Length {
	const unit = schedule.Unit
	roundest := lo
	for _, step := range [...]geom.Length{unit, unit / 2, unit / 10, unit / 20, unit / 100, unit / 1000} {
		if lo == hi {
			break
		}
		// A side of an odd whole length gets whole edges, and so a centroid on a half.
		var shift geom.Length
		if step == unit && half%unit == unit/2 {
			shift = unit / 2
		}
		switch first, last := (lo+shift+step-1)/step, (hi+shift)/step; {
		case first < last:
			return (first+geom.Length(s.random.Int64N(int64(last-first+1))))*step - shift
		case first == last && roundest == lo:
			roundest = first*step - shift
		}
	}
	return roundest
}

func (s *sampler) push(r rectangle) {
	if r.box.Empty() {
		return
	}
	optima := s.z.best(r.box)
	cost := s.z.at(optima.Lo)
	if !exceeds(s.bound, cost) {
		return
	}
	const noise = 12
	e := entry{
		cost:      (math.Float64bits(cost) + 1<<(noise-1)) >> noise,
		draw:      float32(s.random.ExpFloat64() / optima.Points()),
		rectangle: int32(len(s.rectangles)),
	}
	s.rectangles, s.queue = append(s.rectangles, r), append(s.queue, e)
	k := len(s.queue) - 1
	for ; k > 0 && e.before(s.queue[(k-1)/2]); k = (k - 1) / 2 {
		s.queue[k] = s.queue[(k-1)/2]
	}
	s.queue[k] = e
}

func (s *sampler) pop() rectangle {
	top, n := s.queue[0], len(s.queue)-1
	last, k := s.queue[n], 0
	for child := 1; child < n; child = 2*k + 1 {
		if child+1 < n && s.queue[child+1].before(s.queue[child]) {
			child++
		}
		if !s.queue[child].before(last) {
			break
		}
		s.queue[k], k = s.queue[child], child
	}
	s.queue[k], s.queue = last, s.queue[:n]
	return s.rectangles[top.rectangle]
}
