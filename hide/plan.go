package hide

import "fmt"

// planVersion is the format version of the plans that this package writes.
const planVersion = 1

// Goal says what a plan is for.
type Goal string

// The goals, each planned by the function of the same name.
const (
	NodeGoal       Goal = "node"
	GroupGoal      Goal = "group"
	MembershipGoal Goal = "membership"
	LinkGoal       Goal = "link"
	RecoverGoal    Goal = "recover"
)

// Op is the kind of an edit.
type Op string

// The kinds of edit.
const (
	Add    Op = "add"
	Remove Op = "remove"
)

// Edit adds or removes the tie between two people, given by id.
type Edit struct {
	Op   Op     `json:"op"`
	From string `json:"from"`
	To   string `json:"to"`
	// Round counts from 1. A strategy that has no rounds gives each edit its own.
	Round int `json:"round"`
	// Weight is that of an added tie, in a weighted plan.
	Weight float64 `json:"weight,omitempty"`
	// Was, if not nil, is what a removed tie held, so that undoing the edit can give it back.
	Was *Was `json:"was,omitempty"`
}

// String gives the edit's op, people and round.
func (e Edit) String() string { return fmt.Sprintf("{%s %s %s %d}", e.Op, e.From, e.To, e.Round) }

// Was describes a removed tie.
type Was struct {
	// Weight is in the file's own units. It is 0 if the tie had none.
	Weight float64 `json:"weight,omitempty"`
	// Attributes are what else its file said of it. This package stores them for whoever reads and writes the file.
	Attributes map[string]string `json:"attributes,omitempty"`
	// Types has the declared type of an attribute or of "weight", where the value's spelling does not show it.
	Types map[string]string `json:"types,omitempty"`
	// Way is set where a plan without direction was made for a directed network, as one for hidden ties is.
	Way Way `json:"way,omitempty"`
	// Back describes the tie from To to From, if Way is [BothWays].
	Back *Was `json:"back,omitempty"`
}

// Way says which directions of a tie were there.
type Way string

// The directions, as seen from [Edit.From].
const (
	Forward  Way = "forward"
	Backward Way = "backward"
	BothWays Way = "both"
)

// Plan is a list of edits, in the order in which to carry them out, with what they achieve.
// Save one with encoding/json and open it with [ReadPlan].
type Plan struct {
	Version  int      `json:"version"`
	Goal     Goal     `json:"goal"`
	Strategy Strategy `json:"strategy"`
	Seed     uint64   `json:"seed"`
	Directed bool     `json:"directed"`
	// Targets are the person, the group's members, or the people at the ends of the hidden ties.
	Targets []string `json:"targets"`
	// Links are the hidden ties.
	Links [][2]string `json:"links,omitempty"`
	Edits []Edit      `json:"edits"`
	// Done counts the first edits, which had been carried out when the plan was made.
	Done int `json:"done,omitempty"`
	// Before is ahead of all the edits, those that were done too.
	Before Figures `json:"before"`
	After  Figures `json:"after"`
	// Rounds are the figures after each round, or after some where scoring is slow.
	Rounds []Round `json:"rounds"`
	// Estimated is set if closeness and betweenness come from sampled sources, or all figures from a partial view.
	Estimated bool `json:"estimated"`
	// Partial is nil unless the plan was made from a partial view.
	Partial *PartialView `json:"partial,omitempty"`
	// Shortfall, if not empty, says which floor, goal or constraint could not be met.
	// The plan is then the best found.
	Shortfall string `json:"shortfall,omitempty"`
	// Notes say why a plan stopped early, and what else a user should know.
	Notes []string `json:"notes,omitempty"`
	// EditsNeeded, if not 0, is about how many edits would move one of a person's ranks, where this search moves none.
	EditsNeeded int `json:"edits_needed,omitempty"`
	// Bystanders are those whom the plan makes notably more exposed. It is nil in a plan that was stored without them.
	Bystanders []Bystander `json:"bystanders,omitzero"`
	Settings   Settings    `json:"settings"`
	// Lists are the options that name people. [Plan.Options] gives them back.
	Lists Lists `json:"lists,omitzero"`
	// Fingerprint identifies the network's people and ties, in whatever order a file lists them.
	Fingerprint string `json:"fingerprint"`
}

// Round holds the figures once a round is done.
type Round struct {
	Round int `json:"round"`
	// Edits counts those done so far.
	Edits int `json:"edits"`
	Figures
}
