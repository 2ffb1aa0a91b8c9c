package schedule

// Constraint is one row of Constraints. It reads as a sentence: Resource, Kind, Other.
type Constraint struct {
	Resource  string
	Kind      Kind
	Other     string
	Distance  Length
	Direction Direction
	Period
	Note   string
	Origin Origin
}

// Kind is a kind of hard constraint, spelled as on the Constraints sheet.
type Kind string

// The kinds of constraint.
const (
	Inside          Kind = "Inside"
	Outside         Kind = "Outside"
	MayOverlap      Kind = "May overlap"
	MinDistance     Kind = "Min distance"
	MaxDistance     Kind = "Max distance"
	NorthOf         Kind = "North of"
	SouthOf         Kind = "South of"
	EastOf          Kind = "East of"
	WestOf          Kind = "West of"
	ParallelTo      Kind = "Parallel to"
	PerpendicularTo Kind = "Perpendicular to"
	WithinReachOf   Kind = "Within reach of"
)

// Kinds lists every kind of constraint.
func Kinds() []Kind {
	return []Kind{
		Inside, Outside, MayOverlap, MinDistance, MaxDistance, NorthOf, SouthOf, EastOf, WestOf,
		ParallelTo, PerpendicularTo, WithinReachOf,
	}
}

// Direction is the axis along which a minimum or maximum distance is measured.
type Direction string

// The directions. With none, a minimum holds along either axis and a maximum along both.
const (
	NoDirection Direction = ""
	AlongX      Direction = "X"
	AlongY      Direction = "Y"
)

// String is the row as a sentence: "Fuel Min distance Office, 6 along X".
func (c *Constraint) String() string {
	s := c.Resource + " " + string(c.Kind) + " " + c.Other
	if c.Distance != 0 {
		s += ", " + c.Distance.String()
	}
	if c.Direction != NoDirection {
		s += " along " + string(c.Direction)
	}
	return s
}
