package hide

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
}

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
	Links  [][2]string `json:"links,omitempty"`
	Edits  []Edit      `json:"edits"`
	Before Figures     `json:"before"`
	After  Figures     `json:"after"`
	// Rounds are the figures after each round, or after some where scoring is slow.
	Rounds []Round `json:"rounds"`
	// Estimated is set if closeness and betweenness come from sampled sources.
	Estimated bool `json:"estimated"`
	// Shortfall, if not empty, says which floor, goal or constraint could not be met.
	// The plan is then the best found.
	Shortfall string `json:"shortfall,omitempty"`
	// Notes say why a plan stopped early, and what else a user should know.
	Notes    []string `json:"notes,omitempty"`
	Settings Settings `json:"settings"`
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
