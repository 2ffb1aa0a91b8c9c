package workbook

import (
	"errors"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/xuri/excelize/v2"

	"layoutxl/schedule"
)

var ignorePlaces = cmpopts.IgnoreTypes(schedule.Origin{}, schedule.Place{}, map[string]schedule.Place{})

func TestReadTakesTheWholeFormat(t *testing.T) {
	got, problems := Read(cleanPlan.with(t,
		"Clearance|0.5", "Clearance|0.5\nProject|School\nLength unit|m\nTime unit|weeks\nCurrency|EUR\nMethod|Paper\nTrials|100\nTie-break|size\n"+
			"PTF order|crowded\nSeed|0\nEffort|quick\nTime limit|1.5 min\nExtra splits|1|2.5||More times go here\nAlternatives|2\n"+
			"Keep|\"old.xlsx\"\nUntil|3\nRating A|100\nFormat version|1\nClient|Mine",
		"Crane||3|81", "Crane||o|A", "1.5\n", "1.5\nSpare||||||||||||| no\n").save(t))
	checkProblems(t, problems)
	l, some := schedule.LengthOf, schedule.Some[schedule.Length]
	want := &schedule.Plan{
		Site: schedule.Site{Length: l(1200), Width: l(30), Clearance: l(0.5), Project: "School", LengthUnit: "m", TimeUnit: "weeks", Currency: "EUR"},
		Settings: schedule.Settings{
			Method: schedule.MethodPaper, Trials: 100, TieBreak: schedule.TieSize, PTFOrder: schedule.OrderCrowded, Seed: schedule.Some[int64](0),
			Effort: schedule.EffortQuick, TimeLimit: 90 * time.Second, Alternatives: 2, Keep: "old.xlsx", Until: schedule.Some[schedule.Time](3),
		},
		Splits: []schedule.Time{1, 2.5},
		Resources: []schedule.Resource{
			{ID: "Crane", Name: "Tower crane", Length: l(6), Width: l(6), Period: schedule.Between(0, 9), Stationary: true},
			{ID: "Gate", Name: "Main gate", At: schedule.Some(schedule.Point{Y: l(15)})},
			{ID: "Rebar", Name: "Rebar stock", Length: l(12), Width: l(2.8), Period: schedule.Between(0, 4), RelocationWeight: 50, PickUpCost: 200},
			{
				ID: "Rebar", Name: "Rebar stock", Length: l(8), Width: l(2), Period: schedule.Between(4, 9), RelocationWeight: 50, PickUpCost: 200,
				Orientation: schedule.Some(schedule.Across),
			},
			{ID: "7", Name: "Office", Length: l(9), Width: l(3), Period: schedule.Between(2, 9), Clearance: some(l(1.5))},
			{ID: "Spare", Excluded: true, Unsized: true},
		},
		Constraints: []schedule.Constraint{
			{Resource: "Rebar", Kind: schedule.WithinReachOf, Other: "Crane", Distance: l(40)},
			{Resource: "7", Kind: schedule.MinDistance, Other: "Crane", Distance: l(5), Direction: schedule.AlongX, Period: schedule.Between(2, 6)},
		},
		Matrices: []schedule.Matrix{
			{Sheet: "Proximity", Cells: []schedule.MatrixCell{
				{Resource: "Crane", Other: "Gate", Weight: 3}, {Resource: "Crane", Other: "Rebar", Weight: 100}, {Resource: "Gate", Other: "7", Weight: 9},
			}},
			{Sheet: "PTF 4-9", Period: schedule.Between(4, 9), Cells: []schedule.MatrixCell{{Resource: "Crane", Other: "Rebar"}}},
		},
		Flows: []schedule.Flow{{Resource: "Gate", Other: "Rebar", Weight: 2.5, Period: schedule.Between(0, 4)}},
	}
	if diff := cmp.Diff(want, got, ignorePlaces); diff != "" {
		t.Error(diff)
	}
}

