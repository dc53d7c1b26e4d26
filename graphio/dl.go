package graphio

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/graphveil/graphveil/internal/file/input"
)

// dlParser reads UCINET's DL language. Several stacked matrices are read as their union.
type dlParser struct {
	*builder
	sides      [2]dlSide // rows and columns
	twoMode    bool
	layout     string
	matrices   int
	noDiagonal bool
}

// dlSide holds the labels of the rows or of the columns.
type dlSide struct {
	size, first int
	labels      []string
	byLabel     map[string]int32 // in lower case, as UCINET ignores case
	embedded    bool
}

type dlLine struct {
	number int
	words  []string
}

var (
	dlData    = regexp.MustCompile(`(?im)(^|\s)data\s*(:|$)`)
	dlSetting = regexp.MustCompile(`(?i)\b(n|nr|nc|nm|format|diagonal)\b\s*[=\s]\s*(\w+)`)
	dlLabels  = regexp.MustCompile(`(?i)\b(?:(row|col|column|level|matrix)\s+)?labels(\s*[=:]?\s*embedded\s*:?|\s*:)`)
)

func readDL(b *builder, text string) error {
	b.line = 1
	data := dlData.FindStringIndex(text)
	if data == nil {
		return input.Errorf(input.LineOf(text, len(text)-1), `there is no "DATA:" line; the file seems cut off`)
	}
	p := &dlParser{builder: b, layout: "fullmatrix", matrices: 1}
	if err := p.readHeader(text[:data[0]]); err != nil {
		return err
	}
	var lines []dlLine
	b.line = input.LineOf(text, data[1]) - 1
	for line := range strings.Lines(text[data[1]:]) {
		b.line++
		words, err := splitQuoted(strings.TrimSpace(line), ",")
		if err != nil {
			return err
		}
		if len(words) > 0 && words[0] != "!" {
			lines = append(lines, dlLine{b.line, words})
		}
	}
	read := p.readMatrices
	if strings.Contains(p.layout, "list") {
		read = p.readLists
	}
	if err := read(lines); err != nil {
		return err
	}
	p.label()
	return nil
}

func (p *dlParser) readHeader(header string) error {
	sections := append(dlLabels.FindAllStringSubmatchIndex(header, -1), []int{len(header)})
	settings := header[:sections[0][0]]
	for i, at := range sections[:len(sections)-1] {
		which, body := "", header[at[1]:sections[i+1][0]]
		if at[2] >= 0 {
			which = strings.ToLower(header[at[2]:at[3]])
		}
		embedded := strings.Contains(strings.ToLower(header[at[4]:at[5]]), "embedded")
		if embedded {
			settings, body = settings+" "+body, ""
		} else if late := regexp.MustCompile(`(?i)\b(format|diagonal)\s*=`).FindStringIndex(body); late != nil {
			settings, body = settings+" "+body[late[0]:], body[:late[0]]
		}
		labels, err := splitQuoted(body, ",\n")
		if err != nil {
			return input.At(input.LineOf(header, at[0]), err)
		}
		for side, names := range []string{"row", "column"} {
			if strings.HasPrefix(names, which) {
				p.sides[side].embedded = p.sides[side].embedded || embedded
				p.sides[side].labels = append(p.sides[side].labels, labels...)
			}
		}
	}
	for _, setting := range dlSetting.FindAllStringSubmatch(settings, -1) {
		if err := p.set(strings.ToLower(setting[1]), strings.ToLower(setting[2])); err != nil {
			return err
		}
	}
	return p.addPeople()
}

func (p *dlParser) set(name, value string) (err error) {
	switch name {
	case "n":
		p.sides[0].size, err = count(value, "people")
		p.sides[1].size = p.sides[0].size
	case "nr":
		p.sides[0].size, err = count(value, "rows")
		p.twoMode = true
	case "nc":
		p.sides[1].size, err = count(value, "columns")
	case "nm":
		p.matrices, err = count(value, "matrices")
	case "diagonal":
		p.noDiagonal = value == "absent"
	case "format":
		p.layout = cmp.Or(map[string]string{"fm": "fullmatrix", "uh": "upperhalf", "lh": "lowerhalf", "el1": "edgelist1", "el2": "edgelist2", "nl1": "nodelist1", "nl2": "nodelist2"}[value], value)
		if known := "fullmatrix upperhalf lowerhalf edgelist1 edgelist2 nodelist1 nodelist2 nodelist1b"; !slices.Contains(strings.Fields(known), p.layout) {
			err = fmt.Errorf("the DL format %s is not read; these are: %s", input.Quote(value), known)
		}
	}
	return err
}

