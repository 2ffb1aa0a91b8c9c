package diagnose

import (
	"slices"

	"layoutxl/engine/internal/geom"
	"layoutxl/engine/internal/paper"
	"layoutxl/schedule"
)

// search tries every way to place a few pieces. Once it is settled on which side of each hole an offset lies,
// what is left is bounds on differences of coordinates, which have a solution unless they form a negative cycle.
// So it branches on orientations, and on the sides of whichever hole the present solution falls in.
type search struct {
	// nodes is how many more branches it may try.
	nodes    int
	unknowns []unknown
	turns    [largestCluster + 1]int
	// deepest is the last unknown that it came to.
	deepest int
}

// unknown is a piece to place. Unknown k is point k+1 of the bounds, whose point 0 is the site's origin.
type unknown struct {
	onSite [2]geom.Box
	links  []link
}

// link ties an unknown to an earlier point. If that is the origin, the tie is with what stands at a known position.
type link struct {
	point    int
	at       schedule.Position
	relation paper.Relation
}

// bounds holds, for each axis, the most by which one point can exceed another: b[axis][from][to].
type bounds [2][largestCluster + 1][largestCluster + 1]geom.Length

// exhausts reports whether every branch was tried, and none has a solution.
func (s *search) exhausts() bool {
	var b bounds
	for from := range b[0] {
		for to := range b[0][from] {
			if from != to {
				b[geom.X][from][to], b[geom.Y][from][to] = geom.Far, geom.Far
			}
		}
	}
	return s.fails(&b, 0)
}

// fails reports whether it is certain that nothing within the bounds, which hold the first placed unknowns, is a solution.
func (s *search) fails(b *bounds, placed int) bool {
	if s.nodes--; s.nodes < 0 {
		return false
	}
	from, to, sides, broken := s.worstBreach(b, placed)
	if !broken {
		return placed < len(s.unknowns) && s.failsWithNext(b, placed)
	}
	for _, side := range sides {
		if side.Empty() {
			continue
		}
		if next := *b; next.confine(from, to, side, placed) && !s.fails(&next, placed) {
			return false
		}
	}
	return true
}

// failsWithNext brings in the next unknown, at each of its orientations.
func (s *search) failsWithNext(b *bounds, placed int) bool {
	u, point := &s.unknowns[placed], placed+1
	s.deepest = max(s.deepest, placed)
	for turn := range paper.Orientations {
		if turn == 1 && s.symmetric(point) {
			break
		}
		s.turns[point] = turn
		next := *b
		possible := next.confine(0, point, u.onSite[turn], point)
		for k := 0; k < len(u.links) && possible; k++ {
			offsets, shift := s.offsets(&u.links[k], point)
			if offsets.Within != geom.Everywhere() {
				possible = next.confine(u.links[k].point, point, offsets.Within.Shift(shift), point)
			}
		}
		if possible && !s.fails(&next, point) {
			return false
		}
	}
	return true
}

// symmetric reports whether a point's orientation makes no difference to anything.
func (s *search) symmetric(point int) bool {
	u := &s.unknowns[point-1]
	if u.onSite[0] != u.onSite[1] || slices.ContainsFunc(u.links, func(l link) bool { return l.relation[0] != l.relation[1] }) {
		return false
	}
	for _, later := range s.unknowns[point:] {
		for k := range later.links {
			if l := &later.links[k]; l.point == point && (l.relation[0][0] != l.relation[0][1] || l.relation[1][0] != l.relation[1][1]) {
				return false
			}
		}
	}
	return true
}

// offsets is what a link allows at the present orientations, and how far that is shifted from the link's point.
func (s *search) offsets(l *link, point int) (*geom.Offsets, geom.Vec) {
	if l.point == 0 {
		return &l.relation[s.turns[point]][paper.Turn(l.at.Orientation)], geom.Vec(l.at.Point)
	}
	return &l.relation[s.turns[point]][s.turns[l.point]], geom.Vec{}
}

// worstBreach puts every point as far south-west as it can go, and finds the link which that breaks with the fewest ways out.
func (s *search) worstBreach(b *bounds, placed int) (from, to int, sides [4]geom.Box, broken bool) {
	fewest := len(sides) + 1
	for point := 1; point <= placed; point++ {
		for k := range s.unknowns[point-1].links {
			l := &s.unknowns[point-1].links[k]
			offsets, shift := s.offsets(l, point)
			offset := b.offsets(0, point).Lo.Sub(b.offsets(0, l.point).Lo).Sub(shift)
			if offsets.Allows(offset) {
				continue
			}
			parts, ways := b.offsets(l.point, point).Around(holeAt(offsets, offset).Shift(shift)), 0
			for _, part := range parts {
				if !part.Empty() {
					ways++
				}
			}
			if ways < fewest {
				from, to, sides, broken, fewest = l.point, point, parts, true, ways
			}
			if fewest <= 1 {
				return from, to, sides, true
			}
		}
	}
	return from, to, sides, broken
}

// holeAt is a hole that has only forbidden offsets, the given one among them. For a reach it is a corner cut to the circle.
func holeAt(o *geom.Offsets, offset geom.Vec) geom.Box {
	if o.Radius == 0 {
		return o.Hole
	}
	y := (o.Reach(geom.Y, offset.X) + 1 + offset.Y.Abs()) / 2
	return geom.Quadrant(geom.Vec{X: o.Reach(geom.X, y), Y: y - 1}, offset)
}

// offsets is the range of one point's offset from another.
func (b *bounds) offsets(from, to int) geom.Box {
	return geom.Box{
		Lo: geom.Vec{X: -b[geom.X][to][from], Y: -b[geom.Y][to][from]},
		Hi: geom.Vec{X: b[geom.X][from][to], Y: b[geom.Y][from][to]},
	}
}

// confine keeps one point's offset from another within a box, and reports whether points 0 to last still have a solution.
func (b *bounds) confine(from, to int, box geom.Box, last int) bool {
	return !box.Empty() &&
		b.limit(geom.X, from, to, box.Hi.X, last) && b.limit(geom.X, to, from, -box.Lo.X, last) &&
		b.limit(geom.Y, from, to, box.Hi.Y, last) && b.limit(geom.Y, to, from, -box.Lo.Y, last)
}

// limit adds one bound, and tightens all the others by it.
func (b *bounds) limit(axis, from, to int, most geom.Length, last int) bool {
	d := &b[axis]
	if most >= d[from][to] {
		return true
	}
	if most+d[to][from] < 0 {
		return false
	}
	for i := range last + 1 {
		if through := d[i][from] + most; through < d[i][to] {
			for j := range last + 1 {
				d[i][j] = min(d[i][j], through+d[to][j])
			}
		}
	}
	return true
}
