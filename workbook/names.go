// Package workbook reads and writes plan workbooks, and reads the layout of a results workbook.
package workbook

// formatVersion is the latest form of plan that this package knows. A plan that states none is version 1.
const formatVersion = 1

// The sheets of a plan. A matrix is any sheet whose name starts with sheetProximity or sheetPTF.
const (
	sheetSite        = "Site"
	sheetResources   = "Resources"
	sheetConstraints = "Constraints"
	sheetFlows       = "Flows"
	sheetProximity   = "Proximity"
	sheetPTF         = "PTF"
)

// The template's other sheets, which the reader passes over.
const (
	sheetStart     = "Start here"
	sheetCatalogue = "Catalogue"
	sheetImport    = "Import"
	sheetLists     = "Lists"
)

// The sheets by which the workbooks that a run writes are known.
const (
	sheetSummary     = "Summary"
	sheetCoordinates = "Coordinates"
	sheetProblems    = "Problems"
	sheetComparison  = "Comparison"
)

// The columns.
const (
	colSetting = "Setting"
	colValue   = "Value"

	colID          = "ID"
	colName        = "Name"
	colType        = "Type"
	colLength      = "Length"
	colWidth       = "Width"
	colFrom        = "From"
	colTo          = "To"
	colRelocation  = "Relocation weight"
	colPickUp      = "Pick-up cost"
	colStationary  = "Stationary"
	colX           = "X"
	colY           = "Y"
	colOrientation = "Orientation"
	colClearance   = "Clearance"
	colInclude     = "Include"
	colNote        = "Note"

	colResource   = "Resource"
	colConstraint = "Constraint"
	colOther      = "Other"
	colDistance   = "Distance"
	colDirection  = "Direction"
	colWeight     = "Weight"
)

// The settings on Site. A closeness letter's is settingRating and the letter.
const (
	settingLength       = "Site length"
	settingWidth        = "Site width"
	settingClearance    = "Clearance"
	settingProject      = "Project"
	settingLengthUnit   = "Length unit"
	settingTimeUnit     = "Time unit"
	settingCurrency     = "Currency"
	settingMethod       = "Method"
	settingTrials       = "Trials"
	settingTieBreak     = "Tie-break"
	settingPTFOrder     = "PTF order"
	settingSeed         = "Seed"
	settingEffort       = "Effort"
	settingTimeLimit    = "Time limit"
	settingSplits       = "Extra splits"
	settingAlternatives = "Alternatives"
	settingKeep         = "Keep"
	settingUntil        = "Until"
	settingRating       = "Rating "
	settingVersion      = "Format version"
)

// rating is a closeness letter and the weight that it stands for unless Site says otherwise.
type rating struct {
	letter string
	weight float64
}

var defaultRatings = []rating{{"A", 81}, {"E", 27}, {"I", 9}, {"O", 3}, {"U", 0}}
