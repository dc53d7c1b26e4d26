package study

import (
	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/cmd/internal/report"
	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/base/words"
)

// metric is a kind of value that cells store under a name, and that a figure shows under a title.
type metric struct{ name, title string }

func rankMetricName(m centrality.Measure) string { return string(m) + "_rank" }

func keptMetricName(model influence.Model) string { return string(model) + "_kept" }

// rankMetrics are a person's ranks by the paper's measures.
func rankMetrics() []metric {
	var metrics []metric
	for _, m := range centrality.DefaultMeasures() {
		metrics = append(metrics, metric{rankMetricName(m), words.Capitalise(string(m))})
	}
	return metrics
}

// keptMetrics are the shares of a person's influence that a plan keeps.
func keptMetrics() []metric {
	var metrics []metric
	for _, model := range influence.Models() {
		metrics = append(metrics, metric{keptMetricName(model), report.ModelName(model)})
	}
	return metrics
}

// lieutenantMetrics are the panels of the paper's figure of lieutenant networks.
var lieutenantMetrics = []struct {
	metric
	// phrase names the metric in a claim, and factor makes its figures short.
	phrase string
	factor float64
}{
	{metric{"degree_gap", "Degree gap (× 100)"}, "the degree gap", 100},
	{metric{"closeness_gap", "Closeness gap (× 100)"}, "the closeness gap", 100},
	{metric{"betweenness_gap", "Betweenness gap (× 1000)"}, "the betweenness gap", 1000},
	{metric{"ic", "Independent Cascade influence"}, "IC influence", 1},
	{metric{"lt", "Linear Threshold influence"}, "LT influence", 1},
}
