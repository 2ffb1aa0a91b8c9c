package search

// mirror reflects a group within its own outline, in all of the seed's PTFs: the seed, another
// resource, and all that is between them. The group keeps its own distances, and shows its other side to the rest.
func (s *state) mirror(p piece, size int, limit float64) bool {
	id, w := s.anyOf(p), s.windowOf(p)
	here, now := s.ground(id), window{s.cells[id].ptf, s.cells[id].ptf + 1}
	area := here
	if near := s.nearest(now, here, here, size); len(near) > 0 {
		area = area.Hull(s.ground(near[s.rng.IntN(len(near))].id))
	}
	if s.chance(0.1) {
		area = box{Hi: s.site}
	}
	area, ok := s.takeGroup(area, w)
	if !ok {
		return false
	}
	sum, coin := area.Lo.Add(area.Hi), 1+s.rng.IntN(3)
	for _, q := range s.pieces {
		to := s.spots[q.first]
		if coin&1 != 0 {
			to.at.X = sum.X - to.at.X
		}
		if coin&2 != 0 {
			to.at.Y = sum.Y - to.at.Y
		}
		s.put(q, to)
	}
	return s.cost <= limit && s.allFit()
}

// takeGroup takes in hand all that touches an area in a window, growing the area until it cuts through nothing.
// It fails on meeting something pinned.
func (s *state) takeGroup(area box, w window) (box, bool) {
	for grown := true; grown; {
		grown = false
		meet := func(id cellID) bool {
			if s.owner[id] != none || !s.boxes[id].Bites(area) {
				return true
			}
			hull := area.Hull(s.boxes[id])
			area, grown = hull, grown || hull != area
			return s.takeAt(id, w, atMoves)
		}
		s.work += 3 * int64(s.first[w.from+1]-s.first[w.from])
		for id := s.first[w.from]; id < s.first[w.from+1]; id++ {
			if !meet(id) {
				return area, false
			}
		}
		for id := range s.freshIn(s.first[w.from+1], s.first[w.to]) {
			if !meet(id) {
				return area, false
			}
		}
	}
	return area, true
}
