package records_test

import (
	"strings"
	"testing"

	"github.com/graphveil/graphveil/records"
)

// calendar has one event of two people for each text, which gives its other lines with spaces between them.
func calendar(events ...string) string {
	text := "BEGIN:VCALENDAR\n"
	for _, lines := range events {
		text += "BEGIN:VEVENT\nUID:1\nORGANIZER:mailto:a@x.org\nATTENDEE:mailto:b@x.org\n" +
			strings.ReplaceAll(lines, " ", "\n") + "\nEND:VEVENT\n"
	}
	return text + "END:VCALENDAR\n"
}

func TestTurnsOfASeries(t *testing.T) {
	const start = "DTSTART;TZID=America/New_York:20240101T230000 " // a Monday
	for lines, want := range map[string]int{
		"RRULE:FREQ=DAILY;COUNT=5":                                 5,
		"RRULE:FREQ=WEEKLY;BYDAY=MO,WE;UNTIL=20240115":             5,
		"RRULE:FREQ=WEEKLY;INTERVAL=2;UNTIL=20240130T035959Z":      2,
		"RRULE:FREQ=MONTHLY;BYDAY=1MO;UNTIL=20241231T000000Z":      12,
		"RRULE:FREQ=DAILY;COUNT=5 EXDATE:20240103T040000Z":         4,
		"RRULE:FREQ=DAILY;COUNT=5 EXDATE;VALUE=DATE:20240101":      4,
		"RDATE:20240201T100000Z,20240301T100000Z/PT1H":             3,
		"RRULE:FREQ=WEEKLY DTSTAMP:20241231T120000Z":               53, // up to the export
		"RRULE:FREQ=WEEKLY":                                        13, // for 90 days
		"RRULE:FREQ=SECONDLY":                                      91, // at most one a day
		"RRULE:FREQ=DAILY;COUNT=999999999":                         5000,
		"RRULE:FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=30;UNTIL=20300101": 1,
		"RRULE:FREQ=MONTHLY;BYDAY=53MO":                            1,
		"RRULE:FREQ=HOURLY;INTERVAL=24;BYHOUR=3;COUNT=2":           1,
		"RRULE:nonsense":                                           1,
	} {
		if got := count(t, records.Options{}, file("a.ics", calendar(start+lines))).Records; got != want {
			t.Errorf("%s has %d turns, want %d", lines, got, want)
		}
	}
}

func TestAWindowCutsASeriesAndEndsAnEndlessOne(t *testing.T) {
	opts := records.Options{Since: day("2024-12-01"), Until: day("2025-01-01")}
	result := count(t, opts, file("a.ics", calendar("DTSTART:20240101T100000Z RRULE:FREQ=WEEKLY")))
	expect(t, result, "a@x.org>b@x.org 5; b@x.org>a@x.org 5", "outside the dates:48")
}

func TestTheLaterVersionOfAnEventCounts(t *testing.T) {
	older := calendar("DTSTART:20240101T100000Z RRULE:FREQ=DAILY;COUNT=9")
	newer := calendar("DTSTART:20240102T100000Z RRULE:FREQ=DAILY;COUNT=3 SEQUENCE:1",
		"RECURRENCE-ID:20240103T100000Z STATUS:CANCELLED")
	for _, export := range []files{{"1.ics": older, "2.ics": newer}, {"1.ics": newer, "2.ics": older}} {
		expect(t, count(t, records.Options{}, export.folder()),
			"a@x.org>b@x.org 2; b@x.org>a@x.org 2", "cancelled:1 repeat:1")
	}
}
