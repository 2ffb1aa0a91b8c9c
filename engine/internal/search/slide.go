package search

import "layoutxl/engine/internal/geom"

// weightScale turns weights into the network's whole numbers, leaving room under rigid for a thousand stays.
const weightScale = 1 << 35

// claim tells which overlaps a slide along one axis is to undo.
type claim bool

const (
	// shallowOverlaps are those that are quicker undone along this axis than along the other.
	shallowOverlaps claim = false
	allOverlaps     claim = true
)

// slide is the exact polish: it moves all the pieces in hand at once, along one axis, to their cheapest
// coordinates at which every pair keeps its side. Pieces that overlap are pushed apart.
// It returns by how much that failed.
func (s *state) slide(axis int, what claim) (broken length) {
	n := &s.network
	n.reset()
	// A piece may end where its resource does not move, and queries must see a new cell there.
	for _, p := range s.pieces {
		n.addNode(s.spots[p.first].at.On(axis))
		s.markFresh(p.first)
		if next := s.cells[p.last].next; next != none {
			s.markFresh(next)
		}
	}
	for i, p := range s.pieces {
		b := builder{state: s, axis: axis, what: what, node: int32(i + 1), own: s.spots[p.first]}
		b.addConstraints(p)
		b.addWeights(p)
	}
	broken = n.solve()
	s.work += 14*int64(len(n.edges)) + 6*n.steps
	for i, p := range s.pieces {
		s.refresh(p.first)
		if next := s.cells[p.last].next; next != none {
			s.refresh(next)
		}
		if own, x := s.spots[p.first], n.nodes[i+1].x; x != own.at.On(axis) {
			s.put(p, spot{own.at.With(axis, x), own.turn})
		}
	}
	return broken
}

// builder adds one piece's edges to the network. An edge between two pieces is added by the later one.
type builder struct {
	*state
	axis int
	what claim
	node int32
	own  spot
	// lo and hi are the piece's bounds from all that stays put.
	lo, hi length
}

func (b *builder) addConstraints(p piece) {
	half := b.bulk(p, b.own.turn)
	b.lo, b.hi = half.On(b.axis), (b.site.On(b.axis) - half.On(b.axis))
	for _, h := range b.within(p, lane(half, b.own.at, b.axis)) {
		if b.owner[h.other] < b.node {
			b.keepOut(h.other, b.hole(h, b.own.turn).Shift(b.spots[h.other].at.Neg()))
		}
	}
	for r := range b.rulesOf(p) {
		if b.owner[r.other] >= b.node {
			continue
		}
		other := b.spots[r.other]
		o := &r.offsets[b.own.turn][other.turn]
		lo, hi := o.Within.Lo.On(b.axis), o.Within.Hi.On(b.axis)
		if o.Radius > 0 {
			if far := o.Reach(b.axis, b.own.at.Sub(other.at).On(1-b.axis)); far >= 0 {
				lo, hi = -far, far
			}
		}
		if lo <= hi {
			b.keepBetween(r.other, lo, hi)
		}
		if o.Hole.Solid() {
			b.keepOut(r.other, o.Hole)
		}
	}
	b.network.atMost(b.node, origin, b.hi)
	b.network.atMost(origin, b.node, -b.lo)
}

// keepOut keeps the piece's offset from another cell on its present side of a hole.
func (b *builder) keepOut(other cellID, hole box) {
	d := b.own.at.Sub(b.spots[other].at)
	depth := hole.Hi.Sub(vec{X: d.X.Abs(), Y: d.Y.Abs()})
	along, across := depth.On(b.axis), depth.On(1-b.axis)
	size, room := hole.Hi.On(b.axis), 2*hole.Hi.On(1-b.axis) <= b.site.On(1-b.axis)
	switch {
	case across <= 0, size == geom.Far, b.what == shallowOverlaps && across < along && room:
	case d.On(b.axis) >= 0:
		b.keepBetween(other, size, geom.Far)
	default:
		b.keepBetween(other, -geom.Far, -size)
	}
}

// keepBetween bounds the piece's offset from another cell.
func (b *builder) keepBetween(other cellID, lo, hi length) {
	node := b.owner[other] + 1
	if node == origin {
		x := b.spots[other].at.On(b.axis)
		b.lo, b.hi = max(b.lo, x+lo), min(b.hi, x+hi)
		return
	}
	if lo > -geom.Far {
		b.network.atMost(node, b.node, -lo)
	}
	if hi < geom.Far {
		b.network.atMost(b.node, node, hi)
	}
}

func (b *builder) addWeights(p piece) {
	g := &b.pulls
	g.reset()
	for id := range b.cellsOf(p) {
		links := b.cells[id].links
		b.work += int64(4 + 4*len(links))
		for _, l := range links {
			if b.owner[l.other] >= b.node || !b.spots[l.other].placed() {
				continue
			}
			b.tie(l.other, l.stay, l.weight)
		}
	}
	if c := &b.cells[p.first]; c.prev != none {
		b.tieMove(c.prev, c)
	}
	if next := b.cells[p.last].next; next != none {
		b.tieMove(next, &b.cells[next])
	}
	for _, t := range g.ties {
		b.network.attract(b.node, t.node, t.at, int64(min(t.weight/b.heaviest, 2)*weightScale)+1)
	}
}

// tieMove prices the move between the piece and its own stay's next or previous cell.
// A pick-up is no linear cost: while the two coincide it stands in as a weight that holds them together.
func (b *builder) tieMove(other cellID, later *cell) {
	weight := later.relocation
	if b.spots[other] == b.own {
		weight += (later.pickUp + b.toll) / float64(later.half.Norm()/2+b.grain)
	}
	if weight > 0 && b.owner[other] < b.node && b.spots[other].placed() {
		b.tie(other, later.stay, weight)
	}
}

// tie is a weight towards a node, or towards a coordinate if the node is the origin.
type tie struct {
	node   int32
	at     length
	weight float64
}

func (b *builder) tie(other cellID, stay int32, weight float64) {
	g, next := &b.pulls, tie{node: b.owner[other] + 1, weight: weight}
	if next.node == origin {
		next.at = b.spots[other].at.On(b.axis)
	}
	if i := g.lastOf(stay); i != none && g.ties[i].node == next.node && g.ties[i].at == next.at {
		g.ties[i].weight += weight
		return
	}
	g.begin(stay)
	g.ties = append(g.ties, next)
}
