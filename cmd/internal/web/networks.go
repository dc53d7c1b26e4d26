package web

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"net/http"
	"strings"

	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/cmd/internal/report"
	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graphio"
	"github.com/graphveil/graphveil/internal/samples"
)

// opened is a network that the page can work on.
type opened struct {
	// Version lets the server tell a page that still shows an earlier network.
	Version int             `json:"version"`
	Drawing *report.Drawing `json:"drawing"`
	scene   *report.Scene
	file    job.File
}

// Show has the page start with a network. It can read the file again in another way, so that must be in memory.
func (s *Server) Show(ctx context.Context, file job.File, network *job.Network) error {
	_, err := s.install(ctx, file, network)
	return err
}

// install makes a network the current one, and forgets all about the last.
func (s *Server) install(ctx context.Context, file job.File, network *job.Network) (*opened, error) {
	scene, err := report.NewScene(ctx, s.jobs, network, AsControl)
	if err != nil {
		return nil, err
	}
	drawing, err := scene.Drawing(ctx, nil)
	if err != nil {
		return nil, err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.serial++
	s.current = &opened{Version: s.serial, Drawing: drawing, scene: scene, file: file}
	s.refused = job.File{}
	clear(s.findings)
	return s.current, nil
}

// open leaves the current network in place if it fails.
func (s *Server) open(ctx context.Context, jobs job.Runner, file job.File, how job.Reading) (*opened, error) {
	network, err := jobs.Open(ctx, file, how)
	if err != nil {
		s.mu.Lock()
		defer s.mu.Unlock()
		s.refused = file
		return nil, err
	}
	return s.install(ctx, file, network)
}

func (s *Server) scene(version int) (*report.Scene, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.current == nil || s.current.Version != version {
		return nil, errors.New("another network has been opened since this page was loaded; reload the page")
	}
	return s.current.scene, nil
}

// pageState is what the page starts from: the choices for its controls, and the network if one is open.
type pageState struct {
	Samples         []samples.Sample          `json:"samples"`
	Detectors       []community.Detector      `json:"detectors"`
	DefaultDetector community.Detector        `json:"default_detector"`
	Formats         []graphio.Format          `json:"formats"`
	Endings         map[graphio.Format]string `json:"endings"`
	Network         *opened                   `json:"network"`
}

func (s *Server) state(w http.ResponseWriter, _ *http.Request) {
	state := pageState{
		Samples:         samples.All(),
		Detectors:       community.Detectors(),
		DefaultDetector: job.DefaultDetector,
		Formats:         graphio.WritableFormats(),
		Endings:         map[graphio.Format]string{},
	}
	for _, format := range state.Formats {
		state.Endings[format] = format.Ending()
	}
	s.mu.Lock()
	state.Network = s.current
	s.mu.Unlock()
	w.Header().Set("Content-Type", "application/json")
	_ = json.NewEncoder(w).Encode(state) // it fails only if the page has gone
}

func (s *Server) upload(w http.ResponseWriter, r *http.Request) {
	data, ok := readBody(w, r, maxUpload)
	if !ok {
		return
	}
	file := job.InMemory(cmp.Or(r.URL.Query().Get("name"), "the file"), data)
	runJob(s, w, func(jobs job.Runner) (*opened, error) { return s.open(r.Context(), jobs, file, job.Reading{}) })
}

func (s *Server) openSample(ctx context.Context, jobs job.Runner, request struct{ Name string }) (*opened, error) {
	return s.open(ctx, jobs, job.Sample(request.Name), job.Reading{})
}

// corrections say how to read a file again.
type corrections struct {
	Direction, Header, Columns, Sheet, Encoding string
	// Refused asks for the upload that could not be read, and not the current network's.
	Refused bool
}

var (
	directions = map[string]graphio.Direction{"directed": graphio.Directed, "undirected": graphio.Undirected}
	firstRows  = map[string]graphio.Header{"header": graphio.WithHeader, "tie": graphio.NoHeader}
)

func (s *Server) reread(ctx context.Context, jobs job.Runner, c corrections) (*opened, error) {
	s.mu.Lock()
	file := s.refused
	if !c.Refused && s.current != nil {
		file = s.current.file
	}
	s.mu.Unlock()
	if !file.Given() {
		return nil, errors.New("there is no file to read again; open one first")
	}
	var how job.Reading
	how.Direction = directions[c.Direction]
	how.Header = firstRows[c.Header]
	how.Sheet = strings.TrimSpace(c.Sheet)
	how.Encoding = strings.TrimSpace(c.Encoding)
	if strings.TrimSpace(c.Columns) != "" {
		how.Columns = strings.Split(c.Columns, ",")
	}
	return s.open(ctx, jobs, file, how)
}

type drawingRequest struct {
	Version int
	Focus   []string
}

func (s *Server) drawing(ctx context.Context, _ job.Runner, request drawingRequest) (*report.Drawing, error) {
	scene, err := s.scene(request.Version)
	if err != nil {
		return nil, err
	}
	return scene.Drawing(ctx, request.Focus)
}

func (s *Server) community(_ context.Context, _ job.Runner, request struct{ Version, Number int }) ([]string, error) {
	scene, err := s.scene(request.Version)
	if err != nil {
		return nil, err
	}
	return scene.Community(request.Number), nil
}
