package web

import (
	"context"
	"fmt"
	"net/http"

	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/hide"
)

// openPlan follows a saved plan on the current network. No figure is taken from the file.
func (s *Server) openPlan(w http.ResponseWriter, r *http.Request) {
	data, ok := readBody(w, r, maxUpload)
	if !ok {
		return
	}
	runJob(s, w, func(jobs job.Runner) (planned, error) {
		saved, err := job.ReadPlan(job.InMemory(r.URL.Query().Get("name"), data))
		if err != nil {
			return planned{}, err
		}
		network := s.now().network
		if network == nil {
			return planned{}, fmt.Errorf("%s is a plan; open its network first, and then the plan", saved.Name)
		}
		return s.followSaved(r.Context(), jobs, network, saved)
	})
}

func (s *Server) followSaved(ctx context.Context, jobs job.Runner, was *opened, saved *job.SavedPlan) (planned, error) {
	network, err := readAsPlanned(ctx, jobs, was, saved.Plan)
	var plan *hide.Plan
	if err == nil {
		plan, err = jobs.Refit(ctx, network.scene.Network, saved.Plan, network.scene.Whole)
	}
	if err != nil {
		return planned{}, fmt.Errorf("%s does not fit %s: %w", saved.Name, was.Drawing.Name, err)
	}
	f := newFollowing(network.scene, job.Plans{Plan: plan}, plan.Edits[:plan.Done], nil)
	if plan.Goal == hide.RecoverGoal && plan.Done > 0 {
		// A recovery may have been planned ahead of the steps that it starts with, so none counts as done.
		f.Ticks = []int{}
		f.Earlier, err = jobs.Refit(ctx, network.scene.Network, planBefore(plan), job.Partial{})
		if err != nil {
			return planned{}, err
		}
	}
	shown, err := f.shown(ctx)
	if err != nil {
		return planned{}, err
	}
	err = s.change(ctx, func(now *session) error {
		if now.network != was {
			return errChanged
		}
		if network != was {
			network.Version = s.nextSerial()
			*now = session{network: network, draft: now.draft}
		}
		s.follow(now, f)
		return nil
	})
	shown.ID = f.id
	return shown, err
}

// planBefore returns the steps that a recovery starts with, as a plan to hide. Its figures are still the recovery's.
func planBefore(recovery *hide.Plan) *hide.Plan {
	earlier := *recovery
	earlier.Goal = hide.NodeGoal
	earlier.Edits = recovery.Edits[:recovery.Done]
	earlier.Done = 0
	earlier.Shortfall = ""
	earlier.Settings.Budget = new(recovery.Done)
	return &earlier
}

// readAsPlanned returns the network with the direction, the weights and the size of the whole that the plan was made
// with. That is the same one if it has them.
func readAsPlanned(ctx context.Context, jobs job.Runner, network *opened, plan *hide.Plan) (*opened, error) {
	c, g := network.Reading.Corrections, network.scene.Network.Graph
	differs := false
	// A plan for hidden ties has no direction, whatever its network had.
	if plan.Directed != g.Directed() && plan.Goal != hide.LinkGoal {
		differs = true
		c.Direction = "undirected"
		if plan.Directed {
			c.Direction = "directed"
		}
	}
	if plan.Settings.Weighted != g.Weighted() {
		differs = true
		c.Weighted = plan.Settings.Weighted
	}
	if plan.Settings.Population > 0 && c.Population == 0 {
		differs = true
		c.surroundings = surroundings{plan.Settings.Population, plan.Lists.Counts}
	}
	if !differs {
		return network, nil
	}
	return remake(ctx, jobs, network.source, c)
}
