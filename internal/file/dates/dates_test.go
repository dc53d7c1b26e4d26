package dates_test

import (
	"errors"
	"testing"
	"time"

	"github.com/graphveil/graphveil/internal/file/dates"
)

var spellings = map[string][]string{
	"2024-03-15T00:00:00Z": {
		"2024-03-15", "2024/3/15", "2024.03.15", "15/03/2024", "3/15/24", "15.3.2024", "15-Mar-24", "15mar2024",
		"March 15th, 2024", "Friday, 15. März 2024", "15 de marzo de 2024", "2024年3月15日", "3/15/2024 12:00 AM",
	},
	"2024-03-15T21:05:00Z": {
		"2024-03-15 21:05", "2024-03-15T21:05:00", "2024-03-15 21:05:00", "2024-03-15T22:05:00.000+01:00",
		"2024-03-15 23:05:00+02", "Fri, 15 Mar 2024 14:05:00 -0700 (PDT)", "Fri Mar 15 21:05:00 +0000 2024",
		"Fri Mar 15 16:05:00 EST 2024", "3/15/24, 9:05 p.m.", "15MAR2024:21:05:00", "20240315T210500Z",
		"2024-03-15 21:05:00 UTC", "Fri Mar 15 2024 22:05:00 GMT+0100 (Central European Time)",
	},
	"2024-03-01T00:00:00Z": {"2024-03", "Mar 2024", "01.03.2024"},
	"1999-04-04T00:00:00Z": {"04/04/99"},
}

func TestSpellings(t *testing.T) {
	for want, texts := range spellings {
		for _, text := range texts {
			if got, err := dates.Parse(text, 0); err != nil || got.Format(time.RFC3339) != want {
				t.Errorf("%q: got %v, %v; want %s", text, got, err, want)
			}
		}
	}
}

func TestWhatIsNoDate(t *testing.T) {
	for _, text := range []string{
		"", "April", "May Lee", "1291597340", "2024.05", "10.0.0.1", "555-010-0100", "2024-02-30", "13/13/2024",
		"2024-03-15 25:00", "10:30:00", "12 11 10", "+1 555 0100",
	} {
		if dates.IsDate(text) {
			t.Errorf("%q was taken for a date", text)
		}
	}
}

func TestOrder(t *testing.T) {
	if _, err := dates.Parse("01/02/2024", 0); !errors.Is(err, dates.ErrAmbiguous) {
		t.Errorf("got %v", err)
	}
	for order, month := range map[dates.Order]time.Month{dates.DayFirst: time.February,
		dates.MonthFirst: time.January} {
		if got, err := dates.Parse("01/02/2024", order); err != nil || got.Month() != month {
			t.Errorf("order %d: got %v, %v", order, got, err)
		}
	}
	for text, want := range map[string]dates.Order{
		"13/01/2024": dates.DayFirst, "1/13/24 10:00": dates.MonthFirst, "01/02/2024": 0, "2024-01-13": 0,
	} {
		if got := dates.OrderOf(text); got != want {
			t.Errorf("%q: got order %d, want %d", text, got, want)
		}
	}
}

func TestNumbers(t *testing.T) {
	want := time.Date(2024, 3, 15, 0, 0, 0, 0, time.UTC)
	for _, number := range []float64{1710460800, 1710460800e3, 1710460800e6, 1710460800e9, 20240315, 20240315000000} {
		if got, ok := dates.FromNumber(number); !ok || !got.Equal(want) {
			t.Errorf("%.0f: got %v", number, got)
		}
	}
	for _, number := range []float64{0, 2024, 86400, 20241399, -1710460800} {
		if _, ok := dates.FromNumber(number); ok {
			t.Errorf("%.0f was taken for a date", number)
		}
	}
}

// FuzzParse holds that a date which needs no order is one of the two that the orders give.
func FuzzParse(f *testing.F) {
	for _, texts := range spellings {
		for _, text := range texts {
			f.Add(text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		got, err := dates.Parse(text, 0)
		dayFirst, _ := dates.Parse(text, dates.DayFirst)
		monthFirst, _ := dates.Parse(text, dates.MonthFirst)
		if err == nil && !got.Equal(dayFirst) && !got.Equal(monthFirst) {
			t.Errorf("%q is %v, but %v or %v with an order", text, got, dayFirst, monthFirst)
		}
	})
}
