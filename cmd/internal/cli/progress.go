package cli

import (
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/vbauerster/mpb/v8"
	"github.com/vbauerster/mpb/v8/decor"
)

// progress turns the library's reports into bars, for phases that last, and into --timings.
type progress struct {
	app    *app
	mu     sync.Mutex
	phases []*phase
	bars   *mpb.Progress
}

// phase is a kind of work, which may be done several times. seconds adds up those that have ended.
type phase struct {
	name        string
	began       time.Time
	seconds     float64
	done, total int
	bar         *mpb.Bar
	// timer shows the bar after barDelay. It is nil unless the phase is under way on a terminal.
	timer *time.Timer
}

// barDelay keeps a bar from flashing up for a phase that is soon over.
const barDelay = 500 * time.Millisecond

// find returns the phase with this name, and adds it if it is new.
func (p *progress) find(name string) *phase {
	for _, ph := range p.phases {
		if ph.name == name {
			return ph
		}
	}
	p.phases = append(p.phases, &phase{name: name})
	return p.phases[len(p.phases)-1]
}

func (p *progress) report(name string, done, total int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	ph := p.find(name)
	ph.done, ph.total = done, total
	if p.app.events != nil && !p.app.quiet {
		p.app.events.progress(name, done, total)
	}
	switch {
	case done == 0:
		ph.began = time.Now()
		if !p.app.quiet && p.app.events == nil && isTerminal(p.app.stderr) {
			ph.hide()
			ph.timer = time.AfterFunc(barDelay, func() { p.showBar(ph) })
		}
	case done == total:
		ph.seconds += time.Since(ph.began).Seconds()
		ph.hide()
	case ph.bar != nil:
		ph.bar.SetCurrent(int64(done))
	}
}

func (ph *phase) hide() {
	if ph.timer != nil {
		ph.timer.Stop()
	}
	if ph.bar != nil {
		ph.bar.Abort(true)
	}
	ph.bar, ph.timer = nil, nil
}

func (p *progress) showBar(ph *phase) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if ph.timer == nil || ph.bar != nil {
		return
	}
	if p.bars == nil {
		p.bars = mpb.New(mpb.WithOutput(p.app.stderr), mpb.WithWidth(40))
	}
	timeLeft := decor.NewAverageETA(decor.ET_STYLE_GO, ph.began, nil)
	ph.bar = p.bars.AddBar(int64(ph.total),
		mpb.PrependDecorators(decor.Name(ph.name, decor.WCSyncSpaceR)),
		mpb.AppendDecorators(decor.Percentage(decor.WCSyncSpace), decor.Name("  time left "), timeLeft))
	ph.bar.SetCurrent(int64(ph.done))
}

// println writes a line on standard error, above any bars.
func (p *progress) println(line string) {
	if !p.busy() {
		p.stopBars()
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.bars != nil {
		fmt.Fprintln(p.bars, line)
	} else {
		fmt.Fprintln(p.app.stderr, line)
	}
}

// busy reports whether some phase has a bar, or is about to.
func (p *progress) busy() bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return slices.ContainsFunc(p.phases, func(ph *phase) bool { return ph.timer != nil })
}

func (p *progress) stopBars() {
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, ph := range p.phases {
		ph.hide()
	}
	if p.bars != nil {
		p.bars.Wait()
		p.bars = nil
	}
}

// close ends the bars and prints the timings.
func (p *progress) close() {
	p.stopBars()
	for _, ph := range p.phases {
		if !p.app.timings || ph.done != ph.total {
			continue
		}
		if p.app.events != nil {
			p.app.events.send(event{Kind: timingEvent, Text: ph.name, Seconds: ph.seconds})
		} else {
			fmt.Fprintf(p.app.stderr, "timing %s %.6f\n", ph.name, ph.seconds)
		}
	}
}
