package layout

import (
	"regexp"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/table"
)

// rebuiltRowCost is about the bytes that a row takes once it is split again, with the garbage on the way there.
const rebuiltRowCost = 200

// resplit replaces the table if its people are not in cells of their own.
func (g *guesser) resplit() error {
	if g.Plain || len(g.Columns) > 0 || g.Kind == MatrixRows {
		return nil
	}
	rows := g.head
	switch {
	case cytoscapeColumn(rows) >= 0:
		return g.splitInteractions(cytoscapeColumn(rows))
	case g.table.IsSheet():
		return nil
	case every(rows, holdsTuples):
		return g.splitTuples()
	case columnsOfR.MatchString(rows[0].Raw):
		return g.splitMatrixOfR()
	case every(rows, func(row table.Row) bool { return arrowLine.MatchString(row.Raw) }):
		return g.splitArrows()
	case g.Kind != TieRows && every(rows, isColonList) && table.KnownHeader(rows) < 0:
		return g.splitColonLists()
	case g.LikelyLists && isMultilineList(rows):
		return g.joinMultilineLists()
	case g.Kind != ListRows && g.table.Separator == table.Spaces && !g.LikelyLists:
		return g.rejoinNames()
	}
	return nil
}

// rebuild makes a new table with the cells that split gives for each row. It leaves out a row that has none.
func (g *guesser) rebuild(split func(table.Row) ([]string, error)) error {
	return g.rebuildRows(func(row table.Row) ([][]string, error) {
		cells, err := split(row)
		return [][]string{cells}, err
	})
}

// rebuildRows is like rebuild, where one row may give several.
func (g *guesser) rebuildRows(split func(table.Row) ([][]string, error)) error {
	if err := g.table.LoadAll(); err != nil {
		return err
	}
	var rows []table.Row
	for row, err := range g.table.Rows() {
		if err != nil {
			return err
		}
		parts, err := split(row)
		if err == nil && g.Charge != nil {
			err = g.Charge(rebuiltRowCost * int64(len(parts)))
		}
		if err != nil {
			return input.At(row.Line, err)
		}
		for _, cells := range parts {
			if len(cells) > 0 {
				rows = append(rows, table.Row{Line: row.Line, Cells: slices.Clone(cells)})
			}
		}
	}
	if len(rows) > 0 {
		g.table = table.FromRows(rows)
		g.head = g.table.Head()
	}
	return nil
}

// interaction matches the name that Cytoscape gives to a tie: "Ana (interacts with) Bo".
var interaction = regexp.MustCompile(`^(.+?) \(([^()]*)\) (.+)$`)

// cytoscapeColumn returns the column in which Cytoscape's table of edges has both ends, or -1.
func cytoscapeColumn(rows []table.Row) int {
	names := rows[0].Cells
	column := table.Column(names, "name sharedname")
	if _, _, known := table.EndColumns(names); known || column < 0 || len(rows) < 2 {
		return -1
	}
	matches := func(row table.Row) bool { return interaction.MatchString(row.Cell(column)) }
	if table.Column(names, "interaction sharedinteraction suid") < 0 || !matches(rows[1]) {
		return -1
	}
	return column
}

func (g *guesser) splitInteractions(column int) error {
	kind := table.Column(g.head[0].Cells, "interaction sharedinteraction")
	headerLine := g.head[0].Line
	g.note("Both ends of each tie were read from the column %s, as Cytoscape writes them.",
		input.Quote(g.head[0].Cells[column]))
	return g.rebuild(func(row table.Row) ([]string, error) {
		if row.Line == headerLine {
			return append([]string{"Source", "Target"}, row.Cells...), nil
		}
		// The kind of tie says where to split, since names may have brackets too.
		source, target, found := strings.Cut(row.Cell(column), " ("+row.Cell(kind)+") ")
		if !found {
			match := interaction.FindStringSubmatch(row.Cell(column))
			if match == nil {
				return nil, input.Errorf(row.Line, "%s is not of the form A (interaction) B",
					input.Quote(row.Cell(column)))
			}
			source, target = match[1], match[3]
		}
		return append([]string{input.Clean(source), input.Clean(target)}, row.Cells...), nil
	})
}

