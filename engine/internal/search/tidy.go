package search

import (
	"cmp"
	"slices"

	"layoutxl/engine/internal/geom"
	"layoutxl/schedule"
)

// tidy chooses, among layouts that cost no more, the one that a person would. The toll and the upheaval
// are still charged, so nothing here adds a relocation or leaves the kept layout.
// It also takes the last small gains, for as long as the given work lasts.
func (s *state) tidy(work int64, stop func() bool) {
	const passes = 8
	end := s.work + work
	gain := func(p piece) bool { return s.work < end && (s.improve(p) || s.smooth(p)) }
	steps := []func(piece) bool{s.restore, gain, s.stayPut, s.park, s.straighten, s.shorten}
	for pass, changed := 0, true; changed && pass < passes; pass++ {
		changed = false
		for _, step := range steps {
			for _, run := range s.runs() {
				if stop() {
					return
				}
				// An earlier step may have joined this run to another.
				if p, ok := s.pieceAt(run.first, s.always(), atMoves); ok && step(p) {
					changed = true
				}
			}
		}
	}
}

// runs lists each resource's times at one spot, the largest resources first.
func (s *state) runs() []piece {
	for _, id := range s.movable {
		s.takeAt(id, s.always(), atMoves)
	}
	runs := slices.Clone(s.pieces)
	s.release()
	slices.SortStableFunc(runs, func(a, b piece) int { return cmp.Compare(s.cells[b.first].area(), s.cells[a.first].area()) })
	return runs
}

// tryAt moves a piece if it fits and that costs nothing.
func (s *state) tryAt(p piece, to spot) bool {
	if !to.placed() || !s.fits(p, to) {
		return false
	}
	s.put(p, to)
	return s.conclude(len(s.journal) > 0 && s.cost <= s.limit(0))
}

// restore goes back to the kept layout.
func (s *state) restore(p piece) bool { return s.kept != nil && s.tryAt(p, s.kept[p.first]) }

// stayPut does away with a relocation that gains nothing.
func (s *state) stayPut(p piece) bool {
	bargains := s.bargains(p)
	if s.tryAt(p, bargains[0].spot) || s.tryAt(p, bargains[1].spot) {
		return true
	}
	next := s.cells[p.last].next
	if next == none {
		return false
	}
	q, ok := s.pieceAt(next, s.always(), atMoves)
	return ok && s.improve(piece{p.first, q.last})
}

// improve moves a piece to its best spot, if that is cheaper.
func (s *state) improve(p piece) bool {
	s.put(p, nowhere)
	to, ok := s.bestSpot(p, s.limit(0)-s.cost)
	if ok {
		s.put(p, to)
	}
	return s.conclude(ok && cheaper(s.cost, s.costBefore))
}

// smooth polishes a piece and its neighbours, if that is cheaper.
func (s *state) smooth(p piece) bool {
	const neighbours = 30
	s.take(p)
	here := s.ground(p.first)
	s.takeNeighbours(s.windowOf(p), here, here, neighbours)
	s.polish()
	return s.conclude(cheaper(s.cost, s.costBefore))
}

// park moves what has no weights towards a corner, the one that takes it furthest from the work.
func (s *state) park(p piece) bool {
	if s.weighted(p) {
		return false
	}
	w := s.windowOf(p)
	own, centre := s.spots[p.first], s.centreOfWork((w.from+w.to)/2)
	best := own
	for _, corner := range []vec{{}, {X: s.site.X}, {Y: s.site.Y}, s.site} {
		to, ok := s.spotNear(p, corner, bothTurns, geom.Far, everything)
		if ok && to.at.Sub(centre).Norm() > best.at.Sub(centre).Norm() {
			best = to
		}
	}
	return s.tryAt(p, best)
}

// centreOfWork is the mean position of a PTF's cells, each by its weights.
func (s *state) centreOfWork(t int32) vec {
	var x, y, weight float64
	for id := s.first[t]; id < s.first[t+1]; id++ {
		pull, at := s.cells[id].pull(), s.spots[id].at
		x, y, weight = x+pull*float64(at.X), y+pull*float64(at.Y), weight+pull
	}
	if weight == 0 {
		return s.site
	}
	return vec{X: length(x / weight), Y: length(y / weight)}
}

// straighten turns a piece to 0°.
func (s *state) straighten(p piece) bool {
	return s.weighted(p) && s.tryAt(p, spot{s.spots[p.first].at, along})
}

func (s *state) weighted(p piece) bool {
	for id := range s.cellsOf(p) {
		if len(s.cells[id].links) > 0 {
			return true
		}
	}
	return false
}

// shorten gives a piece's coordinates as few decimals as it can. A parked piece stays flush with its neighbours.
func (s *state) shorten(p piece) bool {
	changed := false
	for axis := 0; axis < 2 && s.weighted(p); axis++ {
		own := s.spots[p.first]
		x := own.at.On(axis)
		for step := schedule.Unit; step > 1 && x%step != 0; step /= 10 {
			below := x - x%step
			if s.tryAt(p, spot{own.at.With(axis, below), own.turn}) || s.tryAt(p, spot{own.at.With(axis, below+step), own.turn}) {
				changed = true
				break
			}
		}
	}
	return changed
}
