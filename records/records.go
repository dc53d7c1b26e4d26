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
	"slices"

	"golang.org/x/text/encoding"

	"github.com/graphveil/graphveil/graphio"
	"github.com/graphveil/graphveil/internal/base/choice"
	"github.com/graphveil/graphveil/internal/base/parallel"
	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/records/internal/archive"
	"github.com/graphveil/graphveil/records/internal/msgtime"
	"github.com/graphveil/graphveil/records/internal/source"
	"github.com/graphveil/graphveil/records/internal/tally"
)

// YearFirst is the order of a date such as 24/01/31. Only chats have it.
const YearFirst graphio.DateOrder = "ymd"

// ReadOptions override what reading would find by itself. The zero value overrides nothing.
type ReadOptions struct {
	// DateOrder is that of WhatsApp's dates, which is otherwise decided for each chat.
	DateOrder graphio.DateOrder
	// Encoding, such as "windows-1250", is that of the names in a contact list which are not UTF-8.
	Encoding string
	// Progress, if not nil, follows the phase "read", in KiB. If no export's size is known, the total is 1.
	Progress func(phase string, done, total int)
}

// Check reports what is wrong with the options whatever the exports. [Read] calls it.
func (o ReadOptions) Check() error {
	orders := []graphio.DateOrder{graphio.DayFirst, graphio.MonthFirst, YearFirst}
	if o.DateOrder != "" && !slices.Contains(orders, o.DateOrder) {
		return choice.Unknown("order of a date", o.DateOrder, orders)
	}
	_, err := o.encoding()
	return err
}

func (o ReadOptions) encoding() (encoding.Encoding, error) {
	return input.LookupEncoding(cmp.Or(o.Encoding, "utf-8"))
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
		Import:  &source.Import{Tally: tally.New(), DateOrder: msgtime.Order(opts.DateOrder)},
		readers: make([]source.Reader, len(sources)),
	}
	r.Encoding, _ = opts.encoding() // it has been checked
	walker := &archive.Walker{Visit: r.visit, Fault: r.fault, Skip: r.isAttachment}
	meter := follow(ctx, walker, opts.Progress, exports)
	if err := r.readAll(ctx, walker, exports); err != nil {
		return nil, cmp.Or(ctx.Err(), err)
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
		Skip: inAttachmentPath,
	}
	return export.walk(ctx, walker) == found
}
