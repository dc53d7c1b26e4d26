package report

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/internal/base/words"
)

// plainMeasures name the default measures without jargon.
var plainMeasures = map[centrality.Measure]string{
	centrality.ByDegree:      "Amount of contact",
	centrality.ByCloseness:   "Nearness to everyone",
	centrality.ByBetweenness: "Being a go-between",
}

// A person stands out within the first share of people, or within the first few, and somewhat within the second share.
const (
	highShare, someShare = 0.1, 0.25
	firstFew             = 3
)

// levelOf takes the middle of the places that equals share, so that nobody stands out where all are alike.
func levelOf(place job.Place, people int) Level {
	middle := float64(place.Rank) + float64(place.Equals)/2
	isAboveMost := middle <= float64(people)/2
	switch {
	case middle <= highShare*float64(people), middle <= firstFew && isAboveMost:
		return High
	case middle <= someShare*float64(people):
		return Some
	}
	return Low
}

func isUsual(m centrality.Measure) bool { return slices.Contains(centrality.DefaultMeasures(), m) }

func usualPlaces(places []job.Place) []job.Place {
	return slices.DeleteFunc(slices.Clone(places), func(p job.Place) bool { return !isUsual(p.Measure) })
}

// measuresAt names the measures by which a person is at a level.
func measuresAt(level Level, places []job.Place, people int) []string {
	var names []string
	for _, place := range places {
		if levelOf(place, people) == level {
			names = append(names, string(place.Measure))
		}
	}
	return names
}

func measureTerm(m centrality.Measure, estimated bool) Term {
	plain, label := plainMeasures[m], string(m)
	if estimated {
		label += ", estimated"
	}
	if plain == "" {
		return Term{words.Capitalise(label), m.Describe().Meaning}
	}
	return Term{fmt.Sprintf("%s (%s)", plain, label), m.Describe().Meaning}
}

// PersonCard says how far a person stands out. It says that they do not only if that is so by every measure,
// with weights and without.
func (s *Scene) PersonCard(ctx context.Context, jobs job.Runner, id string) (*Card, error) {
	v, err := s.Network.Lookup(id)
	if err != nil {
		return nil, err
	}
	card := newCard("The most exposing ties")
	if s.partial == nil && s.OwnView != "" {
		card.Level, card.Headline = Unknown, tooLittleKnown
		card.NeedsSize = true
		card.Verdict = fmt.Sprintf("This looks like only what %s could see. Everyone is at the centre of their own "+
			"circle, so ranks within it mean nothing. "+
			"Say how large the whole is, and graphveil estimates the real ones.", s.OwnView)
		return card, nil
	}

	found := s.judgeBy(s.columns, v)
	card.Level, card.Headline, card.Verdict = found.level, s.headline(v, found.headline), found.why
	card.Facts = s.rankFacts(v)
	if err := s.addOtherReading(ctx, jobs, card, v); err != nil {
		return nil, err
	}
	card.Facts = append(card.Facts, s.communityFact(v))
	if card.Level == Low {
		card.Notes = append(card.Notes, lowCaveat)
	}
	isTaken := func(m centrality.Measure) bool {
		return slices.ContainsFunc(s.columns, func(c job.RankColumn) bool { return c.Measure == m })
	}
	if missing := slices.DeleteFunc(centrality.KnownMeasures(), isTaken); len(missing) > 0 {
		card.Notes = append(card.Notes, "Not looked at, as undefined or too slow here: "+words.List(missing)+".")
	}
	if s.partial != nil {
		s.addWidestTies(card, v)
		card.Notes = append(card.Notes, strings.TrimSpace(PartialNotice(s.partial)+" "+WorthAsking(s.partial)))
		return card, nil
	}
	return card, s.addExposingTies(ctx, jobs, card, v)
}

