package nodelink

import (
	"github.com/graphveil/graphveil/graphio/internal/builder"
	"github.com/graphveil/graphveil/graphio/internal/jsontext"
	"github.com/graphveil/graphveil/internal/file/input"
)

// An object may have a key for each person, with their contacts: {"a": ["b"], "b": ["a"]}, or with attributes
// {"a": {"b": {"weight": 2}}, "b": {}}. These are NetworkX's dictionaries of lists and of dictionaries.

// contactID returns whom an item of a person's list or object names.
func contactID(contacts, item jsontext.Value) string {
	if contacts.IsObject() {
		return item.Key
	}
	return item.Text()
}

// mapsContacts tells such an object from any other: most of its contacts are keys too.
func mapsContacts(root jsontext.Object) bool {
	isPerson := map[string]bool{}
	for _, member := range root {
		isPerson[member.Key] = true
	}
	named, known := 0, 0
	for _, contacts := range root {
		if !contacts.IsContainer() {
			return false
		}
		for item := range contacts.Items() {
			if item.IsArray() || item.IsObject() != contacts.IsObject() {
				return false
			}
			named++
			if isPerson[contactID(contacts, item)] {
				known++
			}
		}
	}
	return 2*known > named
}

func (r *reader) readContacts(root jsontext.Object) error {
	r.b.SparseMatrix = true // a tie that stands at both its ends counts once
	for _, contacts := range root {
		r.file.Seek(contacts)
		from, err := r.b.Person(input.Clean(contacts.Key))
		if err != nil {
			return err
		}
		for item := range contacts.Items() {
			to, err := r.b.Person(input.Clean(contactID(contacts, item)))
			if err != nil {
				return err
			}
			r.members = r.members[:0].AppendMembers(item)
			if err := r.b.Tie(from, to, builder.Unstated, r.fieldsExcept(r.members)); err != nil {
				return err
			}
		}
	}
	return nil
}
