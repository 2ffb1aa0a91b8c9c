package recheck

import (
	"fmt"
	"math"
	"math/big"

	"layoutxl/schedule"
)

// footprint is the ground that a resource covers, by its edges.
type footprint struct {
	west, east, south, north schedule.Length
	at                       schedule.Position
}

func footprintOf(r *schedule.Resource, at schedule.Position) footprint {
	x, y := r.Length/2, r.Width/2
	if at.Orientation != schedule.Along {
		x, y = y, x
	}
	return footprint{at.X - x, at.X + x, at.Y - y, at.Y + y, at}
}

// gap is the distance between facing sides along a direction or, with none, along the axis where it is wider.
func (a footprint) gap(b footprint, d schedule.Direction) schedule.Length {
	x, y := max(a.west-b.east, b.west-a.east), max(a.south-b.north, b.south-a.north)
	switch d {
	case schedule.AlongX:
		return x
	case schedule.AlongY:
		return y
	default:
		return max(x, y)
	}
}

// beyond is the edge of a zone that a crosses most, and by how much. It is negative well inside the zone.
func (a footprint) beyond(zone footprint) (side string, by schedule.Length) {
	switch by = max(zone.west-a.west, a.east-zone.east, zone.south-a.south, a.north-zone.north); by {
	case zone.west - a.west:
		return "west", by
	case a.east - zone.east:
		return "east", by
	case zone.south - a.south:
		return "south", by
	default:
		return "north", by
	}
}

// breach says how a, the constraint's Resource, breaks it against b, its Other. It is blank if the constraint holds.
func breach(c *schedule.Constraint, a, b footprint) string {
	switch c.Kind {
	case schedule.Inside:
		return notInside(c, a, b)
	case schedule.MinDistance:
		if gap := a.gap(b, c.Direction); gap < c.Distance {
			return wrongGap(c, gap, "at least")
		}
	case schedule.MaxDistance:
		if gap := a.gap(b, c.Direction); gap > c.Distance {
			return wrongGap(c, gap, "at most")
		}
	case schedule.NorthOf:
		return notBeside(c, "north", a.south-b.north)
	case schedule.SouthOf:
		return notBeside(c, "south", b.south-a.north)
	case schedule.EastOf:
		return notBeside(c, "east", a.west-b.east)
	case schedule.WestOf:
		return notBeside(c, "west", b.west-a.east)
	case schedule.ParallelTo:
		if a.at.Orientation != b.at.Orientation {
			return "is not parallel to " + c.Other
		}
	case schedule.PerpendicularTo:
		if a.at.Orientation == b.at.Orientation {
			return "is not perpendicular to " + c.Other
		}
	case schedule.WithinReachOf:
		return outOfReach(c, a, b.at.Point)
	case schedule.Outside, schedule.MayOverlap:
	}
	return ""
}

func notInside(c *schedule.Constraint, a, zone footprint) string {
	switch side, by := a.beyond(zone); {
	case -by >= c.Distance:
		return ""
	case by > 0:
		return fmt.Sprintf("must be inside %s, but crosses its %s edge by %v", c.Other, side, by)
	default:
		return fmt.Sprintf("is %v from the %s edge of %s, but must be at least %v inside it", -by, side, c.Other, c.Distance)
	}
}

func wrongGap(c *schedule.Constraint, gap schedule.Length, bound string) string {
	along := ""
	if c.Direction != schedule.NoDirection {
		along = " along " + string(c.Direction)
	}
	if gap < 0 {
		return fmt.Sprintf("overlaps %s%s by %v, but must be %s %v from it", c.Other, along, -gap, bound, c.Distance)
	}
	return fmt.Sprintf("is %v from %s%s, but must be %s %v from it", gap, c.Other, along, bound, c.Distance)
}

func notBeside(c *schedule.Constraint, side string, gap schedule.Length) string {
	switch {
	case gap >= c.Distance:
		return ""
	case c.Distance == 0:
		return fmt.Sprintf("must be wholly %s of %s, and is %v short of that", side, c.Other, -gap)
	default:
		return fmt.Sprintf("must be at least %v %s of %s, and is %v short of that", c.Distance, side, c.Other, c.Distance-gap)
	}
}

func outOfReach(c *schedule.Constraint, a footprint, mast schedule.Point) string {
	x, y := max(a.east-mast.X, mast.X-a.west), max(a.north-mast.Y, mast.Y-a.south)
	if sum := square(x); sum.Add(sum, square(y)).Cmp(square(c.Distance)) <= 0 {
		return ""
	}
	const hundredth = schedule.Unit / 100
	far := hundredth * schedule.Length(math.Ceil(math.Hypot(float64(x), float64(y))/float64(hundredth)))
	return fmt.Sprintf("has a corner %v from the centre of %s, beyond its reach of %v", far, c.Other, c.Distance)
}

func square(l schedule.Length) *big.Int {
	n := big.NewInt(int64(l))
	return n.Mul(n, n)
}
