package search

import (
	"cmp"
	"slices"

	"layoutxl/engine/internal/geom"
)

// overtake moves the seed along its row past some neighbours, which close up behind it.
func (s *state) overtake(p piece, _ int, limit float64) bool {
	if !s.takeAt(p.first, s.windowOf(p), atMoves) {
		return false
	}
	p = s.pieces[0]
	own, coin := s.spots[p.first], s.rng.Uint32()
	axis, side := int(coin&1), length(coin&2)-1
	ahead := s.ahead(p, axis, side)
	if len(ahead) == 0 {
		axis = 1 - axis
		if ahead = s.ahead(p, axis, side); len(ahead) == 0 {
			return false
		}
	}
	half := s.bulk(p, own.turn).On(axis)
	stride, front := 2*half+s.cells[p.first].clearance, -geom.Far
	for _, c := range ahead[:1+s.rng.IntN(1+s.rng.IntN(len(ahead)))] {
		if s.owner[c.id] != none {
			continue
		}
		if !s.takeAt(c.id, s.windowOf(p), atMoves) {
			return false
		}
		other := s.spots[c.id]
		x := other.at.On(axis)
		front = max(front, side*x+s.cells[c.id].halfAt(other.turn).On(axis))
		s.put(s.pieces[len(s.pieces)-1], spot{other.at.With(axis, x-side*stride), other.turn})
	}
	s.put(p, spot{own.at.With(axis, side*(front-half)), own.turn})
	return s.cost <= limit && s.allFit()
}

// ahead lists what a piece would meet if it slid to one side, the nearest first.
func (s *state) ahead(p piece, axis int, side length) []candidate {
	own := s.spots[p.first]
	s.candidates = s.candidates[:0]
	for _, h := range s.within(p, lane(s.bulk(p, own.turn), own.at, axis)) {
		if d := side * s.spots[h.other].at.Sub(own.at).On(axis); d > 0 && s.hole(h, own.turn).Blocks(own.at.With(axis, s.spots[h.other].at.On(axis))) {
			s.candidates = append(s.candidates, candidate{h.other, float32(d)})
		}
	}
	s.work += 30 * int64(len(s.candidates))
	slices.SortFunc(s.candidates, func(a, b candidate) int { return cmp.Compare(a.distance, b.distance) })
	return s.candidates
}
