package search

import "math"

// record is the cheapest layout that a worker has seen. It is kept up to date by the cells that changed, not by copying all.
type record struct {
	spots []spot
	// cost is the greatest there is until a layout is far enough from the rivals.
	cost float64
	// stale lists the cells that may differ from the worker's, and listed tells which those are.
	stale  []cellID
	listed []bool
}

func (r *record) reset(s *state) {
	r.spots, r.cost, r.stale = append(r.spots[:0], s.spots...), s.cost, r.stale[:0]
	if !s.rivals.farEnough() {
		r.cost = math.MaxFloat64
	}
	if r.listed == nil {
		r.listed = make([]bool, len(s.spots))
	}
	clear(r.listed)
}

// note takes account of a move about to be committed.
func (r *record) note(s *state) {
	for _, c := range s.journal {
		if !r.listed[c.id] {
			r.listed[c.id], r.stale = true, append(r.stale, c.id)
		}
	}
	if cheaper(s.cost, r.cost) && s.rivals.farEnough() {
		for _, id := range r.stale {
			r.spots[id], r.listed[id] = s.spots[id], false
		}
		r.cost, r.stale = s.cost, r.stale[:0]
	}
}
