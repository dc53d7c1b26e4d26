package workbook

import (
	"archive/zip"
	"bufio"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"iter"
	"strconv"
	"strings"
	"time"
	"unicode/utf16"

	"github.com/klauspost/compress/flate"

	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/xmlscan"
)

// Type is what a written cell is stored as.
type Type int

// The types. Each of the last three is also the number of its style.
const (
	Text Type = iota
	Day
	DayAndTime
	TimeOfDay
	Number
	Boolean
)

// Cell is a value to write. Its text is spelled as [Sheet] has it. One with no text is left empty.
type Cell struct {
	Text string
	Type Type
	// Moment is the value of a date.
	Moment time.Time
}

// NewSheet is a sheet to write.
type NewSheet struct {
	Name string
	Rows iter.Seq[[]Cell]
}

const (
	mainSchema         = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
	relationshipSchema = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	packageSchema      = "http://schemas.openxmlformats.org/package/2006"
	contentType        = "application/vnd.openxmlformats-officedocument.spreadsheetml."

	styles = `<styleSheet xmlns="` + mainSchema + `"><numFmts count="2">` +
		`<numFmt numFmtId="164" formatCode="yyyy\-mm\-dd"/><numFmt numFmtId="165" formatCode="yyyy\-mm\-dd\ hh:mm:ss"/>` +
		`</numFmts><fonts count="1"><font><sz val="11"/><name val="Calibri"/></font></fonts><fills count="2">` +
		`<fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>` +
		`<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>` +
		`<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>` +
		`<cellXfs count="4"><xf numFmtId="0" xfId="0"/><xf numFmtId="164" xfId="0" applyNumberFormat="1"/>` +
		`<xf numFmtId="165" xfId="0" applyNumberFormat="1"/><xf numFmtId="21" xfId="0" applyNumberFormat="1"/>` +
		`</cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`
)

// Write writes a workbook. Text is stored as text, so no cell runs as a formula.
func Write(w io.Writer, sheets ...NewSheet) error {
	archive := zip.NewWriter(w)
	archive.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) {
		return flate.NewWriter(w, flate.BestSpeed)
	})
	for _, part := range frame(sheets) {
		content, err := createPart(archive, part[0])
		if err != nil {
			return err
		}
		if _, err := io.WriteString(content, xml.Header+part[1]); err != nil {
			return err
		}
	}
	for i, sheet := range sheets {
		content, err := createPart(archive, "xl/"+sheetPart(i))
		if err != nil {
			return err
		}
		if err := writeSheet(bufio.NewWriterSize(content, 1<<16), sheet.Rows); err != nil {
			return err
		}
	}
	return archive.Close()
}

// createPart gives every part the earliest date that a zip can hold, so that one network always gives the same bytes.
func createPart(archive *zip.Writer, name string) (io.Writer, error) {
	earliest := time.Date(1980, time.January, 1, 0, 0, 0, 0, time.UTC)
	return archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: earliest})
}

func sheetPart(i int) string { return fmt.Sprintf("worksheets/sheet%d.xml", i+1) }

