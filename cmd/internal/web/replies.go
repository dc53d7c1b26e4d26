package web

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"slices"
	"sync"

	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/internal/base/option"
)

// message is one line of a job's reply: progress, or the error, or the result.
type message[T any] struct {
	Phase string  `json:"phase,omitempty"`
	Share float64 `json:"share,omitempty"`
	Error string  `json:"error,omitempty"`
	// Options are those that the error mentions, so that the page can offer their controls.
	Options []string `json:"options,omitempty"`
	Result  *T       `json:"result,omitempty"`
}

// shownPhases last long enough to deserve the page's one bar. Others nest inside them.
var shownPhases = []string{"search", "scoring", "stress"}

// runJob replies with a line of JSON for each report of progress, and then the result or the error.
func runJob[T any](s *Server, w http.ResponseWriter, work func(job.Runner) (T, error)) {
	w.Header().Set("Content-Type", "application/x-ndjson")
	var mu sync.Mutex
	send := func(m message[T]) {
		mu.Lock()
		defer mu.Unlock()
		// If these fail the page has gone, and the request's context says so.
		_ = json.NewEncoder(w).Encode(m)
		_ = http.NewResponseController(w).Flush()
	}
	jobs := s.jobs
	jobs.Progress = func(phase string, done, total int) {
		if slices.Contains(shownPhases, phase) {
			send(message[T]{Phase: phase, Share: float64(done) / float64(total)})
		}
	}
	result, err := work(jobs)
	if err == nil {
		send(message[T]{Result: &result})
		return
	}
	failure := message[T]{Error: option.Reword(err, AsControl)}
	if typed, ok := errors.AsType[*option.Error](err); ok {
		failure.Options = typed.Options()
	}
	send(failure)
}

// jsonJob makes a route of a function that takes a request and returns a result, both as JSON.
func jsonJob[Request, Result any](
	s *Server, work func(context.Context, job.Runner, Request) (Result, error),
) http.HandlerFunc {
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
		runJob(s, w, func(jobs job.Runner) (Result, error) { return work(r.Context(), jobs, request) })
	}
}

// readBody reads to the end, which is also what lets the server notice a page that goes.
// If it cannot, it replies with the reason and returns false.
func readBody(w http.ResponseWriter, r *http.Request, limit int64) ([]byte, bool) {
	const tooLarge = "That is larger than the page's limit, which is 256 MiB for a file. Use the command line for it."
	if r.ContentLength > limit {
		http.Error(w, tooLarge, http.StatusRequestEntityTooLarge)
		return nil, false
	}
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, limit))
	if _, over := errors.AsType[*http.MaxBytesError](err); over {
		http.Error(w, tooLarge, http.StatusRequestEntityTooLarge)
	} else if err != nil {
		http.Error(w, "The request was cut off.", http.StatusBadRequest)
	}
	return body, err == nil
}
