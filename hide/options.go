package hide

import (
	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/hide/internal/analyst"
	"github.com/graphveil/graphveil/influence"
)

// Strategy names a way to make a plan.
type Strategy string

// The strategies. [Goal.Strategies] says which serve which goal.
const (
	BySearch   Strategy = "search"
	ByExact    Strategy = "exact"
	ByROAM     Strategy = "roam"
	ByDICE     Strategy = "dice"
	BySafeness Strategy = "safeness"
	ByCTR      Strategy = "ctr"
	ByOTC      Strategy = "otc"
)

// Strategies lists those that serve the goal, the default first.
func (g Goal) Strategies() []Strategy {
	switch g {
	case NodeGoal:
		return []Strategy{BySearch, ByROAM, ByExact}
	case GroupGoal:
		return []Strategy{BySearch, ByDICE, BySafeness, ByExact}
	case MembershipGoal:
		return []Strategy{BySearch}
	case LinkGoal:
		return []Strategy{BySearch, ByCTR, ByOTC}
	case RecoverGoal:
		return []Strategy{BySearch, ByExact}
	}
	return nil
}

// Moves says which edits are open to a plan for one person.
type Moves string

const (
	// LocalMoves are those that the person can make: end a tie of their own, introduce two contacts,
	// or befriend a contact's contact.
	LocalMoves Moves = "local"
	// AnyMoves add or remove any tie.
	AnyMoves Moves = "any"
)

// Aim says what the search for a group works for.
type Aim string

const (
	// AimBoth raises μ and lowers found together.
	AimBoth Aim = "both"
	// AimMu raises μ, as the paper does. That may scatter a few members, and leave the rest together.
	AimMu Aim = "mu"
	// AimFound lowers found, how well the best-matching community matches the group.
	AimFound Aim = "found"
)

// Settings are the options that a plan records, with their defaults filled in.
// Each goal and strategy ignores, and leaves out of its plan, those that do not concern it.
type Settings struct {
	// Budget is the most edits. If nil, it is a person's number of ties, kept between 6 and 30; what DICE's
	// rounds would spend for a group; 3 for [ByExact]; PerRound times Rounds if that is given; no cap for
	// [Recover]; and otherwise 12.
	Budget *int `json:"budget,omitempty"`
	// Effort multiplies a search's work; 0 means 1.
	Effort float64 `json:"effort,omitempty"`
	// Moves is [LocalMoves] by default, but [AnyMoves] for [ByExact] and [Recover].
	Moves Moves `json:"moves,omitempty"`

	// PerRound is the number of edits in a round, b: 3 for ROAM and 4 for DICE by default.
	PerRound int `json:"per_round,omitempty"`
	// Rounds, if 0, is as many whole rounds as the budget holds.
	Rounds int `json:"rounds,omitempty"`
	// Variant says whether ROAM drops the contact with the most or the fewest ties, and then the same of
	// those they are introduced to: "max-min" (the default), "max-max", "min-min" or "min-max".
	Variant string `json:"variant,omitempty"`
	// Partners says whom ROAM introduces in a directed network: "predecessors" (the default) or "successors".
	Partners string `json:"partners,omitempty"`
	// Internal is how many of a DICE round's edits are removals, d. If nil, it is 2, or PerRound if that is less.
	Internal *int `json:"internal,omitempty"`

	// Measures are those to hide from: degree, closeness and betweenness by default. [ByExact] takes one.
	Measures []centrality.Measure `json:"measures,omitempty"`
	// Samples, if positive, estimates closeness and betweenness. See [centrality.SuggestSamples].
	Samples int `json:"samples,omitempty"`
	// UntilRank, if positive, makes a search for a person seek the fewest edits that give them this rank number or more
	// on every measure. Only a Budget that is given caps them.
	UntilRank int `json:"until_rank,omitempty"`
	// Population, if positive, says that the network is only one person's view of one with about so many people:
	// their contacts, the ties among those, and perhaps more. [Node] then plans for the mean over whole networks that
	// agree with it and with Options.Counts, and gives ranks as ranges. The other goals and [ByExact] refuse it.
	Population int `json:"population,omitempty"`
	// KeepIC and KeepLT are the least shares of a person's influence that a search keeps; nil means 0.9.
	KeepIC *float64 `json:"keep_ic,omitempty"`
	KeepLT *float64 `json:"keep_lt,omitempty"`
	// Chance, Thresholds and Runs are as in [influence.Options].
	Chance     *float64             `json:"p,omitempty"`
	Thresholds influence.Thresholds `json:"thresholds,omitempty"`
	Runs       int                  `json:"runs,omitempty"`
	// Model is the one under which [Recover] restores influence; the default is [influence.IC].
	Model influence.Model `json:"model,omitempty"`
	// KeepRanks keeps [Recover] from giving back any rank that the edits in Options.Done won.
	KeepRanks bool `json:"keep_ranks,omitempty"`

	// Against are the detectors to hide from. By default they are [QuickDetectors] for a group or a membership,
	// and Louvain for [ByExact].
	Against []community.Detector `json:"against,omitempty"`
	// Aim is [AimBoth] by default. Only the search of [Group] takes it: [ByExact] and [Stress] keep to μ.
	Aim Aim `json:"aim,omitempty"`
	// Alpha weighs the two parts of μ; nil means 0.5.
	Alpha *float64 `json:"alpha,omitempty"`
	// Resolution is that of the detectors that take one; 0 means 1.
	Resolution float64 `json:"resolution,omitempty"`
	// KeepConnected keeps members who could reach each other through members alone able to.
	KeepConnected bool `json:"keep_connected,omitempty"`
	// Tau is the most that a person's new community may resemble their old one; nil means 0.5.
	Tau *float64 `json:"tau,omitempty"`

	// NoRemovals and NoAdditions close that kind of edit.
	NoRemovals  bool `json:"no_removals,omitempty"`
	NoAdditions bool `json:"no_additions,omitempty"`
	// MostAsks, if not nil, is the most additions that may involve any one person other than the targets.
	MostAsks *int `json:"most_asks,omitempty"`
	// Reach, if positive, allows a new tie only between people who start at most so many steps apart, in any direction.
	Reach int `json:"reach,omitempty"`

	// Weighted records that the network had weights. As an option it is ignored: a plan uses the weights of a network
	// that has them, and a search then works against the weighted and the plain reading in equal parts.
	Weighted bool `json:"weighted,omitempty"`
	// KeepStrength is the least share of each target's strength that search and exact keep; nil means 0.7.
	KeepStrength *float64 `json:"keep_strength,omitempty"`
	// NewWeight is the weight of an added tie; 0 means [graph.Graph.NewTieWeight].
	NewWeight float64 `json:"new_weight,omitempty"`
}

