// Package msgtime reads the times of messages, as mail programs and telephones write them. Unlike package dates, which
// takes any spelling or refuses it, it knows whose spelling it has, and forgives their faults.
// A time without a zone is read as UTC.
package msgtime

import "time"

// civil returns the time with these parts in UTC, and false if there is none, as on 30 February.
func civil(year, month, day, hour, minute, second int) (time.Time, bool) {
	const leapSecond = 60
	t := time.Date(year, time.Month(month), day, hour, minute, min(second, leapSecond-1), 0, time.UTC)
	valid := int(t.Month()) == month && t.Day() == day && t.Hour() == hour && t.Minute() == minute
	return t, valid && second <= leapSecond && year > 1
}

// fullYear reads a year of two digits as one from 1970 to 2069.
func fullYear(year int) int {
	switch {
	case year < 70:
		return 2000 + year
	case year < 1000: // some programs wrote the year 2000 as 100
		return 1900 + year
	}
	return year
}

// ISO reads a time such as 2024-01-15T10:30:00, with or without a zone. It returns the zero time for other text.
func ISO(text string) time.Time {
	for _, layout := range []string{time.RFC3339, "2006-01-02T15:04:05", time.DateTime, time.DateOnly} {
		if t, err := time.Parse(layout, text); err == nil {
			return t
		}
	}
	return time.Time{}
}

// Unix reads a count of seconds or of milliseconds since 1970. It returns the zero time for a count that is neither.
func Unix(count float64) time.Time {
	// As seconds this is in the year 5138, and as milliseconds in 1973.
	const boundary = 1e11
	switch {
	case count > 0 && count < boundary:
		return time.UnixMilli(int64(count * 1000))
	case count >= boundary && count < 1000*boundary:
		return time.UnixMilli(int64(count))
	}
	return time.Time{}
}

func isDigit(b byte) bool  { return b >= '0' && b <= '9' }
func isLetter(b byte) bool { return b|0x20 >= 'a' && b|0x20 <= 'z' }

// number reads the digits at the start of text. It stops at nine, so it cannot overflow.
func number(text string) (value, digits int) {
	const mostDigits = 9
	for digits < min(len(text), mostDigits) && isDigit(text[digits]) {
		value = 10*value + int(text[digits]-'0')
		digits++
	}
	return value, digits
}
