package job

import (
	"encoding/json"
	"fmt"
	"io"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/internal/base/option"
)

// SavedPlan is a plan with the name that messages call it by.
type SavedPlan struct {
	*hide.Plan
	Name string
}

// ReadPlan opens a plan that was saved as JSON.
func ReadPlan(file File) (*SavedPlan, error) {
	content, err := file.Open()
	if err != nil {
		return nil, err
	}
	defer content.Close()
	plan, err := hide.ReadPlan(content)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file.Name, err)
	}
	return &SavedPlan{plan, file.Name}, nil
}

// WriteJSON writes a plan, or any other result, as the command prints it and as users store it.
func WriteJSON[Result any](w io.Writer, result Result) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(result)
}

// ApplyRequest asks for the network with a plan carried out, or taken back.
type ApplyRequest struct {
	Plan *SavedPlan
	Undo bool
	// WithoutHidden also leaves out the ties that a plan for hidden ties is about.
	WithoutHidden bool
}

// Apply returns the edited network, with the labels, weights and attributes that it had.
// Undoing a plan also gives back those of the ties that it removed.
func (r Runner) Apply(n *Network, request ApplyRequest) (*Network, error) {
	plan := request.Plan
	carryOut := plan.Apply
	if request.Undo {
		carryOut = plan.Undo
	}
	edited, err := carryOut(n.Graph)
	if err != nil {
		return nil, fmt.Errorf("%s does not fit %s: %w", plan.Name, n.Name, err)
	}
	if plan.Fingerprint != "" && !plan.MadeFor(n.Graph) && !plan.MadeFor(edited) {
		r.notef("The plan was made for a network that differs from this one, so its figures may not hold here.")
	}
	if request.WithoutHidden {
		edited = r.withoutHidden(edited, plan)
	}
	if !request.Undo {
		return n.changed(edited), nil
	}
	if n.HasTieData() && forgetsTieData(plan.Plan) {
		r.notef("The plan does not record what its removed ties held, so they come back without their weights " +
			"and attributes.")
	}
	return n.changed(edited).withRestored(plan.Plan), nil
}

func (r Runner) withoutHidden(g *graph.Graph, plan *SavedPlan) *graph.Graph {
	if plan.Goal != hide.LinkGoal {
		r.notef("%s hides no tie, so %s has no effect.", plan.Name, option.Named("WithoutHidden"))
		return g
	}
	draft := graph.NewDraft(g)
	for _, t := range plan.HiddenIn(g) {
		draft.Remove(t.From, t.To)
	}
	return draft.Freeze()
}
