package search

import (
	"fmt"
	"os"
	"strconv"
	"strings"
)

var tn = [64]float64{
	0: 1, 1: 1, 2: 0.5, 3: 0.3, 4: 0.3, 5: 0.2, 6: 0.3, 7: 1, 8: 4, 9: 0.25, 10: 0.1, 11: 0.25, 12: 4,
	13: 0.5, 14: 0.2, 15: 0.5, 16: 0.5, 17: 6, 18: 0.3, 19: 0.97, 20: 0, 21: 0, 22: 0.008, 23: 0.12, 24: 15, 25: 2, 26: 0.6, 27: 0, 28: 16,
	30: 0, 31: 0, 32: 2.5, 33: 150, 46: 4, 34: 100, 35: 0.05, 36: 0, 37: 2, 38: 0.15, 39: 4e4, 40: 0.97, 41: 0, 42: 400, 43: 0.3, 44: 8,
}

var off = strings.Fields(os.Getenv("OFF"))
var verbose = os.Getenv("V") != ""

func init() {
	for _, f := range strings.Fields(os.Getenv("TN")) {
		k, v, _ := strings.Cut(f, "=")
		i, _ := strconv.Atoi(k)
		tn[i], _ = strconv.ParseFloat(v, 64)
	}
}

func (r *run) debug(round, temp float64) {
	if !verbose || int(round)%10 != 9 {
		return
	}
	pop := r.members
	runs := 0
	for id, c := range r.cells {
		if c.prev == none || pop[0].spots[id] != pop[0].spots[c.prev] {
			runs++
		}
	}
	fmt.Printf("r%v n %d T %.4g best %.1f now %.1f..%.1f..%.1f runs %d\n", round, len(pop), temp, r.cost, pop[0].cost, pop[len(pop)/2].cost, pop[len(pop)-1].cost, runs)
	sum := map[string][3]float64{}
	var ex [extents]float64
	tot := 0.0
	for _, a := range pop[0].mix.arms {
		k := fmt.Sprint(a.name, a.size)
		v := sum[k]
		sum[k] = [3]float64{v[0] + a.work, v[1] + a.tries, v[2] + a.gain}
		ex[a.extent] += a.work
		tot += a.work
	}
	for _, mv := range r.moves {
		k := fmt.Sprint(mv.name, mv.size)
		fmt.Printf(" %s %.0f%%/%.1f", k, 100*sum[k][0]/tot, sum[k][0]/sum[k][1]/1000)
	}
	for _, e := range ex {
		fmt.Printf(" |%.0f", 100*e/tot)
	}
	fmt.Println()
}
