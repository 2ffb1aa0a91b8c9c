package diagnose

import (
	"cmp"
	"slices"

	"layoutxl/engine/internal/geom"
	"layoutxl/engine/internal/paper"
	"layoutxl/schedule"
)

// shortage is a proof by area: resources that may not overlap need more ground than there is where they must stand.
type shortage struct {
	need, have float64
	// inAll is the need on the same ground before the proof was shrunk.
	inAll float64
	// largest is the largest of them.
	largest *member
	// zone is the resource with no position yet that they must be inside. With none, ground is a part of the site.
	zone   *member
	ground geom.Box
	// clearance is the gap that was counted, half on each side of each resource.
	clearance geom.Length
}

// byArea tries the site, each part of it to which rules confine some resource, and each zone that has no position.
func (r *refuter) byArea(f *frame) *proof {
	members := slices.DeleteFunc(slices.Clone(f.members), func(a *member) bool { return a.IsPoint() })
	slices.SortStableFunc(members, func(a, b *member) int { return cmp.Compare(b.area(), a.area()) })
	site := geom.Box{Hi: geom.Vec{X: r.site.Length, Y: r.site.Width}}
	grounds, ranges := []geom.Box{site}, make([]geom.Box, len(members))
	for k, a := range members {
		if ranges[k] = a.ground(); !a.piece.known() && !slices.Contains(grounds, ranges[k]) {
			grounds = append(grounds, ranges[k])
		}
	}
	for _, ground := range grounds {
		var crowd []*member
		for k, a := range members {
			if a.Fixed() || ground.Intersect(ranges[k]) == ranges[k] {
				crowd = append(crowd, a)
			}
		}
		if s := r.shortageOn(ground, crowd); s != nil {
			return &proof{frame: f, shortage: s}
		}
	}
	for _, zone := range f.free {
		crowd := slices.DeleteFunc(zone.contents(), func(a *member) bool { return a.Fixed() || a.IsPoint() })
		slices.SortStableFunc(crowd, func(a, b *member) int { return cmp.Compare(b.area(), a.area()) })
		if s := r.shortageOn(geom.Centred(zone.half(0)), crowd); s != nil {
			s.zone = zone
			return &proof{frame: f, shortage: s}
		}
	}
	return nil
}

// ground is the box round all that the member can cover.
func (a *member) ground() geom.Box {
	if at := a.piece.at; a.piece.known() {
		return geom.Centred(a.half(paper.Turn(at.Orientation))).Shift(geom.Vec(at.Point))
	}
	ground := geom.Nowhere()
	for turn, region := range a.piece.spp {
		if len(region) > 0 {
			ground = ground.Hull(region.Hull().Plus(geom.Centred(a.half(turn))))
		}
	}
	return ground
}

// contents are the members that must be inside this one.
func (a *member) contents() []*member {
	var inside []*member
	for _, t := range a.rules {
		if t.constraint.Kind == schedule.Inside && t.b == a && !slices.Contains(inside, t.a) {
			inside = append(inside, t.a)
		}
	}
	return inside
}

// shortageOn weighs some ground against a crowd, the largest first, all of which but the fixed ones must be on it.
func (r *refuter) shortageOn(ground geom.Box, crowd []*member) *shortage {
	clearances := []geom.Length{0}
	for _, a := range crowd {
		if c := min(a.clearance(), r.clearance); !slices.Contains(clearances, c) && len(clearances) < 4 {
			clearances = append(clearances, c)
		}
	}
	r.noteCrowd(ground, crowd)
	var choices [][]*member
	for _, c := range clearances {
		// Counting overlaps twice can only overstate the need, and costs little.
		if need, covered, have := tally(ground, crowd, c); need == 0 || need+covered <= have {
			continue
		}
		if choices == nil {
			choices = [][]*member{disjoint(crowd), disjoint(leastOverlappingFirst(crowd))}
		}
		for _, chosen := range choices {
			if s := weigh(ground, chosen, c); s != nil {
				return s
			}
		}
	}
	return nil
}

// noteCrowd keeps the largest of a crowd for the search of clusters, unless they evidently have room.
func (r *refuter) noteCrowd(ground geom.Box, crowd []*member) {
	var free []*member
	var span geom.Length
	for _, a := range crowd {
		if !a.piece.known() && len(free) < largestCluster {
			free, span = append(free, a), span+max(a.Length, a.Width)+a.clearance()
		}
	}
	if size := ground.Hi.Sub(ground.Lo); len(free) > 1 && 8*span > size.X+size.Y {
		r.crowds = append(r.crowds, free)
	}
}

// margin is the part of a clearance that is the member's own. No two margins overlap, as a pair keeps the larger clearance.
func (a *member) margin(clearance geom.Length) geom.Length { return min(a.clearance(), clearance) / 2 }

func areaOf(b geom.Box) float64 {
	return max(b.Hi.X-b.Lo.X, 0).Units() * max(b.Hi.Y-b.Lo.Y, 0).Units()
}

// tally sums the areas of the movable members, those of the fixed ones on the ground, and that of the ground.
func tally(ground geom.Box, crowd []*member, clearance geom.Length) (need, covered, have float64) {
	ground = ground.Grow(clearance / 2)
	for _, a := range crowd {
		if a.Fixed() {
			covered += areaOf(a.ground().Grow(a.margin(clearance)).Intersect(ground))
		} else {
			need += areaOf(geom.Centred(a.half(0)).Grow(a.margin(clearance)))
		}
	}
	return need, covered, areaOf(ground)
}

// weigh is the exact sum for members of which only the fixed ones may overlap one another.
func weigh(ground geom.Box, chosen []*member, clearance geom.Length) *shortage {
	s := shortage{ground: ground, clearance: clearance}
	s.need, _, _ = tally(ground, chosen, clearance)
	// Each point of this region stands for the square of one tick to its north-east.
	squares := func(b geom.Box) geom.Box { return geom.Box{Lo: b.Lo, Hi: b.Hi.Grow(-1)} }
	free := geom.RegionOf(squares(ground.Grow(clearance / 2)))
	for _, a := range chosen {
		if !a.Fixed() {
			if s.largest == nil || a.area() > s.largest.area() {
				s.largest = a
			}
		} else if covered := squares(a.ground().Grow(a.margin(clearance))); !covered.Empty() {
			free = free.Minus(covered.Grow(1))
		}
	}
	const rounding = 1e-9
	if s.have = free.Points() / float64(schedule.Unit*schedule.Unit); s.need <= s.have*(1+rounding) {
		return nil
	}
	return &s
}

// disjoint takes each member in turn that may overlap none of those taken before it.
func disjoint(crowd []*member) []*member {
	var chosen []*member
	for _, a := range crowd {
		if !slices.ContainsFunc(chosen, a.mayOverlap) {
			chosen = append(chosen, a)
		}
	}
	return chosen
}

// mayOverlap leaves out pairs of fixed members, whose overlap the proof measures.
func (a *member) mayOverlap(b *member) bool {
	return a.frame.ptf.MayOverlap(a.index, b.index) && (!a.Fixed() || !b.Fixed())
}

func leastOverlappingFirst(crowd []*member) []*member {
	overlaps := map[*member]int{}
	for k, a := range crowd {
		for _, b := range crowd[:k] {
			if a.mayOverlap(b) {
				overlaps[a]++
				overlaps[b]++
			}
		}
	}
	sorted := slices.Clone(crowd)
	slices.SortStableFunc(sorted, func(a, b *member) int { return overlaps[a] - overlaps[b] })
	return sorted
}