func (s *Scene) rankFacts(v int32) []Fact {
	var facts []Fact
	for i, place := range job.Places(s.columns, v) {
		value := fmt.Sprintf("%s of %d", words.Ordinal(place.Rank), s.Network.Graph.Len())
		switch {
		case !isUsual(place.Measure):
			continue
		case s.partial != nil:
			value = fmt.Sprintf("probably %s of about %d", between(s.columns[i].Likely[v]), s.partial.Population)
		case place.Equals > 0:
			value += ", level with " + words.Count(place.Equals, "other")
		}
		term := measureTerm(place.Measure, place.Estimated && s.partial == nil)
		if place.Measure == centrality.ByDegree && s.Network.Graph.Weighted() {
			term.Meaning = "The sum of the weights of a person's ties."
		}
		facts = append(facts, Fact{term, value})
	}
	return facts
}

// headline says of a person, or to the user, that they "stand out", "may stand out" or the like.
func (s *Scene) headline(v int32, verdict string) string {
	name := s.Network.Graph.ID(v)
	if name == s.You {
		return "You " + verdict
	}
	if !strings.Contains(verdict, "may ") {
		verdict = strings.NewReplacer("do not stand", "does not stand", "stand", "stands").Replace(verdict)
	}
	return name + " " + verdict
}

// judgement is a level, with what [Scene.headline] says of it and why.
type judgement struct {
	level         Level
	headline, why string
}

func judge(places []job.Place, people int) judgement {
	usual := usualPlaces(places)
	high, some := measuresAt(High, usual, people), measuresAt(Some, usual, people)
	highByOthers := measuresAt(High, places, people)
	switch {
	case high != nil:
		return judgement{High, "stand out", "Near the top by " + words.List(high) + ", where an analyst looks first."}
	case some != nil && highByOthers != nil:
		why := fmt.Sprintf("In the top quarter by %s, and near the top by %s.",
			words.List(some), words.List(highByOthers))
		return judgement{Some, "stand out somewhat", why}
	case some != nil:
		return judgement{Some, "stand out somewhat", "In the top quarter by " + words.List(some) + "."}
	case highByOthers != nil:
		why := "Not by the usual measures, but near the top by " + words.List(highByOthers) + "."
		return judgement{Some, "stand out somewhat", why}
	}
	return judgement{Low, "do not stand out", "No usual measure gives a clear place in the top quarter."}
}

// judgeRanges says that a person stands out if the middle of a range does, and that they do not only if its most
// exposed end does.
func judgeRanges(columns []job.RankColumn, v int32, people int) judgement {
	var middles, worst []job.Place
	for _, column := range columns {
		middles = append(middles, job.Place{Measure: column.Measure, Rank: column.Likely[v].Mid})
		worst = append(worst, job.Place{Measure: column.Measure, Rank: column.Likely[v].Low})
	}
	if high := measuresAt(High, usualPlaces(middles), people); high != nil {
		return judgement{High, "probably stand out",
			"Near the top by " + words.List(high) + " in most guesses at the whole."}
	}
	if judge(worst, people).level != Low {
		return judgement{Some, "may stand out", "In the top quarter or higher in some guesses at the whole network."}
	}
	why := "By each usual measure, outside the top quarter in nine of ten guesses at the whole network."
	return judgement{Low, "probably do not stand out", why}
}

// judgeBy takes the scene's own columns, or those of its other reading.
func (s *Scene) judgeBy(columns []job.RankColumn, v int32) judgement {
	if s.partial != nil {
		return judgeRanges(columns, v, s.partial.Population)
	}
	return judge(job.Places(columns, v), s.Network.Graph.Len())
}

func (s *Scene) communityFact(v int32) Fact {
	own := s.communityOf[v]
	others := s.mostExposedOf(func(w int32) bool { return w != v && s.communityOf[w] == own })
	fact := Fact{Term{"Community", "The group that an analyst would see."}, "Alone"}
	if s.partial != nil {
		fact.Meaning = "The group that an analyst would see in this part alone."
	}
	if len(others) > 0 {
		fact.Value = fmt.Sprintf("Number %d, with %s", own+1, someNames(s.Network.IDs(others)))
	}
	return fact
}

