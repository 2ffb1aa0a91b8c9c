package importer

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"sync"
	"testing"
	"time"

	"layoutxl/schedule"
)

// day is a day of March 2027, whose 1st is a Monday.
func day(n int) schedule.Time { return schedule.DayOf(time.Date(2027, 3, n, 0, 0, 0, 0, time.UTC)) }

const loaded = `Task,Start,Finish,Resource Names
Dig,2027-03-02,2027-03-05,"Crane[50%],Rebar"
Pour,2027-03-05,2027-03-09,"crane; Rebar[1,5 t];Permit[$500.00]"
Lift,2027-03-16,2027-03-17,Crane
Strike,2027-03-25,2027-04-01,Crane
`

func TestStays(t *testing.T) {
	checkConversions(t, []conversionCase{
		{"six days apart are joined, seven are not", loaded, "", "Crane 270302-270317; Crane 270325-270401; Rebar 270302-270309", ""},
		{"no gap", loaded, "gap=0", "Crane 270302-270309; Crane 270316-270317; Crane 270325-270401; Rebar 270302-270309", ""},
		{"a wider gap", loaded, "gap=8", "Crane 270302-270401; Rebar 270302-270309", ""},
		{"weeks", loaded, "snap=week", "Crane 270301-270404; Rebar 270301-270314", ""},
		{"months", loaded, "snap=month", "Crane 270301-270430; Rebar 270301-270331", ""},
		{"a row for each assignment", "Activity ID,Start,Finish,Resource Name,Resource Type\nA,0,2,\"Store, small\",Nonlabor\nA,0,2,Joiner,Labor\nB,20,22,Fees,Cost\n", "", "Store, small 0-2", ""},
		{"plant and materials apart", "Task,Start,Finish,Equipment,Materials\nDig,0,2,Crane,\"Sand, Bricks\"\n", "", "Crane 0-2; Sand 0-2; Bricks 0-2", ""},
		{"a heading in a list", "ID,From,To\nPLANT,,\nA,0,2\n", "", "PLANT -; A 0-2", `line 2: "PLANT" has nothing beside it`},
		{"only labour", "Task,Start,Finish,Resource,Resource Type\nDig,0,2,Joiner,Labour\n", "", "Dig 0-2", "none of the schedule's resources takes space"},
		{"a list keeps its gaps and blanks", "ID,From,To,Name\nA,0,2,\nA,3,4,\nB,,,Store\n", "", "A 0-2; A 3-4; B -", ""},
		{"a list with no IDs", "Resource,Arrival,Departure\nSkip,0,2\nSkip,3,4\nStore,0,4\nStore,1,2\n", "", "Skip 0-2; Skip 3-4; Store 0-4; Store (2) 1-2", ""},
		{"the larger size keeps a shared week", "ID,Length,Width,From,To\nA,9,9,2027-03-01,2027-03-10\nA,2,2,2027-03-11,2027-03-24\nA,5,5,2027-03-25,2027-03-26\n", "snap=week",
			"A 270301-270314; A 270315-270321; A 270322-270328", ""},
	})
}

func TestDerivedFlows(t *testing.T) {
	c, _ := converted(t, loaded, options(t))
	equal(t, flows(c.Plan), "Crane/Rebar 1 270302-270309")
	equal(t, c.Plan.Flows[0].Note, "Derived: Crane and Rebar share an activity.")
	c, _ = converted(t, loaded, options(t, "snap=week"))
	equal(t, flows(c.Plan), "Crane/Rebar 0.57 270301-270314")
}

func TestEveryColumnOfAList(t *testing.T) {
	c, problems := converted(t, "ID;Name;Length (m);Width;From;To;Relocation weight;Pick-up cost;Stationary;X;Y;Orientation;Clearance;Include;Note\n"+
		"A;Store;6,1;2440 mm;2027-03-01;2027-03-07;1.200;€5;ja;10;20,5;90°;1;Yes;Locked\n", options(t))
	says(t, problems, "")
	equal(t, c.Plan.Resources, []schedule.Resource{{
		ID: "A", Name: "Store", Length: schedule.LengthOf(6.1), Width: schedule.LengthOf(2.44), Period: schedule.Between(day(1), day(8)),
		RelocationWeight: 1200, PickUpCost: 5, Stationary: true, At: schedule.Some(schedule.Point{X: 10 * schedule.Unit, Y: schedule.LengthOf(20.5)}),
		Orientation: schedule.Some(schedule.Across), Clearance: schedule.Some(schedule.Unit), Note: "Locked", Origin: schedule.Origin{Row: 2},
	}})
}

