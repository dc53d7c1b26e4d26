package plots

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Tile is a heat map's cell. Its text gives its value, so the map needs no colour bar. A NaN is left blank.
type Tile struct {
	Value float64
	Text  string
}

// Heat is a panel of tiles, the first row at the bottom. A higher value is a darker blue.
type Heat struct {
	Title, XLabel, YLabel string
	Columns, Rows         []string
	Tiles                 [][]Tile
	// Low and High fix the scale, unless they are equal.
	Low, High float64
}

func (h Heat) plot() *plot.Plot {
	p := newPlot(h.Title, h.XLabel, h.YLabel)
	p.Add(h)
	p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = -0.5, float64(len(h.Columns))-0.5, -0.5, float64(len(h.Rows))-0.5
	p.X.Tick.Marker, p.Y.Tick.Marker = nominalTicks(h.Columns), nominalTicks(h.Rows)
	p.X.Padding, p.Y.Padding = 0, 0
	if slices.ContainsFunc(h.Columns, func(label string) bool { return len(label) > 4 }) {
		slant(&p.X)
	}
	return p
}

// tooDarkForBlack is the share of the scale above which a tile has white text.
const tooDarkForBlack = 0.55

// Plot implements [plot.Plotter].
func (h Heat) Plot(c draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&c)
	low, high := h.Low, h.High
	if low == high {
		low, high = math.Inf(1), math.Inf(-1)
		for _, tile := range slices.Concat(h.Tiles...) {
			if !math.IsNaN(tile.Value) {
				low, high = min(low, tile.Value), max(high, tile.Value)
			}
		}
	}
	for row, tiles := range h.Tiles {
		for column, tile := range tiles {
			middle := vg.Point{X: x(float64(column)), Y: y(float64(row))}
			style := lettering(8)
			style.XAlign, style.YAlign = draw.XCenter, draw.YCenter
			if !math.IsNaN(tile.Value) {
				share := min(max((tile.Value-low)/max(high-low, 1e-12), 0), 1)
				blend := func(pale, dark float64) uint8 { return uint8(pale + share*(dark-pale)) }
				c.SetColor(color.RGBA{blend(240, 8), blend(246, 64), blend(253, 140), 255})
				half := vg.Point{X: (x(1)-x(0))/2 - 0.4, Y: (y(1)-y(0))/2 - 0.4}
				c.Fill(vg.Rectangle{Min: middle.Sub(half), Max: middle.Add(half)}.Path())
				if share > tooDarkForBlack {
					style.Color = color.White
				}
			}
			c.FillText(style, middle, tile.Text)
		}
	}
}
