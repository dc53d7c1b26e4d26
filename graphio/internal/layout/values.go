package layout

import (
	"slices"

	"github.com/graphveil/graphveil/graphio/internal/builder"
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/file/table"
)

// findDirection returns the column that is named for directions and holds nothing else, or -1.
func (g *guesser) findDirection() int {
	column := table.Column(g.frame.Names, table.DirectionWords)
	stated := false
	for _, row := range g.body {
		direction, ok := builder.ParseDirection(row.Cell(column))
		if !ok {
			return -1
		}
		stated = stated || direction != builder.Unstated
	}
	if !stated {
		return -1
	}
	return column
}

// findValues sets the columns of times and of weights. The time comes first, so that it is never taken for a weight.
func (g *guesser) findValues(l *Ties) (err error) {
	l.Weight = -1
	if g.Weight != "" {
		l.Weight, err = l.givenColumn("Weight", g.Weight)
		if err != nil {
			return err
		}
	}
	l.Time, err = g.findTime(l.From, l.To, l.Weight)
	switch {
	case err != nil:
		return err
	case l.Weight == l.From, l.Weight == l.To, l.Weight >= 0 && l.Weight == l.Time:
		return option.Errorf("%s names %s, which holds people or times", option.Named("Weight"), l.Describe(l.Weight))
	case l.Weight >= 0:
		return nil
	case l.Time < 0:
		l.Time = g.unnamedTime(l)
	}
	l.Weight = g.findWeight(l)
	if l.Weight < 0 {
		g.findCount(l)
	} else if g.Weighted && g.column(l.Weight).unix {
		g.doubt("The weights in %s look like times. Pass %s if they are.", l.Describe(l.Weight), option.Named("Time"))
	}
	return nil
}

// findTime returns the column of times, or -1. It is none of those taken.
func (g *guesser) findTime(taken ...int) (int, error) {
	if g.Time != "" {
		at, err := g.frame.givenColumn("Time", g.Time)
		if err == nil && slices.Contains(taken[:min(2, len(taken))], at) {
			err = option.Errorf("%s names %s, which holds people", option.Named("Time"), g.frame.Describe(at))
		}
		return at, err
	}
	var free []*column
	names := make([]string, min(g.frame.Width, mostSpreadWidth))
	for at := g.frame.FirstColumn; at < len(names); at++ {
		if !slices.Contains(taken, at) {
			free = append(free, g.column(at))
			names[at] = g.column(at).name
		}
	}
	isDate := func(c *column) bool { return c.dated && !c.mostly(isClock) }
	if named := table.TimeColumn(names); named >= 0 && !g.column(named).mostly(isClock) {
		return named, nil
	}
	isUnix := func(c *column) bool {
		return c.unix && !hasWord(c.name, weightWords+" "+countWords+" "+traitWords+" id amount bytes volume total")
	}
	for _, holdsTimes := range []func(*column) bool{isDate, isUnix} {
		if at := slices.IndexFunc(free, holdsTimes); at >= 0 {
			return free[at].at, nil
		}
	}
	return -1, nil
}

// unnamedTime recognises times that are small numbers, in a table that does not name its columns, or returns -1.
// They are KONECT's fourth column, a rising first one, years, or a column that rises while pairs recur.
func (g *guesser) unnamedTime(l *Ties) int {
	const earliestYear, latestYear = 1900, 2100
	switch {
	case !saysNothing(l.Names) || l.Width <= 2:
		return -1
	case g.Plain && l.Width > 3:
		return 3
	case g.Plain:
		return -1
	case l.From > l.FirstColumn && l.To > l.FirstColumn && g.column(l.FirstColumn).rising:
		return l.FirstColumn
	}
	for at := l.FirstColumn; at < min(l.Width, mostEndColumns); at++ {
		c := g.column(at)
		if at == l.From || at == l.To || !c.numeric {
			continue
		}
		years := c.whole && c.least >= earliestYear && c.most <= latestYear && len(g.sample) > 2
		steps := c.rising && c.distinct() > 2 && len(g.sample) >= fewestRowsForRival && g.pairsRecur(l)
		if steps && c.isScale() {
			g.doubtIfWeighted("The numbers in column %d rise, but were read as weights. Pass %s if they are times.",
				at+1, option.Set("Time", l.reference(at)))
		} else if years || steps {
			g.doubtIfWeighted("The numbers in column %d were read as times. Pass %s if they are weights.",
				at+1, option.Set("Weight", l.reference(at)))
			return at
		}
	}
	return -1
}

