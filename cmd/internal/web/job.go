package web

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"sync"
)

type progress = func(phase string, done, total int)

// message is one line of a job's answer.
type message[T any] struct {
	Phase  string  `json:"phase,omitempty"`
	Share  float64 `json:"share,omitempty"`
	Error  string  `json:"error,omitempty"`
	Result *T      `json:"result,omitempty"`
}

// runJob answers with a line of JSON for each report of progress, and then the result or the error.
// The work's context ends when the page that asked for it has gone.
func runJob[T any](w http.ResponseWriter, r *http.Request, work func(context.Context, progress) (T, error)) {
	w.Header().Set("Content-Type", "application/x-ndjson")
	var mu sync.Mutex
	send := func(m message[T]) {
		mu.Lock()
		defer mu.Unlock()
		// If these fail the page has gone, and the context says so.
		_ = json.NewEncoder(w).Encode(m)
		_ = http.NewResponseController(w).Flush()
	}
	result, err := work(r.Context(), func(phase string, done, total int) {
		if phase == "search" || phase == "scoring" || phase == "stress" {
			send(message[T]{Phase: phase, Share: float64(done) / float64(total)})
		}
	})
	if err != nil {
		send(message[T]{Error: withFlags(err)})
	} else {
		send(message[T]{Result: &result})
	}
}

// readBody reads to the end, which is also what lets the server notice a page that goes. It reports whether it could.
func readBody(w http.ResponseWriter, r *http.Request, limit int64) ([]byte, bool) {
	var body []byte
	err := error(&http.MaxBytesError{Limit: limit})
	if r.ContentLength <= limit {
		body, err = io.ReadAll(http.MaxBytesReader(w, r.Body, limit))
	}
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		http.Error(w, "That is larger than the page's limit, which is 256 MiB for a file. Use the command line for it.", http.StatusRequestEntityTooLarge)
	} else if err != nil {
		http.Error(w, "The request was cut off.", http.StatusBadRequest)
	}
	return body, err == nil
}

func jsonJob[Request, Result any](work func(context.Context, Request, progress) (Result, error)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		body, ok := readBody(w, r, maxRequest)
		if !ok {
			return
		}
		var request Request
		if err := json.Unmarshal(body, &request); err != nil {
			http.Error(w, "The request is not the JSON that was expected: "+err.Error(), http.StatusBadRequest)
			return
		}
		runJob(w, r, func(ctx context.Context, report progress) (Result, error) { return work(ctx, request, report) })
	}
}
