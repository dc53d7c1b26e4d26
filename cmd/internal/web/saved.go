package web

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"slices"

	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/cmd/internal/web/workfile"
	"github.com/graphveil/graphveil/hide"
)

// passphraseHeader keeps a passphrase out of the address. It is escaped as in one.
const passphraseHeader = "X-Graphveil-Passphrase"

// savedWork is what "Save my work" writes. A change to it, or to a type in it, that older files do not satisfy
// needs a new version in package workfile.
type savedWork struct {
	Name string `json:"name"`
	// Network is as it was after all corrections, so that it does not depend on how a later release reads the file.
	Network  job.Snapshot `json:"network"`
	Weighted bool         `json:"weighted"`
	surroundings
	Circle   *job.Circle `json:"circle,omitempty"`
	History  history     `json:"history"`
	Settings *form       `json:"settings,omitempty"`
	Course   *course     `json:"following,omitempty"`
}

type saveRequest struct {
	Version    int
	Passphrase string
	// Form is the page's, which may be newer than the draft's.
	Form *form
}

func (s *Server) save(w http.ResponseWriter, r *http.Request) {
	request, ok := readJSON[saveRequest](w, r)
	if !ok {
		return
	}
	now := s.now()
	if now.network == nil || now.network.Version != request.Version {
		http.Error(w, explain(errChanged), http.StatusConflict)
		return
	}
	shown, network := now.network.Reading, now.network.scene.Network
	work := savedWork{
		Name: now.network.Drawing.Name, Network: network.Snapshot(), Weighted: network.Graph.Weighted(),
		surroundings: shown.Corrections.surroundings, Circle: shown.Circle,
		History: shown.history, Settings: request.Form,
	}
	if now.following != nil {
		work.Course = &now.following.course
	}
	var file bytes.Buffer
	err := workfile.Write(&file, work, workfile.Lock{Passphrase: request.Passphrase, WorkFactor: s.workFactor})
	if err == nil && file.Len() > maxUpload {
		err = errors.New("the work is larger than the 256 MiB that the page can open again; save the plan by itself")
	}
	sendFile(w, &file, nil, err)
}

// resume replaces the session with saved work, but only once all of that has been found sound.
func (s *Server) resume(w http.ResponseWriter, r *http.Request) {
	data, ok := readBody(w, r, maxUpload)
	if !ok {
		return
	}
	runJob(s, w, func(jobs job.Runner) (*opened, error) {
		passphrase, err := url.PathUnescape(r.Header.Get(passphraseHeader))
		if err != nil {
			return nil, err
		}
		work, err := workfile.Open[savedWork](data, passphrase)
		if err != nil {
			return nil, err
		}
		return s.restore(r.Context(), jobs, work)
	})
}

func (s *Server) restore(ctx context.Context, jobs job.Runner, work savedWork) (*opened, error) {
	file, err := work.Network.File(work.Name)
	if err != nil {
		return nil, err
	}
	src := source{kind: fromSaved, file: file, circle: work.Circle, past: work.History}
	if work.Circle != nil {
		src.kind = fromCircle
	}
	c := corrections{Weighted: work.Weighted, surroundings: work.surroundings}
	read, err := src.read(ctx, jobs, c)
	if err != nil {
		return nil, err
	}
	// A doubt that the network raises by itself goes once its cause is corrected, so it is not carried along.
	raised := allForPage(read.DoubtsIn(AsControl))
	isRaised := func(doubt string) bool { return slices.Contains(raised, doubt) }
	src.past.Doubts = slices.DeleteFunc(src.past.Doubts, isRaised)
	network, err := prepare(ctx, jobs, src, c, read)
	if err != nil {
		return nil, err
	}
	var f *following
	if work.Course != nil {
		f = &following{scene: network.scene, course: *work.Course}
		if err := f.checkSound(ctx); err != nil {
			return nil, err
		}
	}
	return network, s.change(ctx, func(now *session) error {
		network.Version = s.nextSerial()
		*now = session{network: network, draft: draft{Form: work.Settings}}
		if f != nil {
			s.follow(now, f)
		}
		return nil
	})
}

// checkSound refuses a saved course that cannot be shown.
// A file's checksum catches accidents, but anyone can write one.
func (f *following) checkSound(ctx context.Context) (err error) {
	defer func() {
		// Wording a plan takes its figures for granted.
		if recover() != nil {
			err = workfile.ErrDamaged
		}
	}()
	f.Ticks = append([]int{}, f.Ticks...)
	hasRepeats := len(slices.Compact(slices.Sorted(slices.Values(f.Ticks)))) < len(f.Ticks)
	if f.Plan == nil || hasRepeats || !f.Plan.MadeFor(f.scene.Network.Graph) {
		return workfile.ErrDamaged
	}
	if f.Earlier != nil && f.Earlier.Goal != hide.NodeGoal {
		return workfile.ErrDamaged
	}
	if _, err := f.shown(ctx); err != nil {
		return fmt.Errorf("%w (%s)", workfile.ErrDamaged, explain(err))
	}
	return nil
}
