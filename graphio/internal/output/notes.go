package output

import (
	"fmt"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/internal/base/words"
	"github.com/graphveil/graphveil/internal/file/input"
)

// In all of this file, a format is worded to start a sentence.

// Notef tells the user of something that was not kept as it was.
func (o *View) Notef(format string, args ...any) {
	o.notes = append(o.notes, fmt.Sprintf(format, args...))
}

// NoteLeftOut names the attributes that a format cannot hold.
func (o *View) NoteLeftOut(format string, ofPeople, ofTies, ofNetwork []string) {
	o.leftOutOfTies = ofTies
	for i, names := range [][]string{ofPeople, ofTies, ofNetwork} {
		if len(names) > 0 {
			whose := []string{"people's", "ties'", "the network's own"}[i]
			o.Notef("%s cannot hold %s attributes, so %q were left out. GraphML holds them.", format, whose, names)
		}
	}
}

// NoteAsText names the attributes that were declared as one of some kinds, which the format can hold only as text.
func (o *View) NoteAsText(format string, kinds ...attribute.Kind) {
	things := map[attribute.Kind]string{
		attribute.Boolean: "booleans", attribute.Date: "dates", attribute.Nested: "lists and objects",
		attribute.Markup: "Graphviz's HTML labels", attribute.Escaped: "Graphviz's escapes",
	}
	for _, kind := range kinds {
		names := o.namesWhere(func(c *Columns, i int) bool { return c.traits[i].declared&(1<<kind) != 0 })
		if names != nil {
			o.Notef("%s has no type for %s, so those in %q were written as text.", format, things[kind], names)
		}
	}
}

// NoteMixed names the attributes whose declared numbers or booleans become text, where each has but one type.
func (o *View) NoteMixed(format string) {
	const typed = 1<<attribute.Text - 1<<attribute.Int32 // the bits of the kinds that are neither text nor unstated
	names := o.namesWhere(func(c *Columns, i int) bool {
		return c.Kinds[i] == attribute.Text && c.traits[i].declared&typed != 0
	})
	if names != nil {
		o.Notef("%s has one type to an attribute, so the mixed values of %q were written as text.", format, names)
	}
}

// NoteUntyped names the attributes of some columns that only their declared type shows to be text.
func (o *View) NoteUntyped(format string, written ...*Columns) {
	names := o.namesWhere(func(c *Columns, i int) bool {
		const structured = 1<<attribute.Nested | 1<<attribute.Date
		return slices.Contains(written, c) && (c.traits[i].hasFalseNumber || c.traits[i].declared&structured != 0)
	})
	if names != nil {
		o.Notef("%s has no types, so the values of %q were written without theirs.", format, names)
	}
}

func (o *View) namesWhere(holds func(c *Columns, column int) bool) (names []string) {
	for _, c := range o.allColumns() {
		for column, name := range c.Names {
			if holds(c, column) {
				names = append(names, name)
			}
		}
	}
	return names
}

// Notes returns the writer's notes, and then those that hold for every format. It is called after writing.
func (o *View) Notes() []string {
	var renamed []string
	for i, c := range o.allColumns() {
		for column, first := range o.firstNames[i] {
			if now := c.Names[column]; now != first {
				renamed = append(renamed, input.Quote(first)+" as "+input.Quote(now))
			}
		}
	}
	if renamed != nil {
		o.Notef("Some names of attributes would be misread in this format, so it has %s.", words.List(renamed))
	}
	if o.Ties.Find(attribute.UnusedWeight) >= 0 && !slices.Contains(o.extras.Ties.Names, attribute.UnusedWeight) {
		o.Notef("Some values of %q are no finite numbers, so they were set aside as %q.",
			attribute.Weight, attribute.UnusedWeight)
	}
	switch {
	case o.ownIDs == nil || o.usesOwnIDs:
	case !o.extras.IDsArePlaces:
		o.Notef("People go by their names here, so the file's own ids, such as %s, were left out. GraphML holds both.",
			input.Quote(o.ownIDs[0]))
	case !o.SameFormat && o.extras.NumericIDs: // in Pajek and its like, numbers are no ids
		o.Notef("People go by their names here. The file's own ids only counted them, and were left out.")
	}
	o.noteTraces()
	if unread := o.extras.Unread; len(unread) > 0 {
		o.Notef("The written file lacks what reading left out: %s.", strings.Join(unread, "; "))
	}
	return o.notes
}
