package importer

import (
	"math"
	"slices"
	"strings"

	"layoutxl/schedule"
)

// link ties one end of an activity to one end of its predecessor. The zero kind is finish to start.
type link struct {
	predecessor         int
	fromStart, toFinish bool
	lag                 float64
}

// calendar counts working days. A week's working days start on Monday, and there are no holidays.
type calendar struct {
	workdays int
	dated    bool
}

// aMonday is 1 January 1900.
const aMonday = 2

// worked is the number of working days before t.
func (c calendar) worked(t schedule.Time) float64 {
	if !c.dated {
		return float64(t)
	}
	days := float64(t - aMonday)
	weeks := math.Floor(days / 7)
	return weeks*float64(c.workdays) + min(days-7*weeks, float64(c.workdays))
}

// day is the working day that has the given whole number before it.
func (c calendar) day(worked float64) schedule.Time {
	weeks := math.Floor(worked / float64(c.workdays))
	return schedule.Time(aMonday + 7*weeks + worked - weeks*float64(c.workdays))
}

// span covers every day that the work touches.
func (c calendar) span(start, finish float64) schedule.Span {
	start, finish = math.Round(start*1e4)/1e4, math.Round(finish*1e4)/1e4
	if !c.dated {
		return schedule.Span{From: schedule.Time(start), To: schedule.Time(finish)}
	}
	first := math.Floor(start)
	return schedule.Span{From: c.day(first), To: c.day(max(first, math.Ceil(finish)-1)) + 1}
}

// complete gives an activity with one date and a duration its other date.
func (c calendar) complete(a *activity) {
	switch {
	case !a.duration.Set || a.From.Set == a.To.Set:
	case a.From.Set:
		start := c.worked(a.From.Value)
		a.To, a.remark = schedule.Some(c.span(start, start+a.duration.Value).To), "finish from its duration"
	default:
		finish := c.worked(a.To.Value)
		from := c.span(finish-a.duration.Value, finish).From
		if c.dated {
			from = min(from, a.To.Value-1)
		}
		a.From, a.remark = schedule.Some(from), "start from its duration"
	}
}

// network has two nodes for each activity: 2i is its start and 2i+1 its finish.
type network struct {
	activities []activity
	after      [][]arc
	waiting    []int
	early      []float64
}

type arc struct {
	to    int
	delay float64
}

// forwardPass dates the activities that have none, each as early as its links allow and none before begin.
// Activities with dates of their own keep them.
func forwardPass(activities []activity, c calendar, begin schedule.Time, f *findings) {
	n := newNetwork(activities, c, begin)
	var ready []int
	for node, waiting := range n.waiting {
		if waiting == 0 {
			ready = append(ready, node)
		}
	}
	for i := 0; i < len(ready); i++ {
		for _, a := range n.after[ready[i]] {
			n.early[a.to] = max(n.early[a.to], n.early[ready[i]]+a.delay)
			if n.waiting[a.to]--; n.waiting[a.to] == 0 {
				ready = append(ready, a.to)
			}
		}
	}
	if len(ready) < len(n.waiting) {
		n.reportCycle(f)
		return
	}
	for i := range activities {
		if a := &activities[i]; !a.timed() && (a.duration.Set || a.kind != work) {
			s := c.span(n.early[2*i], n.early[2*i+1])
			a.Period, a.remark = schedule.Between(s.From, s.To), "dates from the forward pass"
		}
	}
}

func newNetwork(activities []activity, c calendar, begin schedule.Time) *network {
	nodes := 2 * len(activities)
	n := &network{activities, make([][]arc, nodes), make([]int, nodes), make([]float64, nodes)}
	for i := range activities {
		a := &activities[i]
		start, finish := 2*i, 2*i+1
		if a.parent.Set {
			n.join(2*a.parent.Value, start, 0)
			n.join(finish, 2*a.parent.Value+1, 0)
		}
		if a.timed() {
			n.early[start], n.early[finish] = c.worked(a.From.Value), c.worked(a.To.Value)
			continue
		}
		n.early[start], n.early[finish] = c.worked(a.From.Or(begin)), math.Inf(-1)
		duration := a.duration.Value
		if a.kind == summary {
			duration = 0
		}
		n.join(start, finish, duration)
		for _, l := range a.links {
			n.addLink(i, l, duration)
		}
	}
	return n
}

func (n *network) addLink(i int, l link, duration float64) {
	if n.activities[l.predecessor].kind == inactive {
		return
	}
	from := 2*l.predecessor + 1
	if l.fromStart {
		from--
	}
	switch {
	case !l.toFinish:
		n.join(from, 2*i, l.lag)
	case n.activities[i].kind == summary:
		n.join(from, 2*i+1, l.lag)
	default:
		n.join(from, 2*i, l.lag-duration)
	}
}

func (n *network) join(from, to int, delay float64) {
	if !n.activities[to/2].timed() {
		n.after[from] = append(n.after[from], arc{to, delay})
		n.waiting[to]++
	}
}

// reportCycle walks back through the nodes that are still waiting until it meets its own track.
func (n *network) reportCycle(f *findings) {
	before := make([]int, len(n.waiting))
	for node, arcs := range n.after {
		for _, a := range arcs {
			if n.waiting[node] > 0 {
				before[a.to] = node
			}
		}
	}
	node := slices.IndexFunc(n.waiting, func(w int) bool { return w > 0 })
	for seen := map[int]bool{}; !seen[node]; node = before[node] {
		seen[node] = true
	}
	cycle := []int{node / 2}
	for at := before[node]; at != node; at = before[at] {
		cycle = append(cycle, at/2)
	}
	slices.Reverse(cycle)
	first := slices.Index(cycle, slices.Min(cycle))
	cycle = slices.Compact(slices.Concat(cycle[first:], cycle[:first]))
	if len(cycle) == 1 || cycle[len(cycle)-1] != cycle[0] {
		cycle = append(cycle, cycle[0])
	}
	names := make([]string, len(cycle))
	for i, a := range cycle {
		names[i] = n.activities[a].label()
	}
	if len(names) > 20 {
		names = slices.Concat(names[:10], []string{"..."}, names[len(names)-9:])
	}
	f.fail(n.activities[cycle[0]].place, "the predecessors run in a circle: "+strings.Join(names, " -> "), "remove one of these links")
}
