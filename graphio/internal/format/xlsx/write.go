package xlsx

import (
	"errors"
	"fmt"
	"iter"
	"regexp"
	"strconv"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"

	"github.com/graphveil/graphveil/graphio/internal/lex"
	"github.com/graphveil/graphveil/graphio/internal/output"
	"github.com/graphveil/graphveil/internal/file/input"
)

// maxNumberLength is the most digits that Excel keeps of a number.
const maxNumberLength = 15

// Write writes a sheet of ties called Edges, and a sheet of people called Nodes.
func Write(o *output.View) error {
	if max(o.Graph.Len(), o.Graph.TieCount()) >= excelize.TotalRows {
		return errors.New("a sheet holds about a million rows, which is too few; write CSV instead")
	}
	file := excelize.NewFile()
	defer file.Close()
	if err := file.SetSheetName("Sheet1", "Edges"); err != nil {
		return err
	}
	if _, err := file.NewSheet("Nodes"); err != nil {
		return err
	}
	o.People.Reserve("id", "vertex")
	// With no ties, only the rows of lone people can give the direction.
	withLonePeople := o.Graph.TieCount() == 0
	tiesErr := writeSheet(file, "Edges", 2, o.TieRows(withLonePeople))
	peopleErr := writeSheet(file, "Nodes", 1, peopleRows(o))
	if err := errors.Join(tiesErr, peopleErr); err != nil {
		return err
	}
	return file.Write(o.W)
}

func peopleRows(o *output.View) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		if !yield(append([]string{"id"}, o.People.Names...)) {
			return
		}
		for v, values := range o.EachPerson() {
			if !yield(append([]string{o.Graph.ID(v)}, values...)) {
				return
			}
		}
	}
}

// writeSheet stores the first idColumns as text, so that no id is rounded or run as a formula.
func writeSheet(file *excelize.File, sheet string, idColumns int, rows iter.Seq[[]string]) error {
	line := 0
	for row := range rows {
		line++
		for column, cell := range row {
			address, err := excelize.CoordinatesToCellName(column+1, line)
			if err != nil {
				return err
			}
			if err := writeCell(file, sheet, address, cell, column < idColumns); err != nil {
				return err
			}
		}
	}
	return nil
}

func writeCell(file *excelize.File, sheet, address, cell string, isID bool) error {
	if cell == "" {
		return nil
	}
	if len(utf16.Encode([]rune(cell))) > excelize.TotalCellChars {
		return fmt.Errorf("%s is too long for a cell; write CSV instead", input.Quote(cell))
	}
	if !isID && len(cell) <= maxNumberLength && lex.IsPlainNumber(cell) {
		if number, err := strconv.ParseFloat(cell, 64); err == nil {
			return file.SetCellFloat(sheet, address, number, -1, 64)
		}
	}
	return file.SetCellStr(sheet, address, escapeCell(cell))
}

var unsafeInCell = regexp.MustCompile(`_x[0-9a-fA-F]{4}|[\x01-\x08\x0b-\x1f]`)

// escapeCell writes control characters as _x0001_, and protects text that already looks like that.
func escapeCell(cell string) string {
	return unsafeInCell.ReplaceAllStringFunc(cell, func(match string) string {
		return fmt.Sprintf("_x%04X_%s", match[0], match[1:])
	})
}
