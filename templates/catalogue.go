package templates

import (
	_ "embed" // for the catalogue
	"math"
	"slices"
	"strings"
	"sync"

	"github.com/gocarina/gocsv"

	"layoutxl/schedule"
)

var (
	//go:embed catalogue.csv
	catalogueCSV string
	//go:embed safety.csv
	safetyCSV string
)

// Entry is a typical site resource.
type Entry struct {
	Type string
	// Length and Width are in metres, of the bare item: no room for doors, access or swing.
	Length, Width schedule.Length
	// Stationary tells that it normally stays put once placed.
	Stationary bool
	Aliases    []string
	// Remark gives what the size does not, such as a crane's jib.
	Remark string
	// Basis is the source of the size, or "estimate".
	Basis string
}

// Feet is the entry's size to the nearest tenth of a foot.
func (e Entry) Feet() (length, width schedule.Length) {
	const metresPerFoot = 0.3048
	feet := func(l schedule.Length) schedule.Length {
		return schedule.LengthOf(math.Round(l.Units()/metresPerFoot*10) / 10)
	}
	return feet(e.Length), feet(e.Width)
}

// Catalogue lists the typical site resources.
func Catalogue() []Entry {
	entries := slices.Clone(catalogue())
	for i := range entries {
		entries[i] = entries[i].clone()
	}
	return entries
}

func (e Entry) clone() Entry {
	e.Aliases = slices.Clone(e.Aliases)
	return e
}

var catalogue = sync.OnceValue(func() []Entry {
	type row struct {
		Type, Aliases, Remark, Basis string
		Length, Width                float64
		Stationary                   bool
	}
	var entries []Entry
	for _, r := range decode[row](catalogueCSV) {
		entries = append(entries, Entry{
			Type: r.Type, Length: schedule.LengthOf(r.Length), Width: schedule.LengthOf(r.Width),
			Stationary: r.Stationary, Aliases: strings.Split(r.Aliases, ", "), Remark: r.Remark, Basis: r.Basis,
		})
	}
	return entries
})

// SafetyDistance is a distance that a published rule asks for. It is a starting value, to be checked against local rules.
type SafetyDistance struct {
	Between string
	// Limit is "At least" or "At most".
	Limit        string
	Metres, Feet float64
	Rule         string
	// Confirmed tells that Source reproduces the rule's wording, rather than a summary of it.
	Confirmed bool
	Source    string
}

// SafetyDistances lists the safety distances.
func SafetyDistances() []SafetyDistance { return slices.Clone(safetyDistances()) }

var safetyDistances = sync.OnceValue(func() []SafetyDistance { return decode[SafetyDistance](safetyCSV) })

// decode reads an embedded table, which the tests show to be sound.
func decode[Row any](table string) []Row {
	var rows []Row
	if err := gocsv.UnmarshalString(table, &rows); err != nil {
		panic(err)
	}
	return rows
}
