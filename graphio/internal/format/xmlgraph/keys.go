package xmlgraph

import (
	"cmp"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
)

// mostDefaults bounds the defaults of nodes and of edges, since each is copied to every one of them.
const mostDefaults = 100

// keyID identifies a declared attribute. The owner is "node" or "edge".
type keyID struct{ owner, id string }

// keys are the attributes that a file declares.
type keys struct {
	names    map[keyID]string
	defaults map[string][]attribute.Field // by owner
}

func newKeys() keys {
	return keys{names: map[keyID]string{}, defaults: map[string][]attribute.Field{}}
}

// setDefault keeps the text of a <default> in the declaration around it, until that closes.
func setDefault(declaration, value *element) {
	declaration.fields = []attribute.Field{{Value: strings.TrimSpace(string(value.text))}}
}

func (k keys) declare(owner string, declaration *element, name string) {
	k.names[keyID{owner, declaration.get("id")}] = name
	if len(declaration.fields) > 0 && len(k.defaults[owner]) < mostDefaults {
		k.defaults[owner] = append(k.defaults[owner], attribute.Field{Name: name, Value: declaration.fields[0].Value})
	}
}

// name returns the name that was declared for an id, or else the id.
func (k keys) name(owner *element, id string) string {
	return cmp.Or(k.names[keyID{owner.Name.Local, id}], id)
}

// withDefaults returns an element's fields, with defaults for those that it lacks.
func (k keys) withDefaults(e *element) []attribute.Field {
	fields := e.fields
	for _, d := range k.defaults[e.Name.Local] {
		if !attribute.Has(e.fields, d.Name) {
			fields = append(fields, d)
		}
	}
	return fields
}

// appendField adds a trimmed value, unless it is blank.
func appendField(fields []attribute.Field, name, value string) []attribute.Field {
	value = strings.TrimSpace(value)
	if value == "" {
		return fields
	}
	return append(fields, attribute.Field{Name: name, Value: value})
}
