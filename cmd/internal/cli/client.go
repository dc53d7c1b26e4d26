package cli

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"sync"
	"time"

	"github.com/graphveil/graphveil/cmd/internal/job"
)

// "graphveil client" runs one command for another program, such as the Python package. The command line and its
// files come on standard input, so that no name shows in the list of processes and no network touches the disk.
// Standard error carries one event to a line. docs/python.md describes both.
const (
	clientCommand = "client"
	clientVersion = 1
)

// clientRequest is the first line of standard input. The contents of its files follow it, in order.
type clientRequest struct {
	Version int      `json:"version"`
	Args    []string `json:"args"`
	Files   []struct {
		Name string `json:"name"`
		Size int64  `json:"size"`
	} `json:"files"`
	// Lists have the cells of each row, and take the place of files of ids, ties or values.
	Lists map[string][][]string `json:"lists"`
}

// runClient reads a request and runs it. Whatever comes after the request interrupts the command, the end of the
// input included. So the command ends with its client, even if that is killed, and needs no signal to be stopped.
func runClient(ctx context.Context, interrupt func(), a *app) int {
	a.events = &eventWriter{encoder: json.NewEncoder(a.stderr)}
	in := bufio.NewReader(a.stdin)
	args, files, err := readRequest(in)
	if err != nil {
		a.events.send(event{Kind: errorEvent, Text: "cannot read the client's request: " + err.Error()})
		return exitUsage
	}
	go func() {
		in.ReadByte()
		interrupt()
	}()
	a.sent = files
	a.stdin = io.MultiReader() // the real one belongs to the client
	return run(ctx, args, a)
}

func readRequest(in *bufio.Reader) (args []string, files map[string]job.File, err error) {
	line, err := in.ReadBytes('\n')
	if err != nil {
		return nil, nil, fmt.Errorf("it must start with a whole line of JSON: %w", err)
	}
	var request clientRequest
	if err := json.Unmarshal(line, &request); err != nil {
		return nil, nil, err
	}
	if request.Version != clientVersion {
		return nil, nil, fmt.Errorf("it has version %d, and this graphveil knows %d", request.Version, clientVersion)
	}
	files = map[string]job.File{}
	for _, file := range request.Files {
		data, err := io.ReadAll(io.LimitReader(in, file.Size))
		if err != nil {
			return nil, nil, err
		}
		if int64(len(data)) != file.Size {
			return nil, nil, fmt.Errorf("%s has %d bytes, not %d", file.Name, len(data), file.Size)
		}
		files[file.Name] = job.InMemory(file.Name, data)
	}
	for name, rows := range request.Lists {
		files[name] = job.Rows(name, rows)
	}
	// Without arguments cobra would take the process's own.
	return append([]string{}, request.Args...), files, nil
}

// eventKind is also the word that starts such a line for a person.
type eventKind string

const (
	noteEvent     eventKind = "note"
	warningEvent  eventKind = "warning"
	errorEvent    eventKind = "error"
	progressEvent eventKind = "progress"
	timingEvent   eventKind = "timing"
)

// event is a line of standard error. Its text is a sentence, or for progress and timings the name of a phase.
type event struct {
	Kind    eventKind `json:"kind"`
	Text    string    `json:"text"`
	Done    int       `json:"done,omitempty"`
	Total   int       `json:"total,omitempty"`
	Seconds float64   `json:"seconds,omitempty"`
}

// eventWriter is safe for concurrent use.
type eventWriter struct {
	mu           sync.Mutex
	encoder      *json.Encoder
	lastProgress time.Time
}

func (w *eventWriter) send(e event) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.encoder.Encode(e) // a client that has gone needs no events
}

// progress sends a phase's start and end, and what lies between no faster than anyone could read it.
func (w *eventWriter) progress(phase string, done, total int) {
	const interval = 100 * time.Millisecond
	w.mu.Lock()
	isDue := done == 0 || done == total || time.Since(w.lastProgress) >= interval
	if isDue {
		w.lastProgress = time.Now()
	}
	w.mu.Unlock()
	if isDue {
		w.send(event{Kind: progressEvent, Text: phase, Done: done, Total: total})
	}
}
