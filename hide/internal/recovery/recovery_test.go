package recovery

import (
	"math"
	"slices"
	"testing"

	"github.com/graphveil/graphveil/influence"
)

func TestOnlyAnEstimateGetsLeeway(t *testing.T) {
	// Over 100 runs, a chance of 0.5 has a standard error of 0.05.
	c := criterion{total: 2, each: []float64{0, 0.5, 0.5}, leeway: 2}
	result := influence.Result{Mean: 1.5, Each: []float64{0, 0.41, 0.3}, Runs: 100}
	if missed := c.missed(result); !slices.Equal(missed, []int32{2}) || math.Abs(c.deficit(result)-0.6) > 1e-6 {
		t.Errorf("estimated: it misses %v by %v", missed, c.deficit(result))
	}
	result.Runs = 0
	if missed := c.missed(result); !slices.Equal(missed, []int32{1, 2}) || math.Abs(c.deficit(result)-0.79) > 1e-6 {
		t.Errorf("exact: it misses %v by %v", missed, c.deficit(result))
	}
}
