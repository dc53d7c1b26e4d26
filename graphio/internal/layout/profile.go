package layout

import (
	"math"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/graphveil/graphveil/internal/file/dates"
	"github.com/graphveil/graphveil/internal/file/table"
)

const (
	// spreadRows is how many rows from further down are added to the first ones. A sorted table starts with a few
	// people's ties, which show little of who occurs at both ends.
	spreadRows = 2000
	// mostSpreadWidth keeps the sample of a wide table small.
	mostSpreadWidth = 64
	// nearlyAll is the share of a column that decides its kind, so that a stray cell does not.
	nearlyAll = 0.95
	// leastChanceLoops is the expected number of self-loops at which chance gives none in only 2% of tables.
	leastChanceLoops = 4
)

// column is what the sample shows of one column. Cells that are missing do not count.
type column struct {
	at   int
	name string
	// cells has one for each row of the sample, or "". Whole numbers have lost any ".0".
	cells  []string
	counts map[string]int
	filled int

	numeric, whole bool
	least, most    float64
	// rising says that the numbers never fall and are not all the same; counter that each is 1 more than the last.
	rising, counter bool
	// dated says that the cells are dates or times of day, and unix that they could be Unix times.
	dated, unix bool
}

// column profiles a column when it is first asked for.
func (g *guesser) column(at int) *column {
	if at >= len(g.columns) {
		g.columns = append(g.columns, make([]*column, at+1-len(g.columns))...)
	}
	if g.columns[at] != nil {
		return g.columns[at]
	}
	c := &column{at: at, cells: make([]string, len(g.sample)), counts: map[string]int{}}
	if at < len(g.frame.Names) {
		c.name = g.frame.Names[at]
	}
	for i, row := range g.sample {
		if cell := row.Cell(at); cell != "" && !IsMissingMark(cell) {
			c.cells[i] = withoutPointZero(cell)
			c.counts[c.cells[i]]++
			c.filled++
		}
	}
	c.surveyNumbers(len(g.body))
	c.dated = !c.numeric && c.mostly(func(cell string) bool { return dates.IsDate(cell) || dates.IsClock(cell) })
	g.columns[at] = c
	return c
}

// surveyNumbers takes the first headRows cells to follow each other in the table.
func (c *column) surveyNumbers(headRows int) {
	var numbers []float64
	counter := true
	for i, cell := range c.cells {
		number, ok := table.Number(cell)
		if !ok && cell != "" {
			return
		}
		if ok {
			counter = counter && (len(numbers) == 0 || i >= headRows || number == numbers[len(numbers)-1]+1)
			numbers = append(numbers, number)
		}
	}
	if len(numbers) == 0 {
		return
	}
	c.numeric = true
	c.least = slices.Min(numbers)
	c.most = slices.Max(numbers)
	c.whole = every(numbers, func(number float64) bool { return number == math.Trunc(number) })
	c.rising = c.least < c.most && slices.IsSorted(numbers)
	c.counter = counter && c.rising && c.isDistinct()
	c.unix = isRecentTime(c.least) && isRecentTime(c.most) && c.most < 100*c.least
}

// isRecentTime reports whether a number is a Unix time or a packed date from the years in which logs are kept.
func isRecentTime(number float64) bool {
	t, ok := dates.FromNumber(number)
	return ok && t.After(time.Date(1975, 1, 1, 0, 0, 0, 0, time.UTC)) && t.Year() < 2050
}

// mostly reports whether the column has cells, and nearly all of them pass a test.
func (c *column) mostly(holds func(string) bool) bool {
	spare := int((1 - nearlyAll) * float64(c.filled))
	for _, cell := range c.cells {
		if cell != "" && !holds(cell) {
			spare--
			if spare < 0 {
				return false
			}
		}
	}
	return c.filled > 0
}

func (c *column) distinct() int { return len(c.counts) }

// isDistinct reports whether no value occurs twice.
func (c *column) isDistinct() bool { return c.distinct() == c.filled }

// isKey reports whether the column could name the person of each row. A few people may have answered twice.
func (c *column) isKey() bool {
	const leastShare = 0.9
	return c.filled > 0 && float64(c.distinct()) >= leastShare*float64(len(c.cells))
}

// ticks reports whether the column rises in round steps, as the readings of a sensor's clock do.
func (c *column) ticks() bool {
	const fewestTicks = 6
	return c.rising && c.distinct() >= fewestTicks && c.isRound()
}