// frame returns the name and the content of every part but the sheets.
func frame(sheets []NewSheet) [][2]string {
	override := func(part, kind string) string {
		return `<Override PartName="/xl/` + part + `" ContentType="` + contentType + kind + `+xml"/>`
	}
	related := func(id, kind, target string) string {
		return `<Relationship Id="` + id + `" Type="` + relationshipSchema + "/" + kind + `" Target="` + target + `"/>`
	}
	relationships := func(list string) string {
		return `<Relationships xmlns="` + packageSchema + `/relationships">` + list + `</Relationships>`
	}
	types := override("workbook.xml", "sheet.main") + override("styles.xml", "styles")
	parts := related("styles", "styles", "styles.xml")
	var list string
	for i, sheet := range sheets {
		number := strconv.Itoa(i + 1)
		types += override(sheetPart(i), "worksheet")
		parts += related("rId"+number, "worksheet", sheetPart(i))
		list += `<sheet name="` + xmlscan.Escape(sheet.Name) + `" sheetId="` + number + `" r:id="rId` + number + `"/>`
	}
	return [][2]string{
		{"[Content_Types].xml", `<Types xmlns="` + packageSchema + `/content-types">` +
			`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
			`<Default Extension="xml" ContentType="application/xml"/>` + types + `</Types>`},
		{"_rels/.rels", relationships(related("rId1", "officeDocument", "xl/workbook.xml"))},
		{"xl/workbook.xml", `<workbook xmlns="` + mainSchema + `" xmlns:r="` + relationshipSchema + `">` +
			`<bookViews><workbookView/></bookViews><sheets>` + list + `</sheets></workbook>`},
		{"xl/_rels/workbook.xml.rels", relationships(parts)},
		{"xl/styles.xml", styles},
	}
}

// writeSheet leaves errors in writing to the final flush.
func writeSheet(w *bufio.Writer, rows iter.Seq[[]Cell]) error {
	const columnWidth = "19" // characters, which a date and time needs
	w.WriteString(xml.Header + `<worksheet xmlns="` + mainSchema + `">` +
		`<sheetFormatPr defaultColWidth="` + columnWidth + `" defaultRowHeight="15"/><sheetData>`)
	var markup []byte
	line := 0
	for row := range rows {
		line++
		if line > MaxRows || len(row) > MaxColumns {
			return errors.New("a sheet holds about a million rows, which is too few; write CSV instead")
		}
		number := strconv.Itoa(line)
		markup = appendAll(markup[:0], `<row r="`, number, `">`)
		for column, cell := range row {
			if cell.Text == "" {
				continue
			}
			if len(cell.Text) > MaxCellLength && len(utf16.Encode([]rune(cell.Text))) > MaxCellLength {
				return fmt.Errorf("%s is too long for a cell; write CSV instead", input.Quote(cell.Text))
			}
			markup = appendColumn(append(markup, `<c r="`...), column)
			markup = appendContent(appendAll(markup, number, `"`), cell)
		}
		w.Write(append(markup, "</row>"...))
	}
	w.WriteString("</sheetData></worksheet>")
	return w.Flush()
}

func appendAll(markup []byte, pieces ...string) []byte {
	for _, piece := range pieces {
		markup = append(markup, piece...)
	}
	return markup
}

// appendColumn appends a column's letters: A to Z, then AA and so on.
func appendColumn(markup []byte, column int) []byte {
	if column >= 26 {
		markup = appendColumn(markup, column/26-1)
	}
	return append(markup, byte('A'+column%26))
}

// appendContent appends all of a cell that follows its address.
func appendContent(markup []byte, cell Cell) []byte {
	switch cell.Type {
	case Number:
		return appendAll(markup, "><v>", cell.Text, "</v></c>")
	case Boolean:
		if cell.Text == "true" {
			return append(markup, ` t="b"><v>1</v></c>`...)
		}
		return append(markup, ` t="b"><v>0</v></c>`...)
	case Day, DayAndTime, TimeOfDay:
		if serial, fits := serialOf(cell.Moment); fits {
			style := strconv.Itoa(int(cell.Type))
			return appendAll(markup, ` s="`, style, `"><v>`, strconv.FormatFloat(serial, 'f', -1, 64), "</v></c>")
		}
	}
	return appendAll(markup, ` t="inlineStr"><is><t>`, xmlscan.Escape(escape(cell.Text)), "</t></is></c>")
}

// escape writes what XML cannot hold as _x0001_, and protects text that already looks like that.
func escape(text string) string {
	isForbidden := func(r rune) bool { return !xmlscan.IsAllowed(r) }
	if !strings.Contains(text, "_x") && !strings.ContainsFunc(text, isForbidden) {
		return text
	}
	var escaped strings.Builder
	for at, r := range text {
		// The next character may become an escape too, and so supply the closing underscore.
		_, startsEscape := escapedUnit(text[at:min(at+escapeLength-1, len(text))] + "_")
		if startsEscape || isForbidden(r) {
			fmt.Fprintf(&escaped, "_x%04X_", r)
		} else {
			escaped.WriteRune(r)
		}
	}
	return escaped.String()
}
