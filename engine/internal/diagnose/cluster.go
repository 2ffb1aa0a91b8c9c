package diagnose

import (
	"cmp"
	"slices"

	"layoutxl/engine/internal/geom"
	"layoutxl/engine/internal/paper"
	"layoutxl/schedule"
)

const (
	largestCluster = 8
	// ruleCluster is how many pieces are searched round each rule.
	ruleCluster = 5
	// fullSearches bounds all the searches together, and the stating of them, in searches that use up their nodes.
	fullSearches = 50
)

// byClusters searches small sets of pieces through: those round each rule, and those that compete for ground.
// That proves what CSPA cannot see, such as two rules of one pair that contradict each other.
func (r *refuter) byClusters(nodes int) *proof {
	left := fullSearches * nodes
	for _, cluster := range r.clusters() {
		if left <= 0 || r.ctx.Err() != nil {
			break
		}
		s := r.newSearch(cluster, nodes)
		if s.exhausts() {
			a := cluster[s.deepest]
			return &proof{frame: a.frame, member: a, searched: true}
		}
		left -= nodes - s.nodes
		for _, a := range cluster {
			left -= len(a.piece.members) / 4
		}
	}
	return nil
}

// clusterKey is the same for a rule, or a crowd, that carries on from one PTF to the next with nothing new in its way.
type clusterKey struct {
	rows             [largestCluster]*schedule.Resource
	rule             *schedule.Constraint
	rules, obstacles int
}

// clusters lists the clusters to search, each with the members most likely to clash first.
func (r *refuter) clusters() [][]*member {
	var clusters [][]*member
	obstacles, seen := r.obstacleChanges(), map[clusterKey]bool{}
	fresh := func(key clusterKey) bool {
		old := seen[key]
		seen[key] = true
		return !old
	}
	lasting := r.lastingNeighbours()
	for _, f := range r.frames {
		for _, t := range f.rules {
			key := clusterKey{rule: t.constraint, obstacles: obstacles[f]}
			key.rows[0], key.rows[1] = t.a.Resource, t.b.Resource
			if (!t.a.piece.known() || !t.b.piece.known()) && fresh(key) {
				clusters = append(clusters, clusterRound(t, lasting))
			}
		}
	}
	for _, crowd := range r.crowds {
		key := clusterKey{obstacles: obstacles[crowd[0].frame]}
		for k, a := range crowd {
			key.rows[k], key.rules = a.Resource, key.rules+len(a.rules)
		}
		if fresh(key) {
			clusters = append(clusters, crowd)
		}
	}
	if all := r.freeMembers(); len(all) > 1 && len(all) <= largestCluster {
		clusters = append(clusters, all)
	}
	return clusters
}

// obstacleChanges counts, up to each frame, the rows that have taken up a known position.
func (m *model) obstacleChanges() map[*frame]int {
	counts, seen := map[*frame]int{}, map[*schedule.Resource]bool{}
	for _, f := range m.frames {
		for _, a := range f.known {
			seen[a.Resource] = true
		}
		counts[f] = len(seen)
	}
	return counts
}

// lastingNeighbours has, for each stationary piece, the stationary members that a rule ties it to in any PTF.
func (m *model) lastingNeighbours() map[*piece][]*member {
	neighbours := map[*piece][]*member{}
	for _, f := range m.frames {
		for _, t := range f.rules {
			if a, b := t.a.piece, t.b.piece; a.lasting() && b.lasting() {
				neighbours[a], neighbours[b] = appendPiece(neighbours[a], t.b), appendPiece(neighbours[b], t.a)
			}
		}
	}
	return neighbours
}

// appendPiece adds a member that has no position, unless its piece is there already.
func appendPiece(members []*member, a *member) []*member {
	if a.piece.known() || slices.ContainsFunc(members, a.samePiece) {
		return members
	}
	return append(members, a)
}

func (a *member) samePiece(b *member) bool { return a.piece == b.piece }

// clusterRound is a rule's two ends, then what is tied to both, and then what is tied to those already in.
func clusterRound(t tie, lasting map[*piece][]*member) []*member {
	neighbours := func(a *member) []*member {
		var tied []*member
		for _, rule := range a.rules {
			tied = append(tied, rule.other(a))
		}
		return append(tied, lasting[a.piece]...)
	}
	cluster := appendPiece(appendPiece(nil, t.a), t.b)
	ofB := neighbours(t.b)
	for _, a := range neighbours(t.a) {
		if len(cluster) < ruleCluster && slices.ContainsFunc(ofB, a.samePiece) {
			cluster = appendPiece(cluster, a)
		}
	}
	for k := 0; k < len(cluster); k++ {
		for _, a := range neighbours(cluster[k]) {
			if len(cluster) == ruleCluster {
				return cluster
			}
			cluster = appendPiece(cluster, a)
		}
	}
	return cluster
}

// freeMembers has a member of each piece with no position: the longest lasting first, and then the largest.
func (m *model) freeMembers() []*member {
	var free []*member
	for _, p := range m.pieces {
		if !p.known() {
			free = append(free, p.members[0])
		}
	}
	if len(free) <= largestCluster {
		slices.SortStableFunc(free, func(a, b *member) int {
			return cmp.Or(len(b.piece.members)-len(a.piece.members), cmp.Compare(b.area(), a.area()))
		})
	}
	return free
}

// newSearch states a cluster's ties with one another and with known positions, in all of its pieces' PTFs.
func (m *model) newSearch(cluster []*member, nodes int) *search {
	s := &search{nodes: nodes, unknowns: make([]unknown, len(cluster))}
	seen := map[tieKey]bool{}
	earlier := map[*frame][]*member{}
	for k, first := range cluster {
		u := &s.unknowns[k]
		u.onSite = [2]geom.Box{geom.Everywhere(), geom.Everywhere()}
		for n, a := range first.piece.members {
			if n == 0 || a.Resource != first.piece.members[n-1].Resource {
				onSite := paper.OnSite(m.site, a.Resource)
				u.onSite = [2]geom.Box{u.onSite[0].Intersect(onSite[0].Hull()), u.onSite[1].Intersect(onSite[1].Hull())}
			}
			link := func(t tie) {
				if b := t.other(a); !seen[t.key()] {
					seen[t.key()] = true
					u.links = append(u.links, link{slices.IndexFunc(cluster, b.samePiece) + 1, b.piece.at, t.relation(a)})
				}
			}
			m.ties(a, a.frame.known, link)
			m.ties(a, earlier[a.frame], link)
			earlier[a.frame] = append(earlier[a.frame], a)
		}
	}
	return s
}
