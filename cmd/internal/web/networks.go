package web

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"net/http"
	"strings"

	"github.com/graphveil/graphveil/cmd/internal/report"
	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graphio"
	"github.com/graphveil/graphveil/internal/samples"
)

// upload is a file as it came. Its name is only ever shown.
type upload struct {
	name string
	data []byte
}

// opened is a network that the page can work on.
type opened struct {
	// Version lets the server tell a page that still shows an earlier network.
	Version int             `json:"version"`
	Drawing *report.Drawing `json:"drawing"`
	scene   *report.Scene
	file    upload
}

// Open shows a network from the start. Its file's data lets the page read it again in another way.
func (s *Server) Open(ctx context.Context, name string, data []byte, network *graphio.Network) error {
	_, err := s.install(ctx, upload{name, data}, network)
	return err
}

func (s *Server) install(ctx context.Context, file upload, network *graphio.Network) (*opened, error) {
	scene, err := report.NewScene(ctx, file.name, network, s.seed, s.threads)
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
	s.current, s.refused = &opened{s.serial, drawing, scene, file}, nil
	clear(s.findings)
	return s.current, nil
}

// read leaves the current network in place if it fails.
func (s *Server) read(ctx context.Context, file upload, opts graphio.ReadOptions) (*opened, error) {
	network, err := graphio.Read(ctx, bytes.NewReader(file.data), file.name, opts)
	if err != nil {
		s.mu.Lock()
		defer s.mu.Unlock()
		s.refused = &file
		return nil, err
	}
	network.Notes = network.WordNotes(flagOf)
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

func (s *Server) state(w http.ResponseWriter, _ *http.Request) {
	s.mu.Lock()
	current := s.current
	s.mu.Unlock()
	w.Header().Set("Content-Type", "application/json")
	_ = json.NewEncoder(w).Encode(struct { // it fails only if the page has gone
		Samples   []samples.Sample     `json:"samples"`
		Detectors []community.Detector `json:"detectors"`
		Formats   []graphio.Format     `json:"formats"`
		Network   *opened              `json:"network"`
	}{samples.All(), community.Detectors(), graphio.WritableFormats(), current})
}

func (s *Server) upload(w http.ResponseWriter, r *http.Request) {
	if data, ok := readBody(w, r, maxUpload); ok {
		runJob(w, r, func(ctx context.Context, _ progress) (*opened, error) {
			return s.read(ctx, upload{cmp.Or(r.URL.Query().Get("name"), "the file"), data}, graphio.ReadOptions{})
		})
	}
}

func (s *Server) openSample(ctx context.Context, request struct{ Name string }, _ progress) (*opened, error) {
	data, err := samples.Data(request.Name)
	if err != nil {
		return nil, err
	}
	return s.read(ctx, upload{samples.Prefix + request.Name, data}, graphio.ReadOptions{})
}

type corrections struct {
	Direction, Header, Columns, Sheet, Encoding string
	// Refused asks for the upload that could not be read, and not the current network's.
	Refused bool
}

func (s *Server) reread(ctx context.Context, c corrections, _ progress) (*opened, error) {
	s.mu.Lock()
	file := s.refused
	if !c.Refused && s.current != nil {
		file = &s.current.file
	}
	if s.mu.Unlock(); file == nil {
		return nil, errors.New("there is no file to read again; open one first")
	}
	opts := graphio.ReadOptions{
		Direction: map[string]graphio.Direction{"directed": graphio.Directed, "undirected": graphio.Undirected}[c.Direction],
		Header:    map[string]graphio.Header{"header": graphio.WithHeader, "tie": graphio.NoHeader}[c.Header],
		Sheet:     strings.TrimSpace(c.Sheet), Encoding: strings.TrimSpace(c.Encoding),
	}
	if strings.TrimSpace(c.Columns) != "" {
		opts.Columns = strings.Split(c.Columns, ",")
	}
	return s.read(ctx, *file, opts)
}

type part struct {
	Version int
	Focus   []string
	Number  int32
}

func (s *Server) drawing(ctx context.Context, request part, _ progress) (*report.Drawing, error) {
	scene, err := s.scene(request.Version)
	if err != nil {
		return nil, err
	}
	return scene.Drawing(ctx, request.Focus)
}

func (s *Server) community(_ context.Context, request part, _ progress) ([]string, error) {
	scene, err := s.scene(request.Version)
	if err != nil {
		return nil, err
	}
	return append([]string{}, scene.Community(request.Number)...), nil
}
