package study

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/generate"
	"github.com/graphveil/graphveil/internal/base/choice"
)

const mostCells = 5_000_000

// checker keeps the first fault.
type checker struct {
	spec    *Spec
	section string
	first   *fault
}

func (c *checker) need(ok bool, key, format string, args ...any) {
	if !ok && c.first == nil {
		c.first = &fault{section: c.section, key: key, cause: fmt.Sprintf(format, args...)}
	}
}

func checkList[T comparable](c *checker, key string, values []T) {
	c.need(len(values) > 0, key, "it must list at least one value")
	c.need(len(values) <= 1000, key, "it may list at most 1000 values")
	for i := 0; i < len(values) && c.first == nil; i++ {
		c.need(!slices.Contains(values[:i], values[i]), key, "it lists %v twice", values[i])
	}
}

func (c *checker) within(key string, low, high int, values ...int) {
	checkList(c, key, values)
	for _, value := range values {
		c.need(value >= low && value <= high, key, "it must be from %d to %d, not %d", low, high, value)
	}
}

func (c *checker) enter(section string, networks []string) {
	c.section = section
	checkList(c, "networks", networks)
	for _, name := range networks {
		c.need(c.spec.network(name) != nil, "networks", "no network is called %q in the list of networks", name)
	}
}

func (c *checker) detectors(detectors []community.Detector) {
	checkList(c, "detectors", detectors)
	for _, d := range detectors {
		err := choice.Check("detector", d, community.Detectors()...)
		c.need(err == nil, "detectors", "%v", err)
	}
}

func (s *Spec) check() *fault {
	const large = 100_000
	c := &checker{spec: s}
	c.need(s.Version == formatVersion, "version", "a spec must say version = %d", formatVersion)
	c.within("repeats", 1, large, s.Repeats)
	c.within("runs", 0, 1e8, s.Runs)
	c.need(s.CellSeconds >= 0 && s.CellSeconds < 1e9, "cell_seconds",
		"it must be 0, for no limit, or a number of seconds")
	for i, n := range s.Networks {
		if key, err := n.check(); err != nil && c.first == nil {
			return &fault{"networks", key, n.Name, err.Error()}
		}
		c.need(s.network(n.Name) == &s.Networks[i], "networks", "two networks are called %q", n.Name)
	}
	if e := s.ROAM; e != nil {
		c.enter("roam", e.Networks)
		c.within("per_round", 1, large, e.PerRound...)
		c.within("rounds", 1, 1000, e.Rounds)
		for _, name := range e.MainFigure {
			c.need(slices.Contains(e.Networks, name), "main_figure", "%q is not among this section's networks", name)
		}
	}
	if e := s.Variants; e != nil {
		c.enter("variants", e.Networks)
		c.within("per_round", 1, large, e.PerRound)
		c.within("rounds", 1, 1000, e.Rounds)
	}
	if e := s.DICE; e != nil {
		c.enter("dice", e.Networks)
		c.detectors(e.Detectors)
		c.within("per_round", 1, large, e.PerRound)
		c.within("internal", 0, e.PerRound, e.Internal...)
	}
	if e := s.Lieutenant; e != nil {
		c.section = "lieutenant"
		c.within("nodes", 3, large, e.Nodes)
		c.within("k", 1, (e.Nodes-1)/2, e.K...)
		if c.first == nil {
			c.within("c", 1, slices.Min(e.K), e.C...)
			_, err := generate.Lieutenant(e.Nodes, slices.Max(e.K), 1, 0)
			c.need(err == nil, "k", "%v", err)
		}
	}
	if e := s.Search; e != nil {
		c.enter("search", e.Networks)
		c.within("budget", 1, large, e.Budget)
		c.detectors(e.Detectors)
		c.need(e.Effort >= 0 && e.Effort <= 1e6, "effort", "it must be above 0")
		e.Effort = cmp.Or(e.Effort, 1)
	}
	c.section = ""
	if c.first == nil {
		settings := len(s.settings())
		c.need(settings > 0, "version", "the spec has no experiment; add a section such as [roam]")
		c.need(settings*s.Repeats <= mostCells, "repeats", "the study would have %d cells, and the limit is %d",
			settings*s.Repeats, mostCells)
	}
	return c.first
}
