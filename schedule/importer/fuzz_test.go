package importer

import (
	"strings"
	"testing"
	"unicode/utf8"

	"layoutxl/schedule"
)

// checkAnyInput holds for every file: it is refused with a reason, or gives a plan that is valid or says why not.
func checkAnyInput(t *testing.T, name, text string, opts Options) {
	c, problems := convert(name, []byte(text), &opts)
	if (c == nil) != problems.HasErrors() {
		t.Fatalf("conversion is %v, with problems %v", c, problems)
	}
	if c == nil {
		return
	}
	for _, p := range c.Plan.Validate() {
		if p.Severity == schedule.Error && !excusable(p.Cause) {
			t.Fatalf("the plan is not valid: %v", p)
		}
	}
}

// excusable problems are those that the file itself has, and that the user mends in the plan.
func excusable(cause string) bool {
	for _, part := range []string{"limit", "longer than", "every resource has Include = No", "project"} {
		if strings.Contains(cause, part) {
			return true
		}
	}
	return false
}

func FuzzTable(f *testing.F) {
	for i, seed := range []string{
		loaded,
		"ID;Name;Length;Width;From;To;X;Y;Include\nA;Store;6,1;2 m;01.03.27;Mo 15.03.27;1;2;y\nA;;;;16.03.27;;;;\n",
		"ID,Name,WBS,Duration,Predecessors\n1,a,1,,\n2,b,1.1,3 wks,\n3,c,1.2,2ed,2SS+50%,2\n4,d,2,0,\"1FF-1d;3\"\n",
		"Activity ID\tActivity Name\tStart\tFinish\tSize\nAll\t\t01-Mar-27 A\t09-Mar-27*\n  A1\tDig\t01-Mar-27 A\t09-Mar-27\t6x4\n",
	} {
		f.Add(seed, uint8(i))
	}
	f.Fuzz(func(t *testing.T, text string, choice uint8) {
		flags := [][]string{nil, {"snap=week"}, {"start=2027-03-01", "workdays=5"}, {"snap=month", "gap=3", "date-order=mdy"}}
		checkAnyInput(t, "job.csv", text, options(t, flags[choice%4]...))
	})
}

func FuzzLinks(f *testing.F) {
	f.Add("1SS+2,5 Tage;A-1: FF 3", "2 wks")
	f.Fuzz(func(t *testing.T, links, duration string) {
		quoted := func(s string) string { return `"` + strings.ReplaceAll(s, `"`, `""`) + `"` }
		checkAnyInput(t, "job.csv", "ID,Duration,Predecessors\n1,3,\nA-1,2,1\nB,"+quoted(duration)+","+quoted(links)+"\n", options(t))
	})
}

func FuzzXER(f *testing.F) {
	f.Add(xer)
	f.Fuzz(func(t *testing.T, text string) { checkAnyInput(t, "job.xer", text, options(t)) })
}

func FuzzProjectXML(f *testing.F) {
	f.Add(mspdi)
	f.Fuzz(func(t *testing.T, text string) { checkAnyInput(t, "job.xml", text, options(t)) })
}

func FuzzDecode(f *testing.F) {
	for _, seed := range []string{"\xff\xfea\x00\r\x00", "Gr\xf6\xdfe\r\n", "\xcc\xee\xed\xf2\xe0\xe6", "é\xe9é"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if text := decode(data, "", new(findings)); !utf8.ValidString(text) || strings.Contains(text, "\r") {
			t.Fatalf("decoded to %q", text)
		}
	})
}
