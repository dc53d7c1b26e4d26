package builder

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/graphveil/graphveil/graphio/internal/attribute"
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/base/words"
	"github.com/graphveil/graphveil/internal/file/dates"
	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/internal/file/table"
)

// ErrMonthFirst says that a date has shown the month to come first, after earlier ones were read with the day first.
// The caller can read the file again with that order.
var ErrMonthFirst = option.Errorf("this date has its month first, which the earlier ones did not show; pass %s",
	option.Set("DateOrder", "mdy"))

// moment is a time from a file or from the user: a number, a date, or a number that stands for a date too.
type moment struct {
	text             string
	number           float64
	date             time.Time
	isNumber, isDate bool
}

// Window is a span of time: from since, and before until. Either may be absent.
type Window struct{ since, until moment }

// NewWindow reads the two ends of a window, each a date, a number or "".
func NewWindow(since, until string, order dates.Order) (Window, error) {
	from, badSince := parseBound("Since", since, order)
	to, badUntil := parseBound("Until", until, order)
	if err := cmp.Or(badSince, badUntil); err != nil {
		return Window{}, err
	}
	if order, comparable := from.compare(to); comparable && order >= 0 {
		return Window{}, option.Errorf("%s must be earlier than %s", option.Named("Since"), option.Named("Until"))
	}
	return Window{from, to}, nil
}

func parseBound(name, text string, order dates.Order) (moment, error) {
	text = input.Clean(text)
	if text == "" {
		return moment{}, nil
	}
	m, err := parseMoment(text, order)
	if errors.Is(err, dates.ErrAmbiguous) {
		return m, option.Errorf("%s is %s, which is ambiguous: either the day or the month could come first; "+
			"write it as year-month-day", option.Named(name), input.Quote(text))
	}
	if err != nil {
		return m, option.Errorf("%s takes a date such as 2024-01-31, or a number in the file's own unit, not %s",
			option.Named(name), input.Quote(text))
	}
	return m.orYear(), nil
}

func parseMoment(text string, order dates.Order) (m moment, err error) {
	m.text = text
	m.number, m.isNumber = table.Number(text)
	if m.isNumber {
		m.date, m.isDate = dates.FromNumber(m.number)
		return m, nil
	}
	m.date, err = dates.Parse(text, order)
	m.isDate = err == nil
	return m, err
}

// orYear lets a number such as 2010 stand for the start of that year too.
func (m moment) orYear() moment {
	const earliest, latest = 1000, 2200
	if m.isNumber && m.number == math.Trunc(m.number) && m.number >= earliest && m.number <= latest {
		m.date = time.Date(int(m.number), time.January, 1, 0, 0, 0, 0, time.UTC)
		m.isDate = true
	}
	return m
}

// isUnix tells a Unix time from a number that spells a year or a date.
func (m moment) isUnix() bool { return m.isNumber && !strings.HasPrefix(m.text, m.date.Format("2006")) }

// compare reports false if one is only a number and the other only a date.
func (m moment) compare(other moment) (order int, comparable bool) {
	if m.isDate && other.isDate && !(m.isUnix() && other.isUnix()) {
		return m.date.Compare(other.date), true
	}
	return cmp.Compare(m.number, other.number), m.isNumber && other.isNumber
}

// times is what the builder has seen of the file's times. It looks at them only if there is a window.
type times struct {
	// order is the one that a date has shown. Until one has, guessed is the first that was read with its day first.
	order   dates.Order
	guessed error
	// timeField is the attribute that held the latest time.
	timeField string
	// inside and outside count rows by the window, and undated those that have no time.
	inside, outside, undated int
	earliest, latest         moment
}

// HasWindow reports whether only the ties of some span of time are wanted.
func (b *Builder) HasWindow() bool {
	return b.opts.Window.since.text != "" || b.opts.Window.until.text != ""
}

// InWindow reports whether to keep a row with this time, from the column or attribute called name.
func (b *Builder) InWindow(name, text string) (bool, error) {
	if table.Missing(text) {
		b.undated++
		return false, nil
	}
	m, err := b.readTime(name, text)
	if err != nil {
		return false, err
	}
	early, badSince := isBefore(m, b.opts.Window.since, "Since")
	inTime, badUntil := isBefore(m, b.opts.Window.until, "Until")
	return b.count(!early && (inTime || b.opts.Window.until.text == "")), cmp.Or(badSince, badUntil)
}

// Span is a time during which a tie lasts, with both ends included. An end that is "" is open.
type Span struct{ Start, End string }

// during reports whether to keep a tie that lasts through these spans: whether one of them meets the window.
func (b *Builder) during(spans ...Span) (bool, error) {
	window := b.opts.Window
	for _, span := range spans {
		meets := true
		if span.Start != "" {
			start, badStart := b.readTime("start", span.Start)
			inTime, badUntil := isBefore(start, window.until, "Until")
			if err := cmp.Or(badStart, badUntil); err != nil {
				return false, err
			}
			meets = inTime || window.until.text == ""
		}
		if span.End != "" {
			end, badEnd := b.readTime("end", span.End)
			over, badSince := isBefore(end, window.since, "Since")
			if err := cmp.Or(badEnd, badSince); err != nil {
				return false, err
			}
			meets = meets && !over
		}
		if meets {
			return b.count(true), nil
		}
	}
	return b.count(false), nil
}

