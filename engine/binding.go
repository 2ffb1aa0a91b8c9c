package engine

import (
	"cmp"
	"slices"

	"layoutxl/engine/internal/geom"
	"layoutxl/schedule"
)

// binding finds the constraints that a layout presses against: those that the least step of a resource would break,
// in a direction in which VFL falls. They are ranked by how fast it would fall.
func binding(ptfs []schedule.PTF, layout schedule.Layout) []Binding {
	stands, standOf := standsOf(ptfs, layout)
	type contact struct {
		constraint *schedule.Constraint
		stand      int
	}
	var (
		found   []Binding
		pull    = map[*schedule.Constraint]float64{}
		index   = map[*schedule.Constraint]int{}
		counted = map[contact]bool{}
	)
	for t := range ptfs {
		for _, rule := range ptfs[t].Rules {
			a, b := standOf[t][rule.A], standOf[t][rule.B]
			gain, stand := heldBack(&ptfs[t], rule, layout[t], &stands[a], &stands[b]), contact{rule.Constraint, a}
			if gain[1] > gain[0] {
				gain[0], stand.stand = gain[1], b
			}
			if gain[0] == 0 {
				continue
			}
			if _, ok := index[rule.Constraint]; !ok {
				index[rule.Constraint], found = len(found), append(found, Binding{Constraint: rule.Constraint})
			}
			entry := &found[index[rule.Constraint]]
			entry.PTFs = append(entry.PTFs, t)
			if !counted[stand] {
				counted[stand] = true
				pull[rule.Constraint] += gain[0]
			}
		}
	}
	slices.SortStableFunc(found, func(a, b Binding) int { return cmp.Compare(pull[b.Constraint], pull[a.Constraint]) })
	return found
}

// compass is a step east, west, north and south.
var compass = [4]geom.Vec{{X: 1}, {X: -1}, {Y: 1}, {Y: -1}}

// stand is one resource over the run of PTFs for which it does not move.
type stand struct {
	fixed bool
	// gain is the fall in VFL for each unit of a step in each direction of the compass.
	gain [4]float64
}

// pull counts a cost for each unit of distance between the stand and another point.
func (s *stand) pull(weight float64, at, toward schedule.Point) {
	offset := geom.Vec(toward).Sub(geom.Vec(at))
	for d, step := range compass {
		if offset.X*step.X+offset.Y*step.Y > 0 {
			s.gain[d] += weight
		} else {
			s.gain[d] -= weight
		}
	}
}

// standsOf gives the stands, and the index among them of each resource of each PTF.
func standsOf(ptfs []schedule.PTF, layout schedule.Layout) (stands []stand, standOf [][]int) {
	standOf = make([][]int, len(ptfs))
	for t := range ptfs {
		f, at := &ptfs[t], layout[t]
		for i, r := range f.Resources {
			j := f.Previous[i]
			if j >= 0 && layout[t-1][j] == at[i] && (r.Held() || r.Fixed() == stands[standOf[t-1][j]].fixed) {
				standOf[t] = append(standOf[t], standOf[t-1][j])
				continue
			}
			standOf[t], stands = append(standOf[t], len(stands)), append(stands, stand{fixed: r.Fixed()})
			if j >= 0 {
				stands[standOf[t][i]].pull(r.RelocationWeight, at[i].Point, layout[t-1][j].Point)
				stands[standOf[t-1][j]].pull(r.RelocationWeight, layout[t-1][j].Point, at[i].Point)
			}
		}
		for _, w := range f.Weights {
			stands[standOf[t][w.A]].pull(w.Value*f.Duration(), at[w.A].Point, at[w.B].Point)
			stands[standOf[t][w.B]].pull(w.Value*f.Duration(), at[w.B].Point, at[w.A].Point)
		}
	}
	return stands, standOf
}

// heldBack is the gain that a rule denies to its Resource, and to its Other.
func heldBack(f *schedule.PTF, rule schedule.Rule, at []schedule.Position, resource, other *stand) (gain [2]float64) {
	const noise = 1e-9
	a, b := at[rule.A], at[rule.B]
	allowed := geom.Allowed(rule.Constraint, geom.BodyOf(f.Resources[rule.A], a.Orientation), geom.BodyOf(f.Resources[rule.B], b.Orientation))
	offset := geom.Vec(a.Point).Sub(geom.Vec(b.Point))
	if !allowed.Allows(offset) {
		return gain
	}
	// Solvers keep to a staircase just inside a reach's circle, so that counts as touching it.
	length := max(allowed.Radius/20, 1)
	for d, step := range compass {
		step = geom.Vec{X: step.X * length, Y: step.Y * length}
		if !resource.fixed && resource.gain[d] > noise && !allowed.Allows(offset.Add(step)) {
			gain[0] += resource.gain[d]
		}
		if !other.fixed && other.gain[d] > noise && !allowed.Allows(offset.Sub(step)) {
			gain[1] += other.gain[d]
		}
	}
	return gain
}