// doubtIfWeighted is for a guess that changes only the weights.
func (g *guesser) doubtIfWeighted(format string, args ...any) {
	if g.Weighted {
		g.doubt(format, args...)
	} else {
		g.note(format, args...)
	}
}

func (g *guesser) pairsRecur(l *Ties) bool {
	seen := map[[2]string]bool{}
	for _, row := range g.sample {
		seen[[2]string{row.Cell(l.From), row.Cell(l.To)}] = true
	}
	return len(seen) < len(g.sample)
}

// findWeight returns the column of weights, or -1.
func (g *guesser) findWeight(l *Ties) int {
	column := table.Column(l.Names, weightWords)
	if column < 0 && (!l.HasHeader() || l.Commented || l.Width-l.FirstColumn == 3) {
		column = g.unnamedWeight(l)
	}
	someNumber := slices.ContainsFunc(g.body, func(row table.Row) bool {
		_, ok := table.Weight(row.Cell(column))
		return ok
	})
	// An edge list whose first row has two cells may still give weights further down.
	mustBeNumeric := (!l.HasHeader() || l.Commented) && (l.Width > 2 || len(g.Columns) > 0)
	switch {
	case column == l.From, column == l.To, column == l.Time:
		return -1
	case l.Width > 2 && !someNumber:
		return -1
	case mustBeNumeric && !table.Numeric(g.body, column) && !g.Weighted:
		return -1 // if weights are wanted, the odd cell is an error
	}
	return column
}

// unnamedWeight returns the first column beside the ends and the time,
// unless its name says otherwise or it numbers the rows.
func (g *guesser) unnamedWeight(l *Ties) int {
	at := l.FirstColumn
	for at == l.From || at == l.To || at == l.Time {
		at++
	}
	c := g.column(at)
	switch {
	case table.IsOneOf(c.name, notWeightWords), table.IsTimeName(c.name), c.unix && c.name == "":
		return -1
	case at < l.From && c.rising && c.isDistinct():
		return -1
	case l.Width > 3 && (l.Commented && l.Time < 0 || l.Time >= 0 && l.Time < at) && !g.Plain:
		return -1 // in a log, what follows the time is as often a kind or a length
	}
	return at
}

// findCount looks for weights under a less plain name, and tells of the columns of numbers that it leaves out.
func (g *guesser) findCount(l *Ties) {
	var unused []int
	for at := l.FirstColumn; at < min(l.Width, mostEndColumns); at++ {
		c := g.column(at)
		if at == l.From || at == l.To || at == l.Time || !c.numeric || c.unix {
			continue
		}
		if table.IsOneOf(c.name, countWords) || hasWord(c.name, weightWords+" count") {
			l.Counts = []int{at}
			if g.Weighted {
				g.doubt("Weights were read from %s. Pass %s to choose another.", l.Describe(at), option.Named("Weight"))
			}
			return
		}
		if !hasWord(c.name, notWeightWords) && !table.IsTimeName(c.name) && !c.counter {
			unused = append(unused, at)
		}
	}
	if g.Weighted && len(unused) > 0 {
		g.note("Each row counts 1. Pass %s if %s holds weights.",
			option.Set("Weight", l.reference(unused[0])), l.Describe(unused[0]))
	}
}
