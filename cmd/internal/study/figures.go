package study

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"

	"github.com/graphveil/graphveil/cmd/internal/report"
	"github.com/graphveil/graphveil/cmd/internal/study/plots"
)

// figure is a picture and the name of its file.
type figure struct {
	name string
	plots.Figure
}

var notInFileName = regexp.MustCompile(`[^a-z0-9-]+`)

// fileStem spells a network's name safely, and distinctly from the others'.
func (r *results) fileStem(network string) string {
	const longest = 60
	stem := notInFileName.ReplaceAllString(network, "_")
	if stem == network && len(stem) <= longest {
		return network
	}
	place := slices.IndexFunc(r.Networks, func(n networkSpec) bool { return n.Name == network })
	return fmt.Sprintf("%.*s_%d", longest, stem, place)
}

func (r *results) present(networks []string) []string {
	return slices.DeleteFunc(slices.Clone(networks), func(name string) bool { return slices.Contains(r.missing, name) })
}

// caption says what a figure's values are, and how their intervals are shown.
func (r *results) caption(intervals string) string {
	switch {
	case r.Repeats == 1:
		return "Each value is from a single repeat, so it has no interval."
	case intervals == noIntervals:
		return fmt.Sprintf("Each value is the mean of up to %d repeats.", r.Repeats)
	}
	return fmt.Sprintf("%s 95%% confidence intervals (Student's t) of the mean of up to %d repeats.", intervals,
		r.Repeats)
}

// The ways in which a figure shows intervals.
const (
	asBars      = "Error bars are"
	asPlusMinus = "± marks"
	noIntervals = ""
)

func (r *results) line(s setting, metric string, last, stride int) (points []plots.Point) {
	for step := 0; step <= last; step += stride {
		if e := r.estimate(s, metric, step); e.repeats > 0 {
			points = append(points, plots.Point{X: float64(step), Y: e.mean, Error: e.error})
		}
	}
	return points
}

func (r *results) roundsFigure(name, title string, rounds int, labels []string, settings []setting) figure {
	f := figure{name, plots.Figure{Title: title, Caption: r.caption(asBars), Series: labels, Width: 175, Height: 165}}
	addPanels := func(metrics []metric, axes plots.Lines) {
		for _, m := range metrics {
			panel := axes
			panel.Title = m.title
			for _, s := range settings {
				panel.Series = append(panel.Series, r.line(s, m.name, rounds, 1))
			}
			f.Panels = append(f.Panels, panel)
		}
	}
	addPanels(rankMetrics(), plots.Lines{XLabel: "rounds", YLabel: "rank", Downward: true, Include: []float64{1, 4}})
	addPanels(keptMetrics(),
		plots.Lines{XLabel: "rounds", YLabel: "relative influence", Include: []float64{0.95, 1.02}})
	f.Columns = len(f.Panels)
	return f
}

func (r *results) roamFigures() (figures []figure) {
	for _, network := range r.present(r.ROAM.Networks) {
		var labels []string
		var settings []setting
		for _, b := range r.ROAM.PerRound {
			labels = append(labels, fmt.Sprint("b = ", b))
			settings = append(settings, roamSetting(network, b))
		}
		figures = append(figures,
			r.roundsFigure("roam-"+r.fileStem(network), "ROAM on "+network, r.ROAM.Rounds, labels, settings))
	}
	return figures
}

func (r *results) variantFigures() (figures []figure) {
	for _, network := range r.present(r.Variants.Networks) {
		var settings []setting
		for _, variant := range variants {
			settings = append(settings, r.variantSetting(network, variant))
		}
		title := fmt.Sprintf("ROAM's variants with b = %d on %s", r.Variants.PerRound, network)
		figures = append(figures,
			r.roundsFigure("variants-"+r.fileStem(network), title, r.Variants.Rounds, variants, settings))
	}
	return figures
}

func (r *results) diceFigures() (figures []figure) {
	for _, d := range r.DICE.Internal {
		// Of many values of d, every other one is enough.
		if d%2 != 0 && len(r.DICE.Internal) >= 4 {
			continue
		}
		for _, kind := range []string{"undirected", "directed"} {
			otherKind := func(name string) bool { return r.network(name).Directed != (kind == "directed") }
			networks := slices.DeleteFunc(r.present(r.DICE.Networks), otherKind)
			if len(networks) > 0 {
				figures = append(figures, r.diceHeat(networks, d, kind))
			}
		}
	}
	for _, network := range r.present(r.DICE.Networks) {
		f := figure{
			"dice-" + r.fileStem(network),
			plots.Figure{
				Title:   fmt.Sprintf("DICE with b = %d on %s", r.DICE.PerRound, network),
				Caption: r.caption(asBars),
				Columns: 4,
				Width:   215,
				Height:  160,
			},
		}
		for _, d := range r.DICE.Internal {
			f.Series = append(f.Series, fmt.Sprint("d = ", d))
		}
		for _, detector := range r.DICE.Detectors {
			panel := plots.Lines{
				Title:   fmt.Sprint(detector, " (no results)"),
				XLabel:  "% of rounds done",
				YLabel:  "concealment μ",
				Include: []float64{0, 0.6},
			}
			for _, d := range r.DICE.Internal {
				s := r.diceSetting(network, detector, d)
				if size := r.estimate(s, "group_size", 0); size.repeats > 0 {
					panel.Title = fmt.Sprintf("%s (group of %.0f)", detector, size.mean)
				}
				panel.Series = append(panel.Series, r.line(s, "mu", 100, 100/diceStages))
			}
			f.Panels = append(f.Panels, panel)
		}
		figures = append(figures, f)
	}
	return figures
}

