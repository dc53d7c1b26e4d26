package layout

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/table"
)

// IDs says how the cells that name people are to be read. The zero value takes each as it is.
type IDs struct {
	// NumericIDs says that the people in the sample are all numbers.
	NumericIDs bool
	// floats says, by column, that whole numbers are written as 2.0, which pandas does in a column with a gap.
	floats []bool
	// marksAreNobody says that a mark for a missing value is nobody, unless it is quoted or among names.
	marksAreNobody bool
	// ignoresQuotes says that even a quoted mark is nobody, as among numbers in a file that quotes every cell.
	ignoresQuotes bool
	// names are marks that turned out to be someone's name, and codes are numbers that stand for nobody.
	names, codes []string
}

// IsMissingMark reports whether a cell is how some program writes a missing value. Unlike [table.Missing] it minds
// letter case, since Na and Nan are names.
func IsMissingMark(cell string) bool {
	switch cell {
	case "NA", "N/A", "n/a", "<NA>", "NaN", "nan", "None", "none", "NULL", "null", `\N`,
		".", "-", "--", "–", "—", "?":
		return true
	}
	isStatas := len(cell) == 2 && cell[0] == '.' && cell[1] >= 'a' && cell[1] <= 'z'
	return isStatas || isErrorCell(cell)
}

// isErrorCell recognises what a spreadsheet, or SPSS, leaves where it has no value.
func isErrorCell(cell string) bool {
	return strings.HasPrefix(cell, "#") && slices.Contains([]string{
		"#N/A", "#NULL!", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NV", "#BEZUG!", "#WERT!",
	}, cell)
}

// NeedsQuotes reports whether an id in a row that starts with source must be quoted, to be read back as it is.
func NeedsQuotes(id, source string) bool {
	if strings.HasPrefix(id, "-") && negativeCode.MatchString(id) {
		_, amongNumbers := table.Number(source)
		return amongNumbers && !strings.HasPrefix(source, "-") || IsMissingMark(source)
	}
	return IsMissingMark(id) || withoutPointZero(id) != id
}

// standsInQuotes also finds a cell behind the apostrophe that keeps it from running as a formula.
func standsInQuotes(row table.Row, cell string) bool {
	return strings.Contains(row.Raw, `"`+cell+`"`) || strings.Contains(row.Raw, `"'`+cell+`"`)
}

// withoutPointZero turns 2.0 into 2, also as NumPy's savetxt spells it.
func withoutPointZero(cell string) string {
	const savedByNumPy = "2.000000000000000000e+00"
	if len(cell) == len(savedByNumPy) && cell[1] == '.' && strings.Contains(cell, "e+") {
		if number, err := strconv.ParseFloat(cell, 64); err == nil && number == math.Trunc(number) {
			return strconv.FormatFloat(number, 'f', 0, 64)
		}
	}
	whole, fraction, _ := strings.Cut(cell, ".")
	if fraction != "" && strings.Trim(fraction, "0") == "" && isDigits(strings.TrimPrefix(whole, "-")) {
		return whole
	}
	return cell
}

func isDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

// IsLiteral reports whether a cell is surely an id as it stands.
func (d *IDs) IsLiteral(cell string) bool {
	startsWithDigit := cell != "" && cell[0] >= '0' && cell[0] <= '9'
	return d.floats == nil && d.codes == nil && (startsWithDigit || !d.marksAreNobody || !IsMissingMark(cell))
}

// Person returns the id in a cell of a row, or "" if the cell stands for nobody.
func (d *IDs) Person(row table.Row, column int) string {
	cell := row.Cell(column)
	if cell == "" || d.IsLiteral(cell) {
		return cell
	}
	isQuoted := !d.ignoresQuotes && standsInQuotes(row, cell)
	if column < len(d.floats) && d.floats[column] {
		cell = withoutPointZero(cell)
	}
	isMark := d.marksAreNobody && IsMissingMark(cell) && (!isQuoted || isErrorCell(cell))
	if (isMark || slices.Contains(d.codes, cell)) && !slices.Contains(d.names, cell) {
		return ""
	}
	return cell
}

var (
	// negativeCode and ninesCode match the numbers that surveys give to a missing answer.
	negativeCode = regexp.MustCompile(`^-([1-9]|9+[789]|77+|88+)$`)
	ninesCode    = regexp.MustCompile(`^(9+[789]|77+|88+)$`)
	// shortCode matches an id such as a country's, among which NA is one too.
	shortCode = regexp.MustCompile(`^[A-Z]{2,3}$`)
)

