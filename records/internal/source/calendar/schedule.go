package calendar

import (
	"iter"
	"slices"
	"strings"
	"time"

	"github.com/teambition/rrule-go"
)

const (
	// mostTurns bounds any series. It is a daily meeting for over thirteen years.
	mostTurns = 5000
	// leastRun is how long a series without an end runs at least, for a calendar that does not say when it was made.
	leastRun = 90 * day
	day      = 24 * time.Hour
)

// schedule says when an event takes place. A series has at most one turn a day.
type schedule struct {
	start time.Time // on the wall, in zone
	zone  zone
	// rule is nil for a single event.
	rule *rrule.ROption
	// horizon is where a rule without an end stops, unless the user says.
	horizon time.Time
	extra   []time.Time
	// left has the turns that do not take place, in days from the first.
	left map[int64]bool
}

func (r *reader) newSchedule(e *event, replaced []time.Time) *schedule {
	s := &schedule{start: e.start.wall, zone: e.zones.find(e.start.zone)}
	if e.rule == "" && len(e.extra)+len(e.left)+len(replaced) == 0 || s.start.IsZero() {
		return s
	}
	instant := func(m moment) time.Time {
		if m.dateOnly {
			return s.zone.instant(m.wall.Add(s.start.Sub(s.start.Truncate(day))))
		}
		if m.zone == "" {
			return s.zone.instant(m.wall)
		}
		return e.zones.instant(m)
	}
	s.left = map[int64]bool{}
	for _, m := range e.left {
		s.left[s.dayOf(instant(m))] = true
	}
	for _, turn := range replaced {
		s.left[s.dayOf(turn)] = true
	}
	for _, m := range e.extra {
		s.extra = append(s.extra, instant(m))
	}
	if e.rule == "" {
		return s
	}

	rule, until := parseRule(e.rule)
	if rule == nil {
		r.Notef("Some events repeat by a rule that cannot be read, so they count once.")
		return s
	}
	s.rule = rule
	rule.Dtstart = s.zone.instant(s.start)
	s.horizon = slices.MaxFunc([]time.Time{r.exported, rule.Dtstart.Add(leastRun)}, time.Time.Compare)
	switch {
	case !until.wall.IsZero():
		rule.Until = instant(until).Add(s.zone.error)
	case rule.Count == 0:
		r.Notef("Meetings that repeat without end count up to the date of the export, and for at least 90 days.")
	}
	return s
}

// dayOf counts days from the first turn. It rounds, so that a zone which is some hours off still finds its turn.
func (s *schedule) dayOf(turn time.Time) int64 {
	return int64(turn.Sub(s.zone.instant(s.start)).Round(day) / day)
}

// parseRule returns nil for a rule that cannot be read. It leaves out the parts that repeat within a day, with which
// a rule can be made to search for its next turn for ever.
func parseRule(text string) (rule *rrule.ROption, until moment) {
	var kept []string
	for part := range strings.SplitSeq(text, ";") {
		switch key, value, _ := strings.Cut(part, "="); key {
		case "UNTIL":
			until = parseMoment(value, "")
		case "FREQ", "INTERVAL", "COUNT", "WKST", "BYDAY", "BYMONTHDAY", "BYYEARDAY", "BYWEEKNO", "BYMONTH", "BYSETPOS":
			kept = append(kept, strings.ReplaceAll(part, " ", ""))
		}
	}
	rule, err := rrule.StrToROption(strings.Join(kept, ";"))
	if err != nil || rule.Interval > mostTurns || rule.Count < 0 {
		return nil, until
	}
	if rule.Freq > rrule.DAILY {
		if rule.Count > 0 { // those turns are most likely within one day
			rule.Count = 1
		}
		rule.Freq, rule.Interval = rrule.DAILY, 1
	}
	if _, err := rrule.NewRRule(*rule); err != nil {
		return nil, until
	}
	return rule, until
}

// until yields the turns. A series without an end stops at end, if that is not zero.
func (s *schedule) until(end time.Time) iter.Seq[time.Time] {
	turns := []time.Time{s.zone.instant(s.start)}
	if s.left == nil {
		return slices.Values(turns)
	}
	if s.rule != nil {
		rule := *s.rule
		if rule.Until.IsZero() && rule.Count == 0 {
			rule.Until = s.horizon
			if !end.IsZero() {
				rule.Until = end
			}
		}
		turns = expand(rule, turns)
	}
	turns = append(turns, s.extra...)
	slices.SortFunc(turns, time.Time.Compare)
	turns = slices.CompactFunc(turns, time.Time.Equal)
	return slices.Values(slices.DeleteFunc(turns, func(turn time.Time) bool { return s.left[s.dayOf(turn)] }))
}

// expand appends a rule's turns.
func expand(rule rrule.ROption, turns []time.Time) (all []time.Time) {
	all = turns
	// The library indexes past its tables for a rule such as "the 40th Monday of the month". The series then ends.
	defer func() { _ = recover() }()
	series, err := rrule.NewRRule(rule)
	if err != nil {
		return all
	}
	next := series.Iterator()
	for range mostTurns {
		turn, more := next()
		if !more {
			break
		}
		all = append(all, turn)
	}
	return all
}