func (r *results) diceHeat(networks []string, d int, kind string) figure {
	heat := plots.Heat{XLabel: "network", YLabel: "detector", Columns: networks, High: 0.6}
	for _, detector := range slices.Backward(r.DICE.Detectors) {
		var tiles []plots.Tile
		for _, network := range networks {
			s := r.diceSetting(network, detector, d)
			e := r.estimate(s, "mu", 100)
			tile := plots.Tile{Value: e.mean, Text: fmt.Sprintf("%.2f ± %.2f", e.mean, e.error)}
			switch done := r.bySetting[s]; {
			case len(done) == 0:
				tile.Text = "not run"
			case e.repeats == 0 && done[0].TimedOut:
				tile.Text = "timed out"
			case e.repeats == 0:
				tile.Text = "no group"
			case r.Repeats == 1:
				tile.Text = fmt.Sprintf("%.2f", e.mean)
			case e.repeats == 1:
				tile.Text = fmt.Sprintf("%.2f\n(1 repeat)", e.mean)
			case e.repeats < r.Repeats:
				tile.Text += fmt.Sprintf("\n(%d repeats)", e.repeats)
			}
			tiles = append(tiles, tile)
		}
		heat.Rows = append(heat.Rows, string(detector))
		heat.Tiles = append(heat.Tiles, tiles)
	}
	title := fmt.Sprintf("μ after DICE with d = %d, %s networks (darker is better hidden)", d, kind)
	return figure{
		fmt.Sprintf("dice-heat-%s-d%d", kind, d),
		plots.Figure{
			Title:   title,
			Caption: r.caption(asPlusMinus),
			Panels:  []plots.Panel{heat},
			Columns: 1,
			Width:   110 + 58*float64(len(networks)),
			Height:  85 + 26*float64(len(heat.Rows)),
		},
	}
}

func (r *results) lieutenantFigures() []figure {
	e := r.Lieutenant
	title := fmt.Sprintf("Lieutenant networks of %d people: "+
		"the lowest lieutenant's score less the leader's, and the leader's influence", e.Nodes)
	f := figure{
		"lieutenant",
		plots.Figure{
			Title:   title,
			Caption: r.caption(noIntervals),
			Columns: 3,
			Width:   max(60+26*float64(len(e.K)), 230),
			Height:  75 + 17*float64(max(len(e.C), 5)),
		},
	}
	for _, metric := range lieutenantMetrics {
		heat := plots.Heat{Title: metric.title, XLabel: "k, lieutenants in each group", YLabel: "c, ties to each group"}
		for _, k := range e.K {
			heat.Columns = append(heat.Columns, strconv.Itoa(k))
		}
		for _, c := range e.C {
			var tiles []plots.Tile
			for _, k := range e.K {
				value := r.estimate(lieutenantSetting(k, c), metric.name, 0)
				text := shortFigure(metric.factor * value.mean)
				tiles = append(tiles, plots.Tile{Value: value.mean, Text: text})
			}
			heat.Rows = append(heat.Rows, strconv.Itoa(c))
			heat.Tiles = append(heat.Tiles, tiles)
		}
		f.Panels = append(f.Panels, heat)
	}
	return []figure{f}
}

// shortFigure has a decimal only where there is room for one in a tile.
func shortFigure(x float64) string {
	switch {
	case math.IsNaN(x):
		return "–"
	case math.Abs(x) < 10:
		return fmt.Sprintf("%.1f", x)
	}
	return fmt.Sprintf("%.0f", x)
}

func (r *results) searchFigures() (figures []figure) {
	networks := r.present(r.Search.Networks)
	for _, one := range []struct {
		experiment, title string
		metrics           []metric
	}{
		{personExperiment,
			fmt.Sprintf("Search beside ROAM, with %d edits and ROAM's influence as the floor", r.Search.Budget),
			[]metric{
				{"obscurity", "obscurity (higher is better)"},
				{"ic_kept", "share of IC influence kept"},
				{"lt_kept", "share of LT influence kept"},
			}},
		{
			groupExperiment,
			"Search and Safeness beside DICE, with DICE's budget",
			[]metric{{"mu", "mean μ (higher is better)"}},
		},
	} {
		f := figure{
			one.experiment,
			plots.Figure{
				Title: one.title, Caption: r.caption(asBars),
				Columns: len(one.metrics), Width: max(70+50*float64(len(networks)), 250), Height: 220,
			},
		}
		for _, strategy := range rivals[one.experiment] {
			f.Series = append(f.Series, report.StrategyName(strategy))
		}
		for _, metric := range one.metrics {
			panel := plots.Lines{
				XLabel: "network", YLabel: metric.title, Categories: networks, Include: []float64{0, 0.6},
			}
			for _, strategy := range rivals[one.experiment] {
				var points []plots.Point
				for i, network := range networks {
					s := setting{Experiment: one.experiment, Network: network, Strategy: strategy}
					if e := r.estimate(s, metric.name, 0); e.repeats > 0 {
						points = append(points, plots.Point{X: float64(i), Y: e.mean, Error: e.error})
					}
				}
				panel.Series = append(panel.Series, points)
			}
			f.Panels = append(f.Panels, panel)
		}
		if len(networks) > 0 {
			figures = append(figures, f)
		}
	}
	return figures
}
