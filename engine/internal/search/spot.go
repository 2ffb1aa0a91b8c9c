package search

import "layoutxl/schedule"

// turn is an orientation as an index, or the mark of a cell with no position.
type turn uint8

const (
	along turn = iota
	across
	unplaced
)

// Sets of turns.
const (
	alongOnly uint8 = 1 << along
	bothTurns uint8 = 1<<along | 1<<across
)

var orientations = [2]schedule.Orientation{schedule.Along, schedule.Across}

// spot is where a cell stands.
type spot struct {
	at   vec
	turn turn
}

var nowhere = spot{turn: unplaced}

func (p spot) placed() bool { return p.turn != unplaced }

func turnOf(o schedule.Orientation) turn {
	if o == schedule.Across {
		return across
	}
	return along
}

func spotOf(p schedule.Position) spot {
	if p.Unplaced {
		return nowhere
	}
	return spot{vec(p.Point), turnOf(p.Orientation)}
}

// spots flattens a layout.
func (m *model) spots(layout schedule.Layout) []spot {
	spots := make([]spot, 0, len(m.cells))
	for _, positions := range layout {
		for _, p := range positions {
			spots = append(spots, spotOf(p))
		}
	}
	return spots
}

// layout is the inverse of spots.
func (m *model) layout(spots []spot) schedule.Layout {
	layout := make(schedule.Layout, m.ptfs())
	for t := range layout {
		layout[t] = make([]schedule.Position, m.first[t+1]-m.first[t])
		for i, p := range spots[m.first[t]:m.first[t+1]] {
			if layout[t][i].Unplaced = !p.placed(); p.placed() {
				layout[t][i] = schedule.Position{Point: schedule.Point(p.at), Orientation: orientations[p.turn]}
			}
		}
	}
	return layout
}
