package diagnose

import (
	"slices"

	"layoutxl/engine/internal/geom"
	"layoutxl/engine/internal/paper"
	"layoutxl/schedule"
)

// question is a part of a plan, perhaps with a distance eased. It only ever asks less than the plan does:
// a pair that may overlap still may when its Inside row is left out. So if it has no layout, nor has the plan.
type question struct {
	ptfs        []int
	resources   []*schedule.Resource
	constraints []*schedule.Constraint
	// eased, if its Constraint is set, replaces that row's distance.
	eased Remedy
	// clearance caps every clearance.
	clearance schedule.Length
	// freed is the ID of a stationary resource that may move after all.
	freed string
}

func wholePlan(plan *schedule.Plan, ptfs []schedule.PTF) question {
	q := question{clearance: geom.Far}
	for t := range ptfs {
		q.ptfs = append(q.ptfs, t)
	}
	for i := range plan.Resources {
		q.resources = append(q.resources, &plan.Resources[i])
	}
	for i := range plan.Constraints {
		q.constraints = append(q.constraints, &plan.Constraints[i])
	}
	return q
}

// model is a question as positions to find, and the ties between them.
type model struct {
	site      *schedule.Site
	clearance schedule.Length
	frames    []*frame
	pieces    []*piece
}

// frame is one PTF of a model.
type frame struct {
	t       int
	ptf     *schedule.PTF
	members []*member
	// known are the members whose position is given, and free the others.
	known, free []*member
	rules       []tie
}

// member is a resource in one PTF.
type member struct {
	*schedule.Resource
	frame *frame
	index int
	piece *piece
	// rules are those of the frame that name it.
	rules []tie
}

// piece is one position: that of a resource in a PTF, and in those next to it through which it cannot move.
type piece struct {
	members []*member
	// at is Unplaced unless the resource is fixed, or is stationary after a fixed row.
	at  schedule.Position
	spp paper.SPP
}

func (p *piece) known() bool { return !p.at.Unplaced }

// lasting reports whether the piece is a position to find for several PTFs.
func (p *piece) lasting() bool { return !p.known() && len(p.members) > 1 }

// tie is a row of Constraints between two members, or the default out-zone constraint if it has none.
type tie struct {
	a, b       *member
	constraint *schedule.Constraint
	gap        schedule.Length
}

// other is the tie's other end.
func (t tie) other(m *member) *member {
	if t.a == m {
		return t.b
	}
	return t.a
}

// relation is the tie as one of its ends sees it.
func (t tie) relation(m *member) paper.Relation {
	if t.constraint == nil {
		return paper.OutZone(m.Resource, t.other(m).Resource, t.gap)
	}
	relation := paper.Constrained(t.constraint, t.a.Resource, t.b.Resource)
	if t.a != m {
		return relation.Reversed()
	}
	return relation
}

// tieKey is the same for a tie that carries on unchanged from one PTF to the next.
type tieKey struct {
	pieces     [2]*piece
	rows       [2]*schedule.Resource
	constraint *schedule.Constraint
}

func (t tie) key() tieKey {
	return tieKey{[2]*piece{t.a.piece, t.b.piece}, [2]*schedule.Resource{t.a.Resource, t.b.Resource}, t.constraint}
}

// outZone is the default tie between two members of a frame, if they have one.
func (m *model) outZone(a, b *member) (tie, bool) {
	gap, apart := a.frame.ptf.Separation(a.index, b.index)
	return tie{a: a, b: b, gap: min(gap, m.clearance)}, apart
}

// ties calls visit for each tie of a member with one of the others, which are in its frame.
func (m *model) ties(a *member, others []*member, visit func(tie)) {
	for _, t := range a.rules {
		if slices.Contains(others, t.other(a)) {
			visit(t)
		}
	}
	for _, b := range others {
		if t, apart := m.outZone(a, b); apart {
			visit(t)
		}
	}
}

func (a *member) clearance() schedule.Length { return a.frame.ptf.Clearance(a.index) }

func (a *member) half(turn int) geom.Vec {
	return geom.BodyOf(a.Resource, paper.Orientations[turn]).Half
}

func (a *member) area() float64 { return a.Length.Units() * a.Width.Units() }

func setOf[T comparable](items []T) map[T]bool {
	set := make(map[T]bool, len(items))
	for _, item := range items {
		set[item] = true
	}
	return set
}

func newModel(site *schedule.Site, ptfs []schedule.PTF, q question) *model {
	m := &model{site: site, clearance: q.clearance}
	if len(q.ptfs) == 0 {
		return m
	}
	asked, rows := setOf(q.ptfs), setOf(q.resources)
	constraints := make(map[*schedule.Constraint]*schedule.Constraint, len(q.constraints))
	for _, c := range q.constraints {
		constraints[c] = c
	}
	if c := q.eased.Constraint; constraints[c] != nil {
		eased := *c
		eased.Distance = q.eased.Distance
		constraints[c] = &eased
	}
	// A PTF that is not asked about still passes a stationary resource's position on.
	var pieces []*piece
	for t := range q.ptfs[len(q.ptfs)-1] + 1 {
		pieces = piecesOf(&ptfs[t], rows, q.freed, pieces)
		if asked[t] {
			m.addFrame(&frame{t: t, ptf: &ptfs[t]}, pieces, constraints)
		}
	}
	return m
}

// piecesOf gives each of a PTF's resources its piece, or nil if it is not among the rows.
func piecesOf(ptf *schedule.PTF, rows map[*schedule.Resource]bool, freed string, before []*piece) []*piece {
	pieces := make([]*piece, len(ptf.Resources))
	for i, r := range ptf.Resources {
		var previous *piece
		if j := ptf.Previous[i]; j >= 0 {
			previous = before[j]
		}
		switch {
		case !rows[r]:
		case previous != nil && (r.Held() && r.ID != freed || r.Fixed() && previous.at == r.FixedPosition()):
			pieces[i] = previous
		case r.Fixed():
			pieces[i] = &piece{at: r.FixedPosition()}
		default:
			pieces[i] = &piece{at: schedule.Position{Unplaced: true}}
		}
	}
	return pieces
}

func (m *model) addFrame(f *frame, pieces []*piece, constraints map[*schedule.Constraint]*schedule.Constraint) {
	members := make([]member, len(pieces))
	for i, p := range pieces {
		if p == nil {
			continue
		}
		if len(p.members) == 0 {
			m.pieces = append(m.pieces, p)
		}
		a := &members[i]
		*a = member{Resource: f.ptf.Resources[i], frame: f, index: i, piece: p}
		p.members, f.members = append(p.members, a), append(f.members, a)
		if p.known() {
			f.known = append(f.known, a)
		} else {
			f.free = append(f.free, a)
		}
	}
	for _, rule := range f.ptf.Rules {
		if c := constraints[rule.Constraint]; c != nil && pieces[rule.A] != nil && pieces[rule.B] != nil {
			t := tie{a: &members[rule.A], b: &members[rule.B], constraint: c}
			f.rules, t.a.rules, t.b.rules = append(f.rules, t), append(t.a.rules, t), append(t.b.rules, t)
		}
	}
	m.frames = append(m.frames, f)
}
