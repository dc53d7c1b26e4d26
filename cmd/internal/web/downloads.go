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
	"github.com/graphveil/graphveil/hide"
)

// kept are findings that can still be downloaded.
type kept struct {
	report.Findings
	scene *report.Scene
}

// mostKept bounds the memory that findings take. The oldest go first.
const mostKept = 32

// keep replaces the map, since copies of the session share it.
func (now *session) keep(id int, k kept) {
	downloads := map[int]kept{id: k}
	maps.Copy(downloads, now.downloads)
	if len(downloads) > mostKept {
		delete(downloads, slices.Min(slices.Collect(maps.Keys(downloads))))
	}
	now.downloads = downloads
}

func (s *Server) download(w http.ResponseWriter, r *http.Request) {
	id, _ := strconv.Atoi(r.PathValue("id")) // no findings have the number 0
	now, ctx := s.now(), r.Context()
	k, known := now.downloads[id]
	isFollowed := now.following != nil && now.following.id == id
	if isFollowed {
		k, known = kept{now.following.findings(), now.following.scene}, true
	}
	var file bytes.Buffer
	var notes []string
	var err error
	switch what := r.PathValue("what"); {
	case known && what == "report":
		if isFollowed {
			k.SoFar, err = now.following.scored(ctx, s.jobs)
		}
		if err == nil {
			err = k.scene.WriteReport(ctx, &file, k.Findings)
		}
	case k.Plan != nil && what == "plan":
		err = job.WriteJSON(&file, k.planToSave())
	case k.Plan != nil && what == "network":
		notes, err = s.writeEdited(ctx, &file, k, r.URL.Query())
	default:
		http.Error(w, "That plan is no longer held. Make it again.", http.StatusNotFound)
		return
	}
	sendFile(w, &file, notes, err)
}

// planToSave marks a first plan as one, since the file has no other place for that.
func (k kept) planToSave() *hide.Plan {
	plan := *k.Plan
	if notice := report.FirstPlanNotice(k.Plan, k.Shortcuts); notice != "" {
		plan.Notes = slices.Concat([]string{notice}, plan.Notes)
	}
	return &plan
}

// sendFile replies with a file to save, or with the error that kept it from being made.
func sendFile(w http.ResponseWriter, file *bytes.Buffer, notes []string, err error) {
	if err != nil {
		http.Error(w, explain(err), http.StatusUnprocessableEntity)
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