func checkSameMeaning(t *testing.T, clean typedBook, path string, warnings ...string) {
	t.Helper()
	want, _ := Read(clean.save(t))
	got, problems := Read(path)
	if checkProblems(t, problems, warnings...); !problems.HasErrors() {
		if diff := cmp.Diff(meaningOf(want), meaningOf(got)); diff != "" {
			t.Error(diff)
		}
	}
}

const usualMatrix = "|Crane|Gate|Rebar|7\nCrane||3|81\nGate||||9\nRebar\n7\n"

// untidyPlans are replacements in cleanPlan that change nothing that it says.
var untidyPlans = map[string][]string{
	"title rows":           {"# Resources\n", "# Resources\nResources for the school\nPrinted|2027-01-05\n\n", "# Proximity\n", "# Proximity\nWeights\n\n", "# Site\n", "# Site\nSite\n\n"},
	"blank rows":           {"\nGate|Main", "\n\n\nGate|Main", "\nGate||||9", "\n\nGate||||9"},
	"own column":           {"|Include\n", "|Include|Supplier|Start-up cost\n", "||||||1.5\n", "||||||1.5||Acme|=1/0\n"},
	"own sheets":           {"# Site\n", "# Floors\nLevel|Area\n1|200\n# Sizes\nID|Length|Width\nA|1|2\n# PTF notes\nAsk the foreman\n# Site\n"},
	"totals":               {"1.5\n", "1.5\nTotal||=SUM(C2:C6)|=SUM(D2:D6)\n", "2.5|0|4\n", "2.5|0|4\nTOTAL:||2.5\n"},
	"totals with no label": {"1.5\n", "1.5\n\n||=SUM(C2:C6)\n"},
	"notes below":          {"1.5\n", "1.5\nNote: sizes from the supplier\n\nChecked:|JS|2027-01-05\n", "X|2|6\n", "X|2|6\nAll distances are measured between facing sides\n"},
	"units row":            {"|Include\n", "|Include\n||m|m|week|week|$|$||||°\n"},
	"header of two rows":   {"ID|Name|Length|Width|From|To|", "ID|Name|Size||Period||", "|Include\n", "|Include\n||Length|Width|From|To\n"},
	"header repeated":      {"\n7|Office", "\nID|Name|Length|Width|From|To\n7|Office"},
	"letter case":          {"# Resources\nID|Name|Length", "# RESOURCES \nid|NAME|length", "Site length", "SITE LENGTH", "Within reach of|Crane", "within Reach of|CRANE", "|X|2", "|x|2", "# Proximity", "# proximity"},
	"case of a second row": {"Rebar|Rebar stock|8", "rebar|Rebar stock|8"},
	"spaces":               {"Relocation weight", " Relocation\u00a0 weight ", "Crane|Tower", "\u00a0Crane |Tower", "Gate|Rebar|2.5", "Gate\u200b| Rebar|' 2.5 "},
	"units in headers":     {"Length|Width", "Length (m)|Width [metres]", "Site length", "Site length (m)", "Orientation", "Orientation (°)", "Pick-up cost", "Pickup cost (€)"},
	"synonyms":             {"Width|From|To", "Width|Start|Finish", "Min distance", "Minimum distance", "From|4|To|9", "Start:|4|End:|9"},
	"number ID as text":    {"7|Min", "'7|Min", "|Rebar|7\n", "|Rebar|'07\n"},
	"names for IDs":        {"7|Min distance|Crane", "Office|Min distance|tower crane", "Gate||||9", "Main gate||||9"},
	"numbers as text":      {"12|2.8", "12 m|2,8", "|1200", "|1 200", "||||90", "||||90°", "50|200\n", "'50|€200\n", "|0|9|||Yes", "|week 0|'9|||Yes"},
	"settled later":        {"|1200", "|1,200", "12|2.8", "12|'2.8"},
	"y":                    {"|Yes", "|y", "||||||1.5", "||No||||1.5|x"},
	"TRUE":                 {"|Yes", "|TRUE", "||||||1.5", "||FALSE||||1.5|1"},
	"dashes":               {"Crane||3|81", "Crane|-|3|81|–", "|0|0||||", "|0|0|-|-|—|", "Rebar\n7\n", "Rebar|||X\n7\n"},
	"formulas":             {"12|2.8", "=C2*2|=Site!B3/10-0.2", "Crane||3|81", "Crane||=1+2|=C4^4", "|Crane|Gate|Rebar|7", "|=Resources!A2|Gate|Rebar|7"},
	"spare formulas":       {"1.5\n", "1.5\n||=IF(A7=\"\",\"\",1)|=A7*2|||||No|||||Yes\n"},
	"float noise":          {"Rebar stock|12|2.8|0|4", "Rebar stock|12|2.8|0|4.000000000000001"},
	"both triangles":       {usualMatrix, "|Crane|Gate|Rebar|7\nCrane|0|3|81|0\nGate|3|0||0\nRebar|0\n7||9\n"},
	"other orders":         {usualMatrix, "From \\ To|7|Rebar|Gate|Crane\nGate|E|||3\nCrane||81\n", "Clearance|0.5", "Clearance|0.5\nRating E|9"},
	"from-to chart":        {"From||To\n\n|Crane|Gate", "From|Crane|Gate"},
	"matrix with names": {usualMatrix, "||Tower crane|Main gate|Rebar stock|Office\nID|Name|Crane|Gate|Rebar|7|Total|Remarks\n" +
		"Crane|Tower crane||3|81||84|busy\nGate|Main gate||||9|9\nTotal|||3|81|9\nThe weights are trips a day\n"},
	"stale matrix ID":      {"|Rebar|7\n", "|Rebar|7|Gone\n", "Rebar\n7\n", "Rebar\n7\nGone|0\n"},
	"inherited weights":    {"|Crane|Rebar\nCrane||0", "|Crane|Rebar|Gate|7\nCrane||0|[3]|=\"[\"&Proximity!E4&\"]\""},
	"period down a column": {"From|4|To|9\n\n", "From|4\nTo|9\n"},
	"period in name":       {"# PTF 4-9\nFrom|4|To|9\n\n", "# PTF-4-9\n"},
	"no Site header":       {"Setting|Value\n", "", "Clearance|0.5", "Clearance|0.5\nTime limit|none\nExtra splits|none"},
	"excluded junk":        {"1.5\n", "1.5\nOld||big|-1|2027-01-01|soon|||||3||| No\n", "2.5|0|4\n", "2.5|0|4\nOld|Crane|5\n", "X|2|6\n", "X|2|6\nOld|Inside|Crane\n"},
}

