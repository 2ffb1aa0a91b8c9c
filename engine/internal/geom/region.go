package geom

import (
	"cmp"
	"slices"
)

// Region is a union of boxes that share no point. Its methods that return a Region reuse its memory.
type Region []Box

// RegionOf is the points of a box that are in none of the holes.
func RegionOf(b Box, holes ...Box) Region {
	if b.Empty() {
		return nil
	}
	r := Region{b}
	for _, hole := range holes {
		r = r.Minus(hole)
	}
	return r
}

// Grow moves every side of the box out by d. Grown by one tick, a closed box is the hole that takes just its points.
func (b Box) Grow(d Length) Box { return Box{b.Lo.Grow(-d), b.Hi.Grow(d)} }

// Plus is every sum of a point of b and a point of c.
func (b Box) Plus(c Box) Box { return Box{b.Lo.Add(c.Lo), b.Hi.Add(c.Hi)} }

// Points is how many points a box that is not empty has: its area in square ticks, edges included.
func (b Box) Points() float64 { return float64(b.Hi.X-b.Lo.X+1) * float64(b.Hi.Y-b.Lo.Y+1) }

// Around is what a hole that bites b leaves of it: the parts west, east, south and north of the hole. Any may be empty.
func (b Box) Around(hole Box) [4]Box {
	west, east := max(b.Lo.X, hole.Lo.X+1), min(b.Hi.X, hole.Hi.X-1)
	return [4]Box{
		{b.Lo, Vec{hole.Lo.X, b.Hi.Y}},
		{Vec{hole.Hi.X, b.Lo.Y}, b.Hi},
		{Vec{west, b.Lo.Y}, Vec{east, hole.Lo.Y}},
		{Vec{west, hole.Hi.Y}, Vec{east, b.Hi.Y}},
	}
}

// Minus is the region without the inside of a hole.
func (r Region) Minus(hole Box) Region {
	if !hole.Solid() {
		return r
	}
	for i := len(r) - 1; i >= 0; i-- {
		b := r[i]
		if !hole.Bites(b) {
			continue
		}
		r[i], r = r[len(r)-1], r[:len(r)-1]
		for _, part := range b.Around(hole) {
			if !part.Empty() {
				r = append(r, part)
			}
		}
	}
	return r
}

// Within is the part of the region that is in a box.
func (r Region) Within(b Box) Region {
	for i := range r {
		r[i] = r[i].Intersect(b)
	}
	return slices.DeleteFunc(r, Box.Empty)
}

// Contains reports whether p is in the region.
func (r Region) Contains(p Vec) bool {
	return slices.ContainsFunc(r, func(b Box) bool { return b.Contains(p) })
}

// Hull is the least box round the region.
func (r Region) Hull() Box {
	hull := Nowhere()
	for _, b := range r {
		hull = hull.Hull(b)
	}
	return hull
}

// Points is how many points the region has.
func (r Region) Points() (n float64) {
	for _, b := range r {
		n += b.Points()
	}
	return n
}

// Joined is the same points in fewer boxes, where neighbours line up.
func (r Region) Joined() Region { return r.joinedAlong(X).joinedAlong(Y) }

func (r Region) joinedAlong(axis int) Region {
	across := func(a, b Box) int {
		return cmp.Or(cmp.Compare(a.Lo.On(1-axis), b.Lo.On(1-axis)), cmp.Compare(a.Hi.On(1-axis), b.Hi.On(1-axis)))
	}
	slices.SortFunc(r, func(a, b Box) int { return cmp.Or(across(a, b), cmp.Compare(a.Lo.On(axis), b.Lo.On(axis))) })
	joined := r[:0]
	for _, b := range r {
		if last := len(joined) - 1; last >= 0 && across(joined[last], b) == 0 && joined[last].Hi.On(axis)+1 == b.Lo.On(axis) {
			joined[last].Hi = b.Hi
		} else {
			joined = append(joined, b)
		}
	}
	return joined
}
