package msgtime

import (
	"strings"
	"time"

	"github.com/graphveil/graphveil/internal/file/dates"
)

var monthNames = [...]string{"jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"}

// zoneHours has the zones that RFC 5322 names, and the commonest others that mean one thing.
var zoneHours = map[string]int{
	"EST": -5, "EDT": -4, "CST": -6, "CDT": -5, "MST": -7, "MDT": -6, "PST": -8, "PDT": -7,
	"BST": 1, "CET": 1, "CEST": 2, "MET": 1, "MEST": 2, "EET": 2, "EEST": 3, "MSK": 3, "JST": 9, "KST": 9,
}

// mailDate collects the parts of a date, in whatever order they come.
type mailDate struct {
	year, month, day     int
	hour, minute, second int
	offsetMinutes        int

	hasYear, hasClock, hasOffset bool
}

// Mail reads a date whose month is an English word, with its parts in any order: that of RFC 5322, of a mailbox's
// separator, or of "15 Jan 2024". It takes one pass and allocates nothing, since it runs twice for each message.
// Other spellings go to the general parser. It returns the zero time for what is no date.
func Mail(text string) time.Time {
	if text == "" {
		return time.Time{}
	}
	var d mailDate
	for rest := text; rest != "" && rest[0] != '('; {
		switch first := rest[0]; {
		case isDigit(first):
			rest = d.readNumber(rest)
		case isLetter(first):
			rest = d.readWord(rest)
		case (first == '+' || first == '-') && d.hasClock && !d.hasOffset:
			rest = d.readOffset(rest)
		default:
			rest = rest[1:]
		}
	}
	t, valid := civil(fullYear(d.year), d.month, d.day, d.hour, d.minute, d.second)
	if !valid || !d.hasYear {
		t, _ = dates.Parse(text, 0) // zero after a fault
		return t
	}
	return t.Add(-time.Duration(d.offsetMinutes) * time.Minute)
}

func (d *mailDate) readNumber(text string) (rest string) {
	value, digits := number(text)
	rest = text[digits:]
	switch {
	case strings.HasPrefix(rest, ":") && !d.hasClock:
		d.hasClock = true
		d.hour = value
		d.minute, digits = number(rest[1:])
		rest = rest[1+digits:]
		if strings.HasPrefix(rest, ":") {
			d.second, digits = number(rest[1:])
			rest = rest[1+digits:]
		}
	case d.day == 0 && digits <= 2:
		d.day = value
	case !d.hasYear && digits <= 4:
		d.hasYear = true
		d.year = value
	}
	return rest
}

func (d *mailDate) readWord(text string) (rest string) {
	end := 0
	for end < len(text) && isLetter(text[end]) {
		end++
	}
	word := text[:end]
	switch {
	case d.month == 0 && end >= 3:
		for i, name := range monthNames {
			if strings.EqualFold(word[:3], name) {
				d.month = i + 1
			}
		}
	case strings.EqualFold(word, "pm") && d.hour < 12:
		d.hour += 12
	case strings.EqualFold(word, "am") && d.hour == 12:
		d.hour = 0
	case d.hasClock && !d.hasOffset:
		d.offsetMinutes = 60 * zoneHours[strings.ToUpper(word)]
	}
	return text[end:]
}

// readOffset takes +0130, +01:30 and +1.
func (d *mailDate) readOffset(text string) (rest string) {
	hours, digits := number(text[1:])
	rest = text[1+digits:]
	minutes := 0
	if digits > 2 {
		hours, minutes = hours/100, hours%100
	} else if strings.HasPrefix(rest, ":") {
		minutes, digits = number(rest[1:])
		rest = rest[1+digits:]
	}
	d.hasOffset = true
	if hours < 24 && minutes < 60 {
		d.offsetMinutes = 60*hours + minutes
	}
	if text[0] == '-' {
		d.offsetMinutes = -d.offsetMinutes
	}
	return rest
}
