package search

// trade gives two pieces, of any sizes, each other's places, and shoves their neighbours to make room.
func (s *state) trade(p piece, size int, limit float64) bool {
	id := s.anyOf(p)
	other := s.anySimilar(id)
	if s.chance(0.5) {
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
	if s.chance(0.2) {
		t = 1 - t
	}
	return spot{s.aligned(s.cells[id].halfAt(t), s.ground(other)), t}
}
