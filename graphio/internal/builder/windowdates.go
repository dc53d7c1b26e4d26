package builder

import (
	"time"

	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/file/input"
)

// Dates returns the window's ends, each zero if it is absent. It fails for a number that stands for no date.
func (w Window) Dates() (since, until time.Time, err error) {
	const advice = "%s takes a date such as 2024-01-31 here, not %s"
	switch {
	case w.since.isNumber && !w.since.isDate:
		return since, until, option.Errorf(advice, option.Named("Since"), input.Quote(w.since.text))
	case w.until.isNumber && !w.until.isDate:
		return since, until, option.Errorf(advice, option.Named("Until"), input.Quote(w.until.text))
	}
	return w.since.date, w.until.date, nil
}
