package report

import (
	"cmp"
	"iter"
	"slices"

	"layoutxl/engine"
	"layoutxl/schedule"
)

// move is a resource's change of position at the start of a PTF.
type move struct {
	ptf, index int
	resource   *schedule.Resource
	from, to   schedule.Position
}

func (m move) cost() float64 { return m.resource.MoveCost(m.from, m.to) }

func (m move) distance() schedule.Length { return m.from.Distance(m.to.Point) }

func (m move) turns() bool { return m.from.Orientation != m.to.Orientation }

// movesInto lists the moves at the start of PTF t, in the plan's order.
func movesInto(ptfs []schedule.PTF, layout schedule.Layout, t int) []move {
	var moves []move
	for i, before := range ptfs[t].Previous {
		if before >= 0 && layout[t-1][before] != layout[t][i] {
			moves = append(moves, move{t, i, ptfs[t].Resources[i], layout[t-1][before], layout[t][i]})
		}
	}
	return moves
}

func allMoves(ptfs []schedule.PTF, layout schedule.Layout) []move {
	var moves []move
	for t := range ptfs {
		moves = append(moves, movesInto(ptfs, layout, t)...)
	}
	return moves
}

// travel is what one pair costs in one PTF.
type travel struct {
	schedule.Weight
	distance schedule.Length
	cost     float64
}

func travelsIn(r *engine.Result, t int) []travel {
	f, at := &r.PTFs[t], r.Layout[t]
	travels := make([]travel, len(f.Weights))
	for i, w := range f.Weights {
		travels[i] = travel{w, at[w.A].Distance(at[w.B].Point), f.TravelCost(w, at[w.A], at[w.B])}
	}
	return travels
}

// dearestFirst sorts by cost, and keeps the order of equals.
func dearestFirst[T any](items []T, cost func(T) float64) []T {
	slices.SortStableFunc(items, func(a, b T) int { return cmp.Compare(cost(b), cost(a)) })
	return items
}

// stand is one resource in one PTF: a row of Coordinates.
type stand struct {
	ptf, index int
	*schedule.Resource
	schedule.Position
	status string
}

// stands yields every resource of every PTF.
func stands(r *engine.Result) iter.Seq[stand] {
	return func(yield func(stand) bool) {
		for t := range r.PTFs {
			for i, resource := range r.PTFs[t].Resources {
				if !yield(stand{t, i, resource, r.Layout[t][i], status(r, t, i)}) {
					return
				}
			}
		}
	}
}

// status puts "moved" before "fixed", as a move between two set positions is paid for like any other.
func status(r *engine.Result, t, i int) string {
	before, resource := r.PTFs[t].Previous[i], r.PTFs[t].Resources[i]
	switch {
	case before >= 0 && r.Layout[t-1][before] != r.Layout[t][i]:
		return "moved"
	case resource.Fixed() && !resource.Kept:
		return "fixed"
	case before < 0:
		return "new"
	}
	return "unmoved"
}

func mobility(r *schedule.Resource) string {
	switch {
	case r.Kept:
		return "kept"
	case r.Fixed():
		return "static"
	case r.Stationary:
		return "stationary"
	}
	return "relocatable"
}

// footprint is the ground that a resource covers.
type footprint struct{ west, east, south, north schedule.Length }

func footprintOf(r *schedule.Resource, at schedule.Position) footprint {
	x, y := r.Extent(at.Orientation)
	return footprint{at.X - x/2, at.X + x/2, at.Y - y/2, at.Y + y/2}
}

// siteUse is the share of the site that is covered in PTF t. Ground under two resources counts once.
func siteUse(r *engine.Result, t int) float64 {
	site := r.Plan.Site
	var prints []footprint
	var edges []schedule.Length
	for i, resource := range r.PTFs[t].Resources {
		p := footprintOf(resource, r.Layout[t][i])
		p = footprint{max(p.west, 0), min(p.east, site.Length), max(p.south, 0), min(p.north, site.Width)}
		if p.west < p.east && p.south < p.north {
			prints, edges = append(prints, p), append(edges, p.west, p.east)
		}
	}
	slices.SortFunc(prints, func(a, b footprint) int { return cmp.Compare(a.south, b.south) })
	slices.Sort(edges)
	edges = slices.Compact(edges)
	area := 0.0
	for i := 1; i < len(edges); i++ {
		area += (edges[i] - edges[i-1]).Units() * coveredEastOf(prints, edges[i-1]).Units()
	}
	if area == 0 {
		return 0
	}
	return area / (site.Length.Units() * site.Width.Units())
}

// coveredEastOf is how much of a north-south line just east of x is covered. The prints are ordered from the south.
func coveredEastOf(prints []footprint, x schedule.Length) schedule.Length {
	var covered, reached schedule.Length
	for _, p := range prints {
		if p.west <= x && x < p.east && p.north > reached {
			covered, reached = covered+p.north-max(p.south, reached), p.north
		}
	}
	return covered
}