func TestUntidyPlansMeanTheSame(t *testing.T) {
	for name, changes := range untidyPlans {
		t.Run(name, func(t *testing.T) {
			clean := cleanPlan
			if name == "both triangles" {
				clean = clean.with(t, "Crane||3|81", "Crane||3|81|0")
			}
			checkSameMeaning(t, clean, cleanPlan.with(t, changes...).save(t))
		})
	}
	t.Run("tables that start at C5", func(t *testing.T) {
		moved := regexp.MustCompile(`(?m)^[^#\n]`).ReplaceAllString(string(cleanPlan), "||$0")
		moved = regexp.MustCompile(`(?m)^#.*\n`).ReplaceAllString(moved, "$0\n\n\n\n")
		checkSameMeaning(t, cleanPlan, typedBook(moved).save(t))
	})
	t.Run("IDs in any script", func(t *testing.T) {
		clean := typedBook(strings.NewReplacer("Crane", "Кран", "Gate", "门", "Rebar", "Béton").Replace(string(cleanPlan)))
		checkSameMeaning(t, clean, clean.with(t, "of|Кран", "of|КРАН", "门|Béton", "门|Be\u0301ton").save(t))
	})
}

func TestUntidyDatesMeanTheSame(t *testing.T) {
	plan, _ := Read(datedPlan.save(t))
	if days := plan.Resources[1].In(plan.Project()).Duration(); !plan.Dated || days != 7 {
		t.Errorf("3 to 9 April lasts %v days", days)
	}
	for name, changes := range map[string][]string{
		"ISO text":     {"2027-04-03", "'2027-04-03"},
		"month names":  {"2027-04-03", "3 April 2027", "2027-04-09", "Fri 9-Apr-27"},
		"times of day": {"2027-04-03", "2027-04-03 08:00:00", "2027-04-09", "2027-04-09 17:00:00"},
		"day first":    {"2027-03-01", "01/03/2027", "2027-04-25", "25/04/2027", "2027-04-03", "03/04/2027"},
		"month first":  {"2027-03-01", "03.01.2027", "2027-04-25", "04.25.2027", "2027-04-03", "4/3/27"},
	} {
		t.Run(name, func(t *testing.T) { checkSameMeaning(t, datedPlan, datedPlan.with(t, changes...).save(t)) })
	}
	t.Run("1904", func(t *testing.T) {
		checkSameMeaning(t, datedPlan, datedPlan.save(t, func(f *excelize.File) error {
			return errors.Join(f.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: new(true)}),
				f.SetSheetRow("Resources", "D2", &[]int{44985, 45040}), f.SetSheetRow("Resources", "D3", &[]int{45018, 45024}))
		}))
	})
}

