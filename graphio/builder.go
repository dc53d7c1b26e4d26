package graphio

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/table"
)

// way is what a file says of a tie's direction.
type way uint8

const (
	unstated way = iota
	oneWay
	bothWays
)

// builder collects what a reader finds, and enforces the limits. Every reader fills one.
type builder struct {
	ctx            context.Context
	opts           ReadOptions
	format, ending Format
	notes          []option.Text
	line           int // where the reader is, for errors that have no line of their own

	ids      []string
	byText   map[string]int32
	byNumber []int32 // 1 + the person whose id is that small number: much faster than the map
	// unlisted holds the line of each person whom a tie names before the file lists them.
	unlisted map[int32]int

	ties []graph.Tie
	ways []way
	// declared is the direction of the network, and of ties that state none.
	declared way
	// matrix is set for a square matrix, which is directed if it is not symmetric.
	matrix bool

	personAttributes, tieAttributes attributes
	zeroWeights                     int
}

// field is an attribute as a reader finds it.
type field struct{ name, value string }

func newBuilder(ctx context.Context, opts ReadOptions) *builder {
	opts.MaxNodes, opts.MaxEdges = cmp.Or(opts.MaxNodes, defaultMaxNodes), cmp.Or(opts.MaxEdges, defaultMaxEdges)
	return &builder{ctx: ctx, opts: opts, byText: map[string]int32{}, unlisted: map[int32]int{}}
}

func (b *builder) note(format string, args ...any) {
	note := option.Textf(format, args...)
	if !slices.ContainsFunc(b.notes, func(old option.Text) bool { return old.String() == note.String() }) {
		b.notes = append(b.notes, note)
	}
}

func (b *builder) checkPeople(count int) error {
	if count > b.opts.MaxNodes {
		return option.Errorf("the file has more people than the limit of %d; %s raises it", b.opts.MaxNodes, option.Named("MaxNodes"))
	}
	return nil
}

func (b *builder) checkTies(count int) error {
	if count > b.opts.MaxEdges {
		return option.Errorf("the file has more ties than the limit of %d; %s raises it", b.opts.MaxEdges, option.Named("MaxEdges"))
	}
	return nil
}

// smallNumber returns the value of an id such as 7, but not of 007, or else -1.
func smallNumber(id string) int {
	if len(id) == 0 || len(id) > 7 || id[0] == '0' && len(id) > 1 {
		return -1
	}
	number := 0
	for i := range len(id) {
		if id[i]-'0' > 9 {
			return -1
		}
		number = 10*number + int(id[i]-'0')
	}
	return number
}

func (b *builder) find(id string) (int32, bool) {
	if number := smallNumber(id); number >= 0 {
		if number >= len(b.byNumber) {
			return 0, false
		}
		return b.byNumber[number] - 1, b.byNumber[number] != 0
	}
	v, known := b.byText[id]
	return v, known
}

// person returns the number of the person with this clean id, adding them if they are new.
func (b *builder) person(id string) (int32, error) {
	if v, known := b.find(id); known {
		return v, nil
	}
	switch {
	case id == "":
		return 0, errors.New("a person has no id")
	case len(id) > input.MaxToken:
		return 0, input.ErrLongToken
	case len(b.ids)%4096 == 0 && b.ctx.Err() != nil:
		return 0, b.ctx.Err()
	}
	if err := b.checkPeople(len(b.ids) + 1); err != nil {
		return 0, err
	}
	// A copy lets the file's text be freed.
	v, id := int32(len(b.ids)), strings.Clone(id)
	b.ids = append(b.ids, id)
	if number := smallNumber(id); number >= 0 {
		b.byNumber = append(b.byNumber, make([]int32, max(number+1-len(b.byNumber), 0))...)
		b.byNumber[number] = v + 1
	} else {
		b.byText[id] = v
	}
	return v, nil
}

// list adds a person from a file's list of people, in which an id stands once.
func (b *builder) list(id string, fields []field) (int32, error) {
	id = input.Clean(id)
	v, known := b.find(id)
	if _, awaited := b.unlisted[v]; known && !awaited {
		return 0, fmt.Errorf("two people have the id %s", input.Quote(id))
	}
	v, err := b.person(id)
	if err != nil {
		return 0, err
	}
	delete(b.unlisted, v)
	return v, b.describe(v, fields)
}

