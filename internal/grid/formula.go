package grid

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// formula is a cell whose value the file does not store.
type formula struct {
	row, column int
	// text may be that of the first cell of a shared formula, which is so many rows up and columns to the left.
	text        string
	down, right int
}

// references matches quoted text, to pass over it, and whole words, some of which are cells.
var (
	references = regexp.MustCompile(`"[^"]*"|'[^']*'|[\pL\d_.$]+[(!]?`)
	cellName   = regexp.MustCompile(`^(\$?)([A-Za-z]{1,3})(\$?)(\d{1,7})$`)
	cellRange  = regexp.MustCompile(`\$?[A-Za-z]{1,3}\$?\d+:\$?[A-Za-z]{1,3}\$?\d+`)
)

// own is the formula as it reads in its own cell.
func (f formula) own() string {
	if f.down == 0 && f.right == 0 {
		return f.text
	}
	return references.ReplaceAllStringFunc(f.text, func(word string) string {
		m := cellName.FindStringSubmatch(word)
		if m == nil {
			return word
		}
		column, row := address([]byte(word))
		if m[1] == "" {
			column += f.right
		}
		if m[3] == "" {
			row += f.down
		}
		letters, err := excelize.ColumnNumberToName(column)
		if err != nil || row < 1 {
			return "#REF!"
		}
		return m[1] + letters + m[3] + strconv.Itoa(row)
	})
}

// reach is how many cells the formula's ranges cover.
func reach(text string) int {
	cells := 0
	if strings.Contains(text, ":") {
		for _, ref := range cellRange.FindAllString(text, -1) {
			first, last, _ := strings.Cut(ref, ":")
			left, top := address([]byte(first))
			right, bottom := address([]byte(last))
			cells += (max(right-left, left-right) + 1) * (max(bottom-top, top-bottom) + 1)
		}
	}
	return cells
}
