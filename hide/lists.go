package hide

import (
	"cmp"
	"maps"
	"slices"

	"github.com/graphveil/graphveil/graph"
)

// Lists are those of a plan's [Options] that name people, by id.
type Lists struct {
	NeverRemove [][2]string `json:"never_remove,omitempty"`
	NeverAdd    [][2]string `json:"never_add,omitempty"`
	// OnlyAdd is empty, and not nil, if no tie could be added.
	OnlyAdd         [][2]string    `json:"only_add,omitzero"`
	LeaveOut        []string       `json:"leave_out,omitempty"`
	Protect         []string       `json:"protect,omitempty"`
	Chances         []TieChance    `json:"chances,omitempty"`
	FixedThresholds map[string]int `json:"thresholds,omitempty"`
	Counts          map[string]int `json:"counts,omitempty"`
}

// TieChance is the chance that a cascade passes from one person to another.
type TieChance struct {
	From   string  `json:"from"`
	To     string  `json:"to"`
	Chance float64 `json:"p"`
}

func (r *request) lists(g *graph.Graph) Lists {
	l := Lists{
		NeverRemove: pairs(g, r.NeverRemove), NeverAdd: pairs(g, r.NeverAdd), OnlyAdd: pairs(g, r.OnlyAdd),
		LeaveOut: ids(g, r.LeaveOut), Protect: ids(g, r.Protect),
	}
	if r.OnlyAdd != nil && l.OnlyAdd == nil {
		l.OnlyAdd = [][2]string{}
	}
	if r.goal != NodeGoal && r.goal != RecoverGoal {
		return l
	}
	inOrder := func(a, b graph.Tie) int { return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To)) }
	for _, t := range slices.SortedFunc(maps.Keys(r.Chances), inOrder) {
		l.Chances = append(l.Chances, TieChance{g.ID(t.From), g.ID(t.To), r.Chances[t]})
	}
	l.FixedThresholds = byID(g, r.FixedThresholds)
	l.Counts = byID(g, r.Counts)
	return l
}

// byID returns nil if there are no numbers.
func byID(g *graph.Graph, numbers map[int32]int) map[string]int {
	if len(numbers) == 0 {
		return nil
	}
	named := map[string]int{}
	for v, number := range numbers {
		named[g.ID(v)] = number
	}
	return named
}

func ids(g *graph.Graph, people []int32) []string {
	var named []string
	for _, v := range people {
		named = append(named, g.ID(v))
	}
	return named
}

func pairs(g *graph.Graph, ties []graph.Tie) [][2]string {
	var named [][2]string
	for _, t := range ties {
		named = append(named, [2]string{g.ID(t.From), g.ID(t.To)})
	}
	return named
}

// Options returns the strategy, seed, settings and lists that the plan was made with, for the people of g.
// It fails if a list names someone who is not in g. A plan that was stored without its lists gives none.
func (p *Plan) Options(g *graph.Graph) (Options, error) {
	find := finder{g: g}
	o := Options{
		Strategy: p.Strategy, Settings: p.Settings, Seed: p.Seed,
		NeverRemove: find.ties(p.Lists.NeverRemove), NeverAdd: find.ties(p.Lists.NeverAdd),
		OnlyAdd:  find.ties(p.Lists.OnlyAdd),
		LeaveOut: find.people(p.Lists.LeaveOut), Protect: find.people(p.Lists.Protect),
	}
	if p.Lists.Chances != nil {
		o.Chances = map[graph.Tie]float64{}
	}
	for _, c := range p.Lists.Chances {
		o.Chances[graph.Tie{From: find.person(c.From), To: find.person(c.To)}] = c.Chance
	}
	o.FixedThresholds = find.numbers(p.Lists.FixedThresholds)
	o.Counts = find.numbers(p.Lists.Counts)
	return o, find.err
}

// finder looks people up by id, and keeps the first error. Its lists are nil only if those given are.
type finder struct {
	g   *graph.Graph
	err error
}

func (f *finder) person(id string) int32 {
	v, known := f.g.Index(id)
	if !known && f.err == nil {
		_, f.err = f.g.Lookup(id)
	}
	return v
}

func (f *finder) people(ids []string) []int32 {
	if ids == nil {
		return nil
	}
	people := make([]int32, len(ids))
	for i, id := range ids {
		people[i] = f.person(id)
	}
	return people
}

func (f *finder) numbers(byID map[string]int) map[int32]int {
	if byID == nil {
		return nil
	}
	numbers := map[int32]int{}
	for _, id := range slices.Sorted(maps.Keys(byID)) {
		numbers[f.person(id)] = byID[id]
	}
	return numbers
}

func (f *finder) ties(pairs [][2]string) []graph.Tie {
	if pairs == nil {
		return nil
	}
	ties := make([]graph.Tie, len(pairs))
	for i, pair := range pairs {
		ties[i] = graph.Tie{From: f.person(pair[0]), To: f.person(pair[1])}
	}
	return ties
}
