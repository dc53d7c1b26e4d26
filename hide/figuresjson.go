package hide

import (
	"encoding/json"
	"slices"

	"github.com/graphveil/graphveil/centrality"
)

// figureFields is [Figures] without its methods, which encoding/json handles field by field.
type figureFields Figures

// MarshalJSON writes each measure under its own name, whether or not it has a field.
func (f Figures) MarshalJSON() ([]byte, error) {
	if len(f.further) == 0 {
		return json.Marshal(figureFields(f))
	}
	return marshalJoined(f.further, figureFields(f))
}

// UnmarshalJSON reads what [Figures.MarshalJSON] writes.
func (f *Figures) UnmarshalJSON(data []byte) error {
	if err := json.Unmarshal(data, (*figureFields)(f)); err != nil {
		return err
	}
	var members map[centrality.Measure]json.RawMessage
	if err := json.Unmarshal(data, &members); err != nil {
		return err
	}
	for _, m := range centrality.KnownMeasures() {
		if member, present := members[m]; present && f.standingField(m) == nil {
			var standing *centrality.Standing
			if err := json.Unmarshal(member, &standing); err != nil {
				return err
			}
			f.setStanding(m, standing)
		}
	}
	return nil
}

// roundFields are those of a [Round] besides its figures.
type roundFields struct {
	Round int `json:"round"`
	Edits int `json:"edits"`
}

// MarshalJSON writes the round and its figures as one object.
func (r Round) MarshalJSON() ([]byte, error) {
	return marshalJoined(roundFields{r.Round, r.Edits}, r.Figures)
}

// UnmarshalJSON reads what [Round.MarshalJSON] writes.
func (r *Round) UnmarshalJSON(data []byte) error {
	var fields roundFields
	if err := json.Unmarshal(data, &fields); err != nil {
		return err
	}
	r.Round, r.Edits = fields.Round, fields.Edits
	return r.Figures.UnmarshalJSON(data)
}

// marshalJoined returns one JSON object with the members of two. The first must have some.
func marshalJoined[A, B any](first A, second B) ([]byte, error) {
	head, err := json.Marshal(first)
	if err != nil {
		return nil, err
	}
	tail, err := json.Marshal(second)
	if err != nil || string(tail) == "{}" {
		return head, err
	}
	return slices.Concat(head[:len(head)-1], []byte(","), tail[1:]), nil
}
