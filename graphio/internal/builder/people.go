package builder

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/graphio/internal/lex"
	"github.com/graphveil/graphveil/internal/file/input"
)

// people numbers everyone from 0, in the order in which the file first names them.
type people struct {
	ids    []string
	byText textIndex
	// byNumber holds 1 + the person whose id is that small number, or 0. It is much faster than the map.
	byNumber []int32
	// unlisted holds the line of each person whom a tie names before the file lists them.
	unlisted map[int32]int
	// found and hashes are scratch space for FindAll.
	found  []int32
	hashes []uint32
}

func newPeople() people {
	return people{byText: newTextIndex(), unlisted: map[int32]int{}}
}

// PeopleCount returns the number of people so far.
func (b *Builder) PeopleCount() int { return len(b.ids) }

// ID returns the file's id for a person.
func (b *Builder) ID(v int32) string { return b.ids[v] }

// Find returns the person with this clean id, if they have been added.
func (b *Builder) Find(id string) (int32, bool) {
	if number := lex.SmallNumber(id); number >= 0 {
		if number >= len(b.byNumber) {
			return 0, false
		}
		return b.byNumber[number] - 1, b.byNumber[number] != 0
	}
	v := b.byText.find(b.byText.hash(id), func(v int32) bool { return b.ids[v] == id })
	return max(v, 0), v >= 0
}

// Knows reports whether the person with this clean id has been added.
func (b *Builder) Knows(id string) bool {
	_, known := b.Find(id)
	return known
}

// FindAll returns the person with each id, or -1 where it cannot tell at once. The result lasts until the next call.
// In a large network each look-up misses the processor's cache, and in short loops the misses overlap.
func (b *Builder) FindAll(ids []string) []int32 {
	found, hashes := b.found[:0], b.hashes[:0]
	for _, id := range ids {
		number := lex.SmallNumber(id)
		var hash uint32
		if number < 0 {
			hash = b.byText.hash(id)
		}
		found = append(found, int32(number))
		hashes = append(hashes, hash)
	}
	for i, number := range found {
		found[i] = -1
		if number < 0 {
			found[i] = b.byText.slots[b.byText.home(hashes[i])].person - 1
		} else if int(number) < len(b.byNumber) {
			found[i] = b.byNumber[number] - 1
		}
	}
	// So far a person found by a hash is only a candidate. Lengths come first, to fetch all the strings' headers.
	for i, v := range found {
		if v >= 0 && b.isHashed(ids[i], hashes[i]) && len(b.ids[v]) != len(ids[i]) {
			found[i] = -1
		}
	}
	for i, v := range found {
		if v >= 0 && b.isHashed(ids[i], hashes[i]) && b.ids[v] != ids[i] {
			found[i] = -1
		}
	}
	b.found = found
	b.hashes = hashes
	return found
}

// isHashed reports whether an id is in byText. Its hash, which is 0 for a small number, nearly always tells.
func (b *Builder) isHashed(id string, hash uint32) bool {
	return hash != 0 || b.byText.used > 0 && lex.SmallNumber(id) < 0
}

// Person returns the person with this clean id, adding them if they are new.
func (b *Builder) Person(id string) (int32, error) {
	if v, known := b.Find(id); known {
		return v, nil
	}
	if id == "" {
		return 0, errors.New("a person has no id")
	}
	if len(id) > input.MaxToken {
		return 0, input.ErrLongToken
	}
	if err := cmp.Or(b.checkCancelled(len(b.ids)), b.CheckPeople(len(b.ids)+1), b.Charge(personCost)); err != nil {
		return 0, err
	}
	v := int32(len(b.ids))
	id = strings.Clone(id) // a copy lets the file's text be freed
	b.ids = append(b.ids, id)
	if number := lex.SmallNumber(id); number >= 0 {
		missing := max(number+1-len(b.byNumber), 0)
		b.byNumber = append(b.byNumber, make([]int32, missing)...)
		b.byNumber[number] = v + 1
	} else {
		b.byText.add(b.byText.hash(id), v)
	}
	return v, nil
}

// List adds a person from a file's list of people, in which an id may stand only once.
func (b *Builder) List(id string, fields []attribute.Field) (int32, error) {
	id = input.Clean(id)
	v, known := b.Find(id)
	if _, awaited := b.unlisted[v]; known && !awaited {
		return 0, fmt.Errorf("two people have the id %s", input.Quote(id))
	}
	v, err := b.Person(id)
	if err != nil {
		return 0, err
	}
	delete(b.unlisted, v)
	return v, b.Describe(v, fields...)
}

// Refer returns the person at one end of a tie, whom the file must [Builder.List] before or after it.
func (b *Builder) Refer(id string) (int32, error) {
	id = input.Clean(id)
	if id == "" {
		return 0, errors.New("a tie lacks its source or its target")
	}
	before := len(b.ids)
	v, err := b.Person(id)
	if len(b.ids) > before {
		b.unlisted[v] = b.Line
	}
	return v, err
}

// Numbered adds count people, whose ids are the prefix and a number from 1.
func (b *Builder) Numbered(prefix string, count int) error {
	if err := b.CheckPeople(len(b.ids) + count); err != nil {
		return err
	}
	b.Document.IDsArePlaces = true
	for i := range count {
		if _, err := b.Person(prefix + strconv.Itoa(i+1)); err != nil {
			return err
		}
	}
	return nil
}

// checkListed fails if there is nobody, or if a tie named someone whom the file never listed.
func (b *Builder) checkListed() error {
	if len(b.unlisted) > 0 {
		v := slices.Min(slices.Collect(maps.Keys(b.unlisted)))
		return input.Errorf(b.unlisted[v],
			"a tie names %s, who is not in the file's list of people", input.Quote(b.ids[v]))
	}
	if len(b.ids) == 0 {
		return errors.New("the file is empty: it holds no people and no ties")
	}
	return nil
}
