package table

import (
	"errors"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/graphveil/graphveil/internal/file/input"
)

var errOpenQuote = errors.New(
	`a quote (") opens here and is never closed; close it, or check that the file is not cut off`)

// maxCells bounds the memory of one row.
const maxCells = 1_000_000

var errWideRow = errors.New("a row has more than the limit of a million cells")

// scanner differs from encoding/csv in that it splits on runs of spaces too, and copies no cell.
type scanner struct {
	text      string
	at, line  int
	separator byte
	cells     []string
	comments  int
}

// row reads the next row. A comment gives a row with no cells.
func (s *scanner) row() (Row, error) {
	for s.at+1 < len(s.text) && s.text[s.at] == '\n' { // blank lines, in bulk
		s.at++
		s.line++
	}
	start := s.at
	row := Row{Line: s.line}
	s.cells = s.cells[:0]
	s.skipPadding()
	if length := s.decorationLength(); length > 0 {
		s.at += length + 1
		s.line++
		return row, nil
	}
	if s.isComment() {
		comment, _, _ := strings.Cut(s.text[s.at:], "\n")
		s.at += len(comment) + 1
		s.line++
		s.comments++
		return row, nil
	}
	for {
		cell, err := s.cell()
		if err != nil {
			return row, input.At(row.Line, err)
		}
		if len(s.cells) == maxCells {
			return row, input.At(row.Line, errWideRow)
		}
		s.cells = append(s.cells, cell)
		if s.at == len(s.text) || s.text[s.at] == '\n' {
			break
		}
		if s.separator != Spaces {
			s.at++
			s.skipPadding()
		}
	}
	row.Cells, row.Raw = s.cells, s.text[start:s.at]
	s.at++
	s.line++
	return row, nil
}

// IsFence recognises a line such as ```csv, which is left from pasting Markdown.
func IsFence(line string) bool {
	return strings.HasPrefix(line, "```") && strings.Trim(line, "`abcdefghijklmnopqrstuvwxyz") == ""
}

// databaseLine matches the rules and the count of rows that a database's shell prints around a table.
var databaseLine = regexp.MustCompile(`^(\+?-+(\+-+)+\+?|\(\d+ rows?\))\s*$`)

// decorationLength returns the length of the line ahead if it is no part of the table, or else 0.
func (s *scanner) decorationLength() int {
	rest := s.text[s.at:]
	if s.separator != '|' && !strings.HasPrefix(rest, "`") {
		return 0
	}
	line, _, _ := strings.Cut(rest, "\n")
	if IsFence(line) || s.separator == '|' && !strings.Contains(line, "|") && databaseLine.MatchString(line) {
		return len(line)
	}
	return 0
}

func (s *scanner) isComment() bool {
	rest := s.text[s.at:]
	return strings.HasPrefix(rest, "#") || s.separator == Spaces && strings.HasPrefix(rest, "% ")
}

func (s *scanner) skipPadding() {
	for s.at < len(s.text) && (s.text[s.at] == ' ' || s.text[s.at] == '\t' && s.separator != '\t') {
		s.at++
	}
}

func (s *scanner) endsCell(c byte) bool {
	return c == s.separator || c == '\n' || c == '\t' && s.separator == Spaces
}

// endOfCell finds the end of a cell without quotes. It also reports whether the cell has only visible ASCII and no
// apostrophe, and so needs no cleaning.
func (s *scanner) endOfCell() (end int, isClean bool) {
	isClean = true
	for end = s.at; end < len(s.text); end++ {
		c := s.text[end]
		if c > '\'' && c < utf8.RuneSelf && c != s.separator {
			continue
		}
		if s.endsCell(c) {
			break
		}
		isClean = false
	}
	return end, isClean
}

// cell reads one cell and the padding after it.
func (s *scanner) cell() (cell string, err error) {
	quoted := false
	if s.at < len(s.text) && s.text[s.at] == '"' {
		cell, quoted, err = s.quotedCell()
		if err != nil {
			return "", err
		}
	}
	if !quoted {
		start := s.at
		end, isClean := s.endOfCell()
		s.at = end
		cell = s.text[start:end]
		if isClean && len(cell) <= input.MaxToken {
			s.skipPadding()
			return cell, nil
		}
	}
	if len(cell) > input.MaxToken {
		return "", input.ErrLongToken
	}
	s.skipPadding()
	cell = input.Clean(cell)
	if s.separator != Spaces {
		cell = BareCell(cell)
	}
	return cell, nil
}

// quotedCell reports false, and reads nothing, where the quotes are only part of a name, as in "Big" Jim.
func (s *scanner) quotedCell() (cell string, quoted bool, err error) {
	start := s.at
	end := start + 1
	for {
		next := strings.IndexByte(s.text[end:], '"')
		if next < 0 {
			return "", false, errOpenQuote
		}
		end += next + 1
		if end == len(s.text) || s.text[end] != '"' {
			break
		}
		end++
	}
	cell = s.text[start+1 : end-1]
	s.at = end
	lines := strings.Count(cell, "\n")
	if s.separator != Spaces {
		s.skipPadding()
		for strings.HasPrefix(s.text[s.at:], "\u00a0") {
			s.at += len("\u00a0")
		}
	}
	if s.at < len(s.text) && !s.endsCell(s.text[s.at]) {
		s.at = start
		if lines > 0 {
			return "", false, errOpenQuote
		}
		return "", false, nil
	}
	s.line += lines
	return strings.ReplaceAll(cell, `""`, `"`), true, nil
}
