package search

import (
	"cmp"
	"math"
	"slices"

	"layoutxl/engine/internal/geom"
	"layoutxl/schedule"
)

type (
	length = geom.Length
	vec    = geom.Vec
	box    = geom.Box
)

// cellID indexes the cells, PTF by PTF, each in the order of its Resources.
type cellID = int32

const none = -1

// cell is one resource in one PTF. The cells of an unbroken stay are chained by prev and next.
type cell struct {
	ptf, stay  int32
	prev, next cellID
	// turns has a bit for each orientation that is allowed and makes a difference.
	turns uint8
	// held cells stand where prev does. Pinned ones are fixed, or held to a fixed one.
	held, pinned bool
	point        bool
	// reshaped tells that size, clearance or exemptions differ from prev's.
	reshaped  bool
	half      vec
	clearance length
	// relocation, for each tick, and pickUp price a move from prev.
	relocation, pickUp float64
	links              []link
	rules              []rule
	// similar is the range of movable that holds this PTF's cells of about this size.
	similar struct{ from, to int32 }
	// exempt lists the stays that this cell may overlap.
	exempt []int32
}

// link is a proximity weight, for each tick of distance over the whole PTF.
type link struct {
	other  cellID
	stay   int32
	weight float64
}

// rule is a constraint as one of its two cells sees it.
type rule struct {
	other cellID
	// repeats tells that prev has the same rule.
	repeats bool
	// offsets is indexed by this cell's turn and the other's.
	offsets *[2][2]geom.Offsets
}

// model is a plan compiled for the search. It never changes, so all workers share it.
type model struct {
	site  vec
	cells []cell
	// first has the first cell of each PTF, and then the number of cells.
	first []cellID
	// heads has the first cell of each stay.
	heads []cellID
	// movable lists the cells that are not pinned, and firstMovable where each PTF's begin in it.
	movable      []cellID
	firstMovable []int32
	// start has the pinned cells in place, and the others unplaced.
	start []spot
	// kept is the earlier layout that a re-plan stays close to, or nil.
	kept         []spot
	maxClearance length
	// grain divides every length of the plan, so that positions picked at random stay round.
	grain length
	// heaviest is the greatest sum of weights on one stay.
	heaviest float64
	// totalMatter is the sum of all cells' matter.
	totalMatter float64
}

func compile(site *schedule.Site, ptfs []schedule.PTF) *model {
	m := &model{site: vec{X: site.Length, Y: site.Width}, first: []cellID{0}}
	for t := range ptfs {
		m.first = append(m.first, m.first[t]+cellID(len(ptfs[t].Resources)))
	}
	m.cells = make([]cell, m.first[len(ptfs)])
	m.start = make([]spot, len(m.cells))
	m.grain, m.heaviest = gcd(site.Length, site.Width), math.SmallestNonzeroFloat64
	tables := ruleTables{}
	for t := range ptfs {
		m.firstMovable = append(m.firstMovable, int32(len(m.movable)))
		m.addCells(t, &ptfs[t])
		m.groupBySize(t)
		m.addLinks(t, &ptfs[t])
		m.addRules(t, &ptfs[t], tables)
		m.addExemptions(t, &ptfs[t])
	}
	m.firstMovable = append(m.firstMovable, int32(len(m.movable)))
	m.reviewStays()
	for _, id := range m.movable {
		m.totalMatter += m.matter(id)
	}
	return m
}

func (m *model) ptfs() int32 { return int32(len(m.first) - 1) }

func (m *model) addCells(t int, f *schedule.PTF) {
	for i, r := range f.Resources {
		id := m.first[t] + cellID(i)
		c := &m.cells[id]
		*c = cell{
			ptf: int32(t), stay: int32(len(m.heads)), prev: none, next: none, turns: bothTurns,
			pinned: r.Fixed(), point: r.IsPoint(), half: geom.BodyOf(r, schedule.Along).Half, clearance: f.Clearance(i),
			relocation: r.RelocationWeight / float64(schedule.Unit), pickUp: r.PickUpCost,
		}
		if r.Orientation.Set || r.Fixed() {
			c.turns = 1 << turnOf(r.Orientation.Or(schedule.Along))
		}
		m.start[id] = nowhere
		if r.Fixed() {
			m.start[id] = spotOf(r.FixedPosition())
			m.grain = gcd(m.grain, gcd(r.At.Value.X.Abs(), r.At.Value.Y.Abs()))
		}
		if f.Previous[i] < 0 {
			m.heads = append(m.heads, id)
		} else {
			c.prev = m.first[t-1] + cellID(f.Previous[i])
			before := &m.cells[c.prev]
			before.next, c.stay, c.held = id, before.stay, r.Held()
			if c.held && before.pinned {
				c.pinned, m.start[id] = true, m.start[c.prev]
			}
		}
		if !c.pinned {
			m.movable = append(m.movable, id)
		}
		m.maxClearance = max(m.maxClearance, c.clearance)
		m.grain = gcd(gcd(m.grain, c.clearance), gcd(c.half.X, c.half.Y))
	}
}

