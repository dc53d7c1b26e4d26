package table

import (
	"math"
	"strconv"
	"strings"

	"golang.org/x/text/width"
)

// fullWidthLead starts the digits and signs of East Asian keyboards in UTF-8.
const fullWidthLead = "\xef\xbc"

// Number reads a finite number, with a decimal point or comma, and perhaps grouped thousands.
func Number(cell string) (float64, bool) {
	if len(cell) == 1 {
		return float64(cell[0] - '0'), cell[0] >= '0' && cell[0] <= '9'
	}
	if strings.HasPrefix(cell, fullWidthLead) {
		cell = width.Fold.String(cell)
	}
	if cell == "" || strings.Trim(cell, "0123456789+-−.,eE '’%") != "" {
		return 0, false
	}
	x, err := strconv.ParseFloat(cell, 64)
	if err != nil {
		bare, percent := strings.CutSuffix(cell, "%")
		x, err = strconv.ParseFloat(plainNumber(bare), 64)
		if percent {
			x /= 100
		}
	}
	return x, err == nil && !math.IsInf(x, 0) && !math.IsNaN(x)
}

// plainNumber takes the last comma or point as the decimal mark, unless it occurs twice.
func plainNumber(cell string) string {
	cell = strings.Replace(strings.TrimSpace(cell), "−", "-", 1)
	whole, fraction := cell, ""
	if mark := strings.LastIndexAny(cell, ".,"); mark >= 0 && strings.Count(cell, cell[mark:mark+1]) == 1 {
		whole, fraction = cell[:mark], "."+cell[mark+1:]
	}
	groups := strings.FieldsFunc(whole, func(r rune) bool { return strings.ContainsRune(".,'’ ", r) })
	for _, group := range groups[min(1, len(groups)):] {
		if len(group) != 3 {
			return ""
		}
	}
	if fraction == "." {
		return ""
	}
	return strings.Join(groups, "") + fraction
}

func notNumber(cell string) bool {
	_, ok := Number(cell)
	return !ok
}

// Weight reads a cell that says whether, or how strongly, two people are tied.
func Weight(cell string) (float64, bool) {
	if x, ok := Number(cell); ok {
		return x, true
	}
	switch strings.ToLower(cell) {
	case "true", "yes":
		return 1, true
	case "false", "no":
		return 0, true
	}
	return 0, false
}

// Missing reports whether a cell is empty, or says that its value is unknown.
func Missing(cell string) bool {
	switch strings.ToLower(cell) {
	case "", "-", "–", "—", ".", "?", "na", "n/a", "#n/a", "nan", "null", "none", "<na>", "#null!", `\n`:
		return true
	}
	return cell[0] == '-' && strings.Trim(cell, "-") == ""
}

// IsNumber reports whether [Number] can read a cell.
func IsNumber(cell string) bool {
	_, ok := Number(cell)
	return ok
}
