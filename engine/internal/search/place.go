package search

import (
	"layoutxl/engine/internal/geom"
)

// placer finds a piece's cheapest free spot without building its whole set of possible positions.
// A box's cheapest point is the ideal one clamped into it, so boxes wait in a heap by that cost.
// If the first one's point is free it is the optimum; if not, the box is split round what blocks it.
type placer struct {
	heap    []waiting
	regions []region
	// holes has, for each region, the holes that may bite it.
	holes   []box
	reaches []reach
	// give is how far a piece may press into a movable neighbour, when a shove is to follow.
	give length
}

type region struct {
	box
	turn     turn
	from, to int32
	cost     [2]float64
}

type waiting struct {
	cost   float64
	region int32
}

// reach is a rule with a circle, whose staircase is cut only where it is met.
type reach struct {
	offsets *[2][2]geom.Offsets
	other   spot
}

// reachSteps is the number of steps across a radius. The exact polish closes the gap that they leave.
const reachSteps = 128

// respect tells what a piece being placed must keep clear of.
type respect bool

const (
	everything respect = false
	pinnedOnly respect = true
)

// bestSpot is the cheapest spot where a lifted piece fits, if one costs no more than the budget.
func (s *state) bestSpot(p piece, budget float64) (spot, bool) {
	s.gatherPulls(p)
	bargains, fees := s.bargains(p), 0.0
	for _, b := range bargains {
		fees += b.saving
	}
	best, found := nowhere, false
	for _, b := range bargains {
		if !b.placed() || b.spot == best {
			continue
		}
		cost := s.pulls.cost(b.at) + fees
		for _, other := range bargains {
			if other.spot == b.spot {
				cost -= other.saving
			}
		}
		if cost <= budget && s.fits(p, b.spot) {
			best, found, budget = b.spot, true, cost*(1-1e-12)-1e-12
		}
	}
	if to, ok := s.cheapest(p, s.ideal(s.anyCorner()), budget-fees, s.turnsOf(p), everything); ok {
		return to, true
	}
	return best, found
}

// bargain is a spot at which a piece saves a fee that it pays everywhere else. It wins ties.
type bargain struct {
	spot
	saving float64
}

// bargains are where a piece's resource stands before it and after it, and where it stood in the layout that is kept.
func (s *state) bargains(p piece) [3]bargain {
	b := [3]bargain{{spot: nowhere}, {spot: nowhere}, {spot: nowhere}}
	if c := &s.cells[p.first]; c.prev != none && s.spots[c.prev].placed() {
		b[0] = bargain{s.spots[c.prev], c.pickUp + s.toll}
	}
	if next := s.cells[p.last].next; next != none && s.spots[next].placed() {
		b[1] = bargain{s.spots[next], s.cells[next].pickUp + s.toll}
	}
	if w := s.windowOf(p); s.kept != nil && s.kept[p.first].placed() {
		b[2] = bargain{s.kept[p.first], s.upheaval * float64(w.to-w.from)}
	}
	return b
}

// spotNear is the free spot nearest to a point, at one of the given turns.
func (s *state) spotNear(p piece, at vec, turns uint8, most length, what respect) (spot, bool) {
	g := &s.pulls
	g.reset()
	g.add(at, 1)
	return s.cheapest(p, at, float64(most), turns&s.turnsOf(p), what)
}

func (s *state) anyCorner() vec {
	coin := length(s.rng.Uint32())
	return vec{X: s.site.X * (coin & 1), Y: s.site.Y * (coin >> 1 & 1)}
}

// cheapest minimises the gathered pulls, which are lowest at ideal.
func (s *state) cheapest(p piece, ideal vec, budget float64, turns uint8, what respect) (spot, bool) {
	slack := budget - s.pulls.cost(ideal)
	if slack < 0 {
		return nowhere, false
	}
	var affordable box
	affordable.Lo.X, affordable.Hi.X = s.pulls.axes[geom.X].reach(ideal.X, slack)
	affordable.Lo.Y, affordable.Hi.Y = s.pulls.axes[geom.Y].reach(ideal.Y, slack)
	s.plant(p, affordable, ideal, turns, what, budget)

	pl := &s.placer
	for len(pl.heap) > 0 {
		r := pl.regions[pl.pop()]
		at := r.Clamp(ideal)
		from := int32(len(pl.holes))
		blocker, blocked := pl.sift(&r, at)
		s.work += int64(90 + 3*(r.to-r.from) + 3*int32(len(s.pulls.axes[geom.X])))
		if !blocked {
			if blocker, blocked = pl.beyondReach(spot{at, r.turn}); !blocked {
				return spot{at, r.turn}, true
			}
		}
		r.from, r.to = from, int32(len(pl.holes))
		s.split(r, blocker, ideal, budget)
	}
	return nowhere, false
}

