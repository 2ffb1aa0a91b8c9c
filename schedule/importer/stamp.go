package importer

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"layoutxl/schedule"
)

// stampedPeriod reads the start and finish of XER and of Project's XML, which are the same in every locale.
// Work that ends at midnight does not reach into the new day.
func stampedPeriod(start, finish string, place schedule.Place, f *findings) (period schedule.Period) {
	first, last := readStamp(start, place, f), readStamp(finish, place, f)
	if first.Set {
		period.From = schedule.Some(schedule.DayOf(first.Value))
	}
	if last.Set {
		end := last.Value
		if len(finish) > len(time.DateOnly) && end.After(first.Value) {
			end = end.Add(-time.Second)
		}
		period.To = schedule.Some(schedule.DayOf(end) + 1)
	}
	return period
}

func readStamp(text string, place schedule.Place, f *findings) schedule.Optional[time.Time] {
	if text = strings.TrimSpace(text); text == "" || text == "NA" {
		return schedule.Optional[time.Time]{}
	}
	plain := strings.Replace(text[:min(len(text), len(time.DateTime))], "T", " ", 1)
	for _, layout := range []string{"2006-01-02 15:04", time.DateTime, time.DateOnly} {
		if t, err := time.Parse(layout, plain); err == nil {
			// P6 writes 30 December 1899 for no date.
			return schedule.Optional[time.Time]{Value: t, Set: schedule.DayOf(t) >= firstDay}
		}
	}
	f.fail(place, fmt.Sprintf("%q is not a date of the form 2027-03-01 08:00", text), "export the file again")
	return schedule.Optional[time.Time]{}
}

// dateExport fills in the dates of a project that was exported before it was scheduled.
func dateExport(s *source, begin schedule.Optional[schedule.Time], workdays int, opts *Options, f *findings) {
	c := calendar{workdays: cmp.Or(opts.Workdays, workdays), dated: true}
	lacking := false
	var backwards []string
	for i := range s.activities {
		a := &s.activities[i]
		// An export is not for editing, so its odd dates must not stop it: work of no duration, or that started after its planned finish.
		if a.kind == work && a.timed() && a.To.Value <= a.From.Value {
			if a.To = (schedule.Optional[schedule.Time]{}); a.duration.Value > 0 {
				backwards = append(backwards, a.place.String())
			}
			a.duration.Set = true
		}
		c.complete(a)
		lacking = lacking || a.kind == work && !a.timed() && a.duration.Set
	}
	if len(backwards) > 0 {
		f.warn(nowhere, fmt.Sprintf("%s a finish before the start, so it was worked out from the duration (%s)",
			counted(len(backwards), "activity has", "activities have"), some(backwards)), "schedule the project before you export it")
	}
	if opts.Start.Set {
		begin = opts.Start
	}
	if lacking && begin.Set {
		forwardPass(s.activities, c, begin.Value, f)
		f.warn(nowhere, fmt.Sprintf("activities with no dates were given them from their links, at %d days a week with no holidays", c.workdays),
			"for the planner's own dates, schedule the project before you export it")
	}
}
