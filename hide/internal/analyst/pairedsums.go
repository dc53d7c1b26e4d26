package analyst

import (
	"cmp"
	"math"

	"github.com/graphveil/graphveil/influence"
	"github.com/graphveil/graphveil/internal/base/student"
	"github.com/graphveil/graphveil/internal/kernel/spread"
)

// pairedSums sums the outcomes x in the original network and y in the edited one.
type pairedSums struct {
	blocks, steps    int
	x, y, xx, xy, yy float64
}

func (s *pairedSums) add(original, edited *outcome) {
	s.blocks++
	s.steps += edited.steps
	for world := range spread.BlockSize {
		x, y := float64(original.sizes[world]), float64(edited.sizes[world])
		s.x += x
		s.y += y
		s.xx += float64(x * x)
		s.xy += float64(x * y)
		s.yy += float64(y * y)
	}
}

func (s *pairedSums) share() Share {
	runs := s.blocks * spread.BlockSize
	if s.x == 0 {
		return Share{Value: 1, CI95: 1, Runs: runs} // these worlds say nothing
	}
	ratio, worlds := s.y/s.x, float64(runs)
	residual := max(s.yy-float64(2*ratio*s.xy)+float64(float64(ratio*ratio)*s.xx), 0)
	// An edit may matter in a rare kind of world that has not come up. So one more world is counted, which loses
	// all of a typical spread. That keeps the interval honest where the worlds so far agree.
	unseen := s.xx / worlds
	standardError := math.Sqrt((residual+unseen)*worlds/(worlds-1)) / s.x
	return Share{Value: ratio, CI95: student.Quantile(runs-1) * standardError, Runs: runs}
}

// level returns the mean of x.
func (s *pairedSums) level() influence.Result {
	runs := s.blocks * spread.BlockSize
	mean := s.x / float64(runs)
	variance := max(s.xx-float64(s.x*mean), 0) / float64(runs-1)
	return influence.Result{Mean: mean, CI95: student.Quantile(runs-1) * math.Sqrt(variance/float64(runs)), Runs: runs}
}

// blocksForShare returns the blocks, in all, that should reach the precision, or the next step on the way there.
func (s *pairedSums) blocksForShare(p Precision) int {
	// clearly is how many half-widths must lie between a share and a floor. It is more than 1,
	// since looking again after each batch gives luck several chances.
	const clearly = 2
	share := s.share()
	wanted := p.HalfWidth * max(share.Value, 1)
	if p.Floor > 0 {
		enough := math.Abs(share.Value-p.Floor) / clearly
		if p.Widest > 0 {
			enough = min(enough, p.Widest*max(share.Value, 1))
		}
		wanted = max(wanted, enough)
	}
	return s.blocksToNarrow(share.CI95/wanted, p)
}

// blocksForLevel is the same for the level, whose precision is a part of it.
func (s *pairedSums) blocksForLevel(p Precision) int {
	level := s.level()
	if level.Mean == 0 {
		return s.blocksToNarrow(math.MaxInt16, p)
	}
	return s.blocksToNarrow(level.CI95/(p.HalfWidth*level.Mean), p)
}

// blocksToNarrow takes how many times too wide an interval is. It narrows as the square root of the runs.
func (s *pairedSums) blocksToNarrow(excess float64, p Precision) int {
	const (
		// A batch is at most this multiple of the blocks before it, whose variance is only an estimate.
		growth    = 2
		overshoot = 1.05
		mostRuns  = 1_000_000
	)
	if excess <= 1 || s.steps >= p.MostSteps {
		return s.blocks
	}
	factor := min(overshoot*excess*excess, float64(p.MostSteps)/float64(s.steps), 1+growth)
	return min(int(factor*float64(s.blocks))+1, cmp.Or(p.MostRuns, mostRuns)/spread.BlockSize)
}

// hypot is [math.Hypot], with the same bits on every processor.
func hypot(a, b float64) float64 { return math.Sqrt(float64(a*a) + float64(b*b)) }