func (b *builder) describe(v int32, fields []field) error {
	for _, f := range fields {
		if len(f.value) > input.MaxToken {
			return input.ErrLongToken
		}
		b.personAttributes.set(int(v), f.name, f.value)
	}
	return nil
}

// refer returns a person whom the file must list somewhere.
func (b *builder) refer(id string) (int32, error) {
	if id = input.Clean(id); id == "" {
		return 0, errors.New("a tie lacks its source or its target")
	}
	before := len(b.ids)
	v, err := b.person(id)
	if len(b.ids) > before {
		b.unlisted[v] = b.line
	}
	return v, err
}

// tieByID adds a tie between people whom the file must list somewhere.
func (b *builder) tieByID(source, target string, w way, fields []field) error {
	from, err := b.refer(source)
	if err != nil {
		return err
	}
	to, err := b.refer(target)
	if err != nil {
		return err
	}
	return b.tie(from, to, w, fields)
}

// numbered adds count people, called prefix1, prefix2 and so on.
func (b *builder) numbered(prefix string, count int) error {
	err := b.checkPeople(len(b.ids) + count)
	for i := 1; i <= count && err == nil; i++ {
		_, err = b.person(prefix + strconv.Itoa(i))
	}
	return err
}

// The prefixes that keep apart the two sides of a two-mode network.
const (
	leftSide  = "left:"
	rightSide = "right:"
)

func (b *builder) noteSides() {
	b.note("The network has two modes, whose ids overlap, so they are called %sID and %sID.", leftSide, rightSide)
}

// weightField finds the attribute that is a tie's weight.
func weightField(fields []field) int {
	for _, name := range []string{weightName, "value"} {
		for i, f := range fields {
			if strings.EqualFold(f.name, name) {
				if _, ok := table.Weight(f.value); ok {
					return i
				}
			}
		}
	}
	return -1
}

// tie adds a tie, unless its weight is 0.
func (b *builder) tie(from, to int32, w way, fields []field) error {
	if len(b.ties)%4096 == 0 && b.ctx.Err() != nil {
		return b.ctx.Err()
	}
	if err := b.checkTies(len(b.ties) + 1); err != nil {
		return err
	}
	weight := weightField(fields)
	if weight >= 0 {
		x, _ := table.Weight(fields[weight].value)
		if x == 0 {
			b.zeroWeights++
			return nil
		}
		value := fields[weight].value
		if !isPlainNumber(value) {
			value = strconv.FormatFloat(x, 'g', -1, 64)
		}
		b.tieAttributes.set(len(b.ties), weightName, value)
	}
	for i, f := range fields {
		if len(f.value) > input.MaxToken {
			return input.ErrLongToken
		}
		if i != weight {
			b.tieAttributes.set(len(b.ties), f.name, f.value)
		}
	}
	b.ties, b.ways = append(b.ties, graph.Tie{From: from, To: to}), append(b.ways, w)
	return nil
}

// weighted adds a tie from a cell of a matrix or a list, where "" is a tie with no weight.
func (b *builder) weighted(from, to int32, w way, weight string) error {
	if weight == "" {
		return b.tie(from, to, w, nil)
	}
	if _, ok := table.Weight(weight); !ok {
		return fmt.Errorf("the weight %s is not a number", input.Quote(weight))
	}
	return b.tie(from, to, w, []field{{weightName, weight}})
}

// matrixCell adds a tie unless the cell is 0 or empty, which is not worth a note.
func (b *builder) matrixCell(from, to int32, w way, cell string) error {
	if x, ok := table.Weight(cell); ok && x == 0 || !ok && table.Missing(cell) {
		return nil
	}
	if cell == "x" || cell == "X" {
		cell = "1"
	}
	return b.weighted(from, to, w, cell)
}

// count reads a declared size, which may be far past every limit.
func count(text, what string) (int, error) {
	number, err := strconv.ParseUint(text, 10, 40)
	if err != nil && !errors.Is(err, strconv.ErrRange) {
		return 0, fmt.Errorf("the number of %s is %s, which is not a whole number", what, input.Quote(text))
	}
	return int(number), nil
}

// position reads a person's number, from 1 to most, and returns it counted from 0.
func position(text string, most int) (int32, error) {
	number, err := strconv.Atoi(text)
	if err != nil || number < 1 || number > most {
		return 0, fmt.Errorf("%s is not a person's number from 1 to %d", input.Quote(text), most)
	}
	return int32(number - 1), nil
}
