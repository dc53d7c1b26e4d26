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
)

// message is one line of a job's reply: progress, or the error, or the result.
type message[T any] struct {
	Phase string  `json:"phase,omitempty"`
	Share float64 `json:"share,omitempty"`
	failure
	Result *T `json:"result,omitempty"`
}

// shownPhases last long enough to deserve the page's one bar. Others nest inside them.
var shownPhases = []string{"search", "scoring", "stress", "outlook", "check"}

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
	if network := s.now().network; network != nil {
		jobs.Cache = network.cache
	}
	jobs.Progress = func(phase string, done, total int) {
		if slices.Contains(shownPhases, phase) && total > 0 {
			send(message[T]{Phase: phase, Share: float64(done) / float64(total)})
		}
	}
	result, err := work(jobs)
	if err == nil {
		send(message[T]{Result: &result})
		return
	}
	send(message[T]{failure: failureOf(err)})
}

func sendJSON[T any](w http.ResponseWriter, reply T) {
	w.Header().Set("Content-Type", "application/json")
	_ = json.NewEncoder(w).Encode(reply) // it fails only if the page has gone
}

// jsonJob makes a route of a function that takes a request and returns a result, both as JSON.
func jsonJob[Request, Result any](
	s *Server, work func(context.Context, job.Runner, Request) (Result, error),
) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if request, ok := readJSON[Request](w, r); ok {
			runJob(s, w, func(jobs job.Runner) (Result, error) { return work(r.Context(), jobs, request) })
		}
	}
}

// readJSON is like [readBody].
func readJSON[Request any](w http.ResponseWriter, r *http.Request) (request Request, ok bool) {
	body, ok := readBody(w, r, maxRequest)
	if !ok {
		return request, false
	}
	if err := json.Unmarshal(body, &request); err != nil {
		http.Error(w, "The request is not the JSON that was expected: "+err.Error(), http.StatusBadRequest)
		return request, false
	}
	return request, true
}

var errFileTooLarge = errors.New(
	"that is more than the page's limit of 256 MiB for a network file; compressed as .zip or .gz, it may fit")

// readBody reads to the end, which is also what lets the server notice a page that goes.
// If it cannot, it replies with the reason and returns false.
func readBody(w http.ResponseWriter, r *http.Request, limit int64) ([]byte, bool) {
	if r.ContentLength > limit {
		http.Error(w, errFileTooLarge.Error(), http.StatusRequestEntityTooLarge)
		return nil, false
	}
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, limit))
	if _, over := errors.AsType[*http.MaxBytesError](err); over {
		http.Error(w, errFileTooLarge.Error(), http.StatusRequestEntityTooLarge)
	} else if err != nil {
		http.Error(w, "The request was cut off.", http.StatusBadRequest)
	}
	return body, err == nil
}
