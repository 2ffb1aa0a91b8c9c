package search

import (
	"math/rand/v2"

	"layoutxl/engine/internal/geom"
)

// state is one worker's layout, with its running cost and the journal that takes a move back.
// Moves allocate nothing: their buffers live here.
type state struct {
	*model
	surcharges
	source *rand.PCG
	rng    *rand.Rand

	spots []spot
	// boxes has the ground that each cell covers, which is nowhere for a point or an unplaced cell.
	boxes []box
	// fresh has a bit for each cell that does not cover what prev covered. A query over many PTFs
	// reads the first in full and only these of the rest.
	fresh []uint64
	// cost is the VFL of what is placed, and the surcharges.
	cost float64
	// work counts steps, weighted to be about a nanosecond each. It is the search's clock.
	work int64

	best   record
	rivals rivals

	journal    []change
	costBefore float64

	// pieces are those that the current move has taken in hand, and owner tells each cell's index among them.
	pieces []piece
	owner  []int32

	hits       []hit
	candidates []candidate
	pulls      pulls
	placer     placer
	network    network
	floors     []float64
}

type change struct {
	id      cellID
	was, to spot
}

func newState(m *model) *state {
	n, source := len(m.cells), rand.NewPCG(0, 0)
	s := &state{
		model: m, source: source, rng: rand.New(source),
		spots: make([]spot, n), boxes: make([]box, n), fresh: make([]uint64, n/64+1), owner: make([]int32, n),
	}
	for id := range s.owner {
		s.owner[id] = none
	}
	s.pulls.last = make([]int32, len(m.heads))
	return s
}

// load replaces the whole layout.
func (s *state) load(spots []spot) {
	copy(s.spots, spots)
	for id, p := range spots {
		s.write(cellID(id), p)
	}
	s.cost = s.total(spots, s.surcharges)
	s.commit()
	s.rivals.measure(s)
	s.best.reset(s)
}

// set moves one cell, whatever is in the way.
func (s *state) set(id cellID, p spot) {
	was := s.spots[id]
	if was == p {
		return
	}
	s.cost += s.share(id, p) - s.share(id, was)
	s.journal = append(s.journal, change{id, was, p})
	s.write(id, p)
}

func (s *state) write(id cellID, p spot) {
	c := &s.cells[id]
	s.work += 12
	s.spots[id] = p
	if c.point || !p.placed() {
		s.boxes[id] = geom.Nowhere()
	} else {
		s.boxes[id] = geom.Centred(c.halfAt(p.turn)).Shift(p.at)
	}
	s.refresh(id)
	if c.next != none {
		s.refresh(c.next)
	}
}

func (s *state) refresh(id cellID) {
	if c := &s.cells[id]; c.reshaped || s.spots[id] != s.spots[c.prev] {
		s.markFresh(id)
	} else {
		s.fresh[id>>6] &^= 1 << (id & 63)
	}
}

func (s *state) markFresh(id cellID) { s.fresh[id>>6] |= 1 << (id & 63) }

func (s *state) isFresh(id cellID) bool { return s.fresh[id>>6]&(1<<(id&63)) != 0 }

// put moves a whole piece, whatever is in the way.
func (s *state) put(p piece, to spot) {
	for id := range s.cellsOf(p) {
		s.set(id, to)
	}
}

// commit keeps the current move.
func (s *state) commit() {
	s.release()
	s.journal, s.costBefore = s.journal[:0], s.cost
}

// undo takes the current move back.
func (s *state) undo() {
	s.release()
	for i := len(s.journal) - 1; i >= 0; i-- {
		s.write(s.journal[i].id, s.journal[i].was)
	}
	s.journal, s.cost = s.journal[:0], s.costBefore
}

func (s *state) chance(p float64) bool { return s.rng.Float64() < p }

// anyCell is a movable cell of the window's PTFs, at random, or none.
func (s *state) anyCell(w window) cellID {
	from, to := s.firstMovable[w.from], s.firstMovable[w.to]
	if from == to {
		return none
	}
	return s.movable[from+s.rng.Int32N(to-from)]
}
