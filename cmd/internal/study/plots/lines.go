package plots

import (
	"image/color"
	"math"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Point is a mean with the half-width of its interval.
type Point struct{ X, Y, Error float64 }

// Lines is a panel with a line for each series.
type Lines struct {
	Title, XLabel, YLabel string
	Series                [][]Point
	// Categories, if set, name the values 0, 1, 2… of X. Points are then not joined.
	Categories []string
	// Downward puts low values at the top, as for ranks.
	Downward bool
	// Include are values that the vertical axis must reach.
	Include []float64
}

func (l Lines) plot() *plot.Plot {
	p := newPlot(l.Title, l.XLabel, l.YLabel)
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = nil, color.Gray{225}
	p.Add(grid, l)
	p.X.Tick.Marker, p.Y.Tick.Marker = plot.TickerFunc(roundTicks), plot.TickerFunc(roundTicks)
	if l.Downward {
		p.Y.Scale = plot.InvertedScale{Normalizer: plot.LinearScale{}}
	}
	if l.Categories != nil {
		p.X.Tick.Marker, p.X.Min, p.X.Max = nominalTicks(l.Categories), -0.5, float64(len(l.Categories))-0.5
		slant(&p.X)
	}
	return p
}

// roundTicks are multiples of 1, 2 or 5 times a power of ten.
func roundTicks(low, high float64) (ticks []plot.Tick) {
	step := math.Pow(10, math.Floor(math.Log10((high-low)/5)))
	for _, factor := range []float64{2, 2.5, 2} {
		if (high-low)/step > 6 {
			step *= factor
		}
	}
	for i := math.Ceil(low/step - 1e-9); i*step <= high+1e-9*step; i++ {
		ticks = append(ticks, plot.Tick{Value: i * step, Label: strconv.FormatFloat(i*step+0, 'g', 6, 64)})
	}
	return ticks
}

// DataRange implements [plot.DataRanger].
func (l Lines) DataRange() (left, right, low, high float64) {
	left, right, low, high = 0, 1, math.Inf(1), math.Inf(-1)
	for _, y := range l.Include {
		low, high = min(low, y), max(high, y)
	}
	for _, points := range l.Series {
		for _, p := range points {
			right, low, high = max(right, p.X), min(low, max(p.Y-p.Error, 0)), max(high, p.Y+p.Error)
		}
	}
	return left, right, low, high + 0.04*(high-low)
}

// Plot implements [plot.Plotter].
func (l Lines) Plot(c draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&c)
	// Series are set so many points apart, so that their intervals do not cover each other.
	apart := vg.Length(1.2)
	if l.Categories != nil {
		apart = 8
	}
	for i, points := range l.Series {
		shift := vg.Length(float64(i)-float64(len(l.Series)-1)/2) * apart
		var line []vg.Point
		for _, point := range points {
			at := vg.Point{X: x(point.X) + shift, Y: y(point.Y)}
			c.StrokeLine2(draw.LineStyle{Color: lineStyle(i).Color, Width: 0.7},
				at.X, y(max(point.Y-point.Error, 0)), at.X, y(point.Y+point.Error))
			c.DrawGlyphNoClip(glyphStyle(i), at)
			line = append(line, at)
		}
		if l.Categories == nil && line != nil {
			c.StrokeLines(lineStyle(i), line)
		}
	}
}
