// Package plots draws a study's figures as SVG. No figure relies on colour alone.
package plots

import (
	"bytes"
	"image/color"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"
)

// Panel is one plot of a figure.
type Panel interface {
	plot() *plot.Plot
}

// Figure is panels in rows, under a title and a key to their series.
type Figure struct {
	Title string
	// Caption stands below the panels, and says what their figures and bars are.
	Caption string
	Series  []string
	Panels  []Panel
	Columns int
	// Width and Height are each panel's, in points.
	Width, Height float64
}

func lettering(size vg.Length) text.Style {
	return text.Style{
		Color:   color.Black,
		Font:    font.Font{Typeface: "Liberation", Variant: "Sans", Size: size},
		Handler: plot.DefaultTextHandler,
	}
}

func newPlot(title, x, y string) *plot.Plot {
	p := plot.New()
	p.Title.Text, p.X.Label.Text, p.Y.Label.Text = title, x, y
	p.Title.TextStyle.Font, p.Title.Padding = lettering(11).Font, 4
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Label.TextStyle.Font = lettering(10).Font
		axis.Label.Padding = 3
		axis.Tick.Label.Font = lettering(9).Font
		axis.Tick.Length = 4
	}
	return p
}

// SVG draws the figure.
func (f Figure) SVG() []byte {
	const margin, heading, footing = 10, 40, 16
	rows := (len(f.Panels) + f.Columns - 1) / f.Columns
	const widerFont = 1.18 // which a viewer may use in place of those that are named
	longestLine := widerFont * max(lettering(13).Width(f.Title), lettering(9).Width(f.Caption))
	width := max(vg.Length(f.Width)*vg.Length(f.Columns), longestLine) + 2*margin
	canvas := vgsvg.New(width, vg.Length(f.Height)*vg.Length(rows)+heading+footing+margin)
	page := draw.New(canvas)
	page.SetColor(color.White)
	page.Fill(page.Rectangle.Path())
	page.FillText(lettering(13), vg.Point{X: margin, Y: page.Max.Y - 18}, f.Title)
	page.FillText(lettering(9), vg.Point{X: margin, Y: margin - 2}, f.Caption)
	at := vg.Point{X: margin, Y: page.Max.Y - 30}
	for i, name := range f.Series {
		page.StrokeLine2(lineStyle(i), at.X, at.Y, at.X+26, at.Y)
		page.DrawGlyph(glyphStyle(i), vg.Point{X: at.X + 13, Y: at.Y})
		page.FillText(lettering(10), vg.Point{X: at.X + 30, Y: at.Y - 3}, name)
		at.X += lettering(10).Width(name) + 46
	}
	tiles := draw.Tiles{
		Rows:      rows,
		Cols:      f.Columns,
		PadTop:    heading + 2,
		PadLeft:   margin,
		PadRight:  margin,
		PadBottom: footing + margin,
		PadX:      14,
		PadY:      12,
	}
	for i, panel := range f.Panels {
		panel.plot().Draw(tiles.At(page, i%f.Columns, i/f.Columns))
	}
	var svg bytes.Buffer
	_, _ = canvas.WriteTo(&svg) // a buffer takes everything
	// These fonts have the same widths.
	return []byte(strings.ReplaceAll(svg.String(), "font-family:Liberation Sans",
		"font-family:Liberation Sans,Arial,Helvetica,sans-serif"))
}

// okabeIto is a palette that stays distinct under colour blindness.
var okabeIto = []color.RGBA{
	{0, 114, 178, 255},
	{213, 94, 0, 255},
	{0, 158, 115, 255},
	{204, 121, 167, 255},
	{0, 0, 0, 255},
	{230, 159, 0, 255},
	{86, 180, 233, 255},
}

func lineStyle(series int) draw.LineStyle {
	dashes := [][]vg.Length{nil, {5, 2}, {1.5, 1.5}, {6, 2, 1.5, 2}, {3, 3}}
	return draw.LineStyle{Color: okabeIto[series%len(okabeIto)], Width: 1.2, Dashes: dashes[series%len(dashes)]}
}

func glyphStyle(series int) draw.GlyphStyle {
	shapes := []draw.GlyphDrawer{
		draw.CircleGlyph{},
		draw.BoxGlyph{},
		draw.PyramidGlyph{},
		draw.RingGlyph{},
		draw.CrossGlyph{},
		draw.SquareGlyph{},
	}
	return draw.GlyphStyle{Color: okabeIto[series%len(okabeIto)], Radius: 2.2, Shape: shapes[series%len(shapes)]}
}

func nominalTicks(labels []string) plot.ConstantTicks {
	ticks := make(plot.ConstantTicks, len(labels))
	for i, label := range labels {
		ticks[i] = plot.Tick{Value: float64(i), Label: label}
	}
	return ticks
}

func slant(axis *plot.Axis) {
	axis.Tick.Label.Rotation, axis.Tick.Label.XAlign, axis.Tick.Label.YAlign = 0.6, draw.XRight, draw.YTop
}
