// Package ucinet reads UCINET's DL language.
//
//	DL N=3 FORMAT=EDGELIST1
//	LABELS: Ann, Bo, Cy
//	DATA:
//	1 2 0.5
//
// The header gives the size (N, or NR and NC for two modes), the layout of the data, and perhaps labels, which may
// instead be embedded in the data. The data is a matrix, whole or half, or a list of edges or of each person's
// contacts; a layout that ends in 2 has two modes. Several stacked matrices are read as their union.
// Lists and whole matrices are directed unless every tie stands both ways.
// People are added by number as soon as the header is read, and get their labels at the end.
package ucinet

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/builder"
	"github.com/graphveil/graphveil/graphio/internal/lex"
	"github.com/graphveil/graphveil/internal/file/input"
)

var (
	// Signature matches "DL" and a first setting.
	Signature = regexp.MustCompile(`(?i)^\s*dl[\s,]+(` +
		`(n|nr|nc|nm)\s*[=\s]\s*\d+[\s,][\s\S]*(data|labels|format)|` +
		`(n|nr|nc|nm|format)\s*=)`)
	// Trace matches what even a broken file has.
	Trace = regexp.MustCompile(`(?i)^\s*dl\b`)

	// labelsHeading captures whose labels they are, and the ending, which may say "embedded".
	labelsHeading = regexp.MustCompile(
		`(?i)\b(?:(row|col|column|level|matrix)\s+)?labels(\s*[=:]?\s*embedded\s*:?|\s*:)`)
	setting            = regexp.MustCompile(`(?i)\b(n|nr|nc|nm|format|diagonal)\b\s*[=\s]\s*(\w+)`)
	settingAfterLabels = regexp.MustCompile(`(?i)\b(format|diagonal)\s*=`)
)

// layouts are the values of FORMAT that are read.
const layouts = "fullmatrix upperhalf lowerhalf edgelist1 edgelist2 nodelist1 nodelist2 nodelist1b"

var layoutAbbreviations = map[string]string{
	"fm": "fullmatrix", "uh": "upperhalf", "lh": "lowerhalf",
	"el1": "edgelist1", "el2": "edgelist2", "nl1": "nodelist1", "nl2": "nodelist2",
}

type parser struct {
	b             *builder.Builder
	rows, columns axis
	twoMode       bool
	layout        string
	matrices      int
	noDiagonal    bool
}

// axis is the rows or the columns.
type axis struct {
	size     int
	embedded bool // its labels stand in the data
	// names points to the rows' in both axes, unless there are two modes.
	*names
}

// names are the labels of one mode's people.
type names struct {
	first, count int // the mode's first person, and how many it has
	labels       []string
	byLabel      map[string]int // in lower case, as UCINET ignores case
}

// Read adds the people and ties of a DL file to b.
func Read(b *builder.Builder, text string) error {
	b.Line = 1
	heading := findDataHeading(text)
	if heading == nil {
		return input.Errorf(input.LineOf(text, len(text)-1), `there is no "DATA:" line; the file seems cut off`)
	}
	p := &parser{b: b, layout: "fullmatrix", matrices: 1}
	p.rows.names = new(names)
	p.columns.names = new(names)
	const headerCost = 40 // for each byte, which several regular expressions pass over
	if err := b.Charge(headerCost * int64(heading[0])); err != nil {
		return err
	}
	if err := p.readHeader(text[:heading[0]]); err != nil {
		return err
	}
	if err := p.addPeople(); err != nil {
		return err
	}
	b.Line = input.LineOf(text, heading[1]) - 1
	if err := p.readData(text[heading[1]:]); err != nil {
		return err
	}
	p.rows.setLabels(b)
	if p.twoMode {
		p.columns.setLabels(b)
	}
	return nil
}

// findDataHeading returns where "DATA:" starts and ends, or nil. Someone may be called Data, so the bare word
// at the end of a line counts only in a file that nowhere has it with a colon, and then the last one does.
func findDataHeading(text string) (heading []int) {
	const word = "data"
	for at := 1; at+len(word) <= len(text); at++ {
		if text[at-1] > ' ' && text[at-1] != ',' || !strings.EqualFold(text[at:at+len(word)], word) {
			continue
		}
		end := len(text) - len(lex.SkipGap(text[at+len(word):], ""))
		if strings.HasPrefix(text[end:], ":") {
			return []int{at, end + 1}
		}
		if end == len(text) || text[end] == '\n' {
			heading = []int{at, end}
		}
	}
	return heading
}

