package table

import (
	"slices"
	"strings"
)

// separatorSample is how many bytes of a text its separator is judged by.
const separatorSample = 1 << 20

// A separator's score is near 1 if it splits every row into as many clean cells.
const (
	// spacesScore is the score to beat: any other separator must split about half of the rows.
	spacesScore = 0.45
	// orderMargin gives a near draw to the separator that is tried first, which is rarer inside names.
	orderMargin = 0.01
	// splitShare is earned by the rows that split at all, and evenShare by those of the commonest width.
	splitShare, evenShare = 0.95, 0.05
	// missplitPenalty is the part of a row's credit that it loses for a cell that looks wrongly split.
	missplitPenalty = 0.3
	// headerBonus, for a split that shows a known header, outweighs all the rest.
	headerBonus = 1
)

// findSeparator picks the separator that splits the first rows most evenly. A mark that is
// common inside names, the space above all, wins only where no other splits most rows.
func findSeparator(text string) byte {
	text = text[:min(len(text), separatorSample)]
	spaced := (&Table{text: text, Separator: Spaces}).Head()
	best, bestScore := byte(Spaces), spacesScore
	if !slices.ContainsFunc(spaced, func(row Row) bool { return len(row.Cells) > 1 }) {
		bestScore = 0 // spaces split nothing, so any separator that splits some row is better
	}
	for _, separator := range []byte("\t;,|") {
		if strings.IndexByte(text, separator) < 0 {
			continue
		}
		head := (&Table{text: text, Separator: separator}).Head()
		if score := scoreSplit(head); score > bestScore && !onlyPadding(separator, head, spaced) {
			best, bestScore = separator, score+orderMargin
		}
	}
	return best
}

// scoreSplit scores the rows that one separator gives.
func scoreSplit(head []Row) float64 {
	rowsOfWidth := map[int]int{}
	var commonest int
	var split, header float64
	for i, row := range head {
		if len(row.Cells) < 2 {
			continue
		}
		split++
		if slices.ContainsFunc(row.Cells, looksMissplit) {
			split -= missplitPenalty
		}
		rowsOfWidth[len(row.Cells)]++
		commonest = max(commonest, rowsOfWidth[len(row.Cells)])
		if i < mostTitleRows && header == 0 {
			if _, _, found := EndColumns(row.Cells); found {
				header = headerBonus
			}
		}
	}
	credit := float64(splitShare*split) + float64(evenShare*float64(commonest))
	return header + credit/float64(max(len(head), 1))
}

func looksMissplit(cell string) bool {
	strayQuote := strings.HasPrefix(cell, `"`) || strings.Count(cell, `"`)%2 == 1
	return strayQuote || strings.HasSuffix(cell, ",") || strings.HasSuffix(cell, ";")
}

// onlyPadding reports whether spaces explain the rows better than separator does: tabs are mixed
// with spaces, or commas occur only in numbers and in NetworkX's {…} after the two ids.
func onlyPadding(separator byte, head, spaced []Row) bool {
	if len(spaced) == 0 {
		return false
	}
	if separator == '\t' {
		return tabsArePadding(head, spaced)
	}
	for _, row := range spaced {
		for i, cell := range row.Cells {
			if i == 2 && strings.HasPrefix(cell, "{") {
				break
			}
			if strings.IndexByte(cell, separator) >= 0 && (i < 2 || notNumber(cell)) {
				return false
			}
		}
	}
	return true
}

// tabsArePadding reports whether the rows split evenly at any white space, while at tabs alone
// they split unevenly or leave several numbers in one cell.
func tabsArePadding(tabbed, spaced []Row) bool {
	width := len(spaced[0].Cells)
	if width < 2 || isUneven(spaced) {
		return false
	}
	hasText := slices.ContainsFunc(spaced, func(r Row) bool { return slices.ContainsFunc(r.Cells, notNumber) })
	return isUneven(tabbed) || !hasText && tabbed[0].Filled() < width
}

func isUneven(rows []Row) bool {
	return slices.ContainsFunc(rows, func(r Row) bool { return len(r.Cells) != len(rows[0].Cells) })
}
