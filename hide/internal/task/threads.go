package task

import (
	"math"

	"github.com/graphveil/graphveil/internal/base/parallel"
)

// ThreadsForEach returns how many threads each of so many jobs may use when they run side by side. It is at least 1.
func (t *Task) ThreadsForEach(jobs int) int {
	return max(parallel.Workers(t.Threads, math.MaxInt)/jobs, 1)
}