func TestWhereSizesComeFrom(t *testing.T) {
	const list = "ID,Name,Size,From,To\nA,Tower crane,7 x 5,0,1\nB,Skip,,0,1\nC,North tower crane,,0,1\nD,Sandwiches,,0,1\n"
	opts := options(t)
	opts.Base = &schedule.Plan{Resources: []schedule.Resource{baseRow("A", 1, 1), baseRow("skip", 2, 2)}}
	c, _ := converted(t, list, opts)
	equal(t, sizes(c.Plan), "A 7x5; skip 2x2; C 6x6; D 4x3")
	var notes []string
	for _, r := range c.Plan.Resources {
		notes = append(notes, r.Note)
	}
	equal(t, notes, []string{"", "", "Guessed: size from the catalogue; stationary.", "Guessed: default size; relocation weight."})

	c, problems := converted(t, list, options(t, "size=", "unit=ft"))
	equal(t, sizes(c.Plan), "A 7x5; B 12x5.5; C 19.7x19.7; D 0x0 out")
	says(t, problems, `1 resource has no size, and Include = No ("Sandwiches")`)

	c, _ = converted(t, "Name,Length (ft),Width (ft),From,To\nShed,10,8,0,1\nSkip,,,0,1\n", options(t))
	equal(t, sizes(c.Plan)+" "+c.Plan.Site.LengthUnit, "Shed 10x8; Skip 12x5.5 ft")
}

func baseRow(id string, length, width schedule.Length) schedule.Resource {
	return schedule.Resource{ID: id, Length: length * schedule.Unit, Width: width * schedule.Unit}
}

func site() *schedule.Plan {
	gate, crane, spare, office := baseRow("Gate", 0, 0), baseRow("TC", 5, 5), baseRow("Spare", 1, 1), baseRow("Office", 9, 3)
	gate.At, crane.Name, crane.Stationary = schedule.Some(schedule.Point{}), "Crane", true
	large, small := baseRow("Rebar", 9, 9), baseRow("Rebar", 3, 3)
	large.Period, small.Period = schedule.Between(day(3), day(5)), schedule.Between(day(7), day(8))
	return &schedule.Plan{
		Site: schedule.Site{Length: 60 * schedule.Unit, Width: 40 * schedule.Unit}, Dated: true,
		Resources:   []schedule.Resource{gate, crane, spare, office, small, large},
		Constraints: []schedule.Constraint{{Resource: "Rebar", Kind: schedule.NorthOf, Other: "crane"}, {Resource: "Hoist", Kind: schedule.EastOf, Other: "TC"}},
		Matrices:    []schedule.Matrix{{Sheet: "Proximity", Cells: []schedule.MatrixCell{{Resource: "Rebar", Other: "TC", Weight: 0}, {Resource: "Hoist", Other: "TC", Weight: 3}}}},
		Flows:       []schedule.Flow{{Resource: "Office", Other: "Gate", Weight: 2}},
	}
}

func TestBase(t *testing.T) {
	c, problems := converted(t, loaded, Options{Base: site()})
	p := c.Plan
	equal(t, p.Site.Length, 60*schedule.Unit)
	equal(t, stays(p), "Gate -; Spare -; Office -; TC 270302-270317; TC 270325-270401; Rebar 270302-270306; Rebar 270307-270309")
	equal(t, sizes(p), "Gate 0x0; Spare 1x1 out; Office 9x3; TC 5x5; TC 5x5; Rebar 9x9; Rebar 3x3")
	equal(t, p.Resources[3].Stationary, true)
	equal(t, p.Constraints, []schedule.Constraint{{Resource: "Rebar", Kind: schedule.NorthOf, Other: "TC"}})
	equal(t, len(p.Matrices[0].Cells), 1)
	equal(t, flows(p), "Office/Gate 2 -")
	says(t, problems, `"Hoist", which this schedule lacks`)
	equal(t, p.Validate().HasErrors(), false)

	_, problems = convert("job.csv", []byte("Task,Start,Finish\nDig,0,2\n"), &Options{Base: site()})
	says(t, problems, "the base has dates, but the schedule has plain numbers")
}

func TestActivityNumbersDoNotMatchTheBases(t *testing.T) {
	opts := options(t)
	opts.Base = &schedule.Plan{Resources: []schedule.Resource{baseRow("1", 9, 9), baseRow("Pour", 2, 2)}}
	c, _ := converted(t, "ID,Task,Start,Finish\n1,Dig,0,2\n2,Pour,2,3\n3,Pour,2,3\n", opts)
	equal(t, sizes(c.Plan), "1 9x9 out; 1 (2) 4x3; Pour 2x2; 3 2x2")
}

func TestOneBaseServesManyGoroutines(t *testing.T) {
	opts, path := Options{Base: site()}, save(t, "job.csv", loaded)
	first, _ := Convert(path, opts)
	var group sync.WaitGroup
	for range 8 {
		group.Go(func() {
			c, _ := Convert(path, opts)
			equal(t, c, first)
		})
	}
	group.Wait()
	equal(t, opts.Base, site())
}

