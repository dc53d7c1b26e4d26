// Package metis reads the graph files of METIS, Chaco and the DIMACS challenges.
//
//	% people, ties, and what else each line holds
//	3 2 001
//	2 5
//	1 5 3 1
//	2 1
//
// After the header, line i lists the contacts of person i, and is blank if they have none. Every tie stands twice.
// The three digits say whether a line starts with the person's size, whether their weights follow (as many as the
// header's fourth number), and whether each contact is followed by the tie's weight.
package metis

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/graphio/internal/builder"
	"github.com/graphveil/graphveil/graphio/internal/lex"
	"github.com/graphveil/graphveil/internal/base/rng"
	"github.com/graphveil/graphveil/internal/file/input"
)

// Trace matches what even a broken file has: a header.
var Trace = regexp.MustCompile(`^(\s*%.*\n)*\s*\d+([ \t]+\d+){1,3}[ \t]*(\n|$)`)

type header struct {
	people, ties int
	// values names the numbers with which each person's line starts.
	values   []string
	weighted bool
}

// lines yields each line that is no comment, with its number. It starts at the header.
func lines(text string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		number, started := 0, false
		for line := range strings.Lines(text) {
			number++
			line = strings.TrimSpace(line)
			if strings.HasPrefix(line, "%") || line == "" && !started {
				continue
			}
			started = true
			if !yield(number, line) {
				return
			}
		}
	}
}

const mostBlankLines = 100_000

var errHeader = errors.New("expected the numbers of people and of ties, and perhaps a code such as 011")

func parseHeader(line string) (h header, err error) {
	const longest, mostWeights = 200, 1000
	cells := strings.Fields(line[:min(len(line), longest)])
	if len(cells) < 2 || len(cells) > 4 {
		return h, errHeader
	}
	cells = append(cells, []string{"0", "1"}[len(cells)-2:]...)
	people, badPeople := lex.Count(cells[0], "people")
	ties, badTies := lex.Count(cells[1], "ties")
	weights, badWeights := lex.Count(cells[3], "weights")
	code := fmt.Sprintf("%03s", cells[2])
	if len(code) != 3 || strings.Trim(code, "01") != "" || weights > mostWeights {
		return h, errHeader
	}
	h = header{people: people, ties: ties, weighted: code[2] == '1'}
	if code[0] == '1' {
		h.values = append(h.values, "size")
	}
	if code[1] == '1' {
		h.values = append(h.values, "weight")
		for i := 2; i <= weights; i++ {
			h.values = append(h.values, "weight"+strconv.Itoa(i))
		}
	}
	return h, cmp.Or(badPeople, badTies, badWeights)
}

// visitor is told what a file holds. Each function may be nil.
type visitor struct {
	header func(header) error
	person func(line int, v int32, values []attribute.Field) error
	// tie is called for each tie at the line of its lower end.
	tie func(from, to int32, weight string) error
}

// parser checks that a file is what its header says.
type parser struct {
	visitor
	h                      header
	people, entries, loops int
	// balance adds a hash of each tie at its lower end, and takes it off at the higher.
	balance uint64
	// horizon is the first person whose line is not in the text. Ties to them and beyond are not counted.
	horizon int32
	line    int
	// blankLines counts those after the last person.
	blankLines int
	cells      []string
}

func (p *parser) readLines(text string) error {
	for number, line := range lines(text) {
		p.line = number
		if err := p.readLine(number, line); err != nil {
			return input.At(number, err)
		}
	}
	return nil
}

func (p *parser) checkWhole() error {
	listed := p.entries + p.loops // a self-loop stands once, and programs differ in how they count it
	switch {
	case p.people < 0:
		return errHeader
	case p.people < p.h.people && listed < 2*p.h.ties:
		return input.Errorf(p.line, "the file ends after %d of its %d people; it seems cut off", p.people, p.h.people)
	case p.balance != 0:
		return input.Errorf(p.line, "some tie is in the line of only one of its two people, which METIS does not allow")
	case p.entries > 2*p.h.ties || listed+p.loops < 2*p.h.ties:
		return input.Errorf(p.line, "the file has %d ties, but its header declares %d", p.entries/2+p.loops, p.h.ties)
	}
	return nil
}

