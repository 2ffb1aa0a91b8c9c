package paper

import (
	"context"

	"layoutxl/engine/internal/geom"
)

// cspaWork bounds one PTF's propagation, in tests of one rectangle against another. Only rules that chase
// one another in tiny steps come near it, and to stop early only leaves some hopeless positions in.
const cspaWork = 50_000_000

// cspa is the constraint satisfaction and propagation algorithm (Appendix I). It leaves each resource's SPP
// in f.spps, and returns a resource for which no position is left (step 9), or -1 (step 10).
func (f *frame) cspa(ctx context.Context, network *Network) (blocked int) {
	// Steps 1 to 3. A resource whose position is known joins the fixed set, once that position is seen to be possible.
	// Between a static resource and another, it is the other that is blocked.
	blocked = -1
	for i, r := range f.ptf.Resources {
		if ctx.Err() != nil {
			return -1
		}
		if f.satisfyKnown(i); f.spps[i].Empty() {
			if blocked = i; !r.Fixed() {
				break
			}
		}
	}
	if blocked >= 0 {
		return blocked
	}
	// Steps 4 to 8.
	network.Reset(cspaWork)
	for _, rule := range f.ptf.Rules {
		if f.known[rule.A].Unplaced && f.known[rule.B].Unplaced {
			network.Add(rule.A, rule.B, Constrained(rule.Constraint, f.ptf.Resources[rule.A], f.ptf.Resources[rule.B]))
		}
	}
	return network.Propagate(ctx, f.spps)
}

// initialSPP is step 2: the default in-zone constraint with the site, which does not bind a static resource.
func (f *frame) initialSPP(i int) SPP {
	r := f.ptf.Resources[i]
	spp := OnSite(f.site, r)
	if r.Fixed() {
		spp = SPP{geom.RegionOf(geom.Everywhere()), geom.RegionOf(geom.Everywhere())}
	}
	if !f.known[i].Unplaced {
		spp.Pin(f.known[i])
	}
	return spp
}

// satisfyKnown is step 3: it starts resource i's SPP afresh, and satisfies its constraints with the fixed set.
func (f *frame) satisfyKnown(i int) {
	f.spps[i] = f.initialSPP(i)
	spp := &f.spps[i]
	for k := range f.rules[i] {
		if rule := &f.rules[i][k]; !f.known[rule.other].Unplaced {
			spp.Satisfy(&rule.relation, f.known[rule.other])
		}
	}
	for j, at := range f.known {
		if !at.Unplaced && f.apart(i, j) {
			for turn := range spp {
				spp[turn] = spp[turn].Minus(f.outZone(i, turn, j, at))
			}
		}
	}
}

// Network is the hard constraints between resources that have no position yet.
type Network struct {
	// Work is how many more tests of one rectangle against another Propagate may make.
	Work int
	arcs []arc
	// regions saves cutting the same offsets into rectangles again for each PTF.
	regions map[geom.Offsets]geom.Region
}

// Reset takes out all constraints, and sets Work.
func (n *Network) Reset(work int) { n.Work, n.arcs = work, n.arcs[:0] }

// arc prunes the SPP of one resource by that of the other.
type arc struct {
	resource, other int
	// allowed is the resource's offsets from the other, by their orientations.
	allowed [2][2]geom.Region
}

// Add puts in a relation, as a sees it, between the resources with the SPPs numbered a and b.
func (n *Network) Add(a, b int, relation Relation) {
	n.arcs = append(n.arcs, n.arcOf(a, b, relation), n.arcOf(b, a, relation.Reversed()))
}

func (n *Network) arcOf(resource, other int, relation Relation) arc {
	if n.regions == nil {
		n.regions = map[geom.Offsets]geom.Region{}
	}
	a := arc{resource: resource, other: other}
	for i := range relation {
		for j, offsets := range relation[i] {
			if _, ok := n.regions[offsets]; !ok {
				n.regions[offsets] = geom.RegionOf(offsets.Within, offsets.AppendHoles(nil, geom.Outer, stairSteps)...).Joined()
			}
			a.allowed[i][j] = n.regions[offsets]
		}
	}
	return a
}

// Propagate is steps 4 to 8: it satisfies every constraint in turn until no SPP changes, or the work runs out.
// It returns the first SPP to become empty, or -1.
func (n *Network) Propagate(ctx context.Context, spps []SPP) (empty int) {
	// An arc is looked at again only if its other's SPP has changed since.
	changes, seen := make([]int, len(spps)), make([]int, len(n.arcs))
	for propagate := true; propagate; {
		propagate = false
		for k := range n.arcs {
			a := &n.arcs[k]
			if n.Work <= 0 || ctx.Err() != nil {
				return -1
			}
			if seen[k] > changes[a.other] {
				continue
			}
			seen[k] = changes[a.other] + 1
			if n.prune(a, &spps[a.resource], &spps[a.other]) {
				if spps[a.resource].Empty() {
					return a.resource
				}
				changes[a.resource]++
				propagate = true
			}
		}
	}
	return -1
}

// prune removes the positions that go with none of the other's, and reports whether there were any.
func (n *Network) prune(a *arc, spp, other *SPP) (changed bool) {
	const overhead = 100
	n.Work -= overhead
	for turn := range spp {
		lost := n.unsupported(append(geom.Region(nil), spp[turn]...), &a.allowed[turn], other)
		if len(lost) == 0 {
			continue
		}
		for _, b := range lost.Joined() {
			n.Work -= len(spp[turn])
			spp[turn] = spp[turn].Minus(b.Grow(1))
		}
		spp[turn], changed = spp[turn].Joined(), true
	}
	return changed
}

// unsupported is what remains of a region once every allowed offset from every position of the other is taken out.
func (n *Network) unsupported(rest geom.Region, allowed *[2]geom.Region, other *SPP) geom.Region {
	for turn := range other {
		for _, positions := range other[turn] {
			for _, offsets := range allowed[turn] {
				if n.Work -= len(rest); len(rest) == 0 || n.Work <= 0 {
					return nil
				}
				rest = rest.Minus(positions.Plus(offsets).Grow(1))
			}
		}
	}
	return rest
}
