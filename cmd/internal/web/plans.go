package web

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"maps"
	"net/http"
	"slices"
	"strconv"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/cmd/internal/report"
	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/graphio"
	"github.com/graphveil/graphveil/hide"
)

// task is what the page's form asks for. Its goal may also be "stress".
type task struct {
	Version         int
	Goal            hide.Goal
	Targets         []string
	Links, MustStay [][2]string
	Done, Refused   []hide.Edit
	Budget, Top     int
	Keep            float64
	Measures        []centrality.Measure
	Detector        community.Detector
	KeepConnected   bool
}

type planned struct {
	ID   int         `json:"id"`
	View report.View `json:"view"`
}

// kept are findings that can still be downloaded.
type kept struct {
	report.Findings
	scene *report.Scene
}

const mostKept = 32

func (s *Server) plan(ctx context.Context, t task, progress progress) (planned, error) {
	scene, err := s.scene(t.Version)
	if err != nil {
		return planned{}, err
	}
	opts := hide.Options{Seed: s.seed, Threads: s.threads, Progress: progress}
	opts.Budget, opts.Measures, opts.Samples, opts.Effort = &t.Budget, t.Measures, scene.Samples, s.effort
	findings, err := t.carryOut(ctx, scene.Network, opts)
	if err != nil {
		return planned{}, err
	}
	view, err := scene.View(ctx, findings)
	s.mu.Lock()
	defer s.mu.Unlock()
	s.serial++
	if s.findings[s.serial] = (kept{findings, scene}); len(s.findings) > mostKept {
		delete(s.findings, slices.Min(slices.Collect(maps.Keys(s.findings))))
	}
	return planned{s.serial, view}, err
}

// finder looks people up, and keeps the first error.
type finder struct {
	network *graphio.Network
	err     error
}

func (f *finder) person(id string) int32 {
	v, err := f.network.Lookup(id)
	f.err = cmp.Or(f.err, err)
	return v
}

func (f *finder) ties(pairs ...[2]string) (ties []graph.Tie) {
	for _, pair := range pairs {
		ties = append(ties, graph.Tie{From: f.person(pair[0]), To: f.person(pair[1])})
	}
	return ties
}

// carryOut makes the plan, and beside it the published heuristic's with the same budget and constraints.
func (t task) carryOut(ctx context.Context, network *graphio.Network, opts hide.Options) (f report.Findings, err error) {
	g, find := network.Graph, &finder{network: network}
	if len(t.Measures) == 0 && (t.Goal == "stress" || t.Goal == hide.NodeGoal) {
		return f, errors.New("tick at least one measure")
	}
	if t.Goal == "stress" {
		f.Fragility, err = hide.Stress(ctx, g, t.Top, opts)
		return f, err
	}
	var people []int32
	for _, id := range t.Targets {
		people = append(people, find.person(id))
	}
	links := find.ties(t.Links...)
	opts.NeverRemove = find.ties(t.MustStay...)
	for _, e := range t.Refused {
		tie := find.ties([2]string{e.From, e.To})
		opts.NeverRemove, opts.NeverAdd = append(opts.NeverRemove, tie...), append(opts.NeverAdd, tie...)
	}
	if find.err != nil {
		return f, find.err
	}
	var makePlan func(hide.Options) (*hide.Plan, error)
	var rival hide.Strategy
	switch {
	case t.Goal == hide.NodeGoal && len(people) == 1:
		opts.KeepIC, opts.KeepLT, rival = &t.Keep, &t.Keep, hide.ByROAM
		makePlan = func(opts hide.Options) (*hide.Plan, error) { return hide.Node(ctx, g, people[0], opts) }
	case t.Goal == hide.GroupGoal:
		opts.KeepConnected, rival = t.KeepConnected, hide.ByDICE
		makePlan = func(opts hide.Options) (*hide.Plan, error) { return hide.Group(ctx, g, people, opts) }
	case t.Goal == hide.MembershipGoal && len(people) == 1:
		opts.Against = []community.Detector{t.Detector}
		makePlan = func(opts hide.Options) (*hide.Plan, error) { return hide.Membership(ctx, g, people[0], opts) }
	case t.Goal == hide.LinkGoal:
		rival = hide.ByCTR
		makePlan = func(opts hide.Options) (*hide.Plan, error) { return hide.Link(ctx, g, links, opts) }
	default:
		return f, errors.New("choose what to hide, and one person for it")
	}
	rest := opts
	rest.Done, rest.Budget = t.Done, new(max(t.Budget-len(t.Done), 0))
	if f.Plan, err = makePlan(rest); err == nil && rival != "" {
		opts.Strategy = rival
		f.Rival, err = makePlan(opts)
	}
	return f, err
}

func (s *Server) download(w http.ResponseWriter, r *http.Request) {
	id, _ := strconv.Atoi(r.PathValue("id"))
	s.mu.Lock()
	f, known := s.findings[id]
	s.mu.Unlock()
	var file bytes.Buffer
	var err error
	switch what := r.PathValue("what"); {
	case known && what == "report":
		err = f.scene.WriteReport(r.Context(), &file, f.Findings)
	case known && what == "plan" && f.Plan != nil:
		encoder := json.NewEncoder(&file)
		encoder.SetIndent("", "  ")
		err = encoder.Encode(f.Plan)
	case known && what == "network" && f.Plan != nil:
		var edited *graph.Graph
		if edited, err = f.Plan.Apply(f.scene.Network.Graph); err == nil {
			_, err = graphio.Write(r.Context(), &file, f.scene.Network.WithGraph(edited), graphio.WriteOptions{Format: graphio.Format(r.URL.Query().Get("format"))})
		}
	default:
		http.Error(w, "That plan is no longer held. Make it again.", http.StatusNotFound)
		return
	}
	if err != nil {
		http.Error(w, err.Error(), http.StatusUnprocessableEntity)
		return
	}
	w.Header().Set("Content-Type", "application/octet-stream")
	w.Header().Set("Content-Disposition", "attachment")
	_, _ = file.WriteTo(w) // it fails only if the page has gone
}
