package workbook

import "strings"

// isInherited reports whether a matrix's cell only shows a weight that a longer matrix gives, as "[27]",
// by its text or by its formula. Such a cell is blank.
func isInherited(text, formula string) bool {
	return strings.HasPrefix(text, "[") && strings.HasSuffix(text, "]") || strings.Contains(formula, `"["&`)
}
