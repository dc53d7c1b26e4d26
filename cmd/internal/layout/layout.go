// Package layout places people in the plane: ties pull, everyone pushes, and a weak pull to the
// centre holds components together. Far-off people push as one, after Barnes and Hut (1986).
package layout

import (
	"context"
	"math"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// Point is a place, in units in which a tie is about 1 long.
type Point struct{ X, Y float64 }

func (p Point) plus(q Point, times float64) Point { return Point{p.X + times*q.X, p.Y + times*q.Y} }

func (p Point) square() float64 { return p.X*p.X + p.Y*p.Y }

const (
	steps    = 300
	friction = 0.6
	push     = 0.07
	gravity  = 0.035
)

// Place returns a point for each person. The groups, which must hold everyone, start out as clumps.
func Place(ctx context.Context, g *graph.Graph, groups [][]int32, seed uint64) ([]Point, error) {
	g = g.Undirected()
	points, speeds, random := make([]Point, g.Len()), make([]Point, g.Len()), rng.New(seed, "layout")
	placed := 0
	for i, group := range groups {
		radius, angle := 0.6*math.Sqrt(float64(placed+len(group)/2)), 2.39996*float64(i) // a sunflower's spiral
		for _, v := range group {
			points[v] = Point{radius * math.Cos(angle), radius * math.Sin(angle)}.plus(Point{random.NormFloat64(), random.NormFloat64()}, 0.15*math.Sqrt(float64(len(group))))
		}
		placed += len(group)
	}
	var tree quadtree
	for step := range steps {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		heat := math.Pow(0.002, float64(step)/steps)
		for t := range g.Ties() {
			from, to := float64(g.Degree(t.From)), float64(g.Degree(t.To))
			gap := points[t.To].plus(speeds[t.To], 1).plus(points[t.From], -1).plus(speeds[t.From], -1)
			// Ties between hubs are slack, and the lighter end gives way.
			pull := heat * (1 - 1/math.Sqrt(gap.square()+1e-9)) / min(from, to) / (from + to)
			speeds[t.From], speeds[t.To] = speeds[t.From].plus(gap, pull*to), speeds[t.To].plus(gap, -pull*from)
		}
		tree.build(points)
		for v, p := range points {
			speed := speeds[v].plus(tree.repulsion(p), heat*push).plus(p, -heat*gravity)
			speeds[v] = Point{}.plus(speed, friction)
			points[v] = p.plus(speeds[v], 1)
		}
	}
	lieFlat(points)
	return points, nil
}

// lieFlat turns the points so that their longest axis runs across, as a screen's does.
func lieFlat(points []Point) {
	var centre Point
	for _, p := range points {
		centre = centre.plus(p, 1/float64(len(points)))
	}
	var stretch, shear float64
	for _, p := range points {
		p = p.plus(centre, -1)
		stretch, shear = stretch+p.X*p.X-p.Y*p.Y, shear+2*p.X*p.Y
	}
	sin, cos := math.Sincos(math.Atan2(shear, stretch) / 2)
	for v, p := range points {
		points[v] = Point{cos*p.X + sin*p.Y, cos*p.Y - sin*p.X}
	}
}

type quadtree []cell

type cell struct {
	centre      Point // of mass
	mass, width float64
	next        int32 // the first cell that is not inside this one; cells are in depth-first order
}

func (t *quadtree) build(points []Point) {
	reach := 0.0
	for _, p := range points {
		reach = max(reach, math.Abs(p.X), math.Abs(p.Y))
	}
	*t = (*t)[:0]
	t.add(append([]Point(nil), points...), Point{}, 2*reach)
}

func (t *quadtree) add(points []Point, middle Point, width float64) {
	if len(points) == 0 {
		return
	}
	at, c := len(*t), cell{mass: float64(len(points))}
	for _, p := range points {
		c.centre = c.centre.plus(p, 1/c.mass)
	}
	if *t = append(*t, c); len(points) > 1 && width > 1e-3 {
		(*t)[at].width = width
		for i, half := range part(points, func(p Point) bool { return p.X < middle.X }) {
			for j, quarter := range part(half, func(p Point) bool { return p.Y < middle.Y }) {
				t.add(quarter, middle.plus(Point{float64(2*i - 1), float64(2*j - 1)}, width/4), width/2)
			}
		}
	}
	(*t)[at].next = int32(len(*t))
}

func part(points []Point, first func(Point) bool) [2][]Point {
	count := 0
	for i, p := range points {
		if first(p) {
			points[i], points[count] = points[count], p
			count++
		}
	}
	return [2][]Point{points[:count], points[count:]}
}

func (t quadtree) repulsion(p Point) (force Point) {
	for at := int32(0); int(at) < len(t); {
		c := &t[at]
		away := p.plus(c.centre, -1)
		if c.width*c.width > away.square() {
			at++
			continue
		}
		force, at = force.plus(away, c.mass/(away.square()+0.01)), c.next
	}
	return force
}
