package search

// swap exchanges the positions of two resources of about one size, PTF by PTF. It is priced by its
// change alone before anything is touched, which makes it the cheapest move by far.
func (s *state) swap(p piece, _ int, limit float64) bool {
	id := s.anyOf(p)
	other := s.anySimilar(id)
	q, ok := s.pieceAt(other, s.windowOf(p), acrossMoves)
	if !ok || other == id {
		return false
	}
	if w := s.windowOf(q); w != s.windowOf(p) {
		if p, ok = s.pieceAt(id, w, acrossMoves); !ok || w != s.windowOf(p) {
			return false
		}
	}
	if s.cost+s.swapPrice(p, q) > limit {
		return false
	}
	alike, b := true, q.first
	for a := range s.cellsOf(p) {
		ca, cb, spotA := &s.cells[a], &s.cells[b], s.spots[a]
		s.set(a, s.spots[b])
		s.set(b, spotA)
		alike = alike && ca.shapedLike(cb) && ca.turns == cb.turns && len(ca.rules)+len(cb.rules) == 0
		b = cb.next
	}
	return s.cost <= limit && s.holds(p) && s.holds(q) && (alike || s.runsFit(p) && s.runsFit(q))
}

func (s *state) swapPrice(p, q piece) float64 {
	change, b := -s.moves(p)-s.moves(q), q.first
	for a := range s.cellsOf(p) {
		from, to := s.spots[a].at, s.spots[b].at
		change += s.travelChange(a, b, from, to) + s.travelChange(b, a, to, from)
		b = s.cells[b].next
	}
	s.exchange(p, q)
	change += s.moves(p) + s.moves(q)
	s.exchange(p, q)
	return change
}

// travelChange leaves out the weight with the partner, whose distance stays the same.
func (s *state) travelChange(id, partner cellID, from, to vec) float64 {
	links, sum := s.cells[id].links, 0.0
	s.work += int64(20 + 2*len(links))
	for _, l := range links {
		if at := s.spots[l.other].at; l.other != partner {
			sum += l.weight * float64(to.Sub(at).Norm()-from.Sub(at).Norm())
		}
	}
	return sum
}

// exchange swaps spots behind the journal's back, to be priced and swapped again.
func (s *state) exchange(p, q piece) {
	b := q.first
	for a := range s.cellsOf(p) {
		s.spots[a], s.spots[b] = s.spots[b], s.spots[a]
		b = s.cells[b].next
	}
}

// moves is the cost of the relocations into, within and out of a range of cells.
func (s *state) moves(p piece) float64 {
	sum := 0.0
	for id := range s.cellsOf(p) {
		if c := &s.cells[id]; c.prev != none {
			sum += c.move(s.spots[c.prev], s.spots[id], s.toll)
		}
	}
	if next := s.cells[p.last].next; next != none {
		sum += s.cells[next].move(s.spots[p.last], s.spots[next], s.toll)
	}
	return sum
}

// holds reports whether no stationary moves within a range of cells.
func (s *state) holds(p piece) bool {
	for id := range s.cellsOf(p) {
		if c := &s.cells[id]; c.held && s.spots[id] != s.spots[c.prev] {
			return false
		}
	}
	return true
}

// runsFit reports whether a range of cells, which may stand at several spots, fits.
func (s *state) runsFit(p piece) bool {
	first := p.first
	for id := range s.cellsOf(p) {
		if next := s.cells[id].next; id == p.last || s.spots[next] != s.spots[id] {
			if !s.fits(piece{first, id}, s.spots[id]) {
				return false
			}
			first = next
		}
	}
	return true
}

// anySimilar is a movable cell of the same PTF and about the same size.
func (s *state) anySimilar(id cellID) cellID {
	c := &s.cells[id]
	return s.movable[c.similar.from+s.rng.Int32N(c.similar.to-c.similar.from)]
}