func (p *dlParser) addPeople() error {
	rows, columns := &p.sides[0], &p.sides[1]
	if rows.size == 0 || columns.size == 0 {
		return errors.New("the header must give N, or both NR and NC")
	}
	sameLabels := rows.labels != nil && slices.EqualFunc(rows.labels, columns.labels, strings.EqualFold)
	p.twoMode = strings.HasSuffix(p.layout, "2") || p.twoMode && (rows.size != columns.size || !sameLabels)
	if !p.twoMode && rows.labels == nil {
		rows.labels = columns.labels
	}
	for i := range p.sides {
		side := &p.sides[i]
		if len(side.labels) > side.size {
			return fmt.Errorf("there are %d labels for %d people; quote any label that holds a space", len(side.labels), side.size)
		}
		side.byLabel = map[string]int32{}
		for at, label := range side.labels {
			side.byLabel[strings.ToLower(label)] = int32(at)
		}
	}
	if !p.twoMode {
		return p.numbered("", rows.size)
	}
	if p.noDiagonal || strings.HasSuffix(p.layout, "half") {
		return errors.New("a two-mode matrix must be given in full")
	}
	if err := p.checkPeople(rows.size + columns.size); err != nil {
		return err
	}
	columns.first = rows.size
	return cmp.Or(p.numbered(leftSide, rows.size), p.numbered(rightSide, columns.size))
}

// side returns the rows (0) or the columns (1), which are the same people unless there are two modes.
func (p *dlParser) side(which int) *dlSide {
	if !p.twoMode {
		which = 0
	}
	return &p.sides[which]
}

func (p *dlParser) label() {
	for which := range p.sides {
		side := p.side(which)
		for at, label := range side.labels {
			p.personAttributes.set(side.first+at, "label", label)
		}
	}
}

// personAt reads a label or a number.
func (p *dlParser) personAt(which int, word string) (int32, error) {
	side := p.side(which)
	if _, err := strconv.Atoi(word); err == nil && !p.sides[which].embedded {
		v, err := position(word, side.size)
		return int32(side.first) + v, err
	}
	at, known := side.byLabel[strings.ToLower(word)]
	if !known {
		if len(side.labels) == side.size {
			return 0, fmt.Errorf("%s is one person more than the %d that the header declares", input.Quote(word), side.size)
		}
		at = int32(len(side.labels))
		side.byLabel[strings.ToLower(word)], side.labels = at, append(side.labels, word)
	}
	return int32(side.first) + at, nil
}

func (p *dlParser) readLists(lines []dlLine) error {
	for i, line := range lines {
		p.line = line.number
		head, ends, weight := line.words[0], line.words[1:], ""
		switch {
		case p.layout == "nodelist1b": // a line to a person, which starts with their number of ties
			if head = strconv.Itoa(i%p.sides[0].size + 1); line.words[0] == "0" {
				ends = nil
			}
		case strings.HasPrefix(p.layout, "edge") && len(ends) > 1:
			ends, weight = ends[:1], ends[1]
		case strings.HasPrefix(p.layout, "edge") && len(ends) == 0 && !p.sides[0].embedded:
			return errors.New("a tie needs two people, but this line has one")
		}
		from, err := p.personAt(0, head)
		for _, end := range ends {
			to, badEnd := p.personAt(1, end)
			if err = cmp.Or(err, badEnd); err == nil {
				err = p.weighted(from, to, unstated, weight)
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (p *dlParser) readMatrices(lines []dlLine) error {
	next := func() (string, error) {
		if len(lines) == 0 {
			return "", errors.New("the matrix ends early; the file seems cut off")
		}
		word := lines[0].words[0]
		if p.line, lines[0].words = lines[0].number, lines[0].words[1:]; len(lines[0].words) == 0 {
			lines = lines[1:]
		}
		return word, nil
	}
	if p.matrix = !p.twoMode; p.layout != "fullmatrix" {
		p.declared = bothWays
	}
	for range p.matrices {
		before := len(lines)
		if err := p.readMatrix(next); err != nil {
			return err
		}
		if len(lines) == before && p.sides[0].size == 1 {
			break // a matrix with no cells
		}
	}
	if len(lines) > 0 {
		return input.Errorf(lines[0].number, "the matrix has more cells than the header declares")
	}
	return nil
}

func (p *dlParser) readMatrix(next func() (string, error)) error {
	person := func(which, at int) (int32, error) {
		if !p.sides[which].embedded {
			return int32(p.side(which).first + at), nil
		}
		label, err := next()
		if err != nil {
			return 0, err
		}
		return p.personAt(which, label)
	}
	columns := make([]int32, p.sides[1].size)
	for j := range columns {
		var err error
		if columns[j], err = person(1, j); err != nil {
			return err
		}
	}
	for i := range p.sides[0].size {
		from, err := person(0, i)
		if err != nil {
			return err
		}
		for j, to := range columns {
			if i == j && p.noDiagonal || p.layout == "upperhalf" && j < i || p.layout == "lowerhalf" && j > i {
				continue
			}
			cell, err := next()
			if err == nil {
				err = p.matrixCell(from, to, unstated, cell)
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}
