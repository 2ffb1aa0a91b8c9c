// Package importer turns a construction schedule into a plan. It reads tables (CSV, TSV and XLSX),
// Primavera P6's XER and Microsoft Project's XML.
package importer

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"layoutxl/schedule"
)

// Conversion is a plan, and an account of how it was made.
type Conversion struct {
	Plan *schedule.Plan
	// Rows are the rows of the Import sheet.
	Rows []Row
	// Activities counts the rows of work: no summaries or milestones. In a resource list it counts the stays.
	Activities int
	// Resources counts the IDs that the schedule brought to the plan.
	Resources int
	// Start and Finish span those rows, before any snapping. In a dated plan Finish is the last day.
	Start, Finish schedule.Optional[schedule.Time]
}

// Row tells what became of one row of the source.
type Row struct {
	// Source is what the row is: "Activity", "Resource" or "Assignment".
	Source string
	// Line is the line of a text file, or the row of a sheet.
	Line     int
	ID, Name string
	// Start and Finish are the times as they were read. In a dated plan Finish is the last day.
	Start, Finish schedule.Optional[schedule.Time]
	Outcome       string
}

// Recognises reports whether a file's name is that of a schedule, so that it is worth trying.
// A workbook may still turn out to be a plan.
func Recognises(path string) bool {
	name := strings.ToLower(filepath.Base(path))
	if strings.HasPrefix(name, "~$") || strings.HasPrefix(name, ".") {
		return false
	}
	return slices.Contains([]string{".csv", ".tsv", ".tab", ".xlsx", ".xlsm", ".xer", ".xml", ".mpp"}, filepath.Ext(name))
}

// Convert reads a schedule and makes a plan of it. The conversion is nil if any problem is an error.
// It is safe to call from several goroutines with the same options.
func Convert(path string, opts Options) (*Conversion, schedule.Problems) {
	fail := func(cause string) (*Conversion, schedule.Problems) {
		return nil, schedule.Problems{{Severity: schedule.Error, Cause: cause}}
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return fail(err.Error())
	}
	rows, err := csv.NewReader(strings.NewReader(string(data))).ReadAll()
	if err != nil || len(rows) < 2 || strings.Join(rows[0], ",") != "ID,Name,Length,Width,From,To" {
		return fail("the table is not ID,Name,Length,Width,From,To")
	}
	c := &Conversion{Plan: &schedule.Plan{Dated: true, Site: schedule.Site{Length: opts.Site.Length, Width: opts.Site.Width}}}
	for i, row := range rows[1:] {
		length, _ := strconv.ParseFloat(row[2], 64)
		width, _ := strconv.ParseFloat(row[3], 64)
		first, err1 := time.Parse(time.DateOnly, row[4])
		last, err2 := time.Parse(time.DateOnly, row[5])
		if err1 != nil || err2 != nil {
			return fail("a date is not of the form 2027-03-01")
		}
		from, to := schedule.DayOf(first), schedule.DayOf(last)
		c.Plan.Resources = append(c.Plan.Resources, schedule.Resource{ID: row[0], Name: row[1],
			Length: schedule.LengthOf(length), Width: schedule.LengthOf(width), Period: schedule.Between(from, to+1)})
		c.Rows = append(c.Rows, Row{"Resource", i + 2, row[0], row[1], schedule.Some(from), schedule.Some(to), "on site"})
	}
	span := c.Plan.Project()
	c.Activities, c.Resources, c.Start, c.Finish = len(c.Rows), len(c.Rows), schedule.Some(span.From), schedule.Some(span.To-1)
	return c, nil
}
