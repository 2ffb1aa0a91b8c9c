package search

// stopInterval is the work between two looks at the clock.
const stopInterval = 2e6

// anneal makes moves at one temperature for an amount of work, or until it is told to stop.
func (s *state) anneal(x *mix, temperature float64, work int64, stop func() bool) {
	for end, check := s.work+work, s.work; s.work < end; {
		if s.work >= check {
			if check += stopInterval; stop() {
				return
			}
		}
		a, began, before := x.pick(s.rng.Float64()), s.work, s.cost
		s.conclude(s.attempt(a, temperature*s.rng.ExpFloat64()))
		a.credit(before-s.cost, s.work-began)
	}
}

// attempt tries one move. What it may add to the cost is drawn beforehand, so that it can give up early.
func (s *state) attempt(a *arm, allowance float64) bool {
	s.work += 80
	p, ok := s.seed(a.extent)
	size := a.size
	if size > 1 {
		size = 1 + s.rng.IntN(size)
	}
	return ok && a.try(s, p, size, s.limit(allowance))
}

// limit is the most that the current move may leave the layout costing.
func (s *state) limit(allowance float64) float64 {
	return s.costBefore*(1+rounding/16) + allowance
}

// conclude keeps the current move if it succeeded, and otherwise takes it back.
func (s *state) conclude(succeeded bool) bool {
	if !succeeded || !s.rivals.admit(s) {
		s.undo()
		return false
	}
	s.best.note(s)
	s.commit()
	return true
}
