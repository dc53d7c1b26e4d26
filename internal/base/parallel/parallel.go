// Package parallel spreads numbered jobs over threads.
package parallel

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"

	"golang.org/x/sync/errgroup"
)

// Workers returns how many workers [For] uses: threads, or all cores if that is 0,
// but no more than there are jobs, and at least one.
func Workers(threads, jobs int) int {
	if threads <= 0 {
		threads = runtime.GOMAXPROCS(0)
	}
	return max(1, min(threads, jobs))
}

// For calls do for each job from 0 to jobs-1, and stops at the first error or when ctx ends.
// A worker, numbered below Workers(threads, jobs), does one job at a time, so it can own
// scratch space. Which worker gets a job varies from run to run and must not affect a result.
func For(ctx context.Context, threads, jobs int, do func(worker, job int) error) error {
	var next atomic.Int64
	work := func(worker int) error {
		for ctx.Err() == nil {
			job := int(next.Add(1)) - 1
			if job >= jobs {
				return nil
			}
			if err := do(worker, job); err != nil {
				next.Store(int64(jobs))
				return err
			}
		}
		return ctx.Err()
	}
	workers := Workers(threads, jobs)
	if workers == 1 {
		return work(0)
	}
	var group errgroup.Group
	for worker := range workers {
		group.Go(func() error { return work(worker) })
	}
	return group.Wait()
}

// Meter passes the progress of one phase to a callback, one call at a time.
// The first call reports 0 done and the last reports the total. A nil Meter does nothing.
type Meter struct {
	mu          sync.Mutex
	report      func(phase string, done, total int)
	phase       string
	done, total int
}

// NewMeter starts a phase. It returns nil if report is nil.
func NewMeter(report func(phase string, done, total int), phase string, total int) *Meter {
	if report == nil {
		return nil
	}
	m := &Meter{report: report, phase: phase, total: max(total, 1)}
	report(phase, 0, m.total)
	return m
}

// Add counts finished work. It stops short of the total, which only [Meter.Finish] reports.
func (m *Meter) Add(work int) {
	if m == nil {
		return
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	if done := min(m.done+work, m.total-1); done > m.done {
		m.done = done
		m.report(m.phase, done, m.total)
	}
}

// Finish ends the phase.
func (m *Meter) Finish() {
	if m != nil {
		m.report(m.phase, m.total, m.total)
	}
}
