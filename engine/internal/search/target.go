package search

import "layoutxl/engine/internal/geom"

// target is a spot where a piece might rather be, whatever stands there now: where it is before or after,
// where it was in the kept layout, turned where it is, beside a partner, or in another's place.
func (s *state) target(p piece) spot {
	id := s.anyOf(p)
	c, own := &s.cells[id], s.spots[id]
	t := turn(s.rng.Uint32() & 1)
	u := s.rng.Float64()
	if end := s.anyEnd(p); u < 0.25 && end.placed() && end != own {
		return end
	}
	if s.kept != nil && s.kept[id].placed() && s.kept[id] != own && s.chance(0.3) {
		return s.kept[id]
	}
	switch {
	case u > 0.9 && own.placed():
		return spot{s.aligned(c.halfAt(1-own.turn), s.ground(id)), 1 - own.turn}
	case u > 0.65 && len(c.links) > 0:
		if other := s.anyPartner(c); s.spots[other].placed() {
			return spot{s.beside(c.halfAt(t), max(c.clearance, s.cells[other].clearance), other), t}
		}
	}
	// The cheaper of a few others' places.
	best, least := cellID(none), 0.0
	for range 1 + s.rng.IntN(4) {
		if other := s.anyCell(window{c.ptf, c.ptf + 1}); s.spots[other].placed() {
			if cost := s.share(id, s.spots[other]); best == none || cost < least {
				best, least = other, cost
			}
		}
	}
	if best == none || !own.placed() && s.chance(0.3) {
		return spot{s.anyPoint(), t}
	}
	if s.chance(0.7) {
		t = s.turnLike(id, best)
	}
	return spot{s.aligned(c.halfAt(t), s.ground(best)), t}
}

// anyEnd is where the piece's resource stands just before it or just after.
func (s *state) anyEnd(p piece) spot {
	a, b := s.cells[p.first].prev, s.cells[p.last].next
	if a == none || b != none && s.chance(0.5) {
		a = b
	}
	if a == none {
		return nowhere
	}
	return s.spots[a]
}

// anyPartner is a cell that c has a weight with, the heavier the likelier.
func (s *state) anyPartner(c *cell) cellID {
	left := s.rng.Float64() * c.pull()
	for _, l := range c.links {
		if left -= l.weight; left < 0 {
			return l.other
		}
	}
	return c.links[0].other
}

func (s *state) anyPoint() vec {
	return vec{
		X: s.grain * length(s.rng.Int64N(int64(s.site.X/s.grain)+1)),
		Y: s.grain * length(s.rng.Int64N(int64(s.site.Y/s.grain)+1)),
	}
}

// turnLike is the turn at which a cell's long side lies as another's does.
func (s *state) turnLike(id, other cellID) turn {
	a, b := s.cells[id].half, s.cells[other].halfAt(s.spots[other].turn)
	if (a.X >= a.Y) == (b.X >= b.Y) {
		return along
	}
	return across
}

// aligned is a centroid that puts a corner of something on that corner of an area.
func (s *state) aligned(half vec, area box) vec {
	at, coin := area.Lo.Add(half), s.rng.Uint32()
	if coin&1 == 0 {
		at.X = area.Hi.X - half.X
	}
	if coin&2 == 0 {
		at.Y = area.Hi.Y - half.Y
	}
	return at
}

// beside is a centroid that puts something against one side of a cell.
func (s *state) beside(half vec, gap length, other cellID) vec {
	at, coin := s.spots[other].at, s.rng.Uint32()
	axis, side := int(coin&1), length(coin&2)-1
	reach := half.Add(s.cells[other].halfAt(s.spots[other].turn)).Grow(gap)
	return at.With(axis, at.On(axis)+side*reach.On(axis))
}

// clearOfPinned is the nearest spot to a target that only movable things stand in the way of.
func (s *state) clearOfPinned(p piece, to spot) (spot, bool) {
	turns := s.turnsOf(p)
	if turns&(1<<to.turn) != 0 {
		// Most targets are near such a spot, and looking no further is cheap.
		if near, ok := s.spotNear(p, to.at, 1<<to.turn, s.cells[p.first].half.Norm(), pinnedOnly); ok {
			return near, true
		}
	}
	return s.spotNear(p, to.at, turns, geom.Far, pinnedOnly)
}
