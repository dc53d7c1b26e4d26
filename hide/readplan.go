package hide

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/graphveil/graphveil/internal/file/input"
)

// ReadPlan reads a plan saved as JSON. It refuses a version newer than it knows.
// The text may start with a byte-order mark, or be in UTF-16, as some shells and editors save it.
func ReadPlan(r io.Reader) (*Plan, error) {
	file, err := input.Load(context.Background(), r, "", "")
	if err != nil {
		return nil, err
	}
	if text := strings.TrimSpace(file.Text); text != "" && text[0] != '{' {
		return nil, errNoPlan
	}
	data := []byte(file.Text)
	// A newer version may have changed the other fields' types.
	var head struct{ Version int }
	if err := json.Unmarshal(data, &head); err != nil {
		return nil, planError(data, err)
	}
	if head.Version > planVersion {
		return nil, fmt.Errorf("the plan has version %d, but this graphveil knows only versions up to %d; use a "+
			"newer one",
			head.Version, planVersion)
	}
	// An error within Figures.UnmarshalJSON has lost its place in the file, so the figures are first read without it.
	var figures struct {
		Before, After figureFields
		Rounds        []struct {
			roundFields
			figureFields
		}
	}
	if err := json.Unmarshal(data, &figures); err != nil {
		return nil, planError(data, err)
	}
	var plan Plan
	if err := json.Unmarshal(data, &plan); err != nil {
		return nil, planError(data, err)
	}
	if plan.Version < 1 || plan.Edits == nil {
		return nil, errNoPlan
	}
	return &plan, nil
}

var errNoPlan = errors.New(`this is not a plan: it needs a "version" and a list of "edits"`)

// planError says where in the file an error of encoding/json arose.
func planError(data []byte, err error) error {
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return input.Errorf(input.LineOf(string(data), int(syntax.Offset)), "the plan is broken or cut off: %w", err)
	}
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return input.Errorf(input.LineOf(string(data), int(mismatch.Offset)),
			"this is not a plan: its field %q cannot be a JSON %s", mismatch.Field, mismatch.Value)
	}
	return errNoPlan
}