// isScale reports whether the column could hold ratings from 1 to at most 10, each given to many ties.
func (c *column) isScale() bool {
	const highestRating, fewestTiesEach = 10, 5
	return c.whole && c.least == 1 && c.most <= highestRating && c.filled >= fewestTiesEach*c.distinct()
}

// isRound reports whether the column's numbers differ by multiples of five.
func (c *column) isRound() bool {
	const roundStep = 5
	return c.whole && c.mostly(func(cell string) bool {
		number, _ := table.Number(cell)
		return math.Mod(number-c.least, roundStep) == 0
	})
}

// isFractional reports whether the column holds numbers that are not all whole, which ids seldom are.
func (c *column) isFractional() bool { return c.numeric && !c.whole }

// within returns the share of the column's distinct values that occur in one of the others.
func (c *column) within(others ...*column) float64 {
	found := 0
	for value := range c.counts {
		if slices.ContainsFunc(others, func(other *column) bool { return other != c && other.counts[value] > 0 }) {
			found++
		}
	}
	return float64(found) / float64(max(c.distinct(), 1))
}

// determines reports whether each value of c always goes with the same value of other, as a person does with a role.
func (c *column) determines(other *column) bool {
	companion := map[string]string{}
	for i, cell := range c.cells {
		if earlier, seen := companion[cell]; seen && cell != "" && earlier != other.cells[i] {
			return false
		}
		companion[cell] = other.cells[i]
	}
	return true
}

// describes reports whether c holds a trait of the people in a column, of whom there are enough to tell.
func (c *column) describes(people *column) bool {
	const fewestPeople = 4
	return people.distinct() >= fewestPeople && !people.isKey() && people.determines(c)
}

var (
	// phonePattern matches a number with a country code, or in groups. Bare digits could be any id.
	phonePattern = regexp.MustCompile(`^(\+\d[\d ().\-/]{6,}|\(?\d{2,5}\)?[ .\-/]\d{3,}([ .\-]\d{2,})+|` +
		`0\d{2,4}[ /-]\d{5,}|0\d([ .]\d\d){4}|555-\d{4})$`)
	emailPattern = regexp.MustCompile(`^[^@\s]+@[^@\s]+\.[^@\s]+$`)
)

func (c *column) holdsPhones() bool { return c.mostly(phonePattern.MatchString) }

func (c *column) holdsEmails() bool { return c.mostly(emailPattern.MatchString) }

// holdsProse reports whether the cells have more words than names do.
func (c *column) holdsProse() bool {
	const leastMeanWords = 3.5
	words := 0
	for _, cell := range c.cells {
		words += len(strings.Fields(cell))
	}
	return float64(words) > leastMeanWords*float64(c.filled)
}

// pair is what the sample shows of two columns as the ends of ties.
type pair struct {
	from, to *column
	// shared counts the values that occur in both columns, and people those that occur in either.
	shared, people int
	rows           int
	// loops counts the rows that have one value in both, and chanceLoops how many would if the two were unrelated.
	loops       int
	chanceLoops float64
}

func newPair(from, to *column) pair {
	p := pair{from: from, to: to, rows: len(from.cells)}
	coincidences := 0
	for value, count := range from.counts {
		if other := to.counts[value]; other > 0 {
			p.shared++
			coincidences += count * other
		}
	}
	p.people = from.distinct() + to.distinct() - p.shared
	p.chanceLoops = float64(coincidences) / float64(max(p.rows, 1))
	for i, cell := range from.cells {
		if cell != "" && cell == to.cells[i] {
			p.loops++
		}
	}
	return p
}

// overlap is the share of people who occur at both ends: the Jaccard index of the two columns.
func (p pair) overlap() float64 { return float64(p.shared) / float64(max(p.people, 1)) }

func (p pair) loopShare() float64 { return float64(p.loops) / float64(max(p.rows, 1)) }

// strength ranks pairs. It favours many shared people, which roles lack, and a large overlap, which weights lack.
func (p pair) strength() float64 { return float64(p.shared) * p.overlap() * (1 - p.loopShare()) }

// avoidsLoops reports whether the pair has too few self-loops for chance. People are seldom tied to themselves,
// whereas a weight or a time equals an id now and then.
func (p pair) avoidsLoops() bool {
	return p.chanceLoops >= leastChanceLoops && float64(p.loops) < p.chanceLoops/leastChanceLoops
}
