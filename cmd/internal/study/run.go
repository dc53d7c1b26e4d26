package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/internal/base/parallel"
)

// RunOptions say where and how much of a study to run.
type RunOptions struct {
	Folder, Data string
	// Shard counts from 1 to Shards. Both 0 runs everything.
	Shard, Shards int
	Threads       int
	// StopAfter, if positive, leaves undone whatever is not finished by then.
	StopAfter time.Duration
	// Progress counts guessed work, so that its pace tells the time left.
	Progress func(phase string, done, total int)
	// Opened, if not nil, is given each network that was read, so that its doubts can be shown.
	Opened func(*job.Network)
}

// Counts say what became of a run's cells.
type Counts struct {
	Done int `json:"done"`
	// Kept were finished by an earlier run.
	Kept     int `json:"kept"`
	TimedOut int `json:"timed_out"`
	// Left were not reached in time, or need a network that is missing.
	Left    int      `json:"left"`
	Missing []string `json:"missing"`
}

type pendingCell struct {
	cell
	seconds float64
}

// priority puts cheap cells first, but lets a dear setting's first repeats go before a middling one's last.
func (p pendingCell) priority() float64 { return p.seconds * math.Sqrt(float64(p.Repeat)) }

// Run runs the cells that the folder lacks.
func (s *Spec) Run(ctx context.Context, opts RunOptions) (Counts, error) {
	counts := Counts{Missing: []string{}}
	networks, err := s.loadNetworks(ctx, opts, &counts)
	if err != nil {
		return counts, err
	}
	if err := s.claim(opts.Folder); err != nil {
		return counts, err
	}
	pending, err := s.pending(opts, networks, &counts)
	if err != nil {
		return counts, err
	}
	if err := writeJSON(filepath.Join(opts.Folder, missingFile), counts.Missing); err != nil {
		return counts, err
	}

	// Progress counts guessed milliseconds. A cap keeps one wild guess from swamping the rest.
	const mostSeconds = 1e5
	ticks := func(p pendingCell) int { return 1 + int(1000*min(p.seconds, cmp.Or(s.CellSeconds, mostSeconds))) }
	total := 0
	for _, p := range pending {
		total += ticks(p)
	}
	meter := parallel.NewMeter(opts.Progress, "study", total)
	working, stop := context.WithTimeout(ctx, cmp.Or(opts.StopAfter, math.MaxInt64))
	defer stop()
	var mu sync.Mutex
	err = parallel.For(working, opts.Threads, len(pending), func(_, i int) error {
		timedOut, err := s.runCell(working, opts.Folder, pending[i].cell, networks[pending[i].Network])
		if err != nil {
			return err
		}
		meter.Add(ticks(pending[i]))
		mu.Lock()
		defer mu.Unlock()
		counts.Left--
		if timedOut {
			counts.TimedOut++
		} else {
			counts.Done++
		}
		return nil
	})
	meter.Finish()
	if errors.Is(err, context.DeadlineExceeded) {
		err = ctx.Err()
	}
	return counts, err
}

// loadNetworks opens each network that some cell uses. One whose file is missing is nil, and is named in counts.
func (s *Spec) loadNetworks(ctx context.Context, opts RunOptions, counts *Counts) (map[string]*job.Network, error) {
	networks := map[string]*job.Network{}
	for _, one := range s.settings() {
		if _, tried := networks[one.Network]; tried || one.Network == "" {
			continue
		}
		n, err := s.network(one.Network).load(ctx, opts.Data)
		if err != nil {
			return nil, err
		}
		networks[one.Network] = n
		if n == nil {
			counts.Missing = append(counts.Missing, one.Network)
		} else if opts.Opened != nil {
			opts.Opened(n)
		}
	}
	return networks, nil
}

// pending lists the shard's cells that can be run and have no result yet, and counts the others.
func (s *Spec) pending(opts RunOptions, networks map[string]*job.Network, counts *Counts) (
	pending []pendingCell, err error,
) {
	for i, c := range s.cells() {
		if opts.Shards > 0 && i%opts.Shards != opts.Shard-1 {
			continue
		}
		switch r, err := readResult(opts.Folder, c); {
		case err != nil:
			return nil, err
		case r != nil && r.TimedOut:
			counts.TimedOut++
		case r != nil:
			counts.Kept++
		default:
			counts.Left++
			if c.Network == "" || networks[c.Network] != nil {
				pending = append(pending, pendingCell{c, s.seconds(c.setting, networks[c.Network])})
			}
		}
	}
	slices.SortStableFunc(pending, func(a, b pendingCell) int { return cmp.Compare(a.priority(), b.priority()) })
	return pending, nil
}

func (s *Spec) runCell(ctx context.Context, folder string, c cell, n *job.Network) (timedOut bool, err error) {
	limit := time.Duration(s.CellSeconds * float64(time.Second))
	limited, stop := context.WithTimeout(ctx, cmp.Or(limit, math.MaxInt64))
	defer stop()
	r := result{Version: formatVersion, Cell: c}
	r.Values, r.Skipped, err = s.measure(limited, c, n)
	switch {
	case ctx.Err() != nil:
		return false, ctx.Err()
	case limited.Err() != nil:
		r = result{Version: formatVersion, Cell: c, TimedOut: true}
	case err != nil:
		return false, fmt.Errorf("the %s experiment on %q: %w", c.Experiment, c.Network, err)
	}
	return r.TimedOut, writeJSON(filepath.Join(folder, cellFolder, c.fileName()), r)
}
