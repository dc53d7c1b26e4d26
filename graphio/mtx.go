package graphio

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// matrixMarket reads NIST's Matrix Market format. A matrix that is not square has two modes.
type matrixMarket struct {
	*builder
	dense, skew           bool
	rows, columns, offset int // offset is the number of the first column's person
	expected, entries     int
	row, column           int // of the next entry of a dense matrix
}

func readMatrixMarket(b *builder, text string) error {
	first, _, _ := strings.Cut(strings.TrimSpace(text), "\n")
	banner := strings.Fields(strings.ToLower(first))
	m := &matrixMarket{builder: b, dense: slices.Contains(banner, "array"), skew: slices.Contains(banner, "skew-symmetric"), expected: -1}
	switch {
	case m.skew || slices.Contains(banner, "symmetric") || slices.Contains(banner, "hermitian"):
		b.declared = bothWays
	case slices.Contains(banner, "general"):
		b.declared = oneWay
	}
	complexValues := slices.Contains(banner, "complex")
	for line := range strings.Lines(text) {
		b.line++
		words := strings.Fields(line)
		if len(words) == 0 || words[0][0] == '%' {
			continue
		}
		read := m.readEntry
		if m.expected < 0 {
			read = m.readSize
		} else if last := len(words) - 1; complexValues && last > 0 && strings.Trim(words[last-1], "0.+-eE") == "" {
			words[last-1] = words[last] // only the imaginary part says that there is a tie
		}
		if err := read(words); err != nil {
			return err
		}
	}
	if m.entries < m.expected {
		return fmt.Errorf("the file ends after %d of its %d entries; it seems cut off", m.entries, m.expected)
	}
	return nil
}

func (m *matrixMarket) readSize(words []string) error {
	if len(words) != 3 && !(m.dense && len(words) == 2) {
		return errors.New("expected the numbers of rows, columns and entries")
	}
	var errs [3]error
	m.rows, errs[0] = count(words[0], "rows")
	m.columns, errs[1] = count(words[1], "columns")
	m.expected, errs[2] = count(words[len(words)-1], "entries")
	if m.rows != m.columns {
		m.offset = m.rows
	}
	if err := cmp.Or(errs[0], errs[1], errs[2], m.checkPeople(m.offset+m.columns)); err != nil {
		return err
	}
	switch {
	case !m.dense:
		if err := m.checkTies(m.expected); err != nil {
			return err
		}
	case m.declared != bothWays:
		m.expected = m.rows * m.columns
	case m.rows != m.columns:
		return errors.New("a symmetric matrix must be square")
	case m.skew:
		m.expected, m.row = m.rows*(m.rows-1)/2, 1
	default:
		m.expected = m.rows * (m.rows + 1) / 2
	}
	if m.rows == m.columns {
		return m.numbered("", m.rows)
	}
	m.declared = unstated
	m.noteSides()
	return cmp.Or(m.numbered(leftSide, m.rows), m.numbered(rightSide, m.columns))
}

func (m *matrixMarket) readEntry(words []string) error {
	if m.entries++; m.entries > m.expected {
		return fmt.Errorf("the file has more than the %d entries that it declares", m.expected)
	}
	if m.dense {
		from, to := m.row, m.column
		if m.row++; m.row == m.rows {
			if m.row, m.column = 0, m.column+1; m.skew {
				m.row = m.column + 1
			} else if m.declared == bothWays {
				m.row = m.column
			}
		}
		return m.matrixCell(int32(from), int32(m.offset+to), unstated, words[0])
	}
	if len(words) < 2 {
		return errors.New("an entry needs a row and a column")
	}
	from, badRow := position(words[0], m.rows)
	to, badColumn := position(words[1], m.columns)
	if err := cmp.Or(badRow, badColumn); err != nil {
		return err
	}
	return m.weighted(from, int32(m.offset)+to, unstated, append(words, "")[2])
}
