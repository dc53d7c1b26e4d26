package hide

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/base/parallel"
	"github.com/graphveil/graphveil/internal/base/rng"
	"github.com/graphveil/graphveil/internal/base/words"
)

// move is an edit between people given by number.
type move struct {
	graph.Tie
	add   bool
	round int // 0 for a round of its own
}

func (m move) apply(draft *graph.Draft) {
	if m.add {
		draft.Add(m.From, m.To)
	} else {
		draft.Remove(m.From, m.To)
	}
}

func (m move) touches(v int32) bool { return m.From == v || m.To == v }

// other returns the end that is not v.
func (m move) other(v int32) int32 { return m.From ^ m.To ^ v }

// planner is what every goal and strategy shares: the network, the rules, and the plan as it is filled in.
type planner struct {
	ctx context.Context
	Options
	*rules
	original *graph.Graph // before the edits that are done; rules.g is after them
	done     []move
	targets  []int32
	budget   int
	// scoringSeconds is the guessed time that scoring the rounds may take.
	scoringSeconds float64
	plan           *Plan
}

func newPlanner(ctx context.Context, g *graph.Graph, goal Goal, targets []int32, opts Options) (*planner, error) {
	if err := cmp.Or(opts.Check(goal), g.Check(targets...)); err != nil {
		return nil, err
	}
	opts.Strategy = cmp.Or(opts.Strategy, BySearch)
	p := &planner{ctx: ctx, Options: opts, original: g, targets: targets, scoringSeconds: 30}
	p.plan = &Plan{Version: planVersion, Goal: goal, Strategy: opts.Strategy, Seed: opts.Seed, Directed: g.Directed(), Edits: []Edit{}, Rounds: []Round{}, Fingerprint: fingerprint(g)}
	p.plan.Settings = Settings{NoRemovals: opts.NoRemovals, NoAdditions: opts.NoAdditions}
	if opts.Strategy == BySearch {
		p.Effort = cmp.Or(opts.Effort, 1)
		p.plan.Settings.Effort = p.Effort
	}
	for _, v := range targets {
		p.plan.Targets = append(p.plan.Targets, g.ID(v))
	}
	if len(opts.Done) > 0 {
		draft := graph.NewDraft(g)
		for i, e := range opts.Done {
			m, err := e.carryOut(draft, false, !g.Directed())
			if err != nil {
				return nil, fmt.Errorf("edit %d (%s %q – %q): %w", i+1, e.Op, e.From, e.To, err)
			}
			p.done = append(p.done, m)
		}
		g = draft.Freeze()
	}
	var err error
	if p.rules, err = newRules(g, opts, p.done); err != nil {
		return nil, err
	}
	p.plan.Shortfall = p.contradiction(opts)
	return p, nil
}

// setBudget takes the goal's default, and the edits in a round, which is 0 where there are no rounds.
func (p *planner) setBudget(usual, perRound int) {
	if p.Rounds > 0 && perRound > 0 {
		usual = perRound * p.Rounds
	} else if p.Strategy == ByExact {
		usual = 3
	}
	p.budget = valueOr(p.Budget, usual)
	p.plan.Settings.Budget = new(p.budget)
}

// setRounds records a heuristic's rounds, and returns how many to run.
func (p *planner) setRounds(perRound int) int {
	rounds := cmp.Or(p.Rounds, p.budget/perRound)
	if p.plan.Settings.PerRound, p.plan.Settings.Rounds = perRound, rounds; rounds == 0 && p.budget > 0 {
		p.note("A budget of %d holds no whole round of %d edits.", p.budget, perRound)
	}
	return rounds
}

func (p *planner) note(format string, args ...any) {
	p.plan.Notes = append(p.plan.Notes, fmt.Sprintf(format, args...))
}

func (p *planner) fallShort(format string, args ...any) {
	p.plan.Shortfall = cmp.Or(p.plan.Shortfall, fmt.Sprintf(format, args...))
}

// warnIfSlow speaks up about work that is guessed to take an hour or more on one core.
func (p *planner) warnIfSlow(seconds float64, what, quicker string) {
	if seconds > 3600 && p.Warn != nil {
		p.Warn(fmt.Sprintf("%s may take about %s on one core. %s", what, words.Count(int(seconds/3600+0.5), "hour"), quicker))
	}
}

func (p *planner) random(purpose string, numbers ...int) *rand.Rand {
	return rng.New(p.Seed, purpose, numbers...)
}

// lot breaks ties by seed and id, so that the order of a file's rows does not matter.
func (p *planner) lot(v int32) uint64 { return rng.Derive(p.Seed, p.g.ID(v)) }

// with returns the network after the moves.
func (p *planner) with(moves []move) *graph.Graph {
	if len(moves) == 0 {
		return p.g
	}
	draft := graph.NewDraft(p.g)
	for _, m := range moves {
		m.apply(draft)
	}
	return draft.View()
}

// finish writes the moves into the plan, and scores as many of its rounds as its allowance of time holds.
func (p *planner) finish(moves []move, secondsEach float64, measure func(*graph.Graph) (Figures, error)) (_ *Plan, err error) {
	if err := p.ctx.Err(); err != nil {
		return nil, err
	}
	all, rounds := slices.Concat(p.done, moves), 0
	for i, m := range all {
		if i == 0 || i == len(p.done) || m.round == 0 || m.round != all[i-1].round {
			rounds++
		}
		if !p.g.Directed() && i >= len(p.done) && slices.Contains(p.targets, m.To) && !slices.Contains(p.targets, m.From) {
			m.From, m.To = m.To, m.From
		}
		p.plan.Edits = append(p.plan.Edits, Edit{map[bool]Op{true: Add, false: Remove}[m.add], p.g.ID(m.From), p.g.ID(m.To), rounds})
	}
	scored := min(rounds, max(int(min(p.scoringSeconds/secondsEach, 1e6)), 1))
	if p.ScoredRounds > 0 {
		scored = min(rounds, p.ScoredRounds)
	} else if scored < rounds {
		p.note("Scoring is slow at this size, so figures are given for %d of the %d rounds.", scored, rounds)
	}
	meter := parallel.NewMeter(p.Progress, "scoring", scored+1)
	if p.plan.Before, err = measure(p.original); err != nil {
		return nil, err
	}
	p.plan.After = p.plan.Before
	draft := graph.NewDraft(p.original)
	for i, m := range all {
		m.apply(draft)
		round := p.plan.Edits[i].Round
		if i+1 < len(all) && p.plan.Edits[i+1].Round == round || round*scored/rounds == (round-1)*scored/rounds {
			continue
		}
		meter.Add(1)
		if p.plan.After, err = measure(draft.View()); err != nil {
			return nil, err
		}
		p.plan.Rounds = append(p.plan.Rounds, Round{round, i + 1, p.plan.After})
	}
	meter.Finish()
	return p.plan, nil
}
