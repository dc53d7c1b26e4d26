// Package dates reads dates and times as people and programs write them.
//
// [Parse] takes out the time of day with its zone (clock.go), splits what is left into numbers and words, and
// decides which number is the year, the month and the day. A date such as 01/02/2024 needs an [Order], which
// [OrderOf] finds from any other date of the same file that can be read in one way only.
package dates

import (
	"errors"
	"math"
	"strconv"
	"strings"
	"time"
	"unicode"
)

// Order says whether the day or the month comes first in a date such as 01/02/2024. Zero is unknown.
type Order int

// The orders.
const (
	DayFirst Order = iota + 1
	MonthFirst
)

// The errors of [Parse].
var (
	ErrNoDate    = errors.New("this is no date")
	ErrAmbiguous = errors.New("either the day or the month could come first")
)

const (
	// shortest and longest bound the bytes in a date, so that most other text is turned down at once.
	shortest, longest = len("1/2/24"), 80
	// centuryPivot is the first two-digit year that lies in the 1900s, as in POSIX.
	centuryPivot = 69
)

// Parse reads a date, perhaps with a time of day. Without a zone it is in UTC. A month alone means its first day.
// The order matters only where the year is last and the month is a number. With points, the day is first by default.
func Parse(text string, order Order) (time.Time, error) {
	if len(text) < shortest || len(text) > longest {
		return time.Time{}, ErrNoDate
	}
	if t, ok := parseISO(text); ok {
		return t, nil
	}
	rest, clock, ok := cutClock(text)
	if !ok {
		return time.Time{}, ErrNoDate
	}
	day, err := parseDay(rest, order)
	if err != nil {
		return time.Time{}, err
	}
	return day.Add(clock), nil
}

// IsDate reports whether text is a date in either order. A bare number is none, though it may be a Unix time.
func IsDate(text string) bool {
	_, err := Parse(text, 0)
	return err != ErrNoDate
}

// OrderOf returns the only order in which text is a date, or 0 if it is one in both or in neither.
func OrderOf(text string) Order {
	_, notDayFirst := Parse(text, DayFirst)
	_, notMonthFirst := Parse(text, MonthFirst)
	switch {
	case notDayFirst == nil && notMonthFirst != nil:
		return DayFirst
	case notDayFirst != nil && notMonthFirst == nil:
		return MonthFirst
	}
	return 0
}

// FromNumber reads a number as a date: 20240131, 20240131101500, or a Unix time in seconds, milliseconds,
// microseconds or nanoseconds. Only Unix times from 1973 to 2100 count, since their size then gives their unit.
func FromNumber(number float64) (time.Time, bool) {
	const earliest, latest = 1e8, 4102444800 // seconds
	for _, perSecond := range [...]float64{1, 1e3, 1e6, 1e9} {
		if seconds := number / perSecond; seconds >= earliest && seconds < latest {
			return time.UnixMicro(int64(math.Round(seconds * 1e6))).UTC(), true
		}
	}
	digits := strconv.FormatFloat(number, 'f', -1, 64)
	if strings.HasPrefix(digits, "19") || strings.HasPrefix(digits, "20") {
		for _, layout := range [...]string{"20060102", "20060102150405"} {
			if t, err := time.Parse(layout, digits); err == nil {
				return t, true
			}
		}
	}
	return time.Time{}, false
}

// FromSerial reads a spreadsheet's count of days, if it lies between 1954 and 2091.
func FromSerial(days float64) (time.Time, bool) {
	const earliest, latest, secondsInDay = 20_000, 70_000, 24 * 60 * 60
	if days < earliest || days > latest {
		return time.Time{}, false
	}
	dayZero := time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
	return dayZero.Add(time.Duration(math.Round(days*secondsInDay)) * time.Second), true
}

