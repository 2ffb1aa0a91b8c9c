package search

import "math"

// surcharges are what the search adds to the VFL, to steer itself.
type surcharges struct {
	// toll is a pick-up cost on every relocation. There are vastly more layouts with many relocations
	// than with few, so without it a hot search would shred every stay. It ends as a mere tie-break.
	toll float64
	// upheaval is charged for each cell that is not where the kept layout has it.
	upheaval float64
}

// total prices a layout afresh.
func (m *model) total(spots []spot, extra surcharges) float64 {
	sum := 0.0
	for t := range m.ptfs() {
		sum += m.transition(t, spots, spots, extra.toll) + m.standing(t, spots, extra.upheaval)
	}
	return sum
}

// standing is the cost of one PTF by itself.
func (m *model) standing(t int32, spots []spot, upheaval float64) float64 {
	sum := 0.0
	for id := m.first[t]; id < m.first[t+1]; id++ {
		if p := spots[id]; p.placed() {
			sum += m.cells[id].travel(spots, p.at) / 2
			if m.strays(id, p) {
				sum += upheaval
			}
		}
	}
	return sum
}

// transition is the cost of going from one layout's PTF t-1 to another's PTF t. It is infinite if that moves a stationary.
func (m *model) transition(t int32, before, now []spot, toll float64) float64 {
	sum := 0.0
	for id := m.first[t]; id < m.first[t+1]; id++ {
		if c := &m.cells[id]; c.prev != none && before[c.prev] != now[id] {
			if c.held {
				return math.Inf(1)
			}
			sum += c.move(before[c.prev], now[id], toll)
		}
	}
	return sum
}

// share is all the cost that a cell has a part in, were it to stand at p.
func (s *state) share(id cellID, p spot) float64 {
	if !p.placed() {
		return 0
	}
	c := &s.cells[id]
	s.work += int64(8 + 2*len(c.links))
	sum := c.travel(s.spots, p.at)
	if c.prev != none {
		sum += c.move(s.spots[c.prev], p, s.toll)
	}
	if c.next != none {
		sum += s.cells[c.next].move(p, s.spots[c.next], s.toll)
	}
	if s.strays(id, p) {
		sum += s.upheaval
	}
	return sum
}

// strays reports whether the kept layout has a cell somewhere other than p.
func (m *model) strays(id cellID, p spot) bool {
	return m.kept != nil && m.kept[id] != p && m.kept[id].placed()
}

// travel is the cell's proximity cost, were it to stand at a point.
func (c *cell) travel(spots []spot, at vec) float64 {
	sum := 0.0
	for _, l := range c.links {
		if other := &spots[l.other]; other.placed() {
			sum += l.weight * float64(at.Sub(other.at).Norm())
		}
	}
	return sum
}

// move is the cost of going from prev's spot to this cell's.
func (c *cell) move(from, to spot, toll float64) float64 {
	if from == to || !from.placed() || !to.placed() {
		return 0
	}
	return c.relocation*float64(to.at.Sub(from.at).Norm()) + c.pickUp + toll
}

// rounding is the relative error allowed for in a running cost.
const rounding = 1e-11

// cheaper compares costs, heedless of rounding.
func cheaper(a, b float64) bool { return a < b-rounding*math.Abs(b) }
