package community

import (
	"context"
	"math"
	"slices"

	"github.com/graphveil/graphveil/internal/base/buffer"
)

const (
	// restartLanes is the number of informants that share a pass over the ties. Their scores fill one cache line.
	restartLanes = 8
	// restartDamping is the chance that a walk goes on, rather than back to the informant.
	restartDamping = 0.85
	// equalScores is the relative difference within which two scores are equal.
	equalScores = 1e-9
	// errorPerChange is a generous ratio of the error left in the scores to their change in the last step,
	// which is about 1.3 in the long run.
	errorPerChange = 30
	// stepsPerCheck is the number of steps between looks at whether the analyst's choice is settled.
	stepsPerCheck = 6
	// mostRestartSteps shrinks any error below the smallest float64.
	mostRestartSteps = 1400
)

// restartRanker ranks people by PageRank restarted at an informant u, over their degree k. With damping d,
// those scores are in proportion to the solution of
//
//	s(v) = [v = u] + d · Σ over contacts w of weight(v, w) · s(w) / k(v)
//
// Repeating that step shrinks the error by d. The step's eigenvalues are real and within ±d, so Chebyshev's
// acceleration (Golub and Varga 1961) applies, and shrinks it by 0.56 a step. Only the people taken matter, so the
// iteration ends once the error is well below the gap between the last one taken and the next.
type restartRanker struct {
	score, earlier [][restartLanes]float64
	best           []float64
}

// membersTaken returns how many other members the analyst takes, summed over at most [restartLanes] informants.
func (r *restartRanker) membersTaken(ctx context.Context, net *network, group, informants []int32) float64 {
	r.score = buffer.Zeroed(r.score, net.len())
	r.earlier = buffer.Zeroed(r.earlier, net.len())
	var settled [restartLanes]bool
	taken := 0.0
	open := len(informants)
	const quarterSquare = restartDamping * restartDamping / 4
	relaxation := 1.0
	for step := 1; open > 0 && ctx.Err() == nil; step++ {
		r.step(net, informants, relaxation)
		if step == 1 {
			relaxation = 2 // which starts Chebyshev's recurrence
		}
		relaxation = 1 / (1 - float64(quarterSquare*relaxation))
		if step%stepsPerCheck != 0 {
			continue
		}
		for lane, informant := range informants {
			if settled[lane] {
				continue
			}
			last, sure := r.lastTaken(lane, informant, len(group)-1)
			if sure || step >= mostRestartSteps {
				taken += r.countMembers(lane, informant, group, last)
				settled[lane] = true
				open--
			}
		}
	}
	return taken
}

// step makes the next scores: the earlier ones, moved by the relaxation towards and past one plain step.
func (r *restartRanker) step(net *network, informants []int32, relaxation float64) {
	score, next := r.score, r.earlier
	for v := range next {
		contacts, weights := net.row(int32(v))
		var s0, s1, s2, s3, s4, s5, s6, s7 float64 // an array would not stay in registers
		for i, w := range contacts {
			weight, other := weights[i], &score[w]
			s0 += float64(weight * other[0])
			s1 += float64(weight * other[1])
			s2 += float64(weight * other[2])
			s3 += float64(weight * other[3])
			s4 += float64(weight * other[4])
			s5 += float64(weight * other[5])
			s6 += float64(weight * other[6])
			s7 += float64(weight * other[7])
		}
		scale := 0.0
		if len(contacts) > 0 {
			scale = relaxation * restartDamping / net.degree[v]
		}
		for lane, sum := range [restartLanes]float64{s0, s1, s2, s3, s4, s5, s6, s7} {
			next[v][lane] = float64(scale*sum) + float64((1-relaxation)*next[v][lane])
		}
	}
	for lane, informant := range informants {
		next[informant][lane] += relaxation
	}
	r.score, r.earlier = next, score
}

// lastTaken returns the score of the last of so many people taken, and whether more steps could not change who is.
func (r *restartRanker) lastTaken(lane int, informant int32, places int) (last float64, sure bool) {
	// best keeps the highest scores. When it fills, those that are out of the running go, and set the bar.
	best := r.best[:0]
	keep := places + 1
	bar, change := 0.0, 0.0
	for v := range r.score {
		score := r.score[v][lane]
		if moved := math.Abs(score - r.earlier[v][lane]); moved > change {
			change = moved
		}
		if score > bar && int32(v) != informant {
			best = append(best, score)
			if len(best) == 2*keep {
				slices.Sort(best)
				best = append(best[:0], best[keep:]...)
				bar = best[0]
			}
		}
	}
	r.best = best
	slices.Sort(best)
	slices.Reverse(best)
	doubt := errorPerChange * change
	if len(best) < keep {
		// Everyone reached is taken. Nobody more is reached if even the lowest score is steady.
		if len(best) == places {
			last = best[places-1]
		}
		return last, len(best) == 0 || doubt < best[len(best)-1]
	}
	last = best[places-1]
	return last, doubt < max(last-best[places], equalScores*last)
}

// countMembers counts the other members who score above the last person taken, and their share of the places left.
func (r *restartRanker) countMembers(lane int, informant int32, group []int32, last float64) float64 {
	type count struct{ above, level int }
	add := func(c *count, v int32) {
		switch score := r.score[v][lane]; {
		case v == informant:
		case score > last*(1+equalScores):
			c.above++
		case score >= last*(1-equalScores):
			c.level++
		}
	}
	var people, members count
	for v := range r.score {
		add(&people, int32(v))
	}
	for _, v := range group {
		add(&members, v)
	}
	placesLeft := len(group) - 1 - people.above
	return float64(members.above) + float64(members.level*placesLeft)/float64(max(people.level, 1))
}
