package web

import (
	"context"
	"errors"

	"github.com/graphveil/graphveil/cmd/internal/job"
)

// The routes by which a plan is answered early.
//
//  1. A request for a plan that sets First gets a first plan, if there is one. That is followed like any other.
//  2. "finish" makes the full plan, and puts it by. The page stays usable meanwhile.
//  3. "replace" follows the full plan in place of the first. It is a request of its own because only the page knows
//     whether its user is about to tick a step.
//
// "keep", or a tick, ends this at any point, and the first plan stays.

// planning makes a plan to follow. It is called again for the full plan, with a runner that takes no shortcut.
type planning func(context.Context, job.Runner) (*following, error)

// sequel is what is to come after a first plan. It never changes.
type sequel struct {
	makeFull planning
	// full is nil until it has been made.
	full *following
}

var errKept = errors.New("the first plan has been kept, perhaps in another tab; reload the page")

// answer follows a first plan if one is wanted and can be had, and otherwise the full one.
// replaced is as in [Server.adopt].
func (s *Server) answer(
	ctx context.Context, jobs job.Runner, wantsFirst bool, makePlan planning, replaced *following,
) (planned, error) {
	if wantsFirst {
		quick := jobs
		quick.First = true
		first, err := makePlan(ctx, quick)
		if err == nil {
			first.sequel = &sequel{makeFull: makePlan}
			return s.adopt(ctx, first, replaced)
		}
		if !errors.Is(err, job.ErrNoFirstPlan) {
			return planned{}, err
		}
	}
	full, err := makePlan(ctx, jobs)
	if err != nil {
		return planned{}, err
	}
	return s.adopt(ctx, full, replaced)
}

// provisional returns the plan that is followed, if it is a first plan that has not been kept.
func (s *Server) provisional(id int) (*following, error) {
	f, err := s.followed(id)
	if err == nil && f.sequel == nil {
		return nil, errKept
	}
	return f, err
}

func (s *Server) finish(ctx context.Context, jobs job.Runner, request planID) (struct{}, error) {
	f, err := s.provisional(request.ID)
	if err != nil || f.sequel.full != nil {
		return struct{}{}, err
	}
	full, err := f.sequel.makeFull(ctx, jobs)
	if err != nil {
		return struct{}{}, err
	}
	return struct{}{}, s.update(ctx, f.id, func(now *following) error {
		if now.sequel == nil {
			return errKept
		}
		now.sequel = &sequel{full: full}
		return nil
	})
}

func (s *Server) replace(ctx context.Context, _ job.Runner, request planID) (planned, error) {
	f, err := s.provisional(request.ID)
	if err != nil {
		return planned{}, err
	}
	if f.sequel.full == nil {
		return planned{}, errors.New("the full search has not finished")
	}
	return s.adopt(ctx, new(*f.sequel.full), f)
}

func (s *Server) keepFirst(ctx context.Context, _ job.Runner, request planID) (struct{}, error) {
	return struct{}{}, s.update(ctx, request.ID, func(now *following) error {
		now.sequel = nil
		return nil
	})
}
