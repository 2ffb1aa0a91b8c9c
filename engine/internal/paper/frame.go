package paper

import (
	"slices"

	"layoutxl/engine/internal/geom"
	"layoutxl/schedule"
)

// frame is one PTF made ready for CSPA and PTFLCA. Its trials share it, and only read it.
// Its slices are indexed like the PTF's resources.
type frame struct {
	site *schedule.Site
	t    int
	ptf  *schedule.PTF
	seed uint64

	// known has the static resources, and the stationary ones that another PTF has positioned.
	known []schedule.Position
	// before and after are the resources' positions in layouts t-1 and t+1, where they have one.
	before, after []neighbour
	// preferred wins ties, or is nil.
	preferred []schedule.Position

	spps     []SPP
	rules    [][]rule
	partners [][]partner
	// rank orders resources under the tie-break. Those of equal rank are drawn at random.
	rank []float64

	halves    [][2]geom.Vec
	clearance []schedule.Length
	// separate is a square table of the pairs that may not overlap.
	separate []bool
}

// neighbour is where a resource stands in the PTF before or after.
type neighbour struct {
	at schedule.Position
	// row prices the move: it is the later of the two.
	row *schedule.Resource
	// settled tells that the other PTF has its layout, so that the move is this PTF's to pay for.
	settled bool
}

// partner is the other end of a proximity weight.
type partner struct {
	other  int
	weight float64
}

// rule is a row of Constraints, as one of its resources sees it.
type rule struct {
	other    int
	relation Relation
	// inner has, by the two orientations, offsets that are all allowed: those in the first box and in none of the others.
	inner [2][2][]geom.Box
}

// newFrame prepares PTF t of a layout that has every position known so far.
func newFrame(p *Problem, t int, layout schedule.Layout, settled func(t int) bool) *frame {
	ptf := &p.PTFs[t]
	n := len(ptf.Resources)
	f := &frame{
		site: p.Site, t: t, ptf: ptf, seed: uint64(p.Settings.Seed.Value), known: layout[t],
		before: make([]neighbour, n), after: make([]neighbour, n), spps: make([]SPP, n),
		rules: make([][]rule, n), partners: make([][]partner, n), rank: make([]float64, n),
		halves: make([][2]geom.Vec, n), clearance: make([]schedule.Length, n), separate: make([]bool, n*n),
	}
	if p.Preferred != nil {
		f.preferred = p.Preferred[t]
	}
	for i, r := range ptf.Resources {
		f.before[i].at.Unplaced, f.after[i].at.Unplaced = true, true
		if j := ptf.Previous[i]; j >= 0 {
			f.before[i] = neighbour{layout[t-1][j], r, settled(t - 1)}
		}
		if j := ptf.Next[i]; j >= 0 {
			f.after[i] = neighbour{layout[t+1][j], p.PTFs[t+1].Resources[j], settled(t + 1)}
		}
		f.rank[i] = f.rankOf(i, p)
		f.addShape(i)
	}
	for _, w := range ptf.Weights {
		f.partners[w.A] = append(f.partners[w.A], partner{w.B, w.Value})
		f.partners[w.B] = append(f.partners[w.B], partner{w.A, w.Value})
	}
	for _, r := range ptf.Rules {
		relation := Constrained(r.Constraint, ptf.Resources[r.A], ptf.Resources[r.B])
		f.addRule(r.A, r.B, relation)
		f.addRule(r.B, r.A, relation.Reversed())
	}
	return f
}

func (f *frame) rankOf(i int, p *Problem) float64 {
	switch r := f.ptf.Resources[i]; p.Settings.TieBreak {
	case schedule.TieFirst:
		return -float64(i)
	case schedule.TieRelocation:
		return r.RelocationWeight
	case schedule.TiePrevious:
		if !f.before[i].at.Unplaced || !f.after[i].at.Unplaced {
			return 1
		}
	case schedule.TieSize:
		return r.Length.Units() * r.Width.Units()
	case schedule.TieDuration:
		return r.In(schedule.Span{From: p.PTFs[0].From, To: p.PTFs[len(p.PTFs)-1].To}).Duration()
	case schedule.TieRandom:
	}
	return 0
}

func (f *frame) addShape(i int) {
	for turn, o := range Orientations {
		f.halves[i][turn] = geom.BodyOf(f.ptf.Resources[i], o).Half
	}
	f.clearance[i] = f.ptf.Clearance(i)
	for j := range i {
		_, apart := f.ptf.Separation(i, j)
		f.separate[i*len(f.known)+j], f.separate[j*len(f.known)+i] = apart, apart
	}
}

func (f *frame) addRule(i, other int, relation Relation) {
	r := rule{other: other, relation: relation}
	if !f.ptf.Resources[i].Fixed() {
		for turn := range relation {
			for otherTurn, offsets := range relation[turn] {
				r.inner[turn][otherTurn] = innerBoxes(offsets)
			}
		}
	}
	f.rules[i] = append(f.rules[i], r)
}

// innerBoxes is the box round the allowed offsets, and then the holes in it.
// The steps of a reach are drawn in to round numbers, so that positions against them are round too.
func innerBoxes(offsets geom.Offsets) []geom.Box {
	boxes := offsets.AppendHoles([]geom.Box{offsets.Within}, geom.Inner, stairSteps)
	if offsets.Radius >= schedule.Unit && !offsets.Within.Empty() {
		const step = schedule.Unit / 100
		inward := func(v geom.Vec) geom.Vec { return geom.Vec{X: v.X / step * step, Y: v.Y / step * step} }
		for k, b := range boxes {
			boxes[k] = geom.Box{Lo: inward(b.Lo), Hi: inward(b.Hi)}
		}
	}
	return boxes
}

// apart reports whether the default out-zone constraint holds between two resources.
func (f *frame) apart(i, j int) bool { return f.separate[i*len(f.known)+j] }

// outZone is the hole that resource j, standing at a position, makes in i's SPP at one orientation.
func (f *frame) outZone(i, turn, j int, at schedule.Position) geom.Box {
	half := f.halves[i][turn].Add(f.halves[j][Turn(at.Orientation)]).Grow(max(f.clearance[i], f.clearance[j]))
	return geom.Centred(half).Shift(geom.Vec(at.Point))
}

// turnsInVain reports whether resource i is a square whose orientation nothing in this PTF cares about.
func (f *frame) turnsInVain(i int) bool {
	r := f.ptf.Resources[i]
	return r.Length == r.Width && !r.Orientation.Set && !slices.ContainsFunc(f.rules[i], func(r rule) bool {
		return r.relation[0] != r.relation[1]
	})
}
