package search

import (
	"cmp"
	"slices"

	"layoutxl/engine/internal/geom"
)

// pulls is a piece's cost as a function of its centroid, pick-ups aside: a sum of weighted distances,
// which is convex and separates by axis.
type pulls struct {
	axes [2]curve
	// stays has each term's stay, and last each stay's latest term, so that a weight that lasts many PTFs makes one term.
	stays, last []int32
	// ties is the same as axes for a slide, in which the other end may move too.
	ties []tie
}

func (g *pulls) reset() {
	g.axes[geom.X], g.axes[geom.Y], g.ties = g.axes[geom.X][:0], g.axes[geom.Y][:0], g.ties[:0]
	g.stays = g.stays[:0]
}

// begin notes that the next term is a stay's.
func (g *pulls) begin(stay int32) {
	g.last[stay] = int32(len(g.stays))
	g.stays = append(g.stays, stay)
}

func (g *pulls) lastOf(stay int32) int32 {
	if i := g.last[stay]; int(i) < len(g.stays) && g.stays[i] == stay {
		return i
	}
	return none
}

type term struct {
	at     length
	weight float64
}

// curve is the cost along one axis.
type curve []term

// gatherPulls collects the weights on a piece from placed cells, and from its own stay before and after it.
func (s *state) gatherPulls(p piece) {
	g := &s.pulls
	g.reset()
	for id := range s.cellsOf(p) {
		links := s.cells[id].links
		s.work += int64(5 + 6*len(links))
		for _, l := range links {
			other := &s.spots[l.other]
			if !other.placed() {
				continue
			}
			xs, ys := g.axes[geom.X], g.axes[geom.Y]
			if i := g.lastOf(l.stay); i != none && xs[i].at == other.at.X && ys[i].at == other.at.Y {
				xs[i].weight += l.weight
				ys[i].weight += l.weight
				continue
			}
			g.begin(l.stay)
			g.add(other.at, l.weight)
		}
	}
	if c := &s.cells[p.first]; c.prev != none && s.spots[c.prev].placed() && c.relocation > 0 {
		g.add(s.spots[c.prev].at, c.relocation)
	}
	if next := s.cells[p.last].next; next != none && s.spots[next].placed() && s.cells[next].relocation > 0 {
		g.add(s.spots[next].at, s.cells[next].relocation)
	}
}

func (g *pulls) add(at vec, weight float64) {
	g.axes[geom.X] = append(g.axes[geom.X], term{at.X, weight})
	g.axes[geom.Y] = append(g.axes[geom.Y], term{at.Y, weight})
}

func (g *pulls) cost(at vec) float64 { return g.axes[geom.X].cost(at.X) + g.axes[geom.Y].cost(at.Y) }

// ideal is a cheapest centroid, were nothing in the way: the weighted medians. With no pulls it is the fallback.
func (s *state) ideal(fallback vec) vec {
	xs, ys := s.pulls.axes[geom.X], s.pulls.axes[geom.Y]
	if len(xs) == 0 {
		return fallback
	}
	s.work += int64(20 + 30*len(xs))
	coin := s.rng.Uint32()
	return vec{X: xs.median(coin&1 == 0), Y: ys.median(coin&2 == 0)}
}

func (c curve) cost(x length) float64 {
	sum := 0.0
	for _, t := range c {
		sum += t.weight * float64((x - t.at).Abs())
	}
	return sum
}

func (c curve) weight() float64 {
	sum := 0.0
	for _, t := range c {
		sum += t.weight
	}
	return sum
}

// median sorts the curve and finds its lowest point: of a flat stretch, the upper or the lower end.
func (c curve) median(upper bool) length {
	c.sort()
	half := c.weight() / 2 * (1 - 1e-12)
	if upper {
		half *= 1 + 2e-12
	}
	for _, t := range c {
		if half -= t.weight; half < 0 {
			return t.at
		}
	}
	return c[len(c)-1].at
}

func (c curve) sort() {
	if len(c) > 40 {
		slices.SortFunc(c, func(a, b term) int { return cmp.Compare(a.at, b.at) })
		return
	}
	// Most curves are short, and a comparison through a function would double the time.
	for i := 1; i < len(c); i++ {
		t, j := c[i], i
		for ; j > 0 && c[j-1].at > t.at; j-- {
			c[j] = c[j-1]
		}
		c[j] = t
	}
}

// reach bounds where a sorted curve is within slack of its value at its lowest point.
func (c curve) reach(lowest length, slack float64) (lo, hi length) {
	total := c.weight()
	walk := func(i, end, step int) length {
		x, slope, left := lowest, -total, slack
		for ; i != end; i += step {
			if d := (c[i].at - x) * length(step); d > 0 {
				if slope*float64(d) > left {
					break
				}
				x, left = c[i].at, left-slope*float64(d)
			}
			slope += 2 * c[i].weight
		}
		if slope <= 0 || left/slope > float64(geom.Far/4) {
			return geom.Far / 2 * length(step)
		}
		return x + (length(left/slope)+1)*length(step)
	}
	return walk(len(c)-1, -1, -1), walk(0, len(c), 1)
}
