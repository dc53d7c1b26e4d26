// Package layout places people in the plane, by simulating forces.
//
// Each tie is a spring of length 1, everyone repels everyone else, and a weak pull to the centre holds components
// together. People start in clumps, one to a group. In each step the forces change their velocities, friction slows
// them, and they move. The forces cool from step to step, so the picture settles. Repulsion is summed over a quadtree,
// in which far-off people act as one (Barnes and Hut 1986), so a step takes O(m + n log n) time.
package layout

import (
	"context"
	"math"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/rng"
)

// Point is a place, in units in which a tie is about 1 long.
type Point struct{ X, Y float64 }

// plus returns p + times·q.
func (p Point) plus(q Point, times float64) Point { return Point{p.X + times*q.X, p.Y + times*q.Y} }

func (p Point) minus(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }

func (p Point) scaled(factor float64) Point { return Point{}.plus(p, factor) }

func (p Point) squaredLength() float64 { return p.X*p.X + p.Y*p.Y }

// These were chosen by eye.
const (
	steps = 300
	// finalHeat is the share of their strength that the forces have at the end.
	finalHeat = 0.002
	// velocityKept is the share of a velocity that friction leaves in each step.
	velocityKept = 0.6
	// repulsion and gravity are strengths, beside a spring's 1.
	repulsion = 0.07
	gravity   = 0.035
	// A clump starts clumpSpacing·√(people nearer the centre) from the centre, and spreads by clumpSpread·√(its size).
	clumpSpacing = 0.6
	clumpSpread  = 0.15
	// goldenAngle, in radians, sets the clumps in a sunflower's spiral, which fills a disc evenly.
	goldenAngle = 2.39996
)

// Place returns a point for each person. The groups, which must hold everyone, start out as clumps.
func Place(ctx context.Context, g *graph.Graph, groups [][]int32, seed uint64) ([]Point, error) {
	s := simulation{g: g.Undirected(), points: clumps(g.Len(), groups, seed), velocities: make([]Point, g.Len())}
	for step := range steps {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		heat := math.Pow(finalHeat, float64(step)/steps)
		s.pullTies(heat)
		s.repelAndMove(heat)
	}
	lieFlat(s.points)
	return s.points, nil
}

func clumps(people int, groups [][]int32, seed uint64) []Point {
	points := make([]Point, people)
	random := rng.New(seed, "layout")
	placed := 0
	for i, group := range groups {
		radius := clumpSpacing * math.Sqrt(float64(placed+len(group)/2))
		angle := goldenAngle * float64(i)
		centre := Point{radius * math.Cos(angle), radius * math.Sin(angle)}
		spread := clumpSpread * math.Sqrt(float64(len(group)))
		for _, v := range group {
			points[v] = centre.plus(Point{random.NormFloat64(), random.NormFloat64()}, spread)
		}
		placed += len(group)
	}
	return points
}

type simulation struct {
	g                  *graph.Graph
	points, velocities []Point
	tree               quadtree
}

// pullTies draws the ends of each tie towards a distance of 1, judged by where they are about to be.
func (s *simulation) pullTies(heat float64) {
	const tiny = 1e-9 // keeps two people in one place from dividing by 0
	for t := range s.g.Ties() {
		fromDegree, toDegree := float64(s.g.Degree(t.From)), float64(s.g.Degree(t.To))
		gap := s.points[t.To].plus(s.velocities[t.To], 1).minus(s.points[t.From]).minus(s.velocities[t.From])
		stretch := 1 - 1/math.Sqrt(gap.squaredLength()+tiny)
		// Ties between hubs are slack, and the end with fewer ties gives way.
		pull := heat * stretch / min(fromDegree, toDegree) / (fromDegree + toDegree)
		s.velocities[t.From] = s.velocities[t.From].plus(gap, pull*toDegree)
		s.velocities[t.To] = s.velocities[t.To].plus(gap, -pull*fromDegree)
	}
}

func (s *simulation) repelAndMove(heat float64) {
	s.tree.build(s.points)
	for v, p := range s.points {
		velocity := s.velocities[v].plus(s.tree.repulsion(p), heat*repulsion).plus(p, -heat*gravity)
		s.velocities[v] = velocity.scaled(velocityKept)
		s.points[v] = p.plus(s.velocities[v], 1)
	}
}

// lieFlat turns the points so that their principal axis runs across, as a screen's longer side does.
func lieFlat(points []Point) {
	centre := centreOf(points)
	var stretch, shear float64 // Σ (x² − y²) and Σ 2xy
	for _, p := range points {
		p = p.minus(centre)
		stretch = stretch + p.X*p.X - p.Y*p.Y
		shear += 2 * p.X * p.Y
	}
	sin, cos := math.Sincos(math.Atan2(shear, stretch) / 2)
	for v, p := range points {
		points[v] = Point{cos*p.X + sin*p.Y, cos*p.Y - sin*p.X}
	}
}

func centreOf(points []Point) Point {
	var centre Point
	for _, p := range points {
		centre = centre.plus(p, 1/float64(len(points)))
	}
	return centre
}
