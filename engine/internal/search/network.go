package search

import "layoutxl/engine/internal/geom"

// network is a linear program along one axis: coordinates that minimise a sum of hinges on their differences.
// That is the dual of a minimum-cost flow, and it is solved by successive shortest paths from the coordinates given,
// so that one which is nearly right takes few steps and nothing moves without a gain.
type network struct {
	nodes []node
	edges []edge
	// frontier and settled belong to one shortest-path search.
	frontier, settled []int32
	steps             int64
}

// origin is the node that stays at zero. Edges to it tie a coordinate to a constant.
const origin = 0

// rigid is the slope of a constraint. It outweighs all costs, so a constraint is broken only if there is no other way.
const rigid = 1 << 46

type node struct {
	x length
	// force is the slope of the cost in x that the edges' tensions leave unbalanced.
	force int64
	// arc is the first of the node's arcs: twice an edge's index, plus one at the edge's second end.
	arc, via int32
	distance length
}

// edge costs hi for each tick by which x[ends[0]] - x[ends[1]] exceeds rest, and -lo for each that it falls short.
type edge struct {
	ends, next      [2]int32
	rest            length
	lo, hi, tension int64
}

func (n *network) reset() {
	n.nodes, n.edges = n.nodes[:0], n.edges[:0]
	n.addNode(0)
}

func (n *network) addNode(x length) {
	n.nodes = append(n.nodes, node{x: x, arc: none, distance: geom.Far})
}

// attract charges a weight for the distance between u and a point offset from v.
func (n *network) attract(u, v int32, offset length, weight int64) {
	n.addEdge(u, v, offset, -weight, weight)
}

// atMost requires x[u] - x[v] ≤ limit.
func (n *network) atMost(u, v int32, limit length) { n.addEdge(u, v, limit, 0, rigid) }

func (n *network) addEdge(u, v int32, rest length, lo, hi int64) {
	a, b := &n.nodes[u], &n.nodes[v]
	e := edge{ends: [2]int32{u, v}, next: [2]int32{a.arc, b.arc}, rest: rest, lo: lo, hi: hi}
	if stretch := a.x - b.x - rest; stretch > 0 {
		e.tension = hi
	} else if stretch < 0 {
		e.tension = lo
	}
	a.force += e.tension
	b.force -= e.tension
	a.arc, b.arc = int32(2*len(n.edges)), int32(2*len(n.edges)+1)
	n.edges = append(n.edges, e)
}

// solve moves the nodes to an optimum, and returns by how much the constraints are still broken there.
func (n *network) solve() (broken length) {
	n.steps = 0
	for v := int32(1); v < int32(len(n.nodes)); v++ {
		for n.nodes[v].force != 0 {
			n.relieve(v)
		}
	}
	for i := range n.edges {
		if e := &n.edges[i]; e.tension == rigid {
			broken += n.nodes[e.ends[0]].x - n.nodes[e.ends[1]].x - e.rest
		}
	}
	return broken
}

// room is how much force, of the given sign, an arc can pass on from its own end.
func (n *network) room(arc int32, sign int64) int64 {
	e := &n.edges[arc>>1]
	if (arc&1 == 0) == (sign > 0) {
		return e.tension - e.lo
	}
	return e.hi - e.tension
}

// relieve slides a node, and all that it meets, the way it is forced, until something takes up the force.
func (n *network) relieve(source int32) {
	sign := int64(1)
	if n.nodes[source].force < 0 {
		sign = -1
	}
	sink := n.nearestSink(source, sign)
	amount := sign * n.nodes[source].force
	if sink != origin {
		amount = min(amount, -sign*n.nodes[sink].force)
	}
	for v := sink; v != source; v = n.edges[n.nodes[v].via>>1].ends[n.nodes[v].via&1] {
		amount = min(amount, n.room(n.nodes[v].via, sign))
	}
	for v := sink; v != source; v = n.edges[n.nodes[v].via>>1].ends[n.nodes[v].via&1] {
		arc := n.nodes[v].via
		n.edges[arc>>1].tension -= sign * amount * int64(1-2*(arc&1))
	}
	n.nodes[source].force -= sign * amount
	n.nodes[sink].force += sign * amount
	reach := n.nodes[sink].distance
	for _, v := range n.settled {
		n.nodes[v].x -= length(sign) * (reach - n.nodes[v].distance)
		n.nodes[v].distance = geom.Far
	}
	for _, v := range n.frontier {
		n.nodes[v].distance = geom.Far
	}
}

// nearestSink is Dijkstra's search for the origin, or a node forced the other way. Every node has
// bounds on both sides, so there always is one.
func (n *network) nearestSink(source int32, sign int64) int32 {
	n.frontier, n.settled = append(n.frontier[:0], source), n.settled[:0]
	n.nodes[source].distance = 0
	for {
		at := 0
		for i, v := range n.frontier {
			if n.nodes[v].distance < n.nodes[n.frontier[at]].distance {
				at = i
			}
		}
		n.steps += int64(4 + len(n.frontier)/3)
		u := n.frontier[at]
		if u == origin || sign*n.nodes[u].force < 0 {
			return u
		}
		n.frontier[at] = n.frontier[len(n.frontier)-1]
		n.frontier, n.settled = n.frontier[:len(n.frontier)-1], append(n.settled, u)
		here, sink := n.nodes[u].distance, int32(none)
		for arc := n.nodes[u].arc; arc != none; arc = n.edges[arc>>1].next[arc&1] {
			n.steps++
			if n.room(arc, sign) == 0 {
				continue
			}
			e := &n.edges[arc>>1]
			v := e.ends[1-arc&1]
			d := here + (n.nodes[e.ends[0]].x - n.nodes[e.ends[1]].x - e.rest).Abs()
			if to := &n.nodes[v]; d < to.distance {
				if to.distance == geom.Far {
					n.frontier = append(n.frontier, v)
				}
				to.distance, to.via = d, arc
				if d == here && (v == origin || sign*to.force < 0) {
					sink = v
				}
			}
		}
		if sink != none {
			return sink
		}
	}
}
