package main

import (
	"fmt"
	"io"
	"math"
	"path/filepath"
	"strconv"
	"strings"
)

// series is the runs of one case with one setting.
type series []sample

// gap is how far a VFL is above the known one, in per cent. Known values are rounded, so a trifle is none.
func gap(vfl, known float64) float64 {
	if math.Abs(vfl-known) <= 0.005 {
		return 0
	}
	return 100 * (vfl/known - 1)
}

// gaps is "mean / worst" over the runs that found a layout, and says if some did not.
func (s series) gaps(known float64) string {
	sum, worst, solved := 0.0, math.Inf(-1), 0
	for _, run := range s {
		if run.solved() {
			g := gap(*run.VFL, known)
			sum, worst, solved = sum+g, max(worst, g), solved+1
		}
	}
	if solved == 0 {
		return "none found"
	}
	text := percent(sum/float64(solved)) + " / " + percent(worst)
	if solved < len(s) {
		text += fmt.Sprintf(" (%d of %d found)", solved, len(s))
	}
	return text
}

func percent(g float64) string {
	if g == 0 {
		return "0"
	}
	return fmt.Sprintf("%+.2f", g)
}

// peak is the longest time and the most memory of any run.
func (s series) peak() (seconds, megabytes float64) {
	for _, run := range s {
		seconds, megabytes = max(seconds, run.Seconds), max(megabytes, run.megabytes)
	}
	return seconds, megabytes
}

func (c *config) series(plan string, flags ...string) (series, error) {
	s := make(series, c.seeds)
	for i := range s {
		var err error
		if s[i], err = c.solve(plan, i+1, flags...); err != nil {
			return nil, err
		}
	}
	return s, nil
}

// printTable prints each case's row as soon as it is measured.
func (c *config) printTable(out io.Writer, folder string, cases []knownCase) error {
	header := []string{"Case", "Known VFL", "Basis"}
	for _, effort := range c.efforts {
		header = append(header, effort+": gap %, mean / worst", "s")
	}
	header = append(header, "MB", "Paper's method: gap %")
	if len(c.milp) > 0 {
		header = append(header, "MILP: gap %", "s")
	}
	fmt.Fprintf(out, "| %s |\n%s|\n", strings.Join(header, " | "), strings.Repeat("|---", len(header)))

	logLeads, proved := 0.0, 0
	for _, k := range cases {
		row, lead, err := c.row(filepath.Join(folder, k.Name+".xlsx"), k)
		if err != nil {
			return err
		}
		fmt.Fprintf(out, "| %s |\n", strings.Join(row, " | "))
		if lead > 0 {
			logLeads, proved = logLeads+math.Log(lead), proved+1
		}
	}
	if proved > 0 {
		fmt.Fprintf(out, "\nOn the %d cases that the peer proved, its time is %.0f times that of our slowest seed at `%s` (geometric mean).\n",
			proved, math.Exp(logLeads/float64(proved)), c.efforts[0])
	}
	return nil
}

// row measures one case. Lead is the peer's time over ours at the first effort, or 0 if it proved nothing.
func (c *config) row(plan string, k knownCase) (row []string, lead float64, err error) {
	row = []string{k.Name, strconv.FormatFloat(k.VFL, 'f', -1, 64), k.Basis}
	var times []float64
	memory := 0.0
	for _, effort := range c.efforts {
		s, err := c.series(plan, "--method", "best", "--effort", effort)
		if err != nil {
			return nil, 0, err
		}
		seconds, megabytes := s.peak()
		times, memory = append(times, seconds), max(memory, megabytes)
		row = append(row, s.gaps(k.VFL), fmt.Sprintf("%.2f", seconds))
	}
	published, err := c.series(plan, "--method", "paper")
	if err != nil {
		return nil, 0, err
	}
	row = append(row, fmt.Sprintf("%.0f", memory), published.gaps(k.VFL))
	if len(c.milp) == 0 {
		return row, 0, nil
	}
	if !matches(k.Name, c.milpCases) {
		return append(row, "", ""), 0, nil
	}
	peer, err := c.solveByPeer(plan)
	if err != nil {
		return nil, 0, err
	}
	verdict := peer.Status
	if peer.solved() {
		verdict = percent(gap(*peer.VFL, k.VFL)) + ", " + verdict
	}
	if peer.Status == "optimal" {
		lead = peer.Seconds / times[0]
	}
	return append(row, verdict, fmt.Sprintf("%.1f", peer.Seconds)), lead, nil
}
