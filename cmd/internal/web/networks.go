package web

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/cmd/internal/report"
	"github.com/graphveil/graphveil/hide"
)

// opened is a network that the page can work on. It never changes.
type opened struct {
	// Version lets the server tell a page that still shows an earlier network.
	Version int             `json:"version"`
	Drawing *report.Drawing `json:"drawing"`
	Reading reading         `json:"reading"`
	scene   *report.Scene
	source  source
	// cache spares each plan the rankings that an earlier one has made.
	cache *hide.Cache
}

// reading is what the page shows so that a user can tell whether a network was read rightly.
type reading struct {
	Kind        sourceKind  `json:"kind"`
	Corrections corrections `json:"corrections"`
	Info        job.Info    `json:"info"`
	// Rows are the first of a table in text.
	Rows   [][]string  `json:"rows,omitempty"`
	Circle *job.Circle `json:"circle,omitempty"`
	history
}

// Show has the page start with a network, which was read from file as how says. The page can read the file again in
// another way, so it must be in memory, unless it is an export.
func (s *Server) Show(ctx context.Context, file job.File, how job.Reading, network *job.Network) error {
	c := correctionsOf(how)
	src := sourceOf(file, network, c)
	src.base = how
	_, err := s.start(ctx, s.jobs, src, c, network)
	return err
}

// prepare finishes a network that has been read, and draws it.
func prepare(ctx context.Context, jobs job.Runner, src source, c corrections, read *job.Network) (*opened, error) {
	network, err := read.Amend(c.Amendments)
	if err != nil {
		return nil, err
	}
	network = src.worded(network)
	past := src.historyOf(network)
	var owner *string
	if past.Owner != "" {
		owner = &past.Owner
	}
	scene, err := report.NewPartialScene(ctx, jobs, network, AsControl, c.whole(network), owner)
	if err != nil {
		return nil, err
	}
	if c.Population == 0 && past.IsOwnView {
		scene.OwnView = cmp.Or(past.Owner, "one person")
	}
	if src.kind == fromCircle {
		scene.You = past.Owner
	}
	drawing, err := scene.Drawing(ctx, nil)
	if err != nil {
		return nil, err
	}
	shown := reading{Kind: src.kind, Corrections: c, Info: network.Info(), Circle: src.circle, history: past}
	if src.kind == fromFile && network.Layout != "" {
		shown.Rows = job.FirstRows(ctx, src.file, c.Encoding)
	}
	return &opened{Drawing: drawing, Reading: shown, scene: scene, source: src, cache: new(hide.Cache)}, nil
}

// start makes a network the current one, and forgets all about the last. If it fails, the last one stays.
func (s *Server) start(
	ctx context.Context, jobs job.Runner, src source, c corrections, read *job.Network,
) (*opened, error) {
	network, err := prepare(ctx, jobs, src, c, read)
	if err != nil {
		return nil, err
	}
	return network, s.change(ctx, func(now *session) error {
		network.Version = s.nextSerial()
		*now = session{network: network}
		return nil
	})
}

// openFile keeps a file that cannot be read, so that it can be tried in another way.
func (s *Server) openFile(ctx context.Context, jobs job.Runner, file job.File, c corrections) (*opened, error) {
	network, err := jobs.Open(ctx, file, c.reading(job.Reading{}))
	if err != nil {
		keep := func(now *session) error { now.unread = file; return nil }
		if stopped := s.change(ctx, keep); stopped != nil {
			return nil, stopped
		}
		return nil, withFirstRows(ctx, err, file, c)
	}
	return s.start(ctx, jobs, sourceOf(file, network, c), c, network)
}

func (s *Server) openSample(ctx context.Context, jobs job.Runner, request struct{ Name string }) (*opened, error) {
	src := sampleSource(request.Name)
	network, err := src.read(ctx, jobs, corrections{})
	if err != nil {
		return nil, err
	}
	// A sample that has weights is there to show them.
	network, err = network.WithWeights()
	if err != nil {
		return nil, err
	}
	return s.start(ctx, jobs, src, corrections{Weighted: network.Graph.Weighted()}, network)
}

