package layout

import (
	"math"
	"slices"
)

// quadtree divides a square into quarters until each holds one person. Its cells are in depth-first order.
type quadtree []cell

type cell struct {
	centre Point // of mass
	mass   float64
	// width is 0 for a cell that is not divided.
	width float64
	// next is the first cell that is not inside this one.
	next int32
}

const (
	// narrowest is the width below which a cell is not divided, since its people may be in one place.
	narrowest = 1e-3
	// softening is added to each squared distance, so that close people do not fly apart.
	softening = 0.01
)

func (t *quadtree) build(points []Point) {
	reach := 0.0
	for _, p := range points {
		reach = max(reach, math.Abs(p.X), math.Abs(p.Y))
	}
	*t = (*t)[:0]
	t.add(slices.Clone(points), Point{}, 2*reach)
}

// add appends the cell for a square, and then those inside it. It reorders the points.
func (t *quadtree) add(points []Point, middle Point, width float64) {
	if len(points) == 0 {
		return
	}
	at := len(*t)
	*t = append(*t, cell{centre: centreOf(points), mass: float64(len(points))})
	if len(points) > 1 && width > narrowest {
		(*t)[at].width = width
		sides := [2]float64{-1, 1}
		for i, half := range divide(points, func(p Point) bool { return p.X < middle.X }) {
			for j, quarter := range divide(half, func(p Point) bool { return p.Y < middle.Y }) {
				t.add(quarter, middle.plus(Point{sides[i], sides[j]}, width/4), width/2)
			}
		}
	}
	(*t)[at].next = int32(len(*t))
}

// divide moves the points that come first to the front, and returns them and the rest.
func divide(points []Point, comesFirst func(Point) bool) [2][]Point {
	count := 0
	for i, p := range points {
		if comesFirst(p) {
			points[i], points[count] = points[count], p
			count++
		}
	}
	return [2][]Point{points[:count], points[count:]}
}

// repulsion sums everyone's push on p, which falls as 1/distance. A cell acts as one if it is narrower than it is far.
func (t quadtree) repulsion(p Point) Point {
	var force Point
	for at := int32(0); int(at) < len(t); {
		c := &t[at]
		away := p.minus(c.centre)
		if c.width*c.width > away.squaredLength() {
			at++ // the first of its quarters
			continue
		}
		force = force.plus(away, c.mass/(away.squaredLength()+softening))
		at = c.next
	}
	return force
}
