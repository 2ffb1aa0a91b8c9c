package search

import "math"

// recombine is the cheapest layout that takes each PTF whole from one of several feasible layouts, by dynamic
// programming. It can pass from one layout to another only where their stationaries agree.
func (m *model) recombine(layouts [][]spot, extra surcharges) []spot {
	costs, next := make([]float64, len(layouts)), make([]float64, len(layouts))
	from := make([][]int, m.ptfs())
	for t := range m.ptfs() {
		from[t] = make([]int, len(layouts))
		for j, now := range layouts {
			next[j] = math.Inf(1)
			for i, before := range layouts {
				if costs[i] >= next[j] {
					continue
				}
				if cost := costs[i] + m.transition(t, before, now, extra.toll); cost < next[j] {
					next[j], from[t][j] = cost, i
				}
			}
			next[j] += m.standing(t, now, extra.upheaval)
		}
		costs, next = next, costs
	}
	j := 0
	for i, cost := range costs {
		if cost < costs[j] {
			j = i
		}
	}
	child := make([]spot, len(m.cells))
	for t := m.ptfs() - 1; t >= 0; t-- {
		copy(child[m.first[t]:], layouts[j][m.first[t]:m.first[t+1]])
		j = from[t][j]
	}
	return child
}
