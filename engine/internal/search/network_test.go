package search

import (
	"math"
	"math/rand/v2"
	"testing"
)

func (n *network) value() int64 {
	var sum int64
	for _, e := range n.edges {
		stretch := int64(n.nodes[e.ends[0]].x - n.nodes[e.ends[1]].x - e.rest)
		sum += max(stretch*e.lo, stretch*e.hi)
	}
	return sum
}

func TestTheNetworkSolvesItsLinearProgram(t *testing.T) {
	const nodes, size = 4, 7
	for seed := range uint64(300) {
		rng := rand.New(rand.NewPCG(seed, 0))
		var n network
		n.reset()
		for v := int32(1); v <= nodes; v++ {
			n.addNode(length(rng.IntN(size)))
			n.atMost(v, origin, size-1)
			n.atMost(origin, v, 0)
			n.attract(v, origin, length(rng.IntN(size)), rng.Int64N(9))
			n.attract(v, rng.Int32N(v), 0, rng.Int64N(9))
			if v > 1 {
				n.atMost(1+rng.Int32N(v-1), v, -length(rng.IntN(3)))
			}
		}
		broken := n.solve()
		got, want := n.value(), int64(math.MaxInt64)
		for code := range size * size * size * size {
			for v := 1; v <= nodes; v++ {
				n.nodes[v].x, code = length(code%size), code/size
			}
			want = min(want, n.value())
		}
		if got != want || broken != 0 {
			t.Fatalf("seed %d: value %d, broken by %d; brute force gives %d", seed, got, broken, want)
		}
	}
}
