package msgtime

import (
	"cmp"
	"slices"
	"time"
)

// Order is that of day, month and year in a date written as numbers.
type Order string

// The orders.
const (
	DayFirst   Order = "dmy"
	MonthFirst Order = "mdy"
	YearFirst  Order = "ymd"
)

// Stamp is a time whose date is three numbers in an order that is not yet known.
type Stamp struct {
	Date                 [3]int16
	Hour, Minute, Second int8
}

// In returns the time under one order, and false if there is no such time.
func (s Stamp) In(order Order) (time.Time, bool) {
	year, month, day := int(s.Date[2]), int(s.Date[1]), int(s.Date[0])
	switch order {
	case MonthFirst:
		month, day = day, month
	case YearFirst:
		year, day = day, year
	}
	// Telephones in Thailand and Iran count years in their own eras.
	const buddhistStart, buddhistOffset = 2500, 543
	const persianStart, persianEnd = 1380, 1500
	switch {
	case year >= buddhistStart:
		year -= buddhistOffset
	case year >= persianStart && year < persianEnd && month >= 1 && month <= 12 && day >= 1 && day <= 31:
		return s.persian(year, month, day)
	}
	return civil(fullYear(year), month, day, int(s.Hour), int(s.Minute), int(s.Second))
}

// persian is right to within a day: the year starts on 20 or 21 March, and its first six months have 31 days.
func (s Stamp) persian(year, month, day int) (time.Time, bool) {
	const offset, longMonths = 621, 6
	newYear, valid := civil(year+offset, 3, 21, int(s.Hour), int(s.Minute), int(s.Second))
	return newYear.AddDate(0, 0, 30*(month-1)+min(month-1, longMonths)+day-1), valid
}

// fit says how well stamps read under an order.
type fit struct {
	order   Order
	invalid int
	// backwards counts the steps back by more than a day. Small ones are common, as messages arrive late.
	backwards int
}

func fitOf(stamps []Stamp, order Order) fit {
	f := fit{order: order}
	var last time.Time
	for _, s := range stamps {
		t, valid := s.In(order)
		if !valid {
			f.invalid++
			continue
		}
		if last.Sub(t) > 24*time.Hour {
			f.backwards++
		}
		last = t
	}
	return f
}

// Decide picks the order for all the stamps of a chat: the one under which most are dates, then the one under which
// time runs forwards, and then usual, the custom of the chat's locale. It is sure if no other order fits as well and
// gives other dates.
func Decide(stamps []Stamp, usual Order) (order Order, sure bool) {
	fits := []fit{fitOf(stamps, usual)}
	for _, other := range []Order{DayFirst, MonthFirst, YearFirst} {
		if other != usual {
			fits = append(fits, fitOf(stamps, other))
		}
	}
	slices.SortStableFunc(fits, func(a, b fit) int {
		return cmp.Or(cmp.Compare(a.invalid, b.invalid), cmp.Compare(a.backwards, b.backwards))
	})
	best := fits[0]
	for _, rival := range fits[1:] {
		// Almost any date with a short year could have it first, but few locales write it so.
		if rival.order == YearFirst || rival.invalid > best.invalid {
			continue
		}
		differs := func(s Stamp) bool { return best.order == YearFirst || s.Date[0] != s.Date[1] }
		if slices.ContainsFunc(stamps, differs) {
			return best.order, false
		}
	}
	return best.order, true
}

// Invalid counts the stamps that are no time under an order.
func Invalid(stamps []Stamp, order Order) int { return fitOf(stamps, order).invalid }

// Rival returns the order that o is most easily taken for.
func (o Order) Rival() Order {
	if o == DayFirst {
		return MonthFirst
	}
	return DayFirst
}
