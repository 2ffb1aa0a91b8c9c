package xlsx

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"regexp"
	"strings"
)

// Printable is s with a space for each character that XML cannot hold, for shapes, charts and links.
func Printable(s string) string {
	return strings.Map(func(r rune) rune {
		if r < ' ' && r != '\n' || r == 0xFFFE || r == 0xFFFF || isStandIn(r) {
			return ' '
		}
		return r
	}, s)
}

// Escape is s as the text of an XML element or attribute.
func Escape(s string) string {
	var out strings.Builder
	_ = xml.EscapeText(&out, []byte(Printable(s))) // a Builder cannot fail
	return out.String()
}

// Quote is s as a string in a formula. Excel takes at most 255 characters in one, so a long s is joined from several.
func Quote(s string) string {
	const step = 120 // runes, each perhaps two of Excel's characters
	runes := []rune(Printable(s))
	var parts []string
	for first := true; first || len(runes) > 0; first = false {
		n := min(step, len(runes))
		parts = append(parts, `"`+strings.ReplaceAll(string(runes[:n]), `"`, `""`)+`"`)
		runes = runes[n:]
	}
	return strings.Join(parts, "&")
}

// A cell holds a control character as _x0001_, and the underscore of a text that looks like that as _x005F_.
// Excelize writes neither reliably, so Unicode's 32 noncharacters stand in for them until the sheet is packed.
const (
	firstStandIn      = '\uFDD0'
	underscoreStandIn = firstStandIn + '\t' // a tab needs none
	standInPrefix     = "\xEF\xB7"          // in UTF-8
)

var escapeLike = regexp.MustCompile(`^_x[0-9A-Fa-f]{4}`)

func isStandIn(r rune) bool { return r >= firstStandIn && r < firstStandIn+' ' }

func withStandIns(s string) string {
	var out strings.Builder
	for i, r := range s {
		switch {
		case r < ' ' && r != '\n' && r != '\t':
			r += firstStandIn
		case r == '_' && escapeLike.MatchString(s[i:]):
			r = underscoreStandIn
		case isStandIn(r):
			r = '\uFFFD'
		}
		out.WriteRune(r)
	}
	return out.String()
}

func replaceStandIns(part []byte) []byte {
	if !bytes.Contains(part, []byte(standInPrefix)) {
		return part
	}
	pairs := []string{string(underscoreStandIn), "_x005F_"}
	for r := range ' ' {
		pairs = append(pairs, string(firstStandIn+r), fmt.Sprintf("_x%04X_", r))
	}
	return []byte(strings.NewReplacer(pairs...).Replace(string(part)))
}
