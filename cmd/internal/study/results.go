package study

import (
	"context"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/graphveil/graphveil/internal/file/table"
)

// results are all that some folders hold of one study.
type results struct {
	*Spec
	bySetting map[setting][]*result
	// missing are the networks that a run looked for in vain, and that have no results.
	missing []string
}

func gather(ctx context.Context, folders []string) (*results, error) {
	r := &results{bySetting: map[setting][]*result{}}
	for _, folder := range folders {
		spec, err := specIn(folder)
		if err != nil {
			return nil, err
		}
		if r.Spec != nil && !r.sameAs(spec) {
			return nil, fmt.Errorf("%s was made from another spec than %s; report on them one at a time",
				folder, folders[0])
		}
		var missing []string
		data, err := os.ReadFile(filepath.Join(folder, missingFile))
		if err == nil && json.Unmarshal(data, &missing) == nil {
			r.missing = append(r.missing, missing...)
		}
		r.Spec = spec
	}
	r.missing = slices.Compact(slices.Sorted(slices.Values(r.missing)))
	for _, c := range r.cells() {
		var found *result
		for _, folder := range folders {
			one, err := readResult(folder, c)
			if err != nil {
				return nil, err
			}
			if one != nil && (found == nil || found.TimedOut) {
				found = one
			}
		}
		if found != nil {
			r.bySetting[c.setting] = append(r.bySetting[c.setting], found)
			r.missing = slices.DeleteFunc(r.missing, func(name string) bool { return name == c.Network })
		}
	}
	return r, ctx.Err()
}

// estimate is a mean over repeats, with the half-width of its 95% interval. With no repeats, the mean is NaN.
type estimate struct {
	mean, error float64
	repeats     int
}

func (r *results) estimate(s setting, metric string, step int) estimate {
	var values []float64
	for _, one := range r.bySetting[s] {
		for _, v := range one.Values {
			if v.Metric == metric && v.Step == step {
				values = append(values, v.Value)
			}
		}
	}
	e := estimate{mean: math.NaN(), repeats: len(values)}
	if n := float64(len(values)); n == 1 {
		e.mean = values[0]
	} else if n > 1 {
		mean, deviation := stat.MeanStdDev(values, nil)
		e.mean = mean
		e.error = distuv.StudentsT{Sigma: 1, Nu: n - 1}.Quantile(0.975) * deviation / math.Sqrt(n)
	}
	return e
}

// writeCSV writes a row for each value, and one for each cell that timed out or had nothing to measure.
func (r *results) writeCSV(w io.Writer) error {
	out := csv.NewWriter(w)
	// An error in writing comes back from out.Error.
	_ = out.Write([]string{
		"experiment",
		"network",
		"strategy",
		"variant",
		"detector",
		"b",
		"d",
		"k",
		"c",
		"repeat",
		"status",
		"step",
		"metric",
		"value",
	})
	number := func(x int, applies bool) string {
		if !applies {
			return ""
		}
		return strconv.Itoa(x)
	}
	for _, s := range r.settings() {
		for _, one := range r.bySetting[s] {
			row := []string{s.Experiment, table.SafeCell(s.Network), string(s.Strategy), s.Variant, string(s.Detector),
				number(s.B, s.B > 0), number(s.D, s.Experiment == diceExperiment), number(s.K,
					s.K > 0), number(s.C, s.C > 0), strconv.Itoa(one.Cell.Repeat)}
			if one.TimedOut {
				_ = out.Write(append(row, "timed out", "", "", ""))
			} else if one.Skipped != "" {
				_ = out.Write(append(row, table.SafeCell(one.Skipped), "", "", ""))
			}
			for _, v := range one.Values {
				_ = out.Write(append(row, "done",
					strconv.Itoa(v.Step), table.SafeCell(v.Metric), strconv.FormatFloat(v.Value, 'g', 10, 64)))
			}
		}
	}
	out.Flush()
	return out.Error()
}
