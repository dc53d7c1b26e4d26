package builder

import (
	"slices"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/graphio/internal/lex"
	"github.com/graphveil/graphveil/internal/file/table"
)

// Describe gives a person attributes.
func (b *Builder) Describe(v int32, fields ...attribute.Field) error {
	for _, f := range fields {
		keep, err := b.checkLength(f)
		if err != nil {
			return err
		}
		if keep {
			b.store(&b.personAttributes, int(v), f)
		}
	}
	return b.Charge(0)
}

// SetAttribute gives a person one attribute, whose length the reader has already bounded.
func (b *Builder) SetAttribute(v int32, name, value string) {
	b.store(&b.personAttributes, int(v), attribute.Field{Name: name, Value: value})
}

// AnyoneDescribed reports whether any person has an attribute.
func (b *Builder) AnyoneDescribed() bool { return len(b.personAttributes.Names) > 0 }

// useNamesAsIDs replaces the ids by labels or names, if everyone has a distinct one.
// It returns the file's own ids if they were replaced.
func (b *Builder) useNamesAsIDs() (ownIDs []string) {
	var unfit string
	for word := range strings.FieldsSeq(attribute.NameWords) {
		column := table.Column(b.personAttributes.Names, word)
		isList := func(c attribute.Cell) bool { return int(c.Column) == column && c.Kind == attribute.Nested }
		if column < 0 || slices.ContainsFunc(b.personAttributes.Cells, isList) {
			continue
		}
		names := b.personAttributes.Values(column, len(b.ids))
		if !lex.CleanAndDistinct(names) {
			unfit = word
			continue
		}
		b.Document.NameColumn = b.personAttributes.Names[column]
		if !slices.Equal(names, b.ids) {
			ownIDs = b.ids
			b.ids = names
		}
		return ownIDs
	}
	if unfit != "" {
		b.Note("Some people have no %s or share one, so everyone goes by the file's own id.", unfit)
	}
	return nil
}

// clearMarks forgets the weights of a matrix of zeros and ones.
func (b *Builder) clearMarks() {
	column := slices.Index(b.tieAttributes.Names, attribute.Weight)
	if column < 0 || !b.SquareMatrix && !b.OnesAreMarks {
		return
	}
	isRealWeight := func(c attribute.Cell) bool { return int(c.Column) == column && c.Value != "1" }
	if !slices.ContainsFunc(b.tieAttributes.Cells, isRealWeight) {
		b.tieAttributes.Clear(column)
	}
}
