package schedule

import (
	"math"
	"strconv"
	"time"
)

// Time is a plain number or, in a dated plan, the start of a day, counted from 30 December 1899.
// Periods are half-open in both cases: a stay whose last day is 7 March ends at 8 March.
type Time float64

const (
	secondsPerDay = 24 * 60 * 60
	unixEpochDay  = 25569
)

// DayOf is the start of t's calendar day.
func DayOf(t time.Time) Time {
	y, m, d := t.Date()
	return Time(time.Date(y, m, d, 0, 0, 0, 0, time.UTC).Unix()/secondsPerDay + unixEpochDay)
}

// Date is the calendar day of a dated plan's time, in UTC.
func (t Time) Date() time.Time {
	return time.Unix((int64(math.Floor(float64(t)))-unixEpochDay)*secondsPerDay, 0).UTC()
}

// Period is the From and To of a row. A blank end is the project's start or end.
type Period struct{ From, To Optional[Time] }

// Between is the period with both ends given.
func Between(from, to Time) Period { return Period{Some(from), Some(to)} }

// Span is a period with both ends known. It includes From and excludes To.
type Span struct{ From, To Time }

// In fills the period's blank ends from the project's.
func (p Period) In(project Span) Span { return Span{p.From.Or(project.From), p.To.Or(project.To)} }

// Duration is the span's length, in days if the plan is dated.
func (s Span) Duration() float64 { return float64(s.To - s.From) }

// Overlaps reports whether the spans share any time.
func (s Span) Overlaps(o Span) bool { return s.From < o.To && o.From < s.To }

// Project runs from the earliest From to the latest To of the included resources.
// With no times at all it is 0 to 1: the static problem.
func (p *Plan) Project() Span {
	var from, to Optional[Time]
	for i := range p.Resources {
		r := &p.Resources[i]
		if r.Excluded {
			continue
		}
		if r.From.Set {
			from = Some(min(r.From.Value, from.Or(r.From.Value)))
		}
		if r.To.Set {
			to = Some(max(r.To.Value, to.Or(r.To.Value)))
		}
	}
	return Span{from.Or(0), to.Or(1)}
}

// ShownTo is the end of a period as the user writes it: in a dated plan, the last day.
func (p *Plan) ShownTo(to Time) Time {
	if p.Dated {
		return to - 1
	}
	return to
}

// FormatTime writes a time for a message. The end of a period goes through ShownTo first.
func (p *Plan) FormatTime(t Time) string {
	if p.Dated {
		return t.Date().Format("2 Jan 2006")
	}
	return strconv.FormatFloat(float64(t), 'f', -1, 64)
}

// FormatSpan writes a span for a message: "0 to 2", or "1 Mar 2027 to 7 Mar 2027".
func (p *Plan) FormatSpan(s Span) string {
	return p.FormatTime(s.From) + " to " + p.FormatTime(p.ShownTo(s.To))
}

// FormatPTF names a PTF for a message, counting from 1 as the results do: "PTF 2 (2 to 4)".
func (p *Plan) FormatPTF(ptfs []PTF, t int) string { return p.FormatPTFs(ptfs, t, t) }

// FormatPTFs names a run of PTFs for a message: "PTFs 1 to 3 (0 to 6)".
func (p *Plan) FormatPTFs(ptfs []PTF, first, last int) string {
	span := " (" + p.FormatSpan(Span{ptfs[first].From, ptfs[last].To}) + ")"
	if first == last {
		return "PTF " + strconv.Itoa(first+1) + span
	}
	return "PTFs " + strconv.Itoa(first+1) + " to " + strconv.Itoa(last+1) + span
}
