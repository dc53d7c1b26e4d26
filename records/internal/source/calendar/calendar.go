// Package calendar reads who met when from iCalendar files (RFC 5545).
//
// Events wait until every file has been read. A series and the turns that replace some of its own can be in any order,
// and each person's calendar has a copy of the same event.
package calendar

import (
	"cmp"
	"strconv"
	"strings"
	"time"

	"github.com/graphveil/graphveil/records/internal/source"
	"github.com/graphveil/graphveil/records/internal/tally"
)

const name = "calendar"

// Source describes calendars.
var Source = source.Descriptor{
	Name:  name,
	Owned: true,
	Again: "export the calendar again, as iCalendar (.ics)",
	Recognise: func(f *source.File) source.Match {
		return source.SureIf(f.StartsWith("BEGIN:VCALENDAR") || f.StartsWith("BEGIN:VEVENT"))
	},
	NewReader: func(i *source.Import) source.Reader { return &reader{Import: i, series: map[tally.Key]*series{}} },
}

// event is a VEVENT.
type event struct {
	uid tally.Key
	// title only goes into the key of an event without a UID.
	title tally.Key
	// replaces is set if the event stands for one turn of a series.
	start, replaces moment
	rule            string
	extra, left     []moment // RDATE and EXDATE
	cancelled       bool
	sequence        int
	// stamp is when the event was last changed or exported.
	stamp          time.Time
	people, absent []tally.Person
	zones          *zones
}

// series holds the events with one UID.
type series struct {
	main *event
	// changed has the turns that were changed, by the time that each had at first.
	changed map[int64]*event
}

type reader struct {
	*source.Import
	series map[tally.Key]*series
	order  []*series
	// exported is the latest stamp of any event.
	exported time.Time
}

func (r *reader) Read(f *source.File) error {
	var (
		open    *event
		inAlarm bool // its attendees are only those who are reminded
		ended   bool
		events  []*event
	)
	zones := newZones()
	err := source.ReadProperties(f.Content, func(p source.Property) {
		line := ""
		if p.Name == "BEGIN" || p.Name == "END" {
			line = p.Name + ":" + strings.ToUpper(p.Value)
			ended = line == "END:VCALENDAR"
		}
		switch {
		case line == "BEGIN:VEVENT":
			if open != nil {
				r.Skip(tally.Damaged)
			}
			open, inAlarm = &event{zones: zones}, false
		case open == nil:
			zones.read(p)
			// Google names a person's main calendar by their address.
			if owner := source.Address(p.Value); p.Name == "X-WR-CALNAME" && owner != "" {
				r.VoteOwner(name, r.Person(tally.Email(owner)))
			}
		case line == "END:VEVENT":
			events = append(events, open)
			open = nil
		case line != "":
			inAlarm = p.Name == "BEGIN"
		case !inAlarm:
			r.readProperty(open, p)
		}
	})
	if open != nil {
		r.Skip(tally.Damaged)
	}
	separateReusedIDs(events)
	for _, e := range events { // only now, since a zone can be defined after its use
		r.keep(e)
	}
	if err == nil && !ended {
		r.Notef("%s is cut short, so events may be missing; export the calendar again.", f.Path)
	}
	return err
}

func (r *reader) readProperty(e *event, p source.Property) {
	switch p.Name {
	case "UID":
		e.uid = tally.KeyOf(p.Value)
	case "SUMMARY":
		e.title = tally.KeyOf(p.Value)
	case "DTSTART":
		e.start = parseMoment(p.Value, p.Param("TZID"))
	case "RECURRENCE-ID":
		e.replaces = parseMoment(p.Value, p.Param("TZID"))
	case "RRULE":
		e.rule = strings.ToUpper(p.Value)
	case "RDATE":
		e.extra = append(e.extra, parseMoments(p)...)
	case "EXDATE":
		e.left = append(e.left, parseMoments(p)...)
	case "STATUS":
		e.cancelled = strings.EqualFold(p.Value, "CANCELLED")
	case "SEQUENCE":
		e.sequence, _ = strconv.Atoi(p.Value) // 0 if damaged
	case "DTSTAMP", "LAST-MODIFIED":
		if stamp := parseMoment(p.Value, "").wall; stamp.After(e.stamp) {
			e.stamp = stamp
		}
	case "ORGANIZER", "ATTENDEE":
		r.readPerson(e, p)
	}
}

