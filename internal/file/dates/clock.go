package dates

import (
	"regexp"
	"strconv"
	"strings"
	"time"
)

// clockPattern matches a time of day. Its groups are the hour, minute, second, the a or p of am and pm,
// the zone's name, and the sign, hours and minutes of its offset.
var clockPattern = regexp.MustCompile(`(?i)(?:^|[\sT_,]|\d{4}:)(\d{1,2}):(\d\d)(?::(\d\d(?:[.,]\d+)?))?` +
	`(?:\s*([ap])\.?\s?m\b\.?)?(?:\s*(Z|UTC|GMT|UT|[ECMP][SD]T|CES?T|EES?T|BST|JST)\b)?` +
	`(?:\s*([+-])(\d\d?):?(\d\d)?\b)?(?:\s*\([^)]*\))?`)

// zoneHours are the offsets of the zones that mail and logs give by name. Those left out are UTC.
var zoneHours = map[string]int{
	"EST": -5, "EDT": -4, "CST": -6, "CDT": -5, "MST": -7, "MDT": -6, "PST": -8, "PDT": -7,
	"CET": 1, "CEST": 2, "EET": 2, "EEST": 3, "BST": 1, "JST": 9,
}

// IsClock reports whether text is a time of day with no date, such as 9:30 pm.
func IsClock(text string) bool {
	rest, _, ok := cutClock(text)
	return ok && text != "" && strings.TrimSpace(rest) == ""
}

// cutClock returns text without its time of day, and how long after midnight in UTC that time is.
// It reports false for a time that no clock shows.
func cutClock(text string) (rest string, sinceMidnight time.Duration, ok bool) {
	if !strings.Contains(text, ":") {
		return text, 0, true
	}
	at := clockPattern.FindStringSubmatchIndex(text)
	if at == nil {
		return "", 0, false
	}
	group := func(i int) string { return text[max(at[2*i], 0):max(at[2*i+1], 0)] }
	number := func(i int) int {
		n, _ := strconv.Atoi(group(i)) // a group that is absent counts 0
		return n
	}
	hour, minute := number(1), number(2)
	second, _ := strconv.ParseFloat(strings.Replace(group(3), ",", ".", 1), 64)
	if hour > 24 || minute > 59 || second >= 61 || group(4) != "" && hour > 12 {
		return "", 0, false
	}
	switch strings.ToLower(group(4)) {
	case "a":
		hour %= 12
	case "p":
		hour = hour%12 + 12
	}
	offset := 60*number(7) + number(8) // minutes
	if group(6) == "-" {
		offset = -offset
	}
	offset += 60 * zoneHours[strings.ToUpper(group(5))]
	sinceMidnight = time.Duration(60*hour+minute-offset)*time.Minute + time.Duration(second*1e9).Round(time.Microsecond)
	return strings.TrimRight(text[:at[2]], "Tt_") + " " + text[at[1]:], sinceMidnight, true
}
