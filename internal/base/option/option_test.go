package option_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/graphveil/graphveil/internal/base/option"
)

func TestAFrontEndRewordsOnlyTheOptions(t *testing.T) {
	advice := option.Textf("or use %s", option.Set("Strategy", "search"))
	err := fmt.Errorf("Budget.csv: %w", option.Errorf("%q has %d ties; raise %s, %s", "Budget", 3,
		option.Named("Budget"), advice))
	if got, want := err.Error(), `Budget.csv: "Budget" has 3 ties; raise Budget, or use Strategy: search`; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	asFlag := func(r option.Ref) string { return strings.TrimSpace("--" + strings.ToLower(r.Name) + " " + r.Value) }
	if got, want := option.Reword(err, asFlag), `Budget.csv: "Budget" has 3 ties; raise --budget, or use --strategy search`; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	typed, ok := errors.AsType[*option.Error](err)
	if !ok || !slices.Equal(typed.Options(), []string{"Budget", "Strategy"}) {
		t.Errorf("the error does not list its options: %v", err)
	}
}
