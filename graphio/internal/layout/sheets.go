package layout

import (
	"github.com/graphveil/graphveil/graphio/internal/lex"
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/table"
	"github.com/graphveil/graphveil/internal/file/workbook"
)

// The names of a workbook's sheets, the surest first.
const (
	tieSheetWords    = "edges ties links connections edgelist"
	peopleSheetWords = "nodes vertices people elements"
)

// Sheets says what a workbook's sheets hold.
type Sheets struct {
	// People is nil if no sheet but that of the ties lists them.
	Ties, People *workbook.Sheet
	Notes        []option.Text
}

// ChooseSheet picks the sheet of ties: the one given, else one named for ties, else the likeliest.
func ChooseSheet(sheets []workbook.Sheet, given string) (Sheets, error) {
	chosen := Sheets{Ties: workbook.Find(sheets, tieSheetWords), People: workbook.Find(sheets, peopleSheetWords)}
	if given != "" {
		names := workbook.Names(sheets)
		at := indexOfName(names, given)
		if at < 0 {
			at = lex.SmallNumber(given) - 1
		}
		if at < 0 || at >= len(sheets) {
			return Sheets{}, option.Errorf("there is no sheet %s with anything on it; %s takes one of %q",
				input.Quote(given), option.Named("Sheet"), names)
		}
		chosen.Ties = &sheets[at]
	}
	if chosen.Ties == nil {
		chosen.Ties = likeliestSheet(sheets, chosen.People)
		if len(sheets) > 1 {
			note := option.Textf("Ties were read from the sheet %s, of %d. Pass %s to choose another.",
				input.Quote(chosen.Ties.Name), len(sheets), option.Named("Sheet"))
			chosen.Notes = append(chosen.Notes, note)
		}
	}
	if chosen.People == chosen.Ties {
		chosen.People = nil
	}
	return chosen, nil
}

// likeliestSheet returns the first of the sheets with the best signs of holding ties.
func likeliestSheet(sheets []workbook.Sheet, people *workbook.Sheet) *workbook.Sheet {
	var best *workbook.Sheet
	bestScore := -1
	for i := range sheets {
		sheet := &sheets[i]
		head := sheet.Head()
		// Each sign outweighs all those after it.
		signs := []bool{!sheet.Hidden, sheet != people, table.KnownHeader(head) >= 0, head[len(head)-1].Filled() > 1}
		score := 0
		for _, present := range signs {
			score *= 2
			if present {
				score++
			}
		}
		if score > bestScore {
			best, bestScore = sheet, score
		}
	}
	return best
}