func (t *times) count(inside bool) bool {
	if inside {
		t.inside++
	} else {
		t.outside++
	}
	return inside
}

// isBefore compares a time with one end of the window. It reports false if that end is absent.
func isBefore(m, bound moment, name string) (bool, error) {
	if bound.text == "" {
		return false, nil
	}
	order, comparable := m.compare(bound)
	switch {
	case comparable:
		return order < 0, nil
	case m.isDate:
		return false, option.Errorf("the time %s is a date, so give %s a date too",
			input.Quote(m.text), option.Named(name))
	}
	return false, option.Errorf("the time %s is neither a date nor a Unix time, so give %s a number in the same unit",
		input.Quote(m.text), option.Named(name))
}

// readTime reads a time from the file, and learns from it whether days or months come first.
func (b *Builder) readTime(name, text string) (moment, error) {
	order := cmp.Or(b.opts.DateOrder, b.order)
	m, err := parseMoment(text, order)
	switch {
	case errors.Is(err, dates.ErrAmbiguous):
		if b.guessed == nil {
			b.guessed = input.At(b.Line, option.Errorf("the date %s is ambiguous: "+
				"either the day or the month could come first, and no other date shows which; pass %s or %s",
				input.Quote(text), option.Set("DateOrder", "dmy"), option.Set("DateOrder", "mdy")))
		}
		m, err = parseMoment(text, dates.DayFirst)
	case err != nil && dates.IsDate(text):
		return m, fmt.Errorf("the date %s has its day and month in the other order than the rest", input.Quote(text))
	case err == nil && order == 0 && !m.isNumber && !startsWithYear(text):
		b.order = dates.OrderOf(text)
		if b.order == dates.MonthFirst && b.guessed != nil {
			return m, ErrMonthFirst
		}
	}
	if err != nil {
		return m, option.Errorf("the time %s is neither a date nor a number; "+
			"mend it, or pass %s if the times are elsewhere",
			input.Quote(text), option.Named("Time"))
	}
	if m.isNumber && !m.isDate && table.IsYearName(name) {
		m = m.orYear()
	}
	if m.isNumber && !m.isDate && table.IsDateName(name) {
		m.date, m.isDate = dates.FromSerial(m.number)
	}
	b.widen(m)
	return m, nil
}

func startsWithYear(text string) bool { return strings.IndexAny(text, "-/.") == len("2024") }

// widen keeps the earliest and the latest time, for the message on an empty window.
func (t *times) widen(m moment) {
	if order, _ := m.compare(t.earliest); order < 0 || t.earliest.text == "" {
		t.earliest = m
	}
	if order, _ := m.compare(t.latest); order > 0 || t.latest.text == "" {
		t.latest = m
	}
}

// tieInWindow judges a tie by the attribute that the caller named, else by its spans, else by the usual attributes.
func (b *Builder) tieInWindow(fields []attribute.Field, spans []Span) (bool, error) {
	value := func(name string) string {
		at := slices.IndexFunc(fields, func(f attribute.Field) bool { return strings.EqualFold(f.Name, name) })
		if at < 0 {
			return ""
		}
		return input.Clean(fields[at].Value)
	}
	if b.opts.Time != "" {
		return b.InWindow(b.opts.Time, value(b.opts.Time))
	}
	if len(spans) > 0 {
		return b.during(spans...)
	}
	if span := (Span{value("start"), value("end")}); span.End != "" {
		return b.during(span)
	}
	if value(b.timeField) == "" {
		names := make([]string, len(fields))
		for i, f := range fields {
			names[i] = f.Name
		}
		if at := table.TimeColumn(names); at >= 0 {
			b.timeField = names[at]
		}
	}
	return b.InWindow(b.timeField, value(b.timeField))
}

// settleWindow fails if the window could not be applied or holds nothing, and otherwise notes what it left out.
func (b *Builder) settleWindow() error {
	switch {
	case !b.HasWindow():
		return nil
	case b.guessed != nil && b.order == 0:
		return b.guessed
	case b.earliest.text == "" && b.opts.Time != "":
		return option.Errorf("%s names %s, but no tie has a time there", option.Named("Time"), input.Quote(b.opts.Time))
	case b.earliest.text == "":
		return option.Errorf("no tie has a time, so %s and %s cannot apply; "+
			"pass %s if a column or attribute holds times",
			option.Named("Since"), option.Named("Until"), option.Named("Time"))
	case b.inside == 0:
		return option.Errorf("no tie lies in the window of %s and %s; the file's times run from %s to %s",
			option.Named("Since"), option.Named("Until"), b.earliest.describe(), b.latest.describe())
	}
	b.Note("Kept the %s in the window of time, and left out %d.", words.Count(b.inside, "row"), b.outside)
	if b.undated > 0 {
		b.Doubt("Left out %s with no time.", words.Count(b.undated, "row"))
	}
	return nil
}

func (m moment) describe() string {
	if m.isNumber && m.isDate {
		return m.text + " (" + m.date.Format(time.DateOnly) + ")"
	}
	return m.text
}
