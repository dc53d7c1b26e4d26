// Package records makes a network from people's own records: exports of mail, calendars, chats and contact lists.
//
// [Read] goes through the exports once, as streams, and tells each file's source from its content. [Records.Count]
// then gives a directed network whose weights count messages and meetings. It can be called again with other options,
// such as after the user has agreed to some of [Result.Aliases].
//
// Only who and when is kept. No text, subject or attachment appears in a result, a note or an error, and nothing is
// written to disk.
package records

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/graphio"
	"github.com/graphveil/graphveil/internal/base/choice"
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/base/parallel"
	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/records/internal/archive"
	"github.com/graphveil/graphveil/records/internal/dates"
	"github.com/graphveil/graphveil/records/internal/source"
	"github.com/graphveil/graphveil/records/internal/tally"
)

// YearFirst is the order of a date such as 24/01/31. Only chats have it.
const YearFirst graphio.DateOrder = "ymd"

// ReadOptions override what reading would find by itself. The zero value overrides nothing.
type ReadOptions struct {
	// DateOrder is that of WhatsApp's dates, which is otherwise decided for each chat.
	DateOrder graphio.DateOrder
	// Progress, if not nil, follows the phase "read", in KiB. If no export's size is known, the total is 1.
	Progress func(phase string, done, total int)
}

// Check reports what is wrong with the options whatever the exports. [Read] calls it.
func (o ReadOptions) Check() error {
	orders := []graphio.DateOrder{graphio.DayFirst, graphio.MonthFirst, YearFirst}
	if o.DateOrder != "" && !slices.Contains(orders, o.DateOrder) {
		return choice.Unknown("order of a date", o.DateOrder, orders)
	}
	return nil
}

// Records are who addressed whom and when, in about 60 bytes for each record. They are safe for concurrent use.
type Records struct {
	tally *tally.Tally
	// sources are those that were met, in the order of the table.
	sources []source.Descriptor
}

// Read reads the exports, and counts a record that occurs twice once.
//
// A damaged record is skipped. So is a damaged file within a folder or archive, with a doubt that names it. An export
// from which nothing can be read, or which is itself cut short or encrypted, gives a [graphio.ParseError].
func Read(ctx context.Context, opts ReadOptions, exports ...Export) (*Records, error) {
	if err := opts.Check(); err != nil {
		return nil, err
	}
	r := &reading{
		Import:  &source.Import{Tally: tally.New(), DateOrder: dates.Order(opts.DateOrder)},
		readers: make([]source.Reader, len(sources)),
	}
	walker := &archive.Walker{Visit: r.visit, Fault: r.fault, Skip: r.isAttachment}
	meter := follow(ctx, walker, opts.Progress, exports)
	for _, export := range exports {
		r.export = outcome{}
		err := export.walk(ctx, walker)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if _, named := errors.AsType[*openError](err); named {
			return nil, err
		}
		if err == nil && r.export.read == 0 {
			err = cmp.Or(r.export.fault, r.export.refusal, errNoExport)
		}
		if _, placed := errors.AsType[*graphio.ParseError](err); placed {
			return nil, err
		}
		if err != nil {
			return nil, &graphio.ParseError{File: export.name, Err: err}
		}
	}
	records := &Records{tally: r.Tally}
	for i, reader := range r.readers {
		if reader != nil {
			reader.Finish()
			records.sources = append(records.sources, sources[i])
		}
	}
	meter.Finish()
	return records, nil
}

// follow reports the walker's progress through the exports.
func follow(
	ctx context.Context, walker *archive.Walker, report func(string, int, int), exports []Export,
) *parallel.Meter {
	if report == nil {
		return nil
	}
	const kibibyte = 1 << 10
	var total, done int64
	for _, export := range exports {
		total += export.size(ctx)
	}
	meter := parallel.NewMeter(report, "read", int(total/kibibyte)+1)
	walker.Progress = func(bytes int64) {
		if step := (done+bytes)/kibibyte - done/kibibyte; step > 0 && total > 0 {
			meter.Add(int(step))
		}
		done += bytes
	}
	return meter
}

// reading is the state of one call of [Read].
type reading struct {
	*source.Import
	// readers has one for each of sources, or nil until it is needed.
	readers []source.Reader
	export  outcome
}

// outcome is how the files of one export fared.
type outcome struct {
	// read counts the files that were read to their end.
	read int
	// fault is the first of a file that was recognised, and refusal the first cause why one was not.
	fault, refusal error
}

func (r *reading) visit(file archive.File) error {
	f := &source.File{File: file}
	at, match := identify(f)
	if match == source.No {
		r.refuse(f)
		_, err := f.Content.Peek(archive.HeadBytes) // it may be unknown because it could not be read
		if errors.Is(err, archive.ErrDamaged) || errors.Is(err, input.ErrExpansion) {
			return err
		}
		return nil
	}
	if r.readers[at] == nil {
		r.readers[at] = sources[at].NewReader(r.Import)
	}
	err := r.readers[at].Read(f)
	if errors.Is(err, source.ErrCutShort) || errors.Is(err, source.ErrDamaged) {
		return fmt.Errorf("%w; %s", err, sources[at].Again)
	}
	if err == nil {
		r.export.read++
	}
	return err
}

// refuse remembers why a file is not read, and says so at once if it surely is an export.
func (r *reading) refuse(f *source.File) {
	cause, match := refusal(f)
	if match == source.No {
		return
	}
	if match == source.Sure || r.export.refusal == nil {
		r.export.refusal = errors.New(cause)
	}
	if match == source.Sure {
		r.Doubtf("Some files were left out: %s.", cause)
	}
}

// fault lets the import go on past a file inside a folder or archive, unless the user's options are to blame.
func (r *reading) fault(file string, err error) error {
	placed := &graphio.ParseError{File: publicName(file), Err: withoutPath(err)}
	if _, byOption := errors.AsType[*option.Error](err); byOption {
		return placed
	}
	r.export.fault = cmp.Or(r.export.fault, error(placed))
	r.Skip(tally.DamagedFile)
	r.Doubtf("Records may be missing from %s.", placed.Error())
	return nil
}

// publicName names a file in a message. Mail programs name a message's file by its subject, so that is left out.
func publicName(file string) string {
	exportEndings := []string{".mbox", ".ics", ".vcf", ".csv", ".json", ".txt", ".zip", ".tar", ".tgz"}
	if slices.Contains(exportEndings, strings.ToLower(path.Ext(strings.TrimSuffix(file, ".gz")))) {
		return file
	}
	return "a file in " + path.Dir(file)
}

func (r *reading) isAttachment(file string) bool {
	return r.IsAttachment(file) || attachmentPath.MatchString(file)
}

// Recognise reports whether an export surely is one, and no network file. It reads up to the first file that shows it.
// A contact list without the columns of a known maker is not sure.
func Recognise(ctx context.Context, export Export) bool {
	found := errors.New("found")
	walker := &archive.Walker{
		Visit: func(file archive.File) error {
			f := &source.File{File: file}
			_, match := identify(f)
			if match == source.No {
				_, match = refusal(f)
			}
			if match == source.Sure {
				return found
			}
			return nil
		},
		Fault: func(_ string, err error) error {
			if err == found {
				return err
			}
			return nil
		},
		Skip: attachmentPath.MatchString,
	}
	return export.walk(ctx, walker) == found
}