// parseISO is the quick path for the commonest spellings.
func parseISO(text string) (time.Time, bool) {
	layout := time.RFC3339
	switch {
	case text[4] != '-' && len(text) == len("20060102T150405Z"):
		layout = "20060102T150405Z"
	case text[4] != '-' && len(text) == len("20060102T150405"):
		layout = "20060102T150405"
	case text[4] != '-':
		return time.Time{}, false
	case len(text) == len(time.DateOnly):
		layout = time.DateOnly
	case len(text) == len(time.DateTime):
		layout = time.DateTime
	}
	t, err := time.Parse(layout, text)
	return t.UTC(), err == nil
}

// parts are the pieces of a date without its time of day.
type parts struct {
	numbers []string
	// month is the one that is given by name, or 0.
	month int
}

// split fails if text holds a word or a sign that no date has.
func split(text string) (p parts, ok bool) {
	for text != "" {
		text = strings.TrimLeft(text, " ,./-:'[]\u200e\u200f")
		word := leading(text, unicode.IsLetter)
		number := leading(text, func(r rune) bool { return r >= '0' && r <= '9' })
		lower := strings.ToLower(word)
		switch {
		case number != "":
			p.numbers = append(p.numbers, number)
		case monthNumbers[lower] > 0:
			p.month = monthNumbers[lower] // the last counts, since "mar" is also a Tuesday
		case text != "" && !isFiller[lower]:
			return parts{}, false
		}
		text = text[len(word)+len(number):]
	}
	return p, true
}

func leading(text string, belongs func(rune) bool) string {
	return text[:len(text)-len(strings.TrimLeftFunc(text, belongs))]
}

func parseDay(text string, order Order) (time.Time, error) {
	p, ok := split(text)
	if !ok || len(p.numbers) == 0 {
		return time.Time{}, ErrNoDate
	}
	n := p.numbers
	yearFirst := len(n[0]) == 4
	named := strconv.Itoa(p.month)
	switch {
	case p.month > 0 && len(n) == 1 && yearFirst:
		return calendarDay(n[0], named, "1")
	case p.month > 0 && len(n) == 2 && yearFirst:
		return calendarDay(n[0], named, n[1])
	case p.month > 0 && len(n) == 2:
		return calendarDay(n[1], named, n[0])
	case p.month == 0 && len(n) == 2 && yearFirst && len(n[1]) == 2 && strings.ContainsAny(text, "-/"):
		return calendarDay(n[0], n[1], "1")
	case p.month > 0 || len(n) != 3 || !strings.ContainsAny(text, "-/.年년"):
		return time.Time{}, ErrNoDate
	case yearFirst:
		return calendarDay(n[0], n[1], n[2])
	}
	if order == 0 && !strings.ContainsAny(text, "-/") {
		order = DayFirst
	}
	return yearLast(n[0], n[1], n[2], order)
}

func yearLast(first, second, year string, order Order) (time.Time, error) {
	dayFirst, notDayFirst := calendarDay(year, second, first)
	monthFirst, notMonthFirst := calendarDay(year, first, second)
	switch {
	case order == DayFirst, order == 0 && notMonthFirst != nil:
		return dayFirst, notDayFirst
	case order == MonthFirst, notDayFirst != nil, dayFirst.Equal(monthFirst):
		return monthFirst, notMonthFirst
	}
	return time.Time{}, ErrAmbiguous
}

// calendarDay fails for a day that the calendar does not have.
func calendarDay(year, month, day string) (time.Time, error) {
	if len(year) != 2 && len(year) != 4 || len(month) > 2 || len(day) > 2 {
		return time.Time{}, ErrNoDate
	}
	y, _ := strconv.Atoi(year) // all three are a few digits
	m, _ := strconv.Atoi(month)
	d, _ := strconv.Atoi(day)
	if len(year) == 2 {
		y += 1900
		if y < 1900+centuryPivot {
			y += 100
		}
	}
	t := time.Date(y, time.Month(m), d, 0, 0, 0, 0, time.UTC)
	if int(t.Month()) != m || t.Day() != d {
		return time.Time{}, ErrNoDate
	}
	return t, nil
}
