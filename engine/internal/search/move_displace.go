package search

// mostEjected is how many resources a seed may push out. More seldom all find a place again.
const mostEjected = 4

// displace puts the seed where it might rather be, and finds new spots for whatever stood there.
func (s *state) displace(p piece, size int, limit float64) bool {
	s.take(p)
	here, was := s.ground(s.anyOf(p)), s.spots[p.first]
	to, ok := s.clearOfPinned(p, s.target(p))
	if !ok || to == was && p.first == p.last || !s.eject(p, to, mostEjected) {
		return false
	}
	s.takeVictims(s.windowOf(p), here, here, size)
	s.lift(1)
	s.put(p, to)
	s.shuffle(1)
	return s.recreate(1, limit)
}

// eject takes in hand all that stands in the way of a piece at a spot, if that is no more than so many resources.
func (s *state) eject(p piece, to spot, most int) bool {
	s.candidates = s.candidates[:0]
	for id := range s.obstacles(p, to) {
		s.candidates = append(s.candidates, candidate{id: id})
	}
	w, stays := s.windowOf(p), 0
	for i, c := range s.candidates {
		// A victim may be cut short of where its run ends, so all of that run is looked at.
		for id := c.id; id != none && w.has(s.cells[id].ptf) && s.spots[id] == s.spots[c.id]; id = s.cells[id].next {
			if s.owner[id] == none && !s.takeVictim(id, w) {
				return false
			}
		}
		stays++
		for _, earlier := range s.candidates[:i] {
			if s.cells[earlier.id].stay == s.cells[c.id].stay {
				stays--
				break
			}
		}
		if stays > most {
			return false
		}
	}
	return true
}
