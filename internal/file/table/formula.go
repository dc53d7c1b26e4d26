package table

import (
	"strconv"
	"strings"
)

// SafeCell puts an apostrophe before a cell that a spreadsheet would run as a formula.
// A plain number such as -3 is left alone. [BareCell] undoes it.
func SafeCell(cell string) string {
	if runsAsFormula(strings.TrimLeft(cell, "'")) {
		return "'" + cell
	}
	return cell
}

// BareCell takes off the apostrophe that [SafeCell] adds, and no other.
func BareCell(cell string) string {
	if strings.HasPrefix(cell, "'") && runsAsFormula(strings.TrimLeft(cell, "'")) {
		return cell[1:]
	}
	return cell
}

func runsAsFormula(cell string) bool {
	if cell == "" || !strings.ContainsRune("=+-@\t\r", rune(cell[0])) {
		return false
	}
	_, err := strconv.ParseFloat(cell, 64)
	return err != nil || strings.Trim(cell, "0123456789+-.eE") != ""
}