func (p *parser) readLine(number int, line string) (err error) {
	switch {
	case p.people < 0:
		p.people = 0
		p.h, err = parseHeader(line)
		if err != nil || p.header == nil {
			return err
		}
		return p.header(p.h)
	case p.people == p.h.people && line == "":
		p.blankLines++
		if p.blankLines > mostBlankLines {
			return errors.New("the file goes on with blank lines after its last person")
		}
		return nil
	case p.people == p.h.people:
		return fmt.Errorf("there are more lines than the %d people that the header declares", p.h.people)
	}
	v := int32(p.people)
	p.people++
	p.cells, err = lex.AppendWords(p.cells[:0], line, "")
	if err != nil {
		return err
	}
	if len(p.cells) < len(p.h.values) {
		return fmt.Errorf("the line must start with the person's %s", strings.Join(p.h.values, ", "))
	}
	if p.person != nil {
		var values []attribute.Field
		for i, name := range p.h.values {
			values = append(values, attribute.Field{Name: name, Value: p.cells[i]})
		}
		if err := p.person(number, v, values); err != nil {
			return err
		}
	}
	return p.readContacts(v, p.cells[len(p.h.values):])
}

func (p *parser) readContacts(from int32, cells []string) error {
	for len(cells) > 0 {
		to, err := lex.Position(cells[0], p.h.people)
		if err != nil {
			return err
		}
		cells = cells[1:]
		var weight string
		if p.h.weighted && len(cells) == 0 {
			return errors.New("the last contact has no weight")
		} else if p.h.weighted {
			weight, cells = cells[0], cells[1:]
		}
		p.count(from, to)
		if from <= to && p.tie != nil {
			if err := p.tie(from, to, weight); err != nil {
				return err
			}
		}
	}
	return nil
}

func (p *parser) count(from, to int32) {
	hash := rng.Mix(uint64(min(from, to))<<32 | uint64(max(from, to)))
	switch {
	case to >= p.horizon:
		return
	case from == to:
		p.loops++
		return
	case from < to:
		p.balance += hash
	default:
		p.balance -= hash
	}
	p.entries++
}

// Recognise reports whether a file, or the whole lines at its start, is METIS. It looks like any list of numbers,
// so it must keep every rule. With the ending, a broken file counts too if its lines differ in length, as those of
// no list of ties do.
func Recognise(text string, isWhole, hasEnding bool) bool {
	p := &parser{people: -1, horizon: math.MaxInt32}
	if !isWhole {
		p.horizon = -1 // the header is no person
		for range lines(text) {
			p.horizon++
		}
	}
	err := p.readLines(text)
	switch {
	case hasEnding && p.h.people > 0 && isRagged(text):
		return true
	case err != nil || p.loops > 0 && !hasEnding:
		return false
	case !isWhole:
		return p.balance == 0 && (p.entries > 0 || isRagged(text))
	}
	// Blank lines at the end are often lost, but never so many that most people have no line.
	return p.checkWhole() == nil && (hasEnding || p.h.ties > 0 && 2*p.people >= p.h.people)
}

// isRagged reports whether the first lines after the header have different numbers of words.
func isRagged(text string) bool {
	const searched = 32 << 10 // bytes
	head := text[:strings.LastIndexByte(text[:min(len(text), searched)], '\n')+1]
	widths := map[int]bool{}
	isHeader := true
	for _, line := range lines(head) {
		if !isHeader && line != "" {
			widths[len(strings.Fields(line))] = true
		}
		isHeader = false
	}
	return len(widths) > 1
}

// Read adds the people and ties of a METIS file to b.
func Read(b *builder.Builder, text string) error {
	b.Declared = builder.Undirected
	visit := visitor{
		header: func(h header) error { return cmp.Or(b.CheckTies(h.ties), b.Numbered("", h.people)) },
		person: func(line int, v int32, values []attribute.Field) error {
			b.Line = line
			return b.Describe(v, values...)
		},
		tie: func(from, to int32, weight string) error { return b.WeightedTie(from, to, builder.Unstated, weight) },
	}
	p := &parser{visitor: visit, people: -1, horizon: math.MaxInt32}
	if err := p.readLines(text); err != nil {
		return err
	}
	return p.checkWhole()
}