func (n *names) setLabels(b *builder.Builder) {
	for at, label := range n.labels {
		b.SetAttribute(int32(n.first+at), "label", label)
	}
}

// readHeader takes out the lists of labels first, since a label could look like a setting.
func (p *parser) readHeader(header string) error {
	headings := labelsHeading.FindAllStringSubmatchIndex(header, -1)
	startOf := func(i int) int {
		if i == len(headings) {
			return len(header)
		}
		return headings[i][0]
	}
	settings := []string{header[:startOf(0)]}
	for i, at := range headings {
		moreSettings, err := p.readLabels(header[at[0]:at[1]], header[at[1]:startOf(i+1)])
		if err != nil {
			return input.At(input.LineOf(header, at[0]), err)
		}
		settings = append(settings, moreSettings)
	}
	for _, match := range setting.FindAllStringSubmatch(strings.Join(settings, " "), -1) {
		if err := p.set(strings.ToLower(match[1]), strings.ToLower(match[2])); err != nil {
			return err
		}
	}
	return nil
}

// readLabels reads the text below one heading of labels, and returns the part of it that is settings.
func (p *parser) readLabels(heading, body string) (settings string, err error) {
	match := labelsHeading.FindStringSubmatch(strings.ToLower(heading))
	whose := match[1]
	embedded := strings.Contains(match[2], "embedded")
	end := len(body)
	if embedded {
		end = 0
	} else if at := settingAfterLabels.FindStringIndex(body); at != nil {
		end = at[0]
	}
	labels, err := lex.SplitQuoted(body[:end], ",\n")
	if err != nil {
		return "", err
	}
	add := func(a *axis) {
		a.embedded = a.embedded || embedded
		a.labels = append(a.labels, labels...)
	}
	if whose == "" || whose == "row" {
		add(&p.rows)
	}
	if whose == "" || whose == "col" || whose == "column" {
		add(&p.columns)
	}
	return body[end:], nil
}

func (p *parser) set(name, value string) (err error) {
	switch name {
	case "n":
		p.rows.size, err = lex.Count(value, "people")
		p.columns.size = p.rows.size
	case "nr":
		p.rows.size, err = lex.Count(value, "rows")
		p.twoMode = true
	case "nc":
		p.columns.size, err = lex.Count(value, "columns")
	case "nm":
		p.matrices, err = lex.Count(value, "matrices")
	case "diagonal":
		p.noDiagonal = value == "absent"
	case "format":
		p.layout = cmp.Or(layoutAbbreviations[value], value)
		if !slices.Contains(strings.Fields(layouts), p.layout) {
			err = fmt.Errorf("the DL format %s is not read; these are: %s", input.Quote(value), layouts)
		}
	}
	return err
}

// addPeople settles whether there are two modes, and adds everyone by number.
func (p *parser) addPeople() error {
	rows, columns := &p.rows, &p.columns
	if rows.size == 0 || columns.size == 0 {
		return errors.New("the header must give N, or both NR and NC")
	}
	// UCINET also writes NR and NC for one mode, and then gives the same labels twice.
	sameLabels := rows.labels != nil && slices.EqualFunc(rows.labels, columns.labels, strings.EqualFold)
	samePeople := rows.size == columns.size && sameLabels
	p.twoMode = strings.HasSuffix(p.layout, "2") || p.twoMode && !samePeople
	if !p.twoMode && rows.labels == nil {
		rows.labels = columns.labels
	}
	if err := cmp.Or(rows.indexLabels(), columns.indexLabels()); err != nil {
		return err
	}
	if !p.twoMode {
		columns.names = rows.names
		return p.b.Numbered("", rows.size)
	}
	if p.noDiagonal || strings.HasSuffix(p.layout, "half") {
		return errors.New("a two-mode matrix must be given in full")
	}
	columns.first = rows.size
	return p.b.NumberedSides(rows.size, columns.size)
}

func (a *axis) indexLabels() error {
	if len(a.labels) > a.size {
		return fmt.Errorf("there are %d labels for %d people; quote any label that holds a space",
			len(a.labels), a.size)
	}
	a.count = a.size
	a.byLabel = map[string]int{}
	for at, label := range a.labels {
		a.byLabel[strings.ToLower(label)] = at
	}
	return nil
}
