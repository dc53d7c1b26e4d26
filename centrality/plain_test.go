package centrality_test

import "github.com/graphveil/graphveil/graph"

// The plain twins follow the definitions word for word, from a table of all distances and path counts.

type allPaths struct {
	distance [][]int // -1 where there is no path
	count    [][]float64
}

func findAllPaths(g *graph.Graph) allPaths {
	var all allPaths
	for s := range int32(g.Len()) {
		distance := make([]int, g.Len())
		count := make([]float64, g.Len())
		for v := range distance {
			distance[v] = -1
		}
		distance[s] = 0
		count[s] = 1
		for queue := []int32{s}; len(queue) > 0; queue = queue[1:] {
			v := queue[0]
			for _, w := range g.Out(v) {
				if distance[w] < 0 {
					distance[w] = distance[v] + 1
					queue = append(queue, w)
				}
				if distance[w] == distance[v]+1 {
					count[w] += count[v]
				}
			}
		}
		all.distance = append(all.distance, distance)
		all.count = append(all.count, count)
	}
	return all
}

func plainCloseness(g *graph.Graph) []float64 {
	scores := make([]float64, g.Len())
	for v, distances := range findAllPaths(g).distance {
		var reached, sum, reciprocals float64
		for _, d := range distances {
			if d > 0 {
				reached++
				sum += float64(d)
				reciprocals += 1 / float64(d)
			}
		}
		switch others := float64(g.Len() - 1); {
		case reached == 0:
		case g.Directed():
			scores[v] = reciprocals / others
		default:
			scores[v] = reached / others * reached / sum
		}
	}
	return scores
}

func plainBetweenness(g *graph.Graph) []float64 {
	all, n := findAllPaths(g), g.Len()
	scores := make([]float64, n)
	for s := range n {
		for v := range n {
			for t := range n {
				if first, second := all.distance[s][v], all.distance[v][t]; first > 0 && second > 0 &&
					first+second == all.distance[s][t] {
					scores[v] += all.count[s][v] * all.count[v][t] / all.count[s][t] / float64((n-1)*(n-2))
				}
			}
		}
	}
	return scores
}
