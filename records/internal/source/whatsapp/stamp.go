package whatsapp

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/graphveil/graphveil/records/internal/msgtime"
)

// The parts of a stamp. Words can stand between them, as in "klo 10.00", "오후 3:05" or "3:05 p. m.".
const (
	datePattern  = `(?P<a>\d{1,4}) ?(?P<mark>[-/.年년]) ?(?P<b>\d{1,2}) ?[-/.月월] ?(?P<c>\d{1,4})`
	clockPattern = `(?P<hour>\d{1,2})(?:[:.]| h )(?P<minute>\d\d)(?:(?:[:.]| min )(?P<second>\d\d))?`
	between      = `(?P<between>[^\d\[\]:]{1,16})`
	after        = `(?P<after>[^\d\[\]:]{0,20}?)`
	// A stamp ends with a bracket on iOS, a dash on Android, and a colon in the oldest exports.
	ending = `(?P<end>\] ?| [-–] |: )`
)

var stampPatterns = []*regexp.Regexp{
	regexp.MustCompile(`^\[?` + datePattern + between + clockPattern + after + ending),
	regexp.MustCompile(`^\[?` + clockPattern + between + datePattern + after + ending),
}

// style is what all the stamps of one export share. A stamp in another style was pasted into a message.
type style struct {
	clockFirst    bool
	dateMark, end string
}

func (s style) isIOS() bool { return s.end == "]" }

// stamped is a line that starts a message or a notice.
type stamped struct {
	stamp msgtime.Stamp
	style style
	// american says that the stamp has AM or PM in capitals, as where the month comes first.
	american bool
	// marked says that a left-to-right mark stands before the stamp, as it does for an attachment on iOS.
	marked bool
	rest   string
}

const leftToRight = "\u200e"

func parseStamp(line string) (s stamped, ok bool) {
	// longest, in characters, is above any stamp.
	const longest = 64
	s.marked = strings.HasPrefix(strings.TrimPrefix(line, "\ufeff"), leftToRight)
	// plain is the start of the line in ASCII digits and spaces. ends gives, for each of its bytes, where the
	// character that it came from ends in the line.
	var plain strings.Builder
	ends := make([]int, 0, longest)
	count := 0
	for at, r := range line {
		count++
		if count > longest {
			break
		}
		simple := simplify(r)
		if simple < 0 {
			continue
		}
		if plain.Len() == 0 && simple != '[' && !unicode.IsDigit(simple) {
			return s, false
		}
		size, _ := plain.WriteRune(simple)
		for range size {
			ends = append(ends, min(at+len(string(r)), len(line)))
		}
	}
	for i, pattern := range stampPatterns {
		match := pattern.FindStringSubmatch(plain.String())
		if match == nil {
			continue
		}
		part := func(name string) string { return match[pattern.SubexpIndex(name)] }
		number := func(name string) int {
			n, _ := strconv.Atoi(part(name)) // 0 for seconds that are left out
			return n
		}
		s.style = style{i == 1, part("mark"), strings.TrimSpace(part("end"))}
		s.american = strings.HasSuffix(part("after"), "M") && s.style.dateMark == "/"
		s.stamp = msgtime.Stamp{
			Date:   [3]int16{int16(number("a")), int16(number("b")), int16(number("c"))},
			Hour:   int8(hourOfDay(number("hour"), part("between")+" "+part("after"))),
			Minute: int8(number("minute")),
			Second: int8(number("second")),
		}
		s.rest = line[ends[len(match[0])-1]:]
		return s, s.style.isIOS() == (match[0][0] == '[')
	}
	return s, false
}

// digitZeros start the runs of digits of Arabic, Persian, Devanagari, Bengali, Thai and Burmese.
var digitZeros = []rune{'٠', '۰', '०', '০', '๐', '၀'}

// simplify returns a digit or a space as in ASCII, and -1 for an invisible mark.
func simplify(r rune) rune {
	switch {
	case r < unicode.MaxASCII:
		return r
	case unicode.Is(unicode.Zs, r):
		return ' '
	case unicode.Is(unicode.Cf, r):
		return -1
	}
	for _, zero := range digitZeros {
		if r >= zero && r <= zero+9 {
			return '0' + r - zero
		}
	}
	return r
}

// The words for parts of the day, in lower case and without dots or spaces. Short ones count only alone.
var (
	morningWords = []string{
		"vorm", "morgens", "morning", "mañana", "manhã", "madrugada", "上午", "凌晨", "清晨", "早上", "午前", "오전",
	}
	afternoonWords = []string{"nachm", "abends", "afternoon", "evening", "tarde", "下午", "傍晚", "午後", "오후"}
	noonWords      = []string{"mittags", "noon", "mediodía", "中午"}
	nightWords     = []string{"nachts", "night", "noche", "noite", "晚上", "午夜"}
	shortMorning   = []string{"am", "ص", "πμ", "öö", "sa", "pg", "fm", "ap", "dop", "قظ", "дп"}
	shortAfternoon = []string{"pm", "م", "μμ", "ös", "ch", "ptg", "em", "ip", "odp", "بظ", "пп"}
)

// hourOfDay turns an hour into one from 0 to 23, by the words around it.
func hourOfDay(hour int, around string) int {
	letters := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, around)
	if letters == "" || hour > 12 {
		return hour
	}
	holds := func(words []string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(letters, word) })
	}
	const dusk, lateMorning = 6, 11
	switch {
	case holds(morningWords), slices.Contains(shortMorning, letters):
		return hour % 12
	case holds(afternoonWords), slices.Contains(shortAfternoon, letters):
		return hour%12 + 12
	case holds(noonWords) && hour < lateMorning, holds(nightWords) && hour >= dusk:
		return (hour + 12) % 24
	}
	return hour
}