// changeRequest is what a request to change the current network says of the plan.
type changeRequest struct {
	// DropPlan lets the plan go if it no longer fits. Otherwise the change is then refused.
	DropPlan bool
}

type rereadRequest struct {
	corrections
	changeRequest
	// Refused asks for the upload that could not be read, and not the current network's.
	Refused bool
}

func (s *Server) reread(ctx context.Context, jobs job.Runner, request rereadRequest) (*opened, error) {
	now := s.now()
	switch {
	case (request.Refused || now.network == nil) && now.unread.Given():
		return s.openFile(ctx, jobs, now.unread, request.corrections)
	case request.Refused || now.network == nil:
		return nil, errors.New("there is no file to read again; open one first")
	}
	return s.correct(ctx, jobs, now.network.source, request.corrections, request.changeRequest)
}

type circleRequest struct {
	circleDraft
	changeRequest
	// Edits says that this is the current network's circle, corrected.
	Edits bool
}

func (s *Server) openCircle(ctx context.Context, jobs job.Runner, request circleRequest) (*opened, error) {
	src, err := circleSource(request.Circle)
	if err != nil {
		return nil, err
	}
	c := corrections{surroundings: request.surroundings}
	if request.Edits {
		return s.correct(ctx, jobs, src, c, request.changeRequest)
	}
	network, err := src.read(ctx, jobs, c)
	if err != nil {
		return nil, err
	}
	return s.start(ctx, jobs, src, c, network)
}

// misfitError refuses a change of the network that would cost the plan.
type misfitError struct{ cause error }

func (e misfitError) Error() string {
	return fmt.Sprintf("the plan does not fit the network with this change: %s", explain(e.cause))
}

// remake reads a source in another way.
func remake(ctx context.Context, jobs job.Runner, src source, c corrections) (*opened, error) {
	read, err := src.read(ctx, jobs, c)
	if err != nil {
		return nil, withFirstRows(ctx, err, src.file, c)
	}
	if src.kind == fromFile && read.Imported != nil {
		src = sourceOf(src.file, read, c)
	}
	return prepare(ctx, jobs, src, c, read)
}

// correct replaces the current network with another reading of it. The settings stay, and so does the plan with its
// ticks and refusals, whose figures are worked out anew.
func (s *Server) correct(
	ctx context.Context, jobs job.Runner, src source, c corrections, asked changeRequest,
) (*opened, error) {
	before := s.now()
	network, err := remake(ctx, jobs, src, c)
	if err != nil {
		return nil, err
	}
	var carried *following
	if before.following != nil {
		carried, err = before.following.refitted(ctx, jobs, network.scene)
		if err != nil && !asked.DropPlan {
			return nil, misfitError{err}
		}
	}
	return network, s.change(ctx, func(now *session) error {
		if now.network != before.network || !now.following.isAsFarAs(before.following) {
			return errChanged
		}
		network.Version = s.nextSerial()
		*now = session{network: network, draft: now.draft}
		now.draft.Circle = nil
		if carried != nil {
			s.follow(now, carried)
		}
		return nil
	})
}

type drawingRequest struct {
	Version int
	Focus   []string
}

func (s *Server) drawing(ctx context.Context, _ job.Runner, request drawingRequest) (*report.Drawing, error) {
	network, err := s.network(request.Version)
	if err != nil {
		return nil, err
	}
	return network.scene.Drawing(ctx, request.Focus)
}

func (s *Server) community(_ context.Context, _ job.Runner, request struct{ Version, Number int }) ([]string, error) {
	network, err := s.network(request.Version)
	if err != nil {
		return nil, err
	}
	return network.scene.Community(request.Number), nil
}