// addOtherReading looks with weights if they are not counted, and without if they are. Nobody knows which way
// an analyst will.
func (s *Scene) addOtherReading(ctx context.Context, jobs job.Runner, card *Card, v int32) error {
	if !s.Network.HasWeights() {
		return nil
	}
	analyst := "who ignores weights"
	other := job.FromGraph(s.Network.Name, s.Network.Graph.Unweighted())
	if !s.Network.Graph.Weighted() {
		analyst = "who counts the weights"
		var err error
		other, err = s.Network.WithWeights()
		if err != nil {
			card.Notes = append(card.Notes, "The file's weights cannot be read, so they were not looked at.")
			return nil
		}
	}
	request := job.RankRequest{Samples: &s.Samples, Partial: s.Whole}
	if s.partial != nil {
		request.Target = &s.partial.Owner
	}
	ranking, err := jobs.Rank(ctx, other, request)
	if err != nil {
		return err
	}
	var ranks []string
	for _, column := range ranking.Columns {
		rank := words.Ordinal(column.Ranks[v])
		if column.Likely != nil {
			rank = span(column.Likely[v])
		}
		ranks = append(ranks, rank)
	}
	card.Facts = append(card.Facts, Fact{
		Term{"To an analyst " + analyst, "The same three measures, in the same order."}, words.List(ranks),
	})
	seen, levels := s.judgeBy(ranking.Columns, v), []Level{Low, Some, High}
	if slices.Index(levels, seen.level) > slices.Index(levels, card.Level) {
		card.Level = seen.level
		card.Headline = s.headline(v, seen.headline) + " to an analyst " + analyst
		card.Verdict = seen.why
	}
	return nil
}

// addWidestTies is for a partial view, in which no tie can be tried.
func (s *Scene) addWidestTies(card *Card, v int32) {
	g := s.Network.Graph
	for _, tie := range s.Network.WidestTies(v, s.Whole.Counts) {
		if tie.Leads > 0 {
			why := fmt.Sprintf("It leads to about %s outside the circle.", words.Count(tie.Leads, "person"))
			card.Ties = append(card.Ties, CardTie{g.ID(v), g.ID(tie.Contact), why})
		}
	}
	if len(card.Ties) == 0 {
		card.Notes = append(card.Notes, "Which ties expose most depends on how many people each contact knows.")
	}
}

func (s *Scene) addExposingTies(ctx context.Context, jobs job.Runner, card *Card, v int32) error {
	ties, err := jobs.ExposingTies(ctx, s.Network, v, s.Samples)
	g := s.Network.Graph
	var today []int
	for _, place := range usualPlaces(job.Places(s.columns, v)) {
		today = append(today, place.Rank)
	}
	for _, tie := range ties {
		var reasons []string
		if tie.Leads > 0 {
			reasons = append(reasons,
				fmt.Sprintf("It leads to %s outside the circle.", words.Count(tie.Leads, "person")))
		}
		if len(g.Contacts(tie.Contact)) == 1 {
			reasons = append(reasons, fmt.Sprintf("It is the only way to reach %s.", g.ID(tie.Contact)))
		}
		if tie.Ranks != nil {
			reasons = append(reasons, withoutTie(tie, today))
		}
		why := cmp.Or(strings.Join(reasons, " "), "It leads to nobody new.")
		card.Ties = append(card.Ties, CardTie{g.ID(v), g.ID(tie.Contact), why})
	}
	return err
}

func withoutTie(tie job.ExposingTie, today []int) string {
	if slices.Equal(tie.Ranks, today) {
		return fmt.Sprintf("It makes up %.0f%% of the scores, but alone changes no rank.", 100*max(tie.Loss, 0))
	}
	var ranks []string
	for _, rank := range tie.Ranks {
		ranks = append(ranks, words.Ordinal(rank))
	}
	return "Without it, the three ranks are " + words.List(ranks) + "."
}
