package paper

import (
	"slices"

	"layoutxl/engine/internal/geom"
	"layoutxl/schedule"
)

// Orientations are a resource's two orientations, in the order that indexes an SPP.
var Orientations = [2]schedule.Orientation{schedule.Along, schedule.Across}

// Turn is an orientation's index in an SPP.
func Turn(o schedule.Orientation) int { return int(o / schedule.Across) }

// stairSteps is the number of steps in each quarter of a reach's circle.
const stairSteps = 16

// SPP is a set of possible positions (eq. 1): for each orientation, the rectangles in which the centroid may lie.
// Lines and single points count.
type SPP [2]geom.Region

// OnSite is the positions that keep a resource within the site, at the orientations that its row allows.
func OnSite(site *schedule.Site, r *schedule.Resource) SPP {
	var s SPP
	for turn, o := range Orientations {
		if r.Orientation.Or(o) == o {
			s[turn] = geom.RegionOf(geom.OnSite(site, geom.BodyOf(r, o)))
		}
	}
	return s
}

// Empty reports whether no position is left.
func (s *SPP) Empty() bool { return len(s[0]) == 0 && len(s[1]) == 0 }

// Contains reports whether p is one of the positions.
func (s *SPP) Contains(p schedule.Position) bool {
	return s[Turn(p.Orientation)].Contains(geom.Vec(p.Point))
}

// Clone is a copy that can be pruned without changing s.
func (s *SPP) Clone() SPP { return SPP{slices.Clone(s[0]), slices.Clone(s[1])} }

// Pin removes every position but p.
func (s *SPP) Pin(p schedule.Position) {
	turn, at := Turn(p.Orientation), geom.Vec(p.Point)
	s[turn], s[1-turn] = s[turn].Within(geom.Box{Lo: at, Hi: at}), nil
}

// Satisfy removes the positions that break a relation with a resource that stands at other.
// Of a reach it keeps a little too much, and never too little.
func (s *SPP) Satisfy(relation *Relation, other schedule.Position) {
	at := geom.Vec(other.Point)
	var buffer [1]geom.Box
	for turn := range s {
		offsets := &relation[turn][Turn(other.Orientation)]
		s[turn] = s[turn].Within(offsets.Within.Shift(at))
		for _, hole := range offsets.AppendHoles(buffer[:0], geom.Outer, stairSteps) {
			s[turn] = s[turn].Minus(hole.Shift(at))
		}
	}
}

// Relation is a hard constraint as one of its two resources sees it:
// the offsets from the other that it allows, by its own orientation and then the other's.
type Relation [2][2]geom.Offsets

// Constrained is the relation that a row of Constraints sets between a, its Resource, and b, its Other.
func Constrained(c *schedule.Constraint, a, b *schedule.Resource) (relation Relation) {
	for i, oa := range Orientations {
		for j, ob := range Orientations {
			relation[i][j] = geom.Allowed(c, geom.BodyOf(a, oa), geom.BodyOf(b, ob))
		}
	}
	return relation
}

// OutZone is the default relation: a and b stay apart by a gap.
func OutZone(a, b *schedule.Resource, gap schedule.Length) (relation Relation) {
	for i, oa := range Orientations {
		for j, ob := range Orientations {
			relation[i][j] = geom.Apart(geom.BodyOf(a, oa), geom.BodyOf(b, ob), gap)
		}
	}
	return relation
}

// Reversed is the relation as the other resource sees it.
func (r *Relation) Reversed() (reversed Relation) {
	for i := range r {
		for j := range r[i] {
			reversed[j][i] = r[i][j].Reversed()
		}
	}
	return reversed
}

// Allows is the exact test of a position against the other resource's.
func (r *Relation) Allows(p, other schedule.Position) bool {
	return r[Turn(p.Orientation)][Turn(other.Orientation)].Allows(geom.Vec(p.Point).Sub(geom.Vec(other.Point)))
}
