package web

import (
	"context"
	"errors"
	"net/http"

	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graphio"
	"github.com/graphveil/graphveil/internal/samples"
)

// session is all that the server knows of the user. The browser stores nothing, so a reload starts from this.
// What its pointers lead to never changes: work takes a copy, and then puts its result in with [Server.change].
type session struct {
	network *opened
	// unread is the last upload that could not be read.
	unread    job.File
	draft     draft
	following *following
	// stressed is the last test of an analyst's findings.
	stressed *planned
	// downloads are findings by their number.
	downloads map[int]kept
}

// draft is what the user has typed or chosen, and not yet acted on.
type draft struct {
	Stage  string       `json:"stage,omitempty"`
	Form   *form        `json:"form,omitempty"`
	Circle *circleDraft `json:"circle,omitempty"`
	// Editing says that the circle is on show, and EditsNetwork that it is the current network's own.
	Editing      bool `json:"editing,omitempty"`
	EditsNetwork bool `json:"editsNetwork,omitempty"`
}

type circleDraft struct {
	job.Circle
	surroundings
}

var errChanged = errors.New("the work has changed since this page showed it, perhaps in another tab; reload the page")

func (s *Server) now() session {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.session
}

// change edits the session, unless the request has been stopped or everything has been forgotten since it began.
func (s *Server) change(ctx context.Context, edit func(*session) error) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if err := ctx.Err(); err != nil {
		return err
	}
	return edit(&s.session)
}

// nextSerial must be called within [Server.change].
func (s *Server) nextSerial() int {
	s.serial++
	return s.serial
}

// network returns the current one, if that is the one that the page shows.
func (s *Server) network(version int) (*opened, error) {
	network := s.now().network
	if network == nil || network.Version != version {
		return nil, errors.New("another network has been opened since this page was loaded; reload the page")
	}
	return network, nil
}

// pageState is what the page starts from: the choices for its controls, and the session.
type pageState struct {
	Samples         []samples.Sample          `json:"samples"`
	Detectors       []community.Detector      `json:"detectors"`
	DefaultDetector community.Detector        `json:"default_detector"`
	Formats         []graphio.Format          `json:"formats"`
	ReadFormats     []graphio.Format          `json:"read_formats"`
	Endings         map[graphio.Format]string `json:"endings"`
	Network         *opened                   `json:"network"`
	Draft           draft                     `json:"draft"`
	Following       *planned                  `json:"following"`
	Stressed        *planned                  `json:"stressed"`
}

func (s *Server) state(w http.ResponseWriter, r *http.Request) {
	now := s.now()
	state := pageState{
		Samples:         samples.All(),
		Detectors:       community.Detectors(),
		DefaultDetector: job.DefaultDetector,
		Formats:         graphio.WritableFormats(),
		ReadFormats:     graphio.Formats(),
		Endings:         map[graphio.Format]string{},
		Network:         now.network,
		Draft:           now.draft,
		Stressed:        now.stressed,
	}
	for _, format := range state.Formats {
		state.Endings[format] = format.Ending()
	}
	if now.following != nil {
		shown, err := now.following.shown(r.Context())
		if err != nil {
			http.Error(w, explain(err), http.StatusInternalServerError)
			return
		}
		state.Following = &shown
	}
	sendJSON(w, state)
}

type draftRequest struct {
	// Version is that of the network on show, or 0 if there is none.
	Version int
	draft
}

func (s *Server) keepDraft(ctx context.Context, _ job.Runner, request draftRequest) (struct{}, error) {
	return struct{}{}, s.change(ctx, func(now *session) error {
		version := 0
		if now.network != nil {
			version = now.network.Version
		}
		// A draft that comes late is about a network that has gone.
		if request.Version == version {
			now.draft = request.draft
		}
		return nil
	})
}

// stoppable lets [Server.forget] end a request.
func (s *Server) stoppable(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		ctx, stop := context.WithCancel(r.Context())
		defer stop()
		s.mu.Lock()
		s.running[r] = stop
		s.mu.Unlock()
		defer func() {
			s.mu.Lock()
			defer s.mu.Unlock()
			delete(s.running, r)
		}()
		next.ServeHTTP(w, r.WithContext(ctx))
	})
}

// forget drops the session, and stops all work that could bring a part of it back.
func (s *Server) forget(w http.ResponseWriter, r *http.Request) {
	s.mu.Lock()
	s.session = session{}
	for _, stop := range s.running {
		stop()
	}
	s.mu.Unlock()
	w.WriteHeader(http.StatusNoContent)
	if r.URL.Query().Has("quit") {
		_ = http.NewResponseController(w).Flush() // it fails only if the page has gone
		s.quit()
	}
}
