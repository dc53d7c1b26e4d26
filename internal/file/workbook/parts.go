package workbook

import (
	"cmp"
	"path"
	"strconv"
	"strings"
	"unicode/utf16"

	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/xmlscan"
)

// sheetEntry is a sheet as the workbook lists it.
type sheetEntry struct {
	name, part string
	hidden     bool
}

// relationship leads from the workbook to another part. Its kind is such as "worksheet" or "styles".
type relationship struct{ kind, part string }

// entryCost is the charge for anything in one of the workbook's lists.
const entryCost = 128

// readContents reads all that sheets depend on, and lists those that hold cells.
func (b *book) readContents() (sheets []sheetEntry, err error) {
	related, err := b.readRelationships()
	if err != nil {
		return nil, err
	}
	err = b.scan("xl/workbook.xml", func(s *xmlscan.Scanner, token xmlscan.Token) error {
		switch {
		case token != xmlscan.Start:
		case string(s.Name) == "workbookPr":
			b.is1904, _ = strconv.ParseBool(string(s.Get("date1904"))) // absent means false
		case string(s.Name) == "sheet" && related[string(s.Get("id"))].kind == "worksheet":
			hidden := strings.HasSuffix(strings.ToLower(string(s.Get("state"))), "hidden")
			sheets = append(sheets, sheetEntry{unescape(s.Get("name")), related[string(s.Get("id"))].part, hidden})
			return b.charge(entryCost)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	if part := cmp.Or(related["sharedStrings"].part, "xl/sharedstrings.xml"); b.parts[part] != nil {
		if err := b.readStrings(part); err != nil {
			return nil, err
		}
	}
	if part := cmp.Or(related["styles"].part, "xl/styles.xml"); b.parts[part] != nil {
		err = b.readStyles(part)
	}
	return sheets, err
}

// readRelationships returns them by their ids, and the last of each kind by that kind too.
func (b *book) readRelationships() (map[string]relationship, error) {
	related := map[string]relationship{}
	return related, b.scan("xl/_rels/workbook.xml.rels", func(s *xmlscan.Scanner, token xmlscan.Token) error {
		if token != xmlscan.Start || string(s.Name) != "Relationship" {
			return nil
		}
		target := string(s.Get("Target"))
		if !strings.HasPrefix(target, "/") {
			target = "xl/" + target
		}
		found := relationship{kind: path.Base(string(s.Get("Type"))), part: partName(target)}
		related[found.kind] = found
		related[string(s.Get("Id"))] = found
		return b.charge(entryCost)
	})
}

// richText collects the runs of a string, without the guides to their pronunciation.
type richText struct {
	text               []byte
	inText, inPhonetic bool
}

func (r *richText) visit(s *xmlscan.Scanner, token xmlscan.Token) {
	switch {
	case token == xmlscan.Text:
		if r.inText && !r.inPhonetic && len(r.text) <= mostCellBytes {
			r.text = append(r.text, s.Text[:min(len(s.Text), mostCellBytes)]...)
		}
	case string(s.Name) == "t":
		r.inText = token == xmlscan.Start
	case string(s.Name) == "rPh":
		r.inPhonetic = token == xmlscan.Start
	}
}

// mostCellBytes is more than the longest text that Excel lets a cell hold.
const mostCellBytes = 8 * MaxCellLength

// take returns the clean text, and starts anew.
func (r *richText) take() string {
	text := input.Clean(unescape(r.text))
	r.text = r.text[:0]
	return text
}

func (b *book) readStrings(part string) error {
	var current richText
	return b.scan(part, func(s *xmlscan.Scanner, token xmlscan.Token) error {
		if token != xmlscan.End || string(s.Name) != "si" {
			current.visit(s, token)
			return nil
		}
		text := current.take()
		b.strings = append(b.strings, text)
		return b.charge(3*cellCost + int64(len(text))) // the list is copied as it grows
	})
}

// escapeLength is that of _x000D_, which is how a workbook spells a UTF-16 unit that XML may not hold.
const escapeLength = len("_x000D_")

// escapedUnit reads the escape with which text starts, if it does.
func escapedUnit(text string) (unit uint16, found bool) {
	if len(text) < escapeLength || !strings.HasPrefix(text, "_x") || text[escapeLength-1] != '_' {
		return 0, false
	}
	number, err := strconv.ParseUint(text[len("_x"):escapeLength-1], 16, 16)
	return uint16(number), err == nil
}

func unescape(spelled []byte) string {
	rest := string(spelled)
	if !strings.Contains(rest, "_x") {
		return rest
	}
	var text strings.Builder
	for rest != "" {
		var units []uint16
		for unit, found := escapedUnit(rest); found; unit, found = escapedUnit(rest) {
			units = append(units, unit)
			rest = rest[escapeLength:]
		}
		if units == nil {
			text.WriteByte(rest[0])
			rest = rest[1:]
		} else {
			text.WriteString(strings.ReplaceAll(string(utf16.Decode(units)), "\x00", ""))
		}
	}
	return text.String()
}
