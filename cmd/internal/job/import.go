package job

import (
	"bytes"
	"cmp"
	"context"
	"io"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/graphveil/graphveil/graphio"
	"github.com/graphveil/graphveil/internal/file/atomicfile"
	"github.com/graphveil/graphveil/internal/file/table"
	"github.com/graphveil/graphveil/records"
)

// Counting says how the records of an export become ties, beyond what [graphio.ReadOptions] say.
type Counting struct {
	// Me is the owner's id, name or address.
	Me string
	// MaxGroup is the most people that a record may name, or 0 for the default.
	MaxGroup int
}

// Import makes one network from exports. Of how, it follows Counting, the window, the ids that are one person, the
// order of dates, Encoding, Direction, Weighted and the limits.
func (r Runner) Import(ctx context.Context, name string, how Reading, exports ...records.Export) (*Network, error) {
	reading := records.ReadOptions{DateOrder: how.DateOrder, Encoding: how.Encoding, Progress: r.Progress}
	if err := reading.Check(); err != nil {
		return nil, &UsageError{err}
	}
	opts, err := how.counting(ctx)
	if err != nil {
		return nil, err
	}
	read, err := records.Read(ctx, reading, exports...)
	if err != nil {
		return nil, err
	}
	return countRecords(ctx, name, read, opts, how)
}

// Recount returns the network that the same exports give under other options, without reading them again.
// The network must have come from exports.
func (n *Network) Recount(ctx context.Context, how Reading) (*Network, error) {
	opts, err := how.counting(ctx)
	if err != nil {
		return nil, err
	}
	return countRecords(ctx, n.Name, n.records, opts, how)
}

func (how Reading) counting(ctx context.Context) (records.Options, error) {
	window := graphio.ReadOptions{Since: how.Since, Until: how.Until, DateOrder: how.DateOrder}
	since, until, err := window.Window()
	if err != nil {
		return records.Options{}, &UsageError{err}
	}
	opts := records.Options{Since: since, Until: until, MaxGroup: how.MaxGroup, Me: how.Me}
	if err := opts.Check(); err != nil {
		return opts, &UsageError{err}
	}
	same, err := readSame(ctx, how.SameFile, how.Encoding)
	opts.Same = slices.Concat(how.Same, same)
	return opts, err
}

func countRecords(
	ctx context.Context, name string, read *records.Records, opts records.Options, how Reading,
) (*Network, error) {
	result, err := read.Count(ctx, opts)
	var network *graphio.Network
	if err == nil {
		network, err = result.Network(ctx, how.ReadOptions)
	}
	if err != nil {
		return nil, cmp.Or(ctx.Err(), error(&graphio.ParseError{File: name, Err: err}))
	}
	return &Network{Network: network, Name: name, Imported: result, records: read}, nil
}

// headBytes is how much of a stream is looked at to tell whether it is an export. It reaches past an archive's first
// few small files.
const headBytes = 256 << 10

// read reads a network file, or imports an export that stands for one.
func (r Runner) read(ctx context.Context, file File, how Reading) (*Network, error) {
	info, err := os.Stat(file.path)
	onDisk := err == nil && (info.IsDir() || info.Mode().IsRegular())
	if onDisk && how.takesForExport(ctx, records.Path(file.path)) {
		return r.Import(ctx, file.Name, how, records.Path(file.path))
	}
	opened, err := file.Open()
	if err != nil {
		return nil, err
	}
	defer opened.Close()
	var content io.Reader = opened
	if !onDisk {
		head, err := io.ReadAll(io.LimitReader(opened, headBytes))
		if err != nil {
			return nil, &graphio.ParseError{File: file.Name, Err: err}
		}
		content = io.MultiReader(bytes.NewReader(head), opened)
		if how.takesForExport(ctx, records.Stream(file.Name, bytes.NewReader(head), 0)) {
			return r.Import(ctx, file.Name, how, records.Stream(file.Name, content, 0))
		}
	}
	network, err := graphio.Read(ctx, content, file.Name, how.ReadOptions)
	if err != nil {
		return nil, err
	}
	return &Network{Network: network, Name: file.Name, encoding: how.Encoding}, nil
}

// takesForExport goes by the content, unless there is an option that only an export has, or only a network file.
func (how Reading) takesForExport(ctx context.Context, export records.Export) bool {
	isNetworkFile := how.Format != "" || how.Layout != "" || len(how.Columns) > 0
	return how.Me != "" || !isNetworkFile && records.Recognise(ctx, export)
}

// WriteFile writes something that was made from the network, whole or not at all.
// If the network came from exports, only its owner may read the file.
func (n *Network) WriteFile(path string, fill func(io.Writer) error) error {
	if n.Imported != nil {
		return atomicfile.WritePrivate(path, fill)
	}
	return atomicfile.Write(path, fill)
}

// ImportInfo says what an import made.
type ImportInfo struct {
	Sources []string `json:"sources"`
	// Records counts those that made a tie, and Skipped the others by reason.
	Records int            `json:"records"`
	Skipped map[string]int `json:"skipped"`
	First   time.Time      `json:"first,omitzero"`
	Last    time.Time      `json:"last,omitzero"`
	Owner   string         `json:"owner,omitempty"`
	// Partial says that the network is only what one person saw.
	Partial     bool      `json:"partial"`
	MostInTouch []InTouch `json:"most_in_touch"`
	// Aliases are groups of ids that may be one person.
	Aliases [][]string `json:"aliases"`
}

// InTouch is how much one person is in touch: the weights of their ties out and in, and how many others those reach.
type InTouch struct {
	ID       string `json:"id"`
	Sent     int    `json:"sent"`
	Received int    `json:"received"`
	Contacts int    `json:"contacts"`
}

// mostInTouch is the most people that an [ImportInfo] lists.
const mostInTouch = 5

// ImportInfo describes a network that came from exports.
func (n *Network) ImportInfo() ImportInfo {
	r := n.Imported
	g := r.Graph
	people := make([]InTouch, g.Len())
	for t := range g.Ties() {
		weight := int(g.Weight(t.From, t.To))
		people[t.From].Sent += weight
		people[t.To].Received += weight
	}
	for v := range int32(g.Len()) {
		people[v].ID = g.ID(v)
		people[v].Contacts = len(g.Contacts(v))
	}
	people = slices.DeleteFunc(people, func(p InTouch) bool { return p.Contacts == 0 })
	slices.SortStableFunc(people, func(a, b InTouch) int { return cmp.Compare(b.Sent+b.Received, a.Sent+a.Received) })
	return ImportInfo{
		Sources: r.Sources, Records: r.Records, Skipped: r.Skipped, First: r.First, Last: r.Last,
		Owner: r.Owner, Partial: r.Partial,
		MostInTouch: people[:min(len(people), mostInTouch)],
		Aliases:     append([][]string{}, r.Aliases...),
	}
}

// AliasLine returns a group of ids as a line of the file that [Reading.SameFile] is, without its end.
// Every id is quoted, so that none can be taken for a comment or split at its spaces.
func AliasLine(ids []string) string {
	cells := make([]string, len(ids))
	for i, id := range ids {
		cells[i] = `"` + strings.ReplaceAll(table.SafeCell(id), `"`, `""`) + `"`
	}
	return strings.Join(cells, ",")
}
