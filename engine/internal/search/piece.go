package search

import "iter"

// window is a range of PTFs, without its end.
type window struct{ from, to int32 }

func (m *model) always() window { return window{0, m.ptfs()} }

func (w window) has(t int32) bool { return w.from <= t && t < w.to }

func (w window) hull(o window) window { return window{min(w.from, o.from), max(w.to, o.to)} }

// piece is consecutive cells of one stay, to be given one position. It never splits a stationary's cells.
type piece struct{ first, last cellID }

func (m *model) cellsOf(p piece) iter.Seq[cellID] {
	return func(yield func(cellID) bool) {
		for id := p.first; yield(id) && id != p.last; {
			id = m.cells[id].next
		}
	}
}

func (m *model) windowOf(p piece) window {
	return window{m.cells[p.first].ptf, m.cells[p.last].ptf + 1}
}

// turnsOf is the set of turns that all of a piece's cells allow.
func (m *model) turnsOf(p piece) uint8 {
	turns := bothTurns
	for id := range m.cellsOf(p) {
		turns &= m.cells[id].turns
	}
	return turns
}

// cut tells whether a piece ends where its resource moves.
type cut bool

const (
	atMoves     cut = true
	acrossMoves cut = false
)

// pieceAt grows a piece from a cell to the window's ends, and on as far as a stationary makes it.
// It fails if the cell is pinned or in hand already.
func (s *state) pieceAt(id cellID, w window, how cut) (piece, bool) {
	free := func(id cellID) bool { return !s.cells[id].pinned && s.owner[id] == none }
	joins := func(other, end cellID) bool {
		return other != none && w.has(s.cells[other].ptf) && (how == acrossMoves || s.spots[other] == s.spots[end]) && free(other)
	}
	p := piece{id, id}
	if !free(id) {
		return p, false
	}
	for c := &s.cells[id]; c.held || joins(c.prev, p.first); c = &s.cells[p.first] {
		p.first = c.prev
	}
	for c := &s.cells[id]; c.next != none && s.cells[c.next].held || joins(c.next, p.last); c = &s.cells[p.last] {
		p.last = c.next
	}
	s.work += int64(10 + 4*(s.cells[p.last].ptf-s.cells[p.first].ptf))
	return p, true
}

// take puts a piece in hand.
func (s *state) take(p piece) {
	for id := range s.cellsOf(p) {
		s.owner[id] = int32(len(s.pieces))
	}
	s.pieces = append(s.pieces, p)
}

// renumber follows a reordering of the pieces in hand, from the given one on.
func (s *state) renumber(from int) {
	for i := from; i < len(s.pieces); i++ {
		for id := range s.cellsOf(s.pieces[i]) {
			s.owner[id] = int32(i)
		}
	}
}

// takeAt puts the piece at a cell in hand, if it can be had.
func (s *state) takeAt(id cellID, w window, how cut) bool {
	p, ok := s.pieceAt(id, w, how)
	if ok {
		s.take(p)
	}
	return ok
}

// release lets go of all pieces.
func (s *state) release() {
	for _, p := range s.pieces {
		for id := range s.cellsOf(p) {
			s.owner[id] = none
		}
	}
	s.pieces = s.pieces[:0]
}

// extent is how much of its resource's stay a move takes.
type extent uint8

const (
	// wholeRun is all the time that it stands where it does.
	wholeRun extent = iota
	// partRun is the start or the end of that, which makes a relocation or shifts one in time.
	partRun
	// brief is a PTF or a few.
	brief
	// twoRuns is a run and its neighbour, which undoes a relocation.
	twoRuns
	wholeStay
	extents
)

// seed picks the piece that a move starts from.
func (s *state) seed(e extent) (piece, bool) {
	id := s.anyCell(s.always())
	if id == none {
		return piece{}, false
	}
	t := s.cells[id].ptf
	switch e {
	case partRun:
		if s.chance(0.5) {
			return s.pieceAt(id, window{t, s.ptfs()}, atMoves)
		}
		return s.pieceAt(id, window{0, t + 1}, atMoves)
	case brief:
		return s.pieceAt(id, window{t, t + 1 + int32(s.rng.ExpFloat64())}, acrossMoves)
	case twoRuns:
		p, ok := s.pieceAt(id, s.always(), atMoves)
		next := s.cells[p.last].next
		if s.chance(0.5) {
			next = s.cells[p.first].prev
		}
		if !ok || next == none {
			return p, false
		}
		q, ok := s.pieceAt(next, s.always(), atMoves)
		return piece{min(p.first, q.first), max(p.last, q.last)}, ok
	case wholeStay:
		return s.pieceAt(id, s.always(), acrossMoves)
	}
	return s.pieceAt(id, s.always(), atMoves)
}

// anyOf is one of a piece's cells, at random.
func (s *state) anyOf(p piece) cellID {
	id, w := p.first, s.windowOf(p)
	for range s.rng.Int32N(w.to - w.from) {
		id = s.cells[id].next
	}
	return id
}

// halves cuts a piece in two at random, if a stationary does not forbid it.
func (s *state) halves(p piece) (a, b piece, ok bool) {
	if p.first == p.last {
		return p, p, false
	}
	id := s.anyOf(piece{s.cells[p.first].next, p.last})
	for s.cells[id].held && id != p.last {
		id = s.cells[id].next
	}
	return piece{p.first, s.cells[id].prev}, piece{id, p.last}, !s.cells[id].held
}
