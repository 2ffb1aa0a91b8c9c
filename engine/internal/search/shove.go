package search

// takeNeighbours adds up to count pieces near two areas to those in hand, for a slide.
func (s *state) takeNeighbours(w window, a, b box, count int) {
	reach := w
	if s.chance(0.5) {
		reach = s.always()
	}
	for _, c := range s.nearest(w, a, b, count) {
		s.takeAt(c.id, reach, atMoves)
	}
}

// shove slides the pieces in hand, some of which overlap, along each axis in turn until they are apart.
func (s *state) shove(limit float64) bool {
	axis := int(s.rng.Uint32() & 1)
	s.slide(axis, shallowOverlaps)
	if s.slide(1-axis, allOverlaps) > 0 && (s.cost > limit || s.slide(axis, allOverlaps) > 0) {
		return false
	}
	return s.cost <= limit && s.allFit()
}

// polish slides the pieces in hand, which all fit, along both axes.
func (s *state) polish() {
	axis := int(s.rng.Uint32() & 1)
	s.slide(axis, allOverlaps)
	s.slide(1-axis, allOverlaps)
}

// makeRoom shoves until the pieces in hand, which were forced into place, fit. The first came from the given area.
func (s *state) makeRoom(from box, size int, limit float64) bool {
	// Making room seldom makes a layout much cheaper, so a dear one is not worth the slides.
	if s.cost > limit+s.stake()/2 {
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
	s.takeNeighbours(w, from, s.footprint(p, to), size)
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

// polished is a move that may overshoot its limit a little, if a polish then brings it back.
func polished(move moveFunc) moveFunc {
	const neighbours = 6
	return func(s *state, p piece, size int, limit float64) bool {
		here := s.ground(p.first)
		if !move(s, p, size, limit+s.stakeOf(p)/2) || s.unchanged() {
			return false
		}
		s.takeNeighbours(s.windowOf(p), here, s.ground(p.first), neighbours)
		s.polish()
		return s.cost <= limit
	}
}

// squeezed is a move whose pieces may press a little into their neighbours, which are then shoved aside.
// It finds the gaps that are nearly big enough.
func squeezed(move moveFunc) moveFunc {
	const mostGive, neighbours = 0.6, 16
	return func(s *state, p piece, size int, limit float64) bool {
		here, half := s.ground(p.first), s.cells[p.first].half
		s.placer.give = (length(mostGive*s.rng.Float64()*float64(min(half.X, half.Y)))/s.grain + 1) * s.grain
		ok := move(s, p, size, limit)
		s.placer.give = 0
		return ok && !s.unchanged() && s.makeRoom(here, neighbours, limit)
	}
}

// unchanged reports whether the current move has put everything back at the same cost.
func (s *state) unchanged() bool {
	d := s.cost - s.costBefore
	return max(d, -d) <= 1e-12*s.cost
}
