package paper

import (
	"cmp"
	"slices"

	"layoutxl/engine/internal/geom"
)

// objective is the linear program of Appendix III: the rise in VFL as a function of one resource's centroid.
// It falls apart into a program in X and one in Y (eqs. 24 and 25).
type objective struct{ x, y program }

// program is a sum of terms C × |v - h| in one variable.
type program struct {
	terms []term
	// lo to hi is the unconstrained minimum: the weighted median, which is a stretch where the slope is zero.
	lo, hi geom.Length
}

type term struct {
	c float64
	h geom.Length
}

func (z *objective) reset() { z.x.terms, z.y.terms = z.x.terms[:0], z.y.terms[:0] }

// add puts in a cost for each unit of distance from a point.
func (z *objective) add(weight float64, from geom.Vec) {
	if weight > 0 {
		z.x.terms, z.y.terms = append(z.x.terms, term{weight, from.X}), append(z.y.terms, term{weight, from.Y})
	}
}

// solve finds the unconstrained minimum. It must follow the last add.
func (z *objective) solve() {
	z.x.solve()
	z.y.solve()
}

// at is the objective's value at a point.
func (z *objective) at(p geom.Vec) float64 { return z.x.at(p.X) + z.y.at(p.Y) }

// best is the points of a rectangle at which the objective is least (eq. 23).
// The objective is convex, so they are the unconstrained minimum, clamped into the rectangle.
func (z *objective) best(b geom.Box) geom.Box {
	return geom.Box{Lo: b.Clamp(geom.Vec{X: z.x.lo, Y: z.y.lo}), Hi: b.Clamp(geom.Vec{X: z.x.hi, Y: z.y.hi})}
}

func (p *program) solve() {
	slices.SortFunc(p.terms, func(a, b term) int { return cmp.Compare(a.h, b.h) })
	var total, passed float64
	for _, t := range p.terms {
		total += t.c
	}
	p.lo, p.hi = -geom.Far, geom.Far
	for _, t := range p.terms {
		// Past h the slope is the weight behind less the weight ahead.
		passed += t.c
		if p.lo == -geom.Far && !exceeds(total/2, passed) {
			p.lo = t.h
		}
		if exceeds(passed, total/2) {
			p.hi = t.h
			return
		}
	}
}

func (p *program) at(v geom.Length) (sum float64) {
	for _, t := range p.terms {
		sum += t.c * float64((v - t.h).Abs())
	}
	return sum * geom.Length(1).Units()
}

// exceeds is a > b for costs and weights, which are never negative, by more than rounding can explain.
func exceeds(a, b float64) bool { return a > b*(1+1e-12) }
