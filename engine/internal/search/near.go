package search

import (
	"iter"
	"math/bits"
	"slices"

	"layoutxl/engine/internal/geom"
)

// hit is another cell that one of a piece's must keep clear of.
type hit struct{ own, other cellID }

// within lists what a piece must keep clear of in an area, once for each place that the other stands in.
// The list holds until the next call.
func (s *state) within(p piece, area box) []hit {
	area = area.Grow(s.maxClearance)
	s.hits = s.hits[:0]
	for own := p.first; ; {
		last := own
		for last != p.last && !s.cells[s.cells[last].next].reshaped {
			last = s.cells[last].next
		}
		if c := &s.cells[own]; !c.point {
			from, to := s.first[c.ptf], s.first[c.ptf+1]
			s.work += int64(to-from) + 10
			for i, b := range s.boxes[from:to] {
				if b.Bites(area) {
					s.addHit(own, from+cellID(i))
				}
			}
			for id := range s.freshIn(to, s.first[s.cells[last].ptf+1]) {
				if s.boxes[id].Bites(area) {
					s.addHit(own, id)
				}
			}
		}
		if last == p.last {
			return s.hits
		}
		own = s.cells[last].next
	}
}

func (s *state) addHit(own, other cellID) {
	s.work += 8
	if c, stay := &s.cells[own], s.cells[other].stay; stay != c.stay && !slices.Contains(c.exempt, stay) {
		s.hits = append(s.hits, hit{own, other})
	}
}

// freshIn yields the fresh cells of a range.
func (s *state) freshIn(from, to cellID) iter.Seq[cellID] {
	return func(yield func(cellID) bool) {
		for base := from &^ 63; base < to; base += 64 {
			word := s.fresh[base>>6]
			if base < from {
				word &= ^uint64(0) << (from & 63)
			}
			s.work += int64(2 + 3*bits.OnesCount64(word))
			for ; word != 0; word &= word - 1 {
				if id := base + cellID(bits.TrailingZeros64(word)); id >= to || !yield(id) {
					return
				}
			}
		}
	}
}

// hole is where the hit's own cell, at a turn, may not have its centroid.
func (s *state) hole(h hit, t turn) box {
	own := &s.cells[h.own]
	reach := own.halfAt(t).Grow(max(own.clearance, s.cells[h.other].clearance))
	b := s.boxes[h.other]
	return box{Lo: b.Lo.Sub(reach), Hi: b.Hi.Add(reach)}
}

// rulesOf yields a piece's rules with placed cells, once for each place that the other stands in.
func (s *state) rulesOf(p piece) iter.Seq[*rule] {
	return func(yield func(*rule) bool) {
		for id := range s.cellsOf(p) {
			rules := s.cells[id].rules
			s.work += int64(2 + 4*len(rules))
			for i := range rules {
				r := &rules[i]
				if (id == p.first || !r.repeats || s.isFresh(r.other)) && s.spots[r.other].placed() && !yield(r) {
					return
				}
			}
		}
	}
}

// bulk is half of the greatest extent of a piece's cells at a turn.
func (m *model) bulk(p piece, t turn) vec {
	var half vec
	for id := range m.cellsOf(p) {
		if c := &m.cells[id]; c.reshaped || id == p.first {
			h := c.halfAt(t)
			half = vec{X: max(half.X, h.X), Y: max(half.Y, h.Y)}
		}
	}
	return half
}

// footprint is the most that a piece would cover at a spot.
func (m *model) footprint(p piece, to spot) box { return geom.Centred(m.bulk(p, to.turn)).Shift(to.at) }

// lane is the strip that something of this half extent sweeps as it slides along an axis.
func lane(half, at vec, axis int) box { return geom.Centred(half.With(axis, geom.Far/2)).Shift(at) }

// onSite is where a centroid keeps something of this half extent within the site.
func (m *model) onSite(half vec) box { return box{Lo: half, Hi: m.site.Sub(half)} }

// obstacles yields the cells that a piece at a spot would overlap, or break a rule with.
func (s *state) obstacles(p piece, to spot) iter.Seq[cellID] {
	return func(yield func(cellID) bool) {
		for r := range s.rulesOf(p) {
			other := s.spots[r.other]
			if !r.offsets[to.turn][other.turn].Allows(to.at.Sub(other.at)) && !yield(r.other) {
				return
			}
		}
		for _, h := range s.within(p, s.footprint(p, to)) {
			if s.hole(h, to.turn).Blocks(to.at) && !yield(h.other) {
				return
			}
		}
	}
}

// fits reports whether a piece may stand at a spot.
func (s *state) fits(p piece, to spot) bool {
	if s.turnsOf(p)&(1<<to.turn) == 0 || !s.onSite(s.bulk(p, to.turn)).Contains(to.at) {
		return false
	}
	for range s.obstacles(p, to) {
		return false
	}
	return true
}

// allFit reports whether every piece in hand may stand where it does.
func (s *state) allFit() bool {
	for _, p := range s.pieces {
		if !s.fits(p, s.spots[p.first]) {
			return false
		}
	}
	return true
}

type candidate struct {
	id       cellID
	distance float32
}

// nearest lists about count movable cells of a window that are not in hand, the nearest to either of
// two areas first. Distances are blurred, so that the same question gets different answers.
func (s *state) nearest(w window, a, b box, count int) []candidate {
	list := s.candidates[:0]
	consider := func(id cellID) {
		c := &s.cells[id]
		if c.pinned || s.owner[id] != none || !s.spots[id].placed() {
			return
		}
		own := s.ground(id)
		gap := min(gapBetween(own, a), gapBetween(own, b)) + (c.half.X+c.half.Y)/2
		if len(list) == count && float32(gap) >= list[count-1].distance {
			return
		}
		s.work += 20
		next := candidate{id, float32(gap) * (1 + s.rng.Float32())}
		if len(list) < count {
			list = append(list, next)
		} else if next.distance >= list[count-1].distance {
			return
		}
		i := len(list) - 1
		for ; i > 0 && list[i-1].distance > next.distance; i-- {
			list[i] = list[i-1]
		}
		list[i] = next
	}
	if count > 0 {
		s.work += 8 * int64(s.first[w.from+1]-s.first[w.from])
		for id := s.first[w.from]; id < s.first[w.from+1]; id++ {
			consider(id)
		}
		for id := range s.freshIn(s.first[w.from+1], s.first[w.to]) {
			s.work += 8
			consider(id)
		}
	}
	s.candidates = list
	return list
}

func gapBetween(a, b box) length {
	return max(a.Lo.X-b.Hi.X, b.Lo.X-a.Hi.X, 0) + max(a.Lo.Y-b.Hi.Y, b.Lo.Y-a.Hi.Y, 0)
}

// ground is what a placed cell covers, a point included.
func (s *state) ground(id cellID) box {
	return geom.Centred(s.cells[id].halfAt(s.spots[id].turn)).Shift(s.spots[id].at)
}
