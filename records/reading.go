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
	"github.com/graphveil/graphveil/internal/base/option"
	"github.com/graphveil/graphveil/internal/file/input"
	"github.com/graphveil/graphveil/records/internal/archive"
	"github.com/graphveil/graphveil/records/internal/source"
	"github.com/graphveil/graphveil/records/internal/tally"
)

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
	// hasMembers says that the export is a folder or an archive.
	hasMembers bool
	// fault is the first of a file that was recognised, and refusal the first cause why one was not.
	fault, refusal error
}

// readAll puts up with a folder or archive that holds no export, if another does. A Takeout in several archives can
// have one with only photos, or only its own table of contents.
func (r *reading) readAll(ctx context.Context, walker *archive.Walker, exports []Export) error {
	var barren []error
	for _, export := range exports {
		r.export = outcome{}
		err := export.walk(ctx, walker)
		switch {
		case err != nil || ctx.Err() != nil:
			return place(export.name, cmp.Or(err, ctx.Err()))
		case r.export.read > 0:
		case r.export.fault != nil:
			return r.export.fault
		case !r.export.hasMembers:
			return place(export.name, cmp.Or(r.export.refusal, errNoExport))
		default:
			barren = append(barren, place(export.name, cmp.Or(r.export.refusal, errNoExport)))
			r.Notef("%s holds nothing that can be read.", export.name)
		}
	}
	if len(barren) > 0 && len(barren) == len(exports) {
		return barren[0]
	}
	return nil
}

// place names the export in an error, unless the error names its file already.
func place(export string, err error) error {
	_, opening := errors.AsType[*openError](err)
	if _, placed := errors.AsType[*graphio.ParseError](err); placed || opening {
		return err
	}
	return &graphio.ParseError{File: export, Err: withoutPath(err)}
}

func (r *reading) visit(file archive.File) error {
	r.export.hasMembers = file.Inner != ""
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
	return r.IsAttachment(file) || inAttachmentPath(file)
}
