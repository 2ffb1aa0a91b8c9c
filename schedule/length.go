package schedule

import (
	"math"
	"strconv"
)

// Length is a distance or a coordinate in ticks. Whole numbers need no tolerance, so exact fits fit.
type Length int64

// Unit is one of the user's units. Typed lengths are exact to 0.0001, which is two ticks,
// so half of any of them is whole.
const Unit Length = 20000

// LengthOf rounds a size or a distance in the user's units to 0.0001.
func LengthOf(units float64) Length {
	return 2 * Length(math.Round(units*float64(Unit/2)))
}

// CoordinateOf rounds a centroid's X or Y to a tick: the middle of a length may need the finer step.
func CoordinateOf(units float64) Length {
	return Length(math.Round(units * float64(Unit)))
}

// Units is the length in the user's units.
func (l Length) Units() float64 { return float64(l) / float64(Unit) }

// Abs is the length without its sign.
func (l Length) Abs() Length { return max(l, -l) }

func (l Length) String() string { return strconv.FormatFloat(l.Units(), 'f', -1, 64) }
