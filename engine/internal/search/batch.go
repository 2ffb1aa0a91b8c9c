package search

import (
	"math/rand/v2"

	"layoutxl/engine/internal/parallel"
)

// proposal is one move of a batch, tried on the layout as the batch found it.
type proposal struct {
	arm       *arm
	seed      uint64
	allowance float64
	// changes are the move's net effect. There are none if it failed.
	changes []change
	gain    float64
	work    int64
}

// annealTogether has all the workers anneal one layout, which each holds a copy of. They try a batch of
// moves side by side, and then each replays the few that succeeded, in order, dropping any that an earlier
// one has spoilt. A move depends on its seed alone, so the number of workers changes nothing.
func annealTogether(workers []*state, x *mix, rng *rand.Rand, temperature float64, work int64, stop func() bool) {
	batch := make([]proposal, workers[0].batchSize())
	for work > 0 && !stop() {
		for i := range batch {
			p := &batch[i]
			p.arm, p.seed, p.allowance = x.pick(rng.Float64()), rng.Uint64(), temperature*rng.ExpFloat64()
		}
		parallel.Each(len(workers), len(batch), func(w, i int) { workers[w].propose(&batch[i]) })
		parallel.Each(len(workers), len(workers), func(_, w int) {
			for i := range batch {
				workers[w].replay(&batch[i])
			}
		})
		for i := range batch {
			batch[i].arm.credit(batch[i].gain, batch[i].work)
			work -= batch[i].work
		}
	}
}

// batchSize grows with the plan: the more stays, the more seldom two moves meet.
func (m *model) batchSize() int { return min(max(4*len(m.heads), 64), 2048) }

func (s *state) propose(p *proposal) {
	s.source.Seed(p.seed, 0)
	began := s.work
	p.changes, p.gain = p.changes[:0], 0
	if s.attempt(p.arm, p.allowance) {
		p.gain = s.costBefore - s.cost
		p.changes = s.netChanges(p.changes)
	}
	s.undo()
	p.work = s.work - began
}

// netChanges appends the current move's changes, one for each cell that ends up elsewhere.
func (s *state) netChanges(changes []change) []change {
	s.release()
	for _, c := range s.journal {
		if s.owner[c.id] == none && c.was != s.spots[c.id] {
			changes = append(changes, change{c.id, c.was, s.spots[c.id]})
		}
		s.owner[c.id] = 0
	}
	for _, c := range s.journal {
		s.owner[c.id] = none
	}
	return changes
}

// replay makes a proposed move, if it still fits and is still worth it.
func (s *state) replay(p *proposal) {
	for _, c := range p.changes {
		if s.spots[c.id] != c.was {
			return
		}
	}
	for _, c := range p.changes {
		s.set(c.id, c.to)
		s.take(piece{c.id, c.id})
	}
	ok := s.cost <= s.limit(p.allowance)
	changed := func(id cellID) bool { return id != none && s.owner[id] != none }
	for _, c := range p.changes {
		if ok && !changed(s.cells[c.id].prev) {
			last := c.id
			for changed(s.cells[last].next) {
				last = s.cells[last].next
			}
			ok = s.runsFit(piece{c.id, last})
		}
	}
	s.conclude(ok)
}