// arrowLine matches a tie that was typed by hand, such as "Ann Lee -> Bo".
var arrowLine = regexp.MustCompile(`^([^,;\t"]*?[^\s,;"<-])(?:\s*(->|-->|=>|→|<->|↔)\s*|\s+(--|-|–|—)\s+)([^\t">]+)$`)

func (g *guesser) splitArrows() error {
	if slices.ContainsFunc(g.head, func(row table.Row) bool { return !g.splitsAtArrowOnly(row) }) {
		return nil
	}
	g.Header = NoHeader
	g.NoMatrix = true
	return g.rebuild(func(row table.Row) ([]string, error) {
		match := arrowLine.FindStringSubmatch(row.Raw)
		if match == nil {
			return nil, input.Errorf(row.Line,
				"the other lines are two names with an arrow or a dash between, but this is %s",
				input.Quote(row.Raw))
		}
		return []string{input.Clean(match[1]), input.Clean(match[4])}, nil
	})
}

// splitsAtArrowOnly tells "Ann - Bo" from a row such as "Ann - HR,Bo - IT", and from one that ends in a weight.
func (g *guesser) splitsAtArrowOnly(row table.Row) bool {
	target := strings.Fields(arrowLine.FindStringSubmatch(row.Raw)[4])
	if len(target) > 1 {
		if _, isWeight := table.Number(target[len(target)-1]); isWeight && len(row.Cells) == 4 {
			return false
		}
	}
	return g.table.Separator == table.Spaces
}

// colonList matches a person, a colon and perhaps their contacts: "Ann: Bo, Cy".
// The colon in NetworkX's {'weight': 2} is not one.
var colonList = regexp.MustCompile(`^([^:,;\t"{]+):(?:\s+([^:]*))?$`)

func isColonList(row table.Row) bool { return colonList.MatchString(strings.TrimSpace(row.Raw)) }

// splitColonLists refuses lines of this form whose words are not people, which are a chat without times.
func (g *guesser) splitColonLists() error {
	separator := " "
	hasSpacedName := false
	for _, row := range g.head {
		person, contacts, _ := strings.Cut(row.Raw, ":")
		hasSpacedName = hasSpacedName || strings.Contains(strings.TrimSpace(person), " ")
		if at := strings.IndexAny(contacts, ",;"); at >= 0 {
			separator = contacts[at : at+1]
		}
	}
	if hasSpacedName && separator == " " {
		separator = ","
	}
	err := g.rebuild(func(row table.Row) ([]string, error) {
		person, contacts, found := strings.Cut(row.Raw, ":")
		if !found {
			return nil, input.Errorf(row.Line,
				"the other lines are a person, a colon and their contacts, but this is %s",
				input.Quote(row.Raw))
		}
		return append([]string{input.Clean(person)}, SplitPeople(input.Clean(contacts), separator)...), nil
	})
	if err != nil {
		return err
	}
	people := map[string]bool{}
	for _, row := range g.head {
		people[row.Cells[0]] = true
	}
	var contacts, known float64
	for _, row := range g.head {
		for _, contact := range row.Cells[1:] {
			contacts++
			if people[contact] || isDigits(contact) {
				known++
			}
		}
	}
	if g.Kind == "" && known < leastKnown*contacts && len(people) < len(g.head) {
		return notTies(Chat, "a chat")
	}
	g.Kind = ListRows
	g.Header = NoHeader
	return nil
}

// isMultilineList recognises NetworkX's other adjacency list. A person and their number of contacts have one line,
// and each contact has another, with a dictionary.
func isMultilineList(rows []table.Row) bool {
	return isDigits(rows[0].Cell(1)) && slices.ContainsFunc(rows, startsDictionary)
}

func startsDictionary(row table.Row) bool { return strings.HasPrefix(row.Cell(1), "{") }

func (g *guesser) joinMultilineLists() error {
	g.LikelyLists = false
	g.Kind = TieRows
	g.Header = NoHeader
	person := ""
	return g.rebuild(func(row table.Row) ([]string, error) {
		if startsDictionary(row) {
			return append([]string{person}, row.Cells...), nil
		}
		person = row.Cells[0]
		if row.Cell(1) == "0" {
			return []string{person, ""}, nil
		}
		return nil, nil
	})
}
