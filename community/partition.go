package community

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/graphveil/graphveil/internal/base/portable"
)

// Partition gives each person's community, as a number from 0 to one less than the number of people.
type Partition []int32

// Communities lists the people of each community in increasing order, the largest community first.
func (p Partition) Communities() [][]int32 {
	var communities [][]int32
	place := map[int32]int{}
	for v, c := range p {
		if _, met := place[c]; !met {
			place[c] = len(communities)
			communities = append(communities, nil)
		}
		communities[place[c]] = append(communities[place[c]], int32(v))
	}
	slices.SortStableFunc(communities, func(a, b []int32) int { return len(b) - len(a) })
	return communities
}

func (p Partition) check(people int) error {
	if len(p) != people {
		return fmt.Errorf("the partition has %d people, but the network has %d", len(p), people)
	}
	for _, c := range p {
		if c < 0 || int(c) >= people {
			return fmt.Errorf("the partition has a community numbered %d, outside 0 to %d", c, people-1)
		}
	}
	return nil
}

// NMI returns the normalised mutual information of two partitions of the same people, 2I/(H₁ + H₂)
// (Danon et al. 2005). It is 1 if they are the same and 0 if one says nothing of the other.
func NMI(a, b Partition) (float64, error) {
	if err := cmp.Or(a.check(len(a)), b.check(len(a))); err != nil {
		return 0, err
	}
	entropy := func(key func(v int) int64) (h float64) {
		keys := make([]int64, len(a))
		for v := range keys {
			keys[v] = key(v)
		}
		slices.Sort(keys)
		for start, end := 0, 0; start < len(keys); start = end {
			for end < len(keys) && keys[end] == keys[start] {
				end++
			}
			h -= plogp(float64(end-start) / float64(len(keys)))
		}
		return h
	}
	apart := entropy(func(v int) int64 { return int64(a[v]) }) + entropy(func(v int) int64 { return int64(b[v]) })
	joint := entropy(func(v int) int64 { return int64(a[v])<<32 | int64(b[v]) })
	const rounding = 1e-12
	if math.Abs(joint+joint-apart) < rounding {
		return 1, nil
	}
	return max(2*(apart-joint)/apart, 0), nil
}

// plogp returns p·ln p, which is 0 at 0.
func plogp(p float64) float64 {
	if p <= 0 {
		return 0
	}
	return float64(p * portable.Log(p))
}