// findIDs decides how to read the column of each row's own person, and those of the people whom they name.
func (g *guesser) findIDs(own int, named ...int) IDs {
	columns := append([]int{own}, named...)
	d := IDs{NumericIDs: every(columns, func(at int) bool { return g.column(at).numeric || g.column(at).filled == 0 })}
	if g.Plain {
		return d
	}
	d.ignoresQuotes = d.NumericIDs && !g.frame.OwnHeader
	isQuoted := func(row table.Row, at int) bool { return !d.ignoresQuotes && standsInQuotes(row, row.Cell(at)) }
	quotesNames := false
	var marks []string
	for _, at := range columns {
		floats := g.column(at).filled > 0
		for _, row := range g.sample {
			switch cell := row.Cell(at); {
			case IsMissingMark(cell):
				if !slices.Contains(marks, cell) && (!isQuoted(row, at) || isErrorCell(cell) && !g.frame.OwnHeader) {
					marks = append(marks, cell)
				} else if isErrorCell(cell) && g.frame.OwnHeader && isQuoted(row, at) {
					d.names = append(d.names, cell)
				}
			case cell != "":
				isVerbatim := g.isKnown(cell) || g.frame.OwnHeader && isQuoted(row, at)
				floats = floats && withoutPointZero(cell) != cell && !isVerbatim
				quotesNames = quotesNames || isQuoted(row, at) && !strings.ContainsAny(cell, ",;\"")
			}
		}
		if floats {
			d.floats = append(d.floats, make([]bool, max(at+1-len(d.floats), 0))...)
			d.floats[at] = true
		}
	}
	isRoster := len(named) > 1
	d.marksAreNobody = d.NumericIDs || quotesNames || g.frame.HasHeader() || isRoster || g.table.IsSheet()
	for _, mark := range marks {
		sure := d.NumericIDs || quotesNames || isErrorCell(mark)
		couldBeName := g.namesOthers(mark, own, named[0]) || g.column(own).mostly(shortCode.MatchString)
		switch {
		case g.isKnown(mark):
			d.names = append(d.names, mark)
		case !sure && (!d.marksAreNobody || couldBeName):
			d.names = append(d.names, mark)
			g.doubt("%s was read as a name. If it marks a missing value, leave those cells empty.", input.Quote(mark))
		case sure || isRoster:
			g.note("%s was read as a missing value, and so as nobody.", input.Quote(mark))
		default:
			g.doubt("%s was read as a missing value, and so as nobody. Put it in quotes if it is a name.",
				input.Quote(mark))
		}
	}
	if d.NumericIDs {
		d.codes = g.findCodes(own, named)
	}
	return d
}

func (g *guesser) isKnown(id string) bool { return g.IsPerson != nil && g.IsPerson(id) }

// namesOthers reports whether a mark is the first person of some tie, which a missing answer seldom is.
func (g *guesser) namesOthers(mark string, own, named int) bool {
	return slices.ContainsFunc(g.sample, func(row table.Row) bool {
		return row.Cell(own) == mark && !IsMissingMark(row.Cell(named)) && row.Cell(named) != ""
	})
}

// findCodes lists the numbers that stand for nobody. Such a number is named, but has no row of its own. It is negative
// among ids that are not, or it fills the unused places of a roster: it is 0, or nines far above the ids.
func (g *guesser) findCodes(own int, named []int) []string {
	people := g.column(own)
	var codes []string
	for _, at := range named {
		for row, cell := range g.column(at).cells {
			if cell == "" || people.counts[cell] > 0 || slices.Contains(codes, cell) || g.isKnown(cell) {
				continue
			}
			number, _ := table.Number(cell)
			isQuoted := g.frame.OwnHeader && strings.Contains(g.sample[row].Raw, `"`+cell+`"`)
			isNegative := number < 0 && people.least >= 0 && negativeCode.MatchString(cell) && !isQuoted
			looksLikeCode := cell == "0" || number > 2*people.most && ninesCode.MatchString(cell)
			if isNegative || looksLikeCode && len(named) > 1 && g.fillsPlaces(cell, named) {
				codes = append(codes, cell)
			}
		}
	}
	for _, code := range codes {
		g.doubt("The number %s was read as a code for a missing value, and so as nobody.", code)
	}
	return codes
}

// fillsPlaces reports whether a value occurs twice in some row, or else never before a person in its row.
func (g *guesser) fillsPlaces(value string, columns []int) bool {
	alwaysLast := true
	for row := range g.sample {
		seen := false
		for _, at := range columns {
			cell := g.column(at).cells[row]
			if seen && cell == value {
				return true
			}
			alwaysLast = alwaysLast && !(seen && cell != "")
			seen = seen || cell == value
		}
	}
	return alwaysLast && g.frame.HasHeader()
}