func TestAssignmentsFile(t *testing.T) {
	const activities = "Activity ID,Activity Name,Start,Finish\nA,Dig,2027-03-01,2027-03-05\nB,Pour,2027-03-08,2027-03-19\n"
	with := func(table string, flags ...string) Options {
		return options(t, append(flags, "assignments="+save(t, "uses.csv", table))...)
	}
	c, problems := converted(t, activities, with("Task;Resource;Type;Length;Width\na;Store, small;Material;5;2\nPour;Pump;;;\nB;Store, small;;;\nB;Gang;Labour;;\nZ;Pump;;;\n"))
	equal(t, stays(c.Plan), "Store, small 270301-270319; Pump 270308-270319")
	equal(t, sizes(c.Plan), "Store, small 5x2; Pump 4x3")
	equal(t, flows(c.Plan), "Store, small/Pump 1 270308-270319")
	says(t, problems, `uses.csv: 1 assignment names an activity that the schedule lacks ("Z" on line 6)`)

	c, _ = converted(t, activities, with("Activity ID,Kit\nA,Pump\n", "column=resource=Kit"))
	equal(t, stays(c.Plan), "Pump 270301-270305")

	for table, want := range map[string]string{
		"Activity ID,Kit\nA,Pump\n":      "uses.csv, line 1: an assignments table needs",
		"Activity ID,Resource\nZ,Pump\n": "no assignment names an activity of the schedule",
		"":                               "uses.csv: the file is empty",
	} {
		opts := with(table)
		_, problems = convert("job.csv", []byte(activities), &opts)
		says(t, problems, want)
	}
}

func TestImportRows(t *testing.T) {
	c, _ := converted(t, "Task,Duration,Start,Finish,Resources\nDig,5,2027-03-01,2027-03-05,Digger\nDone,0,2027-03-05,2027-03-05,Cake\nTotal,5,,,\n", options(t))
	first, last := schedule.Some(day(1)), schedule.Some(day(5))
	equal(t, c.Rows, []Row{
		{Source: "Header", Line: 1, Outcome: `read as activities and their resources, with activity = "Task", duration = "Duration", from = "Start", to = "Finish", resources = "Resources"`},
		{Source: "Activity", Line: 2, Name: "Dig", Start: first, Finish: last, Outcome: "keeps on site: Digger"},
		{Source: "Activity", Line: 3, Name: "Done", Start: last, Finish: last, Outcome: "skipped: a milestone"},
		{Source: "Resource", Line: 2, Name: "Digger", Start: first, Finish: last, Outcome: `on Resources as "Digger": 1 stay, sized by the catalogue as "Excavator, 20 t class"`},
		{Source: "Resource", Line: 3, Name: "Cake", Outcome: "left out: no work uses it"},
		{Source: "Other", Line: 4, Name: "Total", Outcome: "skipped: a total"},
	})
	equal(t, []int{c.Activities, c.Resources}, []int{1, 1})
}

func TestAdvice(t *testing.T) {
	_, problems := converted(t, generated(200, 1), options(t, "site="))
	says(t, problems, "--snap week or --snap month gives fewer")
	says(t, problems, "the site's size is not known")
}

// However its stays are snapped and joined, a resource is on site on every day that the list has it there.
func TestSnappingLosesNoDay(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 200 {
		var list strings.Builder
		var days []schedule.Time
		for at := 1; at < 60; at += random.IntN(4) {
			from := at
			for range 1 + random.IntN(12) {
				days, at = append(days, day(at)), at+1
			}
			fmt.Fprintf(&list, "A,%d,2,%s,%s\n", 1+random.IntN(3), day(from).Date().Format(time.DateOnly), day(at-1).Date().Format(time.DateOnly))
		}
		c, _ := converted(t, "ID,Length,Width,From,To\n"+list.String(), options(t, "snap="+[]string{"week", "month"}[random.IntN(2)]))
		for _, d := range days {
			rows := 0
			for _, r := range c.Plan.Resources {
				if r.From.Value <= d && d < r.To.Value {
					rows++
				}
			}
			equal(t, rows, 1)
		}
	}
}

func TestOptions(t *testing.T) {
	o := options(t, "site=80,5 × 50", "unit=Feet", "gap=14", "snap=weeks", `column=from="Early Start"`, "date-order=DMY", "start=1 March 2027")
	equal(t, o, Options{
		Site: Size{schedule.LengthOf(80.5), 50 * schedule.Unit}, Size: Size{4 * schedule.Unit, 3 * schedule.Unit}, Unit: Feet, Gap: schedule.Some(14.0),
		Snap: SnapWeek, Columns: map[string]string{"from": "Early Start"}, DateOrder: DayFirst, Start: schedule.Some(day(1)),
	})
	for _, flag := range []string{"site=80", "site=1,200x50", "size=0x3", "unit=cm", "gap=-1", "gap=NaN", "snap=day", "column=from", "column=colour=Red", "date-order=us", "start=01/03/2027", "workdays=4", "encoding=x", "colour=red"} {
		if name, value, _ := strings.Cut(flag, "="); new(Options).Set(name, value) == nil {
			t.Errorf("--%s was accepted", flag)
		}
	}
}

func TestRecognises(t *testing.T) {
	for name, want := range map[string]bool{"a/Job.CSV": true, "job.xer": true, "job.mpp": true, "job.xlsx": true, "~$job.xlsx": false, "._job.csv": false, "job.pdf": false} {
		equal(t, Recognises(name), want)
	}
}
