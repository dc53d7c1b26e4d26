package nodelink

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/graphveil/graphveil/graphio/internal/jsontext"
	"github.com/graphveil/graphveil/graphio/internal/lex"
	"github.com/graphveil/graphveil/internal/file/input"
)

// idOf spells an array, which is how NetworkX writes a tuple, as Python does.
func (r *reader) idOf(v jsontext.Value) string {
	if !v.IsArray() {
		return v.Text()
	}
	r.b.LeaveOut("the type of the ids that are lists, which are now text")
	if len(v.Raw) > input.MaxToken {
		return v.Raw // which the builder refuses
	}
	var parts []string
	for item := range v.Items() {
		parts = append(parts, r.idOf(item))
	}
	return "(" + strings.Join(parts, ", ") + ")"
}

// noteType records whether an id is stored as a number, since 7 and "7" do not join in the user's own code.
func (r *reader) noteType(id jsontext.Value) {
	if id.IsNumber() {
		r.b.Document.NumericIDs = true
	} else if text := id.Text(); lex.IsPlainNumber(text) {
		r.b.KeepAsText(text)
	}
}

// readPeople knows each person by their id, else by their name, else by their place in the list.
// A tie may name someone who is not listed, unless the list is called "nodes".
func (r *reader) readPeople(people jsontext.Value, calledNodes bool) error {
	var names []string
	if !calledNodes {
		for item := range people.Items() {
			names = append(names, r.flatten(item).Get("label", "name").Text())
			if err := r.b.CheckPeople(len(names)); err != nil {
				return err
			}
		}
	}
	namesServeAsIDs := !calledNodes && lex.CleanAndDistinct(names)
	for item := range people.Items() {
		r.file.Seek(item)
		if err := r.readPerson(item, namesServeAsIDs); err != nil {
			return err
		}
		r.listed++
	}
	r.mustList = calledNodes && r.listed > 0
	r.b.Document.IDsArePlaces = !r.hasIDs && !namesServeAsIDs
	return nil
}

func (r *reader) readPerson(item jsontext.Value, namesServeAsIDs bool) error {
	person := r.flatten(item)
	name := person.Get("label", "name").Text()
	idMember := person.Get("id", "key", "_id")
	id := cmp.Or(item.Key, item.Text(), r.idOf(idMember))
	switch {
	case id != "":
		r.hasIDs = true
		r.noteType(cmp.Or(idMember, item))
	case namesServeAsIDs:
		id = name
		idMember = person.Get("label", "name")
	default:
		id = strconv.Itoa(r.listed)
	}
	v, err := r.b.List(id, r.fieldsExcept(person, idMember))
	if name != "" {
		r.byName[input.Clean(name)] = v
	}
	return err
}

// person returns the person at one end of a tie.
func (r *reader) person(end jsontext.Value, byPlace bool) (int32, error) {
	if byPlace {
		return int32(lex.SmallNumber(end.Raw)), nil
	}
	if end.IsObject() { // d3 replaces the ends by the people themselves
		end = end.Members().Get("id", "name", "label", "index")
	}
	id := input.Clean(r.idOf(end))
	if v, known := r.b.Find(id); known && (r.hasIDs || r.listed == 0) {
		return v, nil
	}
	if v, named := r.byName[id]; named {
		return v, nil
	}
	if id == "" || r.mustList {
		return r.b.Refer(id)
	}
	r.noteType(end)
	v, err := r.b.Person(id)
	if err == nil && r.hasIDs && r.b.AnyoneDescribed() {
		r.b.SetAttribute(v, "label", id) // so that everyone has a label, and labels can serve as ids
	}
	return v, err
}
