package web

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"mime/multipart"
	"net/http"
	"time"

	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/graphio"
	"github.com/graphveil/graphveil/records"
)

const (
	// maxExports is the most bytes in exports, which are read as they arrive and so need no memory for their size.
	maxExports = 64 << 30
	// exportsTimeout is the longest that they may take to arrive.
	exportsTimeout = 6 * time.Hour
	// headBytes is how much of a file is looked at to tell whether it is an export.
	headBytes = 256 << 10
)

var errExportsTooLarge = errors.New(
	"that is more than the page's limit of 64 GiB for exports; export fewer years or folders")

// upload opens the one file that is the request's body.
func (s *Server) upload(w http.ResponseWriter, r *http.Request) {
	data, ok := readBody(w, r, maxUpload)
	if !ok {
		return
	}
	file := job.InMemory(cmp.Or(r.URL.Query().Get("name"), "the file"), data)
	runJob(s, w, func(jobs job.Runner) (*opened, error) { return s.openFile(r.Context(), jobs, file, corrections{}) })
}

// filesRequest is the first part of a multipart request. Each other part is a file, with its path as the part's name.
type filesRequest struct {
	corrections
	changeRequest
	// Name is what to call the files. Count and Size, in bytes, are those of all.
	Name  string
	Count int
	Size  int64
	// Again says that these are the current network's files, to be read in another way.
	Again bool
}

// files opens a network file, or any number of exports. The parts are taken from the stream one by one, because
// parsing the whole form would put large ones on disk.
func (s *Server) files(w http.ResponseWriter, r *http.Request) {
	if r.ContentLength > maxExports {
		http.Error(w, explain(errExportsTooLarge), http.StatusRequestEntityTooLarge)
		return
	}
	_ = http.NewResponseController(w).SetReadDeadline(time.Now().Add(exportsTimeout)) // or else the usual one holds
	r.Body = http.MaxBytesReader(w, r.Body, maxExports)
	var request filesRequest
	parts, err := r.MultipartReader()
	if err == nil {
		err = decodePart(parts, &request)
	}
	if err != nil {
		http.Error(w, "The request is not the form that was expected: "+err.Error(), http.StatusBadRequest)
		return
	}

	ctx := r.Context()
	file, imported, err := receive(ctx, s.jobs, request, parts)
	// A browser hears no reply until it has sent everything, and the first line of one would end the reading.
	if ctx.Err() == nil {
		_, _ = io.Copy(io.Discard, r.Body) // a fault here is one that receive has met, or that no longer matters
	}
	runJob(s, w, func(jobs job.Runner) (*opened, error) {
		switch {
		case err != nil:
			return nil, err
		case imported == nil:
			return s.openFile(ctx, jobs, file, request.corrections)
		}
		src := sourceOf(job.File{}, imported, request.corrections)
		if request.Again {
			return s.correct(ctx, jobs, src, request.corrections, request.changeRequest)
		}
		return s.start(ctx, jobs, src, request.corrections, imported)
	})
}

func decodePart(parts *multipart.Reader, request *filesRequest) error {
	part, err := parts.NextPart()
	if err != nil {
		return err
	}
	return json.NewDecoder(io.LimitReader(part, maxRequest)).Decode(request)
}

// receive returns the network of some exports, or else one file that is none.
func receive(
	ctx context.Context, jobs job.Runner, request filesRequest, parts *multipart.Reader,
) (job.File, *job.Network, error) {
	how := request.reading(job.Reading{})
	if request.Count > 1 {
		imported, err := importParts(ctx, jobs, request, parts)
		return job.File{}, imported, err
	}
	part, err := parts.NextPart()
	if err != nil {
		return job.File{}, nil, uploadFault(err)
	}
	name := part.FormName()
	head, err := io.ReadAll(io.LimitReader(part, headBytes))
	if err != nil {
		return job.File{}, nil, uploadFault(err)
	}
	content := io.MultiReader(bytes.NewReader(head), part)
	isTable := how.Format != "" || how.Layout != "" || how.Columns != nil
	isExport := !isTable && records.Recognise(ctx, records.Stream(name, bytes.NewReader(head), 0))
	if isExport || request.Size > maxUpload {
		imported, err := jobs.Import(ctx, name, how, records.Stream(name, content, 0))
		if err != nil && !isExport {
			err = fmt.Errorf("%w. As a network file it is past the page's limit of 256 MiB", err)
		}
		return job.File{}, imported, err
	}

	data, err := io.ReadAll(io.LimitReader(content, maxUpload+1))
	if err != nil {
		return job.File{}, nil, uploadFault(err)
	}
	if len(data) > maxUpload {
		return job.File{}, nil, errFileTooLarge
	}
	// An archive may start with photos, and show what it is only later.
	whole := records.Stream(name, bytes.NewReader(data), int64(len(data)))
	if !isTable && len(data) > headBytes && records.Recognise(ctx, whole) {
		imported, err := jobs.Import(ctx, name, how, records.Stream(name, bytes.NewReader(data), int64(len(data))))
		return job.File{}, imported, err
	}
	return job.InMemory(name, data), nil, nil
}

func importParts(
	ctx context.Context, jobs job.Runner, request filesRequest, parts *multipart.Reader,
) (*job.Network, error) {
	var fault error
	files := func(yield func(string, io.Reader) bool) {
		for {
			part, err := parts.NextPart()
			if err != nil {
				fault = err
				return
			}
			if !yield(part.FormName(), part) {
				return
			}
		}
	}
	name := cmp.Or(request.Name, "the files")
	imported, err := jobs.Import(ctx, name, request.reading(job.Reading{}), records.Streams(name, files, 0))
	// A stream that is cut off gives an error that wraps io.EOF, and only a whole one gives io.EOF itself.
	if fault != nil && fault != io.EOF {
		return nil, uploadFault(fault)
	}
	return imported, err
}

func uploadFault(err error) error {
	if _, over := errors.AsType[*http.MaxBytesError](err); over {
		return errExportsTooLarge
	}
	return errors.New("the files were cut off on their way; try again")
}

// tableError is a failure to read a file, with its first rows.
type tableError struct {
	error
	rows [][]string
}

func (e tableError) Unwrap() error { return e.error }

// withFirstRows adds them to an error that the choice of columns or of a layout may resolve.
func withFirstRows(ctx context.Context, err error, file job.File, c corrections) error {
	if ambiguous, ok := errors.AsType[*graphio.AmbiguousError](err); ok {
		return tableError{err, ambiguous.Rows}
	}
	if mentions(err, "Columns", "Layout") {
		return tableError{err, job.FirstRows(ctx, file, c.Encoding)}
	}
	return err
}
