package geom

import (
	"math"
	"math/bits"

	"layoutxl/schedule"
)

// Body is a resource's shape at one orientation.
type Body struct {
	Half        Vec
	Orientation schedule.Orientation
}

// BodyOf is the resource turned to o.
func BodyOf(r *schedule.Resource, o schedule.Orientation) Body {
	x, y := r.Extent(o)
	return Body{Vec{x / 2, y / 2}, o}
}

// OnSite is where the body's centroid keeps it within the site: the default in-zone constraint.
func OnSite(site *schedule.Site, b Body) Box {
	return Box{b.Half, Vec{site.Length, site.Width}.Sub(b.Half)}
}

// Offsets is the form of every constraint: the allowed values of one centroid minus the other.
// They are those in Within, not in Hole and, for a reach, within its circle.
type Offsets struct {
	Within Box
	// Hole is open, and centred on the origin. A constraint with none has Nowhere.
	Hole Box
	// Radius is zero but for a reach, which keeps the offset's far corner, |offset| + Corner, within it.
	Radius Length
	Corner Vec
}

// Apart is the default out-zone constraint.
func Apart(a, b Body, gap Length) Offsets {
	return Offsets{Within: Everywhere(), Hole: Centred(a.Half.Add(b.Half).Grow(gap))}
}

// Allowed is the offsets of a, the constraint's Resource, from b, its Other.
// A new kind of constraint is a case here, and one in the recheck.
func Allowed(c *schedule.Constraint, a, b Body) Offsets {
	o := Offsets{Within: Everywhere(), Hole: Nowhere()}
	atGap := a.Half.Add(b.Half).Grow(c.Distance)
	switch c.Kind {
	case schedule.Inside:
		o.Within = Centred(b.Half.Sub(a.Half).Grow(-c.Distance))
	case schedule.MinDistance:
		if hole := Centred(along(c.Direction, atGap)); hole.Solid() {
			o.Hole = hole
		}
	case schedule.MaxDistance:
		o.Within = Centred(along(c.Direction, atGap))
	case schedule.NorthOf:
		o.Within.Lo.Y = atGap.Y
	case schedule.SouthOf:
		o.Within.Hi.Y = -atGap.Y
	case schedule.EastOf:
		o.Within.Lo.X = atGap.X
	case schedule.WestOf:
		o.Within.Hi.X = -atGap.X
	case schedule.ParallelTo, schedule.PerpendicularTo:
		if (a.Orientation == b.Orientation) != (c.Kind == schedule.ParallelTo) {
			o.Within = Nowhere()
		}
	case schedule.WithinReachOf:
		o.Radius, o.Corner = c.Distance, a.Half
		o.Within = Centred(Vec{o.Reach(X, 0), o.Reach(Y, 0)})
	case schedule.Outside, schedule.MayOverlap:
	}
	return o
}

// along lifts the bound on the axis that a direction leaves out.
func along(d schedule.Direction, half Vec) Vec {
	switch d {
	case schedule.AlongX:
		half.Y = Far
	case schedule.AlongY:
		half.X = Far
	case schedule.NoDirection:
	}
	return half
}

// Reversed is the same constraint seen from the other resource.
func (o Offsets) Reversed() Offsets {
	o.Within = Box{o.Within.Hi.Neg(), o.Within.Lo.Neg()}
	return o
}

// Allows is the exact test of an offset.
func (o *Offsets) Allows(d Vec) bool {
	return o.Within.Contains(d) && !o.Hole.Blocks(d) &&
		(o.Radius == 0 || inCircle(d.X.Abs()+o.Corner.X, d.Y.Abs()+o.Corner.Y, o.Radius))
}

// Reach is how far a reach lets the offset go along an axis while it is across along the other. It is negative if nowhere.
func (o *Offsets) Reach(axis int, across Length) Length {
	other := across.Abs() + o.Corner.On(1-axis)
	if other > o.Radius {
		return -1
	}
	far := Length(math.Sqrt(float64(o.Radius-other)*float64(o.Radius+other))) + 1
	for !inCircle(far, other, o.Radius) {
		far--
	}
	return far - o.Corner.On(axis)
}

// inCircle is x² + y² ≤ r², in 128 bits because the squares of large sites overflow 64.
func inCircle(x, y, r Length) bool {
	xHi, xLo := bits.Mul64(uint64(x), uint64(x))
	yHi, yLo := bits.Mul64(uint64(y), uint64(y))
	rHi, rLo := bits.Mul64(uint64(r), uint64(r))
	lo, carry := bits.Add64(xLo, yLo, 0)
	hi := xHi + yHi + carry
	return hi < rHi || hi == rHi && lo <= rLo
}

// Fit is the side of a reach's circle on which its staircase runs.
type Fit bool

// An inner staircase allows only what the reach does, so it can place a resource.
// An outer one forbids only what the reach does, so it can prove that there is no place.
const (
	Inner Fit = true
	Outer Fit = false
)

// AppendHoles adds the open boxes that, taken from Within, leave the allowed offsets.
// A reach becomes a staircase with the given number of steps in each quadrant.
func (o *Offsets) AppendHoles(holes []Box, fit Fit, steps int) []Box {
	if o.Hole.Solid() {
		holes = append(holes, o.Hole)
	}
	if o.Radius == 0 || o.Within.Empty() {
		return holes
	}
	// Inner holes start between two points of the circle, outer ones on each of them.
	first := math.Atan2(float64(o.Corner.Y), float64(o.Within.Hi.X+o.Corner.X))
	last := math.Atan2(float64(o.Within.Hi.Y+o.Corner.Y), float64(o.Corner.X))
	var below Length
	for k := 1; k <= steps; k++ {
		y := o.Within.Hi.Y
		if k < steps {
			angle := first + (last-first)*float64(k)/float64(steps)
			y = min(max(Length(float64(o.Radius)*math.Sin(angle))-o.Corner.Y, below), y)
		}
		corner := Vec{o.Reach(X, y), y}
		if fit == Inner {
			corner.Y = below
		}
		holes = append(holes, Quadrant(corner, Vec{1, 1}), Quadrant(corner, Vec{-1, 1}),
			Quadrant(corner, Vec{1, -1}), Quadrant(corner, Vec{-1, -1}))
		below = y
	}
	return holes
}

// Quadrant is the hole beyond a corner, mirrored to the side of the origin that toward is on.
func Quadrant(corner, toward Vec) Box {
	b := Box{corner, Vec{Far, Far}}
	if toward.X < 0 {
		b.Lo.X, b.Hi.X = -Far, -corner.X
	}
	if toward.Y < 0 {
		b.Lo.Y, b.Hi.Y = -Far, -corner.Y
	}
	return b
}
