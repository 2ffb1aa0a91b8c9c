package importer

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"layoutxl/schedule"
)

func TestDurations(t *testing.T) {
	const header = "Task,Start,Duration\n"
	checkConversions(t, []conversionCase{
		{"calendar days", header + "A,2027-03-04,5\nB,2027-03-04,1 wk\nC,2027-03-04,4h\n", "", "A 270304-270308; B 270304-270310; C 270304-270304", "counted in calendar days"},
		{"working days", header + "A,2027-03-04,5 days\nB,2027-03-01,1 wk\nC,2027-03-01,7 edays\nD,2027-03-05,3 edays\n", "workdays=5",
			"A 270304-270310; B 270301-270305; C 270301-270307; D 270305-270307", ""},
		{"a unit in the heading", "Task;Start;Dauer (Wochen)\nA;2027-03-01;1,5\n", "workdays=6", "A 270301-270310", ""},
		{"the week that other rows show", "Task,Start,Finish,Duration\nA,2027-03-01,2027-03-12,10\nB,2027-03-04,,5\nC,,2027-03-09,3\n", "", "A 270301-270312; B 270304-270310; C 270305-270309", ""},
		{"day numbers", "Task,Start,Finish,Duration\nA,0,5,5\nB,5,,2\n", "", "A 0-5; B 5-7", ""},
		{"day numbers with the last day counted", "Task,Start,Finish,Duration\nA,1,5,5\nB,6,6,1\n", "", "A 1-6; B 6-7", "taken to be the last day"},
		{"one-day work among day numbers", "Task,Start,Finish\nA,1,5\nB,6,6\n", "", "A 1-6; B 6-7", "taken to be the last day"},
		{"week numbers on the calendar", "Task,Start week,Duration\nA,1,2\nB,3,1\n", "start=2027-03-01|workdays=5", "A 270301-270312; B 270315-270319", ""},
	})
}

func TestForwardPass(t *testing.T) {
	const header, undated = "ID,Name,Duration,Predecessors\n", "the schedule has no dates"
	checkConversions(t, []conversionCase{
		{"each kind of link", header + "1,a,10,\n2,b,4,1\n3,c,4,1SS+2d\n4,d,4,1FF-1 day\n5,e,4,2SF\n6,f,1,1FS+50%\n7,g,1,\"2,3+20\"\n", "",
			"1 0-10; 2 10-14; 3 2-6; 4 5-9; 5 6-10; 6 15-16; 7 26-27", undated},
		{"German links", "Nr.;Vorgangsname;Dauer;Vorgänger\n1;a;10 Tage;\n2;b;4 Tage;1AA+1,5 Tage\n3;c;1 Woche;\"1EE;2EA\"\n", "workdays=5", "1 0-10; 2 1.5-5.5; 3 5.5-10.5", undated},
		{"French and Spanish links", header + "1,a,10,\n2,b,4,1DD+2 jours\n3,c,4,1CC+3 días\n4,d,1,1FC\n5,e,1,1FD\n", "", "1 0-10; 2 2-6; 3 3-7; 4 10-11; 5 10-11", undated},
		{"P6's details, and IDs with signs", header + "A-1,a,10,-\nA-10,b,4,A-1: SS 3\nB,c,1,A-1 A-10\nC,d,1,A-10-1\n", "", "A-1 0-10; A-10 3-7; B 10-11; C 6-7", undated},
		{"rows with no IDs", "Task,Duration,Predecessors\nDig,2,\nPour,3,1\nCure,1,Pour\n", "", "Dig 0-2; Pour 2-5; Cure 5-6", undated},
		{"through a milestone and summaries", "ID,Name,Outline Level,Duration,Predecessors\n1,s,1,,\n2,a,2,3,\n3,b,2,5,\n4,m,1,0,1\n5,t,1,99,4FS+1\n6,c,2,2,\n", "", "2 0-3; 3 0-5; 6 6-8", undated},
		{"never before the start", header + "1,a,2,\n2,b,9,1FF\n", "", "1 0-2; 2 0-9", undated},
		{"from a first day", header + "1,a,5,\n2,b,3,1FS+1d\n", "start=2027-03-01|workdays=5", "1 270301-270305; 2 270309-270311", ""},
		{"from the one date there is", "ID,Name,Start,Duration,Predecessors\n1,a,2027-03-01,5,\n2,b,,3,1\n", "", "1 270301-270305; 2 270306-270308", "calendar days"},
	})
}

func TestBrokenLinks(t *testing.T) {
	for _, tc := range []struct{ rows, want string }{
		{"A,a,1,\nB,b,1,\"A,D\"\nC,c,1,B\nD,d,1,C\nE,e,1,D\n", `line 3: the predecessors run in a circle: B "b" -> C "c" -> D "d" -> B "b"`},
		{"A,a,1,A\n", `A "a" -> A "a"`},
		{"1,a,1,\n2,b,1,12\n", `line 3: "12" under "Predecessors" is no activity of this table`},
		{"A,a,1,\nA,b,1,\nC,c,1,A\n", "could be any of several"},
		{"A,a,,\nB,b,1,A\n", "has no duration"},
		{"A,a,1,\nB,b,1,AFS+2 moons\n", "has a lag that is not a duration"},
	} {
		c, problems := convert("job.csv", []byte("ID,Name,Duration,Predecessors\n"+tc.rows), &Options{})
		equal(t, c == nil, true)
		says(t, problems, tc.want)
	}
}

// The pass must agree with working each start out by hand, in whatever order the rows come.
func TestForwardPassOnRandomNetworks(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		const n = 12
		start, duration, rows := make([]int, n), make([]int, n), make([]string, n)
		for i := range n {
			duration[i] = 1 + random.IntN(9)
			var links []string
			for range min(i, random.IntN(3)) {
				p, kind, lag := random.IntN(i), []string{"FS", "SS", "FF", "SF"}[random.IntN(4)], random.IntN(9)-3
				earliest := start[p] + lag
				if kind[0] == 'F' {
					earliest += duration[p]
				}
				if kind[1] == 'F' {
					earliest -= duration[i]
				}
				start[i], links = max(start[i], earliest), append(links, fmt.Sprintf("%d%s%+dd", p+1, kind, lag))
			}
			rows[i] = fmt.Sprintf("%d,%d,\"%s\"\n", i+1, duration[i], strings.Join(links, ","))
		}
		random.Shuffle(n, func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
		c, _ := converted(t, "ID,Duration,Predecessors\n"+strings.Join(rows, ""), options(t))
		for _, r := range c.Plan.Resources {
			var id int
			if _, err := fmt.Sscan(r.ID, &id); err != nil {
				t.Fatal(err)
			}
			equal(t, r.Period, schedule.Between(schedule.Time(start[id-1]), schedule.Time(start[id-1]+duration[id-1])))
		}
	}
}
