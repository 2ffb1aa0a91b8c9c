package search

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"layoutxl/engine/internal/plantest"
	"layoutxl/engine/internal/recheck"
	"layoutxl/internal/testenv"
	"layoutxl/schedule"
	"layoutxl/workbook"
)

// longJob keeps about 30 resources on site, each for 10 PTFs, however many PTFs there are.
func longJob(ptfs int) *schedule.Plan {
	rng := rand.New(rand.NewPCG(1, 1))
	plan := plantest.Plan(50, 40, plantest.Resource("Gate", 0, 0, plantest.FixedAt(25, 0)))
	for i := range 3 * (ptfs + 9) {
		id, from := strconv.Itoa(i), i/3-9
		plan.Resources = append(plan.Resources, plantest.Resource(id, float64(4+rng.IntN(8)), float64(2+rng.IntN(5)),
			plantest.During(schedule.Time(max(from, 0)), schedule.Time(min(from+10, ptfs))), plantest.Moving(10, 0)))
		plantest.Weigh(plan, id, "Gate", float64(1+rng.IntN(9)))
		plantest.Weigh(plan, id, strconv.Itoa(i+1+rng.IntN(9)), float64(1+rng.IntN(9)))
	}
	return plan
}

// BenchmarkMove shows that a move's time does not grow with the PTFs that it leaves alone.
func BenchmarkMove(b *testing.B) {
	for _, ptfs := range []int{100, 1000} {
		b.Run(fmt.Sprint(ptfs, "PTFs"), func(b *testing.B) {
			s := filled(b, longJob(ptfs), 1)
			arms := newMix(s.model, allMoves()).arms
			for i := 0; b.Loop(); i++ {
				s.conclude(s.attempt(&arms[i%len(arms)], 0))
			}
		})
	}
}

// BenchmarkAblation gives the mean VFL at quick effort without each move, in per cent above that with all.
// Each iteration is a seed: run it with -benchtime 8x.
func BenchmarkAblation(b *testing.B) {
	var names []string
	for _, mv := range allMoves() {
		names = append(names, mv.name)
	}
	for _, name := range []string{"qap-ste36a", "row-H30", "dyn-bc15", "tight-80", "tight-90", "school", "tower"} {
		plan, problems := workbook.Read(testenv.Shared(b, "cases", name+".xlsx"))
		if problems.HasErrors() {
			b.Fatal(problems)
		}
		ptfs := plan.PTFs()
		var withAll float64
		for _, without := range append([]string{"nothing"}, slices.Compact(names)...) {
			b.Run(name+"/without-"+without, func(b *testing.B) {
				var seed int64
				sum := 0.0
				for b.Loop() {
					seed++
					out := Run(b.Context(), &plan.Site, ptfs, Options{Seed: seed, Effort: schedule.EffortQuick, without: []string{without}})
					sum += recheck.Layout(&plan.Site, ptfs, out.Layout).Cost.VFL()
				}
				if without == "nothing" {
					withAll = sum / float64(seed)
				}
				b.ReportMetric(100*(sum/float64(seed)/withAll-1), "%dearer")
			})
		}
	}
}