// groupBySize sorts a PTF's movable cells by area, and gives each its equals and a few to either side.
func (m *model) groupBySize(t int) {
	const others = 3
	base := int(m.firstMovable[t])
	ids := m.movable[base:]
	slices.SortStableFunc(ids, func(a, b cellID) int { return cmp.Compare(m.cells[a].area(), m.cells[b].area()) })
	for from, to := 0, 0; from < len(ids); from = to {
		for to < len(ids) && m.cells[ids[to]].area() == m.cells[ids[from]].area() {
			to++
		}
		for _, id := range ids[from:to] {
			m.cells[id].similar.from = int32(base + max(from-others, 0))
			m.cells[id].similar.to = int32(base + min(to+others, len(ids)))
		}
	}
}

func (m *model) addLinks(t int, f *schedule.PTF) {
	for _, w := range f.Weights {
		a, b := m.first[t]+cellID(w.A), m.first[t]+cellID(w.B)
		weight := w.Value * f.Duration() / float64(schedule.Unit)
		m.cells[a].links = append(m.cells[a].links, link{b, m.cells[b].stay, weight})
		m.cells[b].links = append(m.cells[b].links, link{a, m.cells[a].stay, weight})
	}
}

// ruleTables shares the offsets of a constraint between two rows among all of their PTFs.
type ruleTables map[ruleKey]*[2][2][2]geom.Offsets

type ruleKey struct {
	constraint *schedule.Constraint
	a, b       *schedule.Resource
}

func (m *model) addRules(t int, f *schedule.PTF, tables ruleTables) {
	for _, r := range f.Rules {
		key := ruleKey{r.Constraint, f.Resources[r.A], f.Resources[r.B]}
		table, repeats := tables[key]
		if !repeats {
			table = new([2][2][2]geom.Offsets)
			for i, own := range orientations {
				for j, other := range orientations {
					table[0][i][j] = geom.Allowed(r.Constraint, geom.BodyOf(key.a, own), geom.BodyOf(key.b, other))
					table[1][j][i] = table[0][i][j].Reversed()
				}
			}
			tables[key] = table
		}
		a, b := m.first[t]+cellID(r.A), m.first[t]+cellID(r.B)
		m.cells[a].rules = append(m.cells[a].rules, rule{b, repeats, &table[0]})
		m.cells[b].rules = append(m.cells[b].rules, rule{a, repeats, &table[1]})
		m.grain = gcd(m.grain, r.Distance.Abs())
	}
}

func (m *model) addExemptions(t int, f *schedule.PTF) {
	for _, pair := range f.Overlaps() {
		a, b := &m.cells[m.first[t]+cellID(pair[0])], &m.cells[m.first[t]+cellID(pair[1])]
		a.exempt, b.exempt = append(a.exempt, b.stay), append(b.exempt, a.stay)
	}
}

// reviewStays settles what takes a whole stay to know.
func (m *model) reviewStays() {
	for _, head := range m.heads {
		weight, turnMatters := 0.0, false
		for id := head; id != none; id = m.cells[id].next {
			c := &m.cells[id]
			c.reshaped = c.prev == none || !c.shapedLike(&m.cells[c.prev])
			turnMatters = turnMatters || c.half.X != c.half.Y || c.turns&alongOnly == 0 || slices.ContainsFunc(c.rules, rule.turnMatters)
			weight += c.relocation + c.pull()
		}
		m.heaviest = max(m.heaviest, weight)
		for id := head; id != none && !turnMatters; id = m.cells[id].next {
			m.cells[id].turns = alongOnly
		}
	}
}

func (c *cell) shapedLike(o *cell) bool {
	return c.half == o.half && c.clearance == o.clearance && slices.Equal(c.exempt, o.exempt)
}

// pull is the sum of the cell's proximity weights.
func (c *cell) pull() float64 {
	sum := 0.0
	for _, l := range c.links {
		sum += l.weight
	}
	return sum
}

func (c *cell) area() float64 { return 4 * float64(c.half.X) * float64(c.half.Y) }

// halfAt is half the cell's extent at a turn.
func (c *cell) halfAt(t turn) vec {
	if t == across {
		return vec{X: c.half.Y, Y: c.half.X}
	}
	return c.half
}

func (r rule) turnMatters() bool { return r.offsets[along] != r.offsets[across] }

func gcd(a, b length) length {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
