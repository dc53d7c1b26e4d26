package xmlgraph

import (
	"slices"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/graphio/internal/builder"
)

// keyID identifies a declared attribute. The owner is "node", "edge" or "graph".
type keyID struct{ owner, id string }

// key is a declared attribute.
type key struct {
	name string
	kind attribute.Kind
}

// keys are the attributes that a file declares.
type keys struct {
	b        *builder.Builder
	declared map[keyID]key
	defaults map[string][]attribute.Field // by owner
	present  map[string]bool              // scratch space
}

func newKeys(b *builder.Builder) keys {
	return keys{b: b, declared: map[keyID]key{}, defaults: map[string][]attribute.Field{}, present: map[string]bool{}}
}

// setDefault keeps the text of a <default> in the declaration around it, until that closes.
func setDefault(declaration, value *element) {
	declaration.fields = []attribute.Field{{Value: strings.TrimSpace(string(value.text))}}
}

func (k keys) declare(owner string, declaration *element, name, kind string) error {
	declared := key{name: name, kind: attribute.ParseKind(kind)}
	if declared.kind > attribute.Date { // no kind of these formats, but a word that happens to name one of ours
		declared.kind = attribute.Unstated
	}
	k.declared[keyID{owner, declaration.get("id")}] = declared
	if len(declaration.fields) > 0 && declaration.fields[0].Value != "" {
		k.defaults[owner] = append(k.defaults[owner], attribute.Typed(name, declaration.fields[0].Value, declared.kind))
	}
	const keyCost = 200 // bytes of its entries
	return k.b.Charge(keyCost)
}

// add gives an element a value, under the name that was declared for an id, or else under the id.
func (k keys) add(owner *element, id, value string) {
	declared, known := k.declared[keyID{owner.name, id}]
	if !known {
		declared.name = id
	}
	owner.add(declared.name, value, declared.kind)
}

// withDefaults returns an element's fields, with defaults for those that it lacks.
func (k keys) withDefaults(e *element) ([]attribute.Field, error) {
	defaults := k.defaults[e.name]
	if len(defaults) == 0 {
		return e.fields, nil
	}
	own := len(e.fields)
	for _, f := range e.fields {
		k.present[f.Name] = true
	}
	e.fields = slices.Grow(e.fields, len(defaults))
	for _, d := range defaults {
		if !k.present[d.Name] {
			e.fields = append(e.fields, d)
		}
	}
	for _, f := range e.fields[:own] {
		delete(k.present, f.Name)
	}
	const lookUpCost = 16 // which a tie pays even if it is dropped
	return e.fields, k.b.Charge(lookUpCost * int64(len(defaults)))
}

// listNode adds the person of a node that has closed.
func (k keys) listNode(e *element) error {
	fields, err := k.withDefaults(e)
	if err == nil {
		_, err = k.b.List(e.get("id"), fields)
	}
	return err
}

// listEdge adds the tie of an edge that has closed.
func (k keys) listEdge(e *element, direction builder.Direction) error {
	e.prepend("id", e.get("id"), attribute.Key)
	fields, err := k.withDefaults(e)
	if err != nil {
		return err
	}
	return k.b.TieByID(e.get("source"), e.get("target"), direction, fields, e.spans...)
}
