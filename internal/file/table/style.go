package table

import "strings"

// NumberStyle gathers what a column's cells show of how it writes numbers, to settle those such as 1,200.
type NumberStyle struct {
	// Separator is that of the table. A semicolon suggests a decimal comma.
	Separator byte
	// Doubted is for the caller, to warn only once.
	Doubted bool

	// decimalPoints and decimalCommas count the cells that can be read in only that way, and whole those with no mark.
	decimalPoints, decimalCommas, whole int
}

// IsAmbiguousNumber reports whether a cell's one point or comma could as well be a mark for thousands.
func IsAmbiguousNumber(cell string) bool {
	mark := len(cell) - len(",000")
	if mark < 1 || cell[mark] != '.' && cell[mark] != ',' {
		return false
	}
	lead := strings.TrimLeft(cell[:mark], "+-")
	return lead != "" && len(lead) <= 3 && lead[0] != '0' && strings.Trim(lead+cell[mark+1:], "0123456789") == ""
}

// Observe takes one cell of the column into account.
func (s *NumberStyle) Observe(cell string) {
	if notNumber(cell) || IsAmbiguousNumber(cell) {
		return
	}
	last := strings.LastIndexAny(cell, ".,")
	if last < 0 {
		s.whole++
		return
	}
	isRepeated := strings.Count(cell, cell[last:last+1]) > 1 // and so is for thousands
	if (cell[last] == '.') != isRepeated {
		s.decimalPoints++
	} else {
		s.decimalCommas++
	}
}

// Respell writes an ambiguous number with a decimal point and no other mark. It reports false if it had to guess.
func (s *NumberStyle) Respell(cell string) (plain string, sure bool) {
	at := len(cell) - len(",000")
	isPoint := cell[at] == '.'
	var isDecimal bool
	switch {
	case (s.decimalPoints > 0) != (s.decimalCommas > 0):
		isDecimal = isPoint == (s.decimalPoints > 0)
		sure = true
	case isPoint:
		// Programs write a decimal point. But where commas are decimal, 1.200 among whole numbers is 1200.
		sure = s.Separator != ';' || s.whole == 0
		isDecimal = sure
	default:
		isDecimal = s.Separator == ';' || s.Separator != ',' && s.whole == 0
	}
	if isDecimal {
		return cell[:at] + "." + cell[at+1:], sure
	}
	return cell[:at] + cell[at+1:], sure
}