func TestMergedCellsHoldForEachRow(t *testing.T) {
	plan := cleanPlan.with(t, "# Resources\n", "# Resources\nPlant\n", "Rebar|Rebar stock|8|2|4|9|50|200", "||8|2|4|9||", "\n7|Office", "\nCabins\n7|Office")
	checkSameMeaning(t, cleanPlan, plan.save(t, func(f *excelize.File) error {
		var errs []error
		for _, ref := range []string{"A1:N1", "A5:A6", "G5:G6", "H5:H6", "A7:N7"} {
			first, last, _ := strings.Cut(ref, ":")
			errs = append(errs, f.MergeCell("Resources", first, last))
		}
		return errors.Join(errs...)
	}))
}

func TestWhatIsHiddenCountsWithAWarning(t *testing.T) {
	checkSameMeaning(t, cleanPlan, cleanPlan.save(t, func(f *excelize.File) error {
		return errors.Join(f.AutoFilter("Resources", "A1:N6", nil), f.SetRowVisible("Resources", 3, false), f.SetRowVisible("Resources", 5, false),
			f.SetRowVisible("Proximity", 4, false), f.SetSheetVisible("Flows", false))
	}), "warning Flows: the sheet is hidden", "warning Proximity!A4: row 4 is hidden", "warning Resources!A3: 2 rows…Include")
}

func TestIDsThatDifferInCaseAndMeetAreTwoResources(t *testing.T) {
	plan, problems := Read(cleanPlan.with(t, "1.5\n", "1.5\nCRANE||1|1\n").save(t))
	checkProblems(t, problems, "warning Resources!A7:…two resources")
	if last := plan.Resources[5].ID; last != "CRANE" || plan.Constraints[0].Other != "Crane" {
		t.Errorf("the new row is %s, and the constraint names %s", last, plan.Constraints[0].Other)
	}
}

func TestReadBaseTakesWhatAScheduleWillComplete(t *testing.T) {
	base := cleanPlan.with(t, "Site width|30", "Site width", "|6|6|", "|||", "Gate|Rebar|2.5", "Gate|Mixer|2.5", "Gate||||9", "Pump||||9", "Rebar|Within", "Hoist|Within")
	plan, problems := ReadBase(base.save(t))
	checkProblems(t, problems)
	if plan.Flows[0].Other != "Mixer" || plan.Matrices[0].Cells[2].Resource != "Pump" || len(plan.Resources) != 5 || plan.Site.Width != 0 || !plan.Resources[0].Unsized {
		t.Errorf("%+v", plan)
	}
	_, problems = ReadBase(base.with(t, "|2.5", "|-2.5").save(t))
	checkProblems(t, problems, "error Flows!C2: Weight is negative")
}
