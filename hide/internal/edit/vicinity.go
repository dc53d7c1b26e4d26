package edit

import (
	"slices"
	"sync"

	"github.com/graphveil/graphveil/graph"
)

// vicinity says whether two people are within some steps of each other, whatever the direction of ties.
// It is safe for concurrent use.
type vicinity struct {
	g     *graph.Graph
	steps int
	// balls holds, for each person who has been asked about, those within one step fewer, in increasing order.
	balls sync.Map
}

func newVicinity(g *graph.Graph, steps int) *vicinity {
	return &vicinity{g: g.Unweighted().Undirected(), steps: steps}
}

// areNear takes two different people. It remembers the surroundings of the first.
func (n *vicinity) areNear(a, b int32) bool {
	ball := n.ballOf(a)
	return slices.ContainsFunc(n.g.Out(b), func(v int32) bool {
		_, inBall := slices.BinarySearch(ball, v)
		return inBall
	})
}

func (n *vicinity) ballOf(centre int32) []int32 {
	if ball, known := n.balls.Load(centre); known {
		return ball.([]int32)
	}
	ball, seen := []int32{centre}, map[int32]bool{centre: true}
	for step, next := 1, 0; step < n.steps && next < len(ball); step++ {
		rim := ball[next:]
		next = len(ball)
		for _, v := range rim {
			for _, w := range n.g.Out(v) {
				if !seen[w] {
					seen[w] = true
					ball = append(ball, w)
				}
			}
		}
	}
	slices.Sort(ball)
	n.balls.Store(centre, ball)
	return ball
}