// plant starts the heap with one region for each turn, and lists its holes.
func (s *state) plant(p piece, affordable box, ideal vec, turns uint8, what respect, budget float64) {
	pl := &s.placer
	pl.heap, pl.regions, pl.holes, pl.reaches = pl.heap[:0], pl.regions[:0], pl.holes[:0], pl.reaches[:0]
	var hits []hit
	asked := false
	// The turn that goes first wins ties.
	first := turn(s.rng.Uint32() & 1)
	for _, t := range [2]turn{first, 1 - first} {
		if turns&(1<<t) == 0 {
			continue
		}
		half := s.bulk(p, t)
		r := region{box: s.onSite(half).Intersect(affordable), turn: t, from: int32(len(pl.holes))}
		pl.reaches = pl.reaches[:0]
		for rule := range s.rulesOf(p) {
			if other := s.spots[rule.other]; what == everything || s.cells[rule.other].pinned {
				o := &rule.offsets[t][other.turn]
				r.box = r.Intersect(o.Within.Shift(other.at))
				if o.Hole.Solid() {
					pl.holes = append(pl.holes, o.Hole.Shift(other.at))
				}
				if o.Radius > 0 {
					pl.reaches = append(pl.reaches, reach{rule.offsets, other})
				}
			}
		}
		if r.Empty() {
			continue
		}
		if !asked {
			hits, asked = s.within(p, affordable.Grow(max(half.X, half.Y))), true
		}
		s.work += int64(40 + 5*len(hits))
		for _, h := range hits {
			hole := s.hole(h, t)
			if (what == pinnedOnly || pl.give > 0) && !s.cells[h.other].pinned {
				if what == pinnedOnly {
					continue
				}
				hole = hole.Grow(-pl.give)
			}
			if hole.Solid() {
				pl.holes = append(pl.holes, hole)
			}
		}
		at := r.Clamp(ideal)
		r.to, r.cost = int32(len(pl.holes)), [2]float64{s.pulls.axes[geom.X].cost(at.X), s.pulls.axes[geom.Y].cost(at.Y)}
		pl.push(&r, budget)
	}
}

// sift copies the holes that bite a region for its parts to use, but for one that blocks the point.
func (pl *placer) sift(r *region, at vec) (blocker box, blocked bool) {
	n := len(pl.holes)
	pl.holes = append(pl.holes, pl.holes[r.from:r.to]...)
	holes, kept, found := pl.holes[n:], 0, -1
	for _, h := range holes {
		holes[kept] = h
		if h.Blocks(at) {
			found = kept
		}
		if h.Bites(r.box) {
			kept++
		}
	}
	if found >= 0 {
		kept--
		blocker, holes[found] = holes[found], holes[kept]
	}
	pl.holes = pl.holes[:n+kept]
	return blocker, found >= 0
}

// beyondReach is the step of a reach's staircase that shuts a spot out, if there is one.
func (pl *placer) beyondReach(p spot) (step box, blocked bool) {
	for _, r := range pl.reaches {
		o, d := &r.offsets[p.turn][r.other.turn], p.at.Sub(r.other.at)
		if !o.Allows(d) {
			rise := max(o.Radius/reachSteps, 1)
			below := (d.Y.Abs() - 1) / rise * rise
			return geom.Quadrant(vec{X: o.Reach(geom.X, below+rise), Y: below}, d).Shift(r.other.at), true
		}
	}
	return box{}, false
}

// split queues what is left of a region beside a hole. Each part's cheapest point differs from the region's on one axis.
func (s *state) split(r region, hole box, ideal vec, budget float64) {
	pl := &s.placer
	queue := func(part box, axis int) {
		if !part.Empty() {
			next := r
			next.box = part
			next.cost[axis] = s.pulls.axes[axis].cost(part.Clamp(ideal).On(axis))
			pl.push(&next, budget)
		}
	}
	lo, hi := r.Lo, r.Hi
	queue(box{Lo: lo, Hi: vec{X: hole.Lo.X, Y: hi.Y}}, geom.X)
	queue(box{Lo: vec{X: hole.Hi.X, Y: lo.Y}, Hi: hi}, geom.X)
	lo.X, hi.X = max(lo.X, hole.Lo.X), min(hi.X, hole.Hi.X)
	queue(box{Lo: lo, Hi: vec{X: hi.X, Y: hole.Lo.Y}}, geom.Y)
	queue(box{Lo: vec{X: lo.X, Y: hole.Hi.Y}, Hi: hi}, geom.Y)
}

// The heap is written out because container/heap would allocate on the search's hottest path.
func (pl *placer) push(r *region, budget float64) {
	w := waiting{r.cost[geom.X] + r.cost[geom.Y], int32(len(pl.regions))}
	if w.cost > budget {
		return
	}
	pl.regions = append(pl.regions, *r)
	pl.heap = append(pl.heap, w)
	i := len(pl.heap) - 1
	for ; i > 0 && pl.heap[(i-1)/2].cost > w.cost; i = (i - 1) / 2 {
		pl.heap[i] = pl.heap[(i-1)/2]
	}
	pl.heap[i] = w
}

func (pl *placer) pop() int32 {
	top, n := pl.heap[0].region, len(pl.heap)-1
	w, i := pl.heap[n], 0
	for child := 1; child < n; child = 2*i + 1 {
		if child+1 < n && pl.heap[child+1].cost < pl.heap[child].cost {
			child++
		}
		if pl.heap[child].cost >= w.cost {
			break
		}
		pl.heap[i], i = pl.heap[child], child
	}
	pl.heap[i] = w
	pl.heap = pl.heap[:n]
	return top
}
