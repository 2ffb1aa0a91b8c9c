package search

import "layoutxl/engine/internal/geom"

// wedge forces the seed in where it might rather be, and shoves its old and new neighbours to make room.
func (s *state) wedge(p piece, size int, limit float64) bool {
	s.take(p)
	here := s.ground(s.anyOf(p))
	to, ok := s.clearOfPinned(p, s.target(p))
	if !ok {
		return false
	}
	s.put(p, to)
	return s.makeRoom(here, size, limit)
}

// trade gives two pieces, of any sizes, each other's places, and shoves their neighbours to make room.
func (s *state) trade(p piece, size int, limit float64) bool {
	id := s.anyOf(p)
	other := s.anySimilar(id)
	if s.chance(tn[13]) {
		here := s.ground(id)
		if near := s.nearest(window{s.cells[id].ptf, s.cells[id].ptf + 1}, here, here, 6); len(near) > 0 {
			other = near[s.rng.IntN(len(near))].id
		}
	}
	s.take(p)
	if !s.takeVictim(other, s.windowOf(p)) {
		return false
	}
	q := s.pieces[1]
	toP, toQ := s.insteadOf(id, other), s.insteadOf(other, id)
	toP, okP := s.clearOfPinned(p, toP)
	toQ, okQ := s.clearOfPinned(q, toQ)
	if !okP || !okQ {
		return false
	}
	here := s.ground(id)
	s.put(p, toP)
	s.put(q, toQ)
	return s.makeRoom(here, size, limit)
}

// insteadOf is a spot for one cell in another's place.
func (s *state) insteadOf(id, other cellID) spot {
	t := s.turnLike(id, other)
	if s.chance(tn[14]) {
		t = 1 - t
	}
	return spot{s.aligned(s.cells[id].halfAt(t), s.ground(other)), t}
}

// makeRoom shoves until the pieces in hand, which were forced into place, fit. The first came from the given area.
func (s *state) makeRoom(from box, size int, limit float64) bool {
	// Making room seldom makes a layout much cheaper, so a dear one is not worth the slides.
	if s.cost > limit+tn[15]*s.stake() {
		return false
	}
	p := s.pieces[0]
	w, to := s.windowOf(p), s.spots[p.first]
	for _, q := range s.pieces {
		w = w.hull(s.windowOf(q))
	}
	for i := range len(s.pieces) {
		if !s.takeObstacles(s.pieces[i], w) {
			return false
		}
	}
	s.takeNeighbours(w, from, geom.Centred(s.bulk(p, to.turn)).Shift(to.at), size)
	return s.shove(limit)
}

// takeObstacles takes in hand, run by run, what a piece overlaps.
func (s *state) takeObstacles(p piece, w window) bool {
	s.candidates = s.candidates[:0]
	for id := range s.obstacles(p, s.spots[p.first]) {
		s.candidates = append(s.candidates, candidate{id: id})
	}
	for _, c := range s.candidates {
		if s.owner[c.id] == none && !s.takeAt(c.id, w, atMoves) {
			return false
		}
	}
	return true
}

// stake is what it would cost to move the pieces in hand away from all their partners by their own size.
func (s *state) stake() float64 {
	sum := 0.0
	for _, p := range s.pieces {
		sum += s.stakeOf(p)
	}
	return sum
}

func (s *state) stakeOf(p piece) float64 {
	c, w := &s.cells[p.first], s.windowOf(p)
	return c.pull() * float64(w.to-w.from) * float64(c.half.Norm())
}

// smooth polishes the seed's neighbourhood.
func (s *state) smooth(p piece, size int, limit float64) bool {
	if !s.takeAt(p.first, s.windowOf(p), atMoves) {
		return false
	}
	here := s.ground(p.first)
	s.takeNeighbours(s.windowOf(p), here, here, size)
	s.polish()
	return s.cost <= limit
}

// polished is a move that may overshoot its limit a little, if a polish then brings it back.
func polished(move moveFunc) moveFunc {
	return func(s *state, p piece, size int, limit float64) bool {
		here := s.ground(p.first)
		if !move(s, p, size, limit+tn[16]*s.stakeOf(p)) || s.unchanged() {
			return false
		}
		s.takeNeighbours(s.windowOf(p), here, s.ground(p.first), int(tn[17]))
		s.polish()
		return s.cost <= limit
	}
}

// squeezed is a move whose pieces may press a little into their neighbours, which are then shoved aside.
// It finds the gaps that are nearly big enough.
func squeezed(move moveFunc) moveFunc {
	return func(s *state, p piece, size int, limit float64) bool {
		here, half := s.ground(p.first), s.cells[p.first].half
		s.placer.give = (length(tn[26]*s.rng.Float64()*float64(min(half.X, half.Y)))/s.grain + 1) * s.grain
		ok := move(s, p, size, limit+tn[27]*s.stakeOf(p))
		s.placer.give = 0
		return ok && !s.unchanged() && s.makeRoom(here, int(tn[28]), limit)
	}
}

// unchanged reports whether the current move has put everything back at the same cost.
func (s *state) unchanged() bool {
	d := s.cost - s.costBefore
	return max(d, -d) <= 1e-12*s.cost
}
