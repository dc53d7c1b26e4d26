package web

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/cmd/internal/report"
	"github.com/graphveil/graphveil/graphio"
	"github.com/graphveil/graphveil/internal/base/option"
)

// kept are findings that can still be downloaded.
type kept struct {
	report.Findings
	scene *report.Scene
}

// mostKept bounds the memory that findings take. The oldest go first.
const mostKept = 32

// keep returns the number by which to download the findings.
func (s *Server) keep(k kept) int {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.serial++
	s.findings[s.serial] = k
	if len(s.findings) > mostKept {
		delete(s.findings, slices.Min(slices.Collect(maps.Keys(s.findings))))
	}
	return s.serial
}

func (s *Server) download(w http.ResponseWriter, r *http.Request) {
	id, _ := strconv.Atoi(r.PathValue("id")) // no findings have the number 0
	s.mu.Lock()
	k, known := s.findings[id]
	s.mu.Unlock()
	var file bytes.Buffer
	var notes []string
	var err error
	switch what := r.PathValue("what"); {
	case known && what == "report":
		err = k.scene.WriteReport(r.Context(), &file, k.Findings)
	case k.Plan != nil && what == "plan":
		err = job.WriteJSON(&file, k.Plan)
	case k.Plan != nil && what == "network":
		notes, err = s.writeEdited(r.Context(), &file, k, r.URL.Query())
	default:
		http.Error(w, "That plan is no longer held. Make it again.", http.StatusNotFound)
		return
	}
	if err != nil {
		http.Error(w, option.Reword(err, AsControl), http.StatusUnprocessableEntity)
		return
	}
	w.Header().Set("Content-Type", "application/octet-stream")
	w.Header().Set("Content-Disposition", "attachment")
	if len(notes) > 0 {
		w.Header().Set(notesHeader, encodeNotes(notes))
	}
	_, _ = file.WriteTo(w) // it fails only if the page has gone
}

// notesHeader carries what a downloaded network lacks, for the page to show beside the button.
const notesHeader = "X-Graphveil-Notes"

// encodeNotes puts each note on a line, and escapes them as in a URL. Browsers refuse very long headers.
func encodeNotes(notes []string) string {
	const longestNote = 1000 // characters
	var lines []string
	for _, note := range notes {
		if utf8.RuneCountInString(note) > longestNote {
			note = fmt.Sprintf("%.*s…", longestNote, note)
		}
		lines = append(lines, note)
	}
	return url.PathEscape(strings.Join(lines, "\n"))
}

func (s *Server) writeEdited(ctx context.Context, w io.Writer, k kept, query url.Values) ([]string, error) {
	edited, err := s.jobs.Apply(k.scene.Network, job.ApplyRequest{
		Plan:          &job.SavedPlan{Plan: k.Plan, Name: "the plan"},
		WithoutHidden: query.Get("without_hidden") == "true",
	})
	if err != nil {
		return nil, err
	}
	return graphio.Write(ctx, w, edited.Network, graphio.WriteOptions{Format: graphio.Format(query.Get("format"))})
}
