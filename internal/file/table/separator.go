package table

import (
	"errors"
	"slices"
	"strings"
)

var errOpenQuote = errors.New(`a quote (") opens here and is never closed; close it, or check that the file is not cut off`)

// findSeparator picks the separator that splits the first rows most evenly. A mark that is
// common inside names, the space above all, wins only where no other splits most rows.
func findSeparator(text string) byte {
	text = text[:min(len(text), 1<<20)]
	spaced := (&Table{text: text, Separator: Spaces}).Head()
	best, bestScore := byte(Spaces), 0.45
	for _, separator := range []byte("\t;,|") {
		if strings.IndexByte(text, separator) < 0 {
			continue
		}
		head := (&Table{text: text, Separator: separator}).Head()
		if score := evenness(head); score > bestScore && !onlyPadding(separator, head, spaced) {
			best, bestScore = separator, score+0.01
		}
	}
	return best
}

// evenness is near 1 if all rows split into as many clean cells, and more if one of them is a header.
func evenness(head []Row) float64 {
	widths, split, commonest, header := map[int]int{}, 0.0, 0, 0.0
	for i, row := range head {
		if len(row.Cells) < 2 {
			continue
		}
		split++
		if slices.ContainsFunc(row.Cells, looksMissplit) {
			split -= 0.3
		}
		widths[len(row.Cells)]++
		commonest = max(commonest, widths[len(row.Cells)])
		if i < mostTitleRows && header == 0 {
			if _, _, found := EndColumns(row.Cells); found {
				header = 1
			}
		}
	}
	return header + (0.95*split+0.05*float64(commonest))/float64(max(len(head), 1))
}

func looksMissplit(cell string) bool {
	return strings.HasSuffix(cell, ",") || strings.HasSuffix(cell, ";") || strings.Count(cell, `"`)%2 == 1 || strings.HasPrefix(cell, `"`)
}

// onlyPadding reports whether spaces explain the rows better than separator does: tabs are mixed
// with spaces, or commas occur only in numbers and in NetworkX's {…} after the two ids.
func onlyPadding(separator byte, head, spaced []Row) bool {
	if len(spaced) == 0 {
		return false
	}
	if separator == '\t' {
		uneven := func(rows []Row) bool {
			return slices.ContainsFunc(rows, func(r Row) bool { return len(r.Cells) != len(rows[0].Cells) })
		}
		numbers := !slices.ContainsFunc(spaced, func(r Row) bool { return slices.ContainsFunc(r.Cells, notNumber) })
		return !uneven(spaced) && len(spaced[0].Cells) > 1 && (uneven(head) || numbers && head[0].Filled() < len(spaced[0].Cells))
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