// Cache remembers the latest scores of centrality, in at most about 64 MiB.
// The zero value is ready, and safe for concurrent use.
type Cache struct{ scores analyst.Memo }

// memo returns nil, which remembers nothing, for a nil cache.
func (c *Cache) memo() *analyst.Memo {
	if c == nil {
		return nil
	}
	return &c.scores
}

// Options say how to make a plan. The zero value is the default.
type Options struct {
	// Strategy is [BySearch] by default.
	Strategy Strategy
	Settings

	// NeverRemove and NeverAdd are ties that no edit may touch. OnlyAdd, if not nil, lists all that may be added.
	NeverRemove, NeverAdd, OnlyAdd []graph.Tie
	// LeaveOut are people whom no edit may involve.
	LeaveOut []int32
	// Protect are people none of whose ranks may become more exposed, by the plan's measures or else the default ones.
	// Their ranks are counted with the targets left out, since hiding one person moves others up a place.
	Protect []int32
	// Counts, with a Population, say about how many ties some people have in all: in plus out, if ties have a
	// direction.
	Counts map[int32]int
	// Done are edits that have been carried out already. The plan starts with them, undoes none,
	// and spends its budget after them.
	Done []Edit
	// Start holds the steps of an earlier plan, from which a search starts and so ends sooner. It is free to drop them.
	// Those that are done, that the other options rule out or that no longer fit the network are passed over.
	Start []Edit
	// Chances and FixedThresholds are as in [influence.Rules].
	Chances         map[graph.Tie]float64
	FixedThresholds map[int32]int
	// MaxPlans is the most candidate plans that [ByExact] takes on; 0 means 50 million.
	MaxPlans int
	// ScoredRounds is the most rounds to give figures for, evenly spaced up to the last.
	// 0 means all, unless that is slow.
	ScoredRounds int

	// Cache, if not nil, saves measuring the same network again in each call. It changes no result.
	Cache *Cache

	Seed uint64
	// Threads is the most cores to use; 0 means all.
	Threads int
	// Progress, if not nil, is called as work proceeds, one call at a time. Phases may nest.
	Progress func(phase string, done, total int)
	// Warn, if not nil, is told before [ByExact] starts on work that may take hours.
	Warn func(message string)
	// WordOption, if not nil, gives a program's own words for an option that a plan's notes or shortfall mention.
	// It is told the name of the field, and a value for it or "".
	WordOption func(name, value string) string
}