// nameEscapes are those of RFC 6868, and the backslashes that some programs use in their place.
var nameEscapes = strings.NewReplacer("^'", `"`, "^n", " ", "^^", "^", `\,`, ",", `\;`, ";")

func (r *reader) readPerson(e *event, p source.Property) {
	// Apple writes an id of its own as the value.
	address := cmp.Or(source.Address(p.Param("EMAIL")), source.Address(p.Value))
	if address == "" || len(e.people) >= tally.MostNamed {
		return
	}
	who := r.Person(tally.Email(address))
	if shown := p.Param("CN"); !strings.Contains(shown, "@") {
		r.Name(who, tally.Clean(nameEscapes.Replace(shown)), tally.ByOthers)
	}
	switch strings.ToUpper(p.Param("CUTYPE")) {
	case "ROOM", "RESOURCE":
		r.Exclude(who)
	case "GROUP":
		r.MarkList(who)
	}
	status := strings.ToUpper(p.Param("PARTSTAT"))
	if status == "DECLINED" || status == "DELEGATED" || strings.EqualFold(p.Param("ROLE"), "NON-PARTICIPANT") {
		e.absent = append(e.absent, who)
	} else {
		e.people = append(e.people, who)
	}
}

// separateReusedIDs gives new keys to events of one file that share a UID by mistake. They start at different times,
// and neither is a later version of the other.
func separateReusedIDs(events []*event) {
	first := map[tally.Key]*event{}
	for _, e := range events {
		switch earlier := first[e.uid]; {
		case e.uid == 0 || !e.replaces.wall.IsZero():
		case earlier == nil:
			first[e.uid] = e
		case earlier.sequence == e.sequence && !earlier.start.wall.Equal(e.start.wall):
			e.uid = e.uid.With(uint64(e.start.wall.Unix()))
		}
	}
}

// keep files an event under its series. Of two copies, the later version stays.
func (r *reader) keep(e *event) {
	if e.stamp.After(r.exported) {
		r.exported = e.stamp
	}
	if e.uid == 0 {
		e.uid = e.title.With(uint64(e.zones.instant(e.start).Unix()))
		for _, p := range e.people {
			e.uid = e.uid.With(uint64(p))
		}
	}
	s := r.series[e.uid]
	if s == nil {
		s = new(series)
		r.series[e.uid] = s
		r.order = append(r.order, s)
	}
	if e.replaces.wall.IsZero() {
		s.main = r.later(s.main, e)
		return
	}
	if s.changed == nil {
		s.changed = map[int64]*event{}
	}
	turn := e.zones.instant(e.replaces).Unix()
	s.changed[turn] = r.later(s.changed[turn], e)
}

func (r *reader) later(old, e *event) *event {
	if old == nil {
		return e
	}
	r.Skip(tally.Repeat)
	if cmp.Or(cmp.Compare(e.sequence, old.sequence), e.stamp.Compare(old.stamp)) > 0 {
		return e
	}
	return old
}

func (r *reader) Finish() {
	for _, s := range r.order {
		var replaced []time.Time
		for _, e := range s.changed {
			replaced = append(replaced, e.zones.instant(e.replaces))
			e.rule = ""
			if e.start.wall.IsZero() {
				e.start = e.replaces
			}
			if s.main != nil && len(e.people)+len(e.absent) == 0 { // some programs list only what changed
				e.people, e.absent = s.main.people, s.main.absent
			}
			e.cancelled = e.cancelled || s.main != nil && s.main.cancelled
			r.add(e, nil)
		}
		if s.main != nil {
			r.add(s.main, replaced)
		}
	}
}

func (r *reader) add(e *event, replaced []time.Time) {
	absent := map[tally.Person]bool{}
	for _, p := range e.absent {
		absent[p] = true
	}
	var attending []tally.Person
	for _, p := range e.people {
		if !absent[p] { // an organiser can decline too
			attending = append(attending, p)
		}
	}
	switch {
	case e.cancelled:
		r.Skip(tally.Cancelled)
	case len(attending) == 0:
		r.Skip(tally.NoAddressee)
	default:
		turns := r.newSchedule(e, replaced)
		r.AddMeeting(tally.Meeting{Source: name, People: attending, Turns: turns.until})
	}
}
