package search

// rebuild is ruin and recreate. It lifts the seed, and some pieces round it and round where it might rather be,
// and puts each back at its cheapest spot, the seed first.
func (s *state) rebuild(p piece, size int, limit float64) bool {
	s.take(p)
	here, to := s.ground(s.anyOf(p)), s.target(p)
	there := s.footprint(p, to)
	s.takeVictims(s.windowOf(p), there, there, (size+1)/2)
	s.takeVictims(s.windowOf(p), here, there, size/2)
	s.lift(0)
	s.shuffle(1)
	return s.recreate(0, limit)
}

// takeVictims takes up to count pieces near two areas.
func (s *state) takeVictims(w window, a, b box, count int) {
	for _, c := range s.nearest(w, a, b, count) {
		s.takeVictim(c.id, w)
	}
}

// takeVictim takes as much of a cell's stay as the window covers, or its whole run.
func (s *state) takeVictim(id cellID, w window) bool {
	switch u := s.rng.Float64(); {
	case u < 0.3:
		return s.takeAt(id, s.always(), atMoves)
	case u < 0.6:
		return s.takeAt(id, w, acrossMoves)
	}
	return s.takeAt(id, w, atMoves)
}

// lift takes the pieces in hand, from the given one on, off the site.
func (s *state) lift(from int) {
	for _, p := range s.pieces[from:] {
		s.put(p, nowhere)
	}
}

// shuffle orders the pieces in hand, from the given one on: at random, or roughly with the heaviest or the largest first.
func (s *state) shuffle(from int) {
	pieces, keys := s.pieces[from:], s.floors[:0]
	order := s.rng.Float64()
	for i, p := range pieces {
		key, c := s.rng.Float64(), &s.cells[p.first]
		if w := s.windowOf(p); order < 0.2 {
			key = (key + 0.3) * c.area() * float64(w.to-w.from)
		} else if order < 0.5 {
			key = (key + 0.3) * (c.pull()*float64(w.to-w.from) + c.relocation)
		}
		keys = append(keys, key)
		for ; i > 0 && keys[i-1] < key; i-- {
			keys[i], keys[i-1], pieces[i], pieces[i-1] = keys[i-1], key, pieces[i-1], p
		}
	}
	s.floors = keys
	s.renumber(from)
}

// recreate puts back the lifted pieces in hand, from the given one on, and gives up as soon as the cost must pass the limit.
func (s *state) recreate(from int, limit float64) bool {
	count, rest := len(s.pieces), 0.0
	s.floors = s.floors[:0]
	for i := from; i < count; i++ {
		floor := 0.0
		if i > from {
			s.gatherPulls(s.pieces[i])
			floor = s.pulls.cost(s.ideal(vec{}))
		}
		s.floors = append(s.floors, floor)
		rest += floor
	}
	for i := from; i < count; i++ {
		rest -= s.floors[i-from]
		if !s.settle(i, limit-rest, 1) {
			return false
		}
	}
	return s.cost <= limit
}

// settle puts a lifted piece in hand at its cheapest spot. If there is none within the limit it
// may be cut in time, so many times over.
func (s *state) settle(i int, limit float64, cuts int) bool {
	p := s.pieces[i]
	if to, ok := s.bestSpot(p, limit-s.cost); ok {
		s.put(p, to)
		return true
	}
	if cuts == 0 {
		return false
	}
	a, b, ok := s.halves(p)
	if !ok {
		return false
	}
	if s.chance(0.5) {
		a, b = b, a
	}
	s.pieces[i] = a
	s.take(b)
	j := len(s.pieces) - 1
	s.gatherPulls(b)
	return s.settle(i, limit-s.pulls.cost(s.ideal(vec{})), cuts-1) && s.settle(j, limit, cuts-1)
}
