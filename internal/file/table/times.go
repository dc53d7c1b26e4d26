package table

import (
	"slices"
	"strings"
	"unicode"
)

const (
	yearWords = "year yr jahr année annee año ano anno jaar"
	// timeWords name a column of times, the surest first.
	timeWords = "timestamp datetime unixtime unixts epoch date datum fecha data dato time ts t when zeit zeitpunkt " +
		"zeitstempel horodatage temps tiempo tijd tijdstip heure hora uhrzeit created createdat sent sentat " +
		"start starttime begin onset day " + yearWords
)

// TimeColumn returns the column whose name says most surely that it holds times, or -1.
func TimeColumn(names []string) int {
	if at := Column(names, timeWords); at >= 0 {
		return at
	}
	return slices.IndexFunc(names, IsTimeName)
}

// IsTimeName reports whether a name is that of a column of times, such as "Date", "call_time" or "postedAt".
// Lengths of time, such as "total time", are not.
func IsTimeName(name string) bool {
	parts := Words(name)
	has := func(words string) bool { return Column(parts, words) >= 0 }
	if has("total spent together duration talk sum mean avg") {
		return false
	}
	endsInAt := len(parts) > 1 && IsOneOf(parts[len(parts)-1], "at utc")
	return IsOneOf(name, timeWords) || endsInAt || has("timestamp datetime date time datum fecha zeit ts "+yearWords)
}

// IsYearName reports whether a name is that of a column of years.
func IsYearName(name string) bool { return Column(Words(name), yearWords) >= 0 }

// IsDateName reports whether a name is that of a column of dates.
func IsDateName(name string) bool { return Column(Words(name), "date datetime datum fecha") >= 0 }

// Words splits a column's name into its words and numbers, in lower case: "callerID_2" has caller, id and 2.
func Words(name string) []string {
	var spaced strings.Builder
	previous := ' '
	for _, r := range name {
		if unicode.IsUpper(r) && unicode.IsLower(previous) || unicode.IsDigit(r) != unicode.IsDigit(previous) {
			spaced.WriteByte(' ')
		}
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			spaced.WriteRune(unicode.ToLower(r))
		} else {
			spaced.WriteByte(' ')
		}
		previous = r
	}
	return strings.Fields(spaced.String())
}
