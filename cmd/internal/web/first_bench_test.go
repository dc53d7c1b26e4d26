package web

import (
	"encoding/json"
	"path/filepath"
	"strings"
	"testing"

	"github.com/graphveil/graphveil/centrality"
	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/hide"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
)

// BenchmarkFirstAnswer times the first answer to the page's default form, on a network that has just been opened.
// It plans for the most exposed person and one of their ties, and for the community of median size and one member.
// The metric "first" is 0 where that answer was the full plan.
func BenchmarkFirstAnswer(b *testing.B) {
	paths := []string{"benchmark/lesmiserables.gml", "paper/1684.edges", "benchmark/facebook_combined.txt"}
	for _, path := range paths {
		b.Run(filepath.Base(path), func(b *testing.B) {
			s := &Server{jobs: job.Runner{Seed: 1, Spell: AsControl}}
			network, err := s.openFile(b.Context(), s.jobs, job.OnDisk(testnet.Shared(b, "data/"+path)), corrections{})
			if err != nil {
				b.Fatal(err)
			}
			for _, f := range defaultForms(b, s.jobs, network) {
				b.Run(string(f.Goal), func(b *testing.B) {
					timeFirstAnswer(b, s, formRequest{Version: network.Version, form: f, First: true})
				})
			}
		})
	}
}

// BenchmarkFirstAnswerForACircle is the same for a typed circle of twelve contacts, among 300 people.
func BenchmarkFirstAnswerForACircle(b *testing.B) {
	s := &Server{jobs: job.Runner{Seed: 1, Spell: AsControl}}
	var request circleRequest
	request.Circle = job.Circle{
		Me: "me", Contacts: strings.Fields("a b c d e f g h i j k l"),
		Ties: [][2]string{{"a", "b"}, {"c", "d"}, {"d", "e"}, {"c", "e"}, {"h", "i"}},
	}
	request.Population = 300
	network, err := s.openCircle(b.Context(), s.jobs, request)
	if err != nil {
		b.Fatal(err)
	}
	asked := formRequest{Version: network.Version, First: true}
	asked.form = form{
		Goal: hide.NodeGoal, Targets: []string{"me"}, Budget: 12, Keep: 0.9, Measures: centrality.DefaultMeasures(),
	}
	timeFirstAnswer(b, s, asked)
}

func defaultForms(b *testing.B, jobs job.Runner, network *opened) []form {
	n := network.scene.Network
	group, err := jobs.DefaultGroup(b.Context(), n, nil)
	if err != nil {
		b.Fatal(err)
	}
	person := network.Drawing.People[0].ID
	v, _ := n.Graph.Index(person)
	forms := []form{
		{Goal: hide.NodeGoal, Targets: []string{person}, Keep: 0.9, Measures: centrality.DefaultMeasures()},
		{Goal: hide.GroupGoal, Targets: group.IDs, Reach: 2},
		{Goal: hide.MembershipGoal, Targets: group.IDs[:1]},
		{Goal: hide.LinkGoal, Links: [][2]string{{person, n.Graph.ID(n.Graph.Out(v)[0])}}},
	}
	for i := range forms {
		forms[i].Budget = 12
	}
	return forms
}

func timeFirstAnswer(b *testing.B, s *Server, asked formRequest) {
	first := 0.0
	for b.Loop() {
		jobs := s.jobs
		jobs.Cache = new(hide.Cache)
		answer, err := s.plan(b.Context(), jobs, asked)
		if err == nil {
			_, err = json.Marshal(answer)
		}
		if err != nil {
			b.Fatal(err)
		}
		if answer.Progress.First {
			first = 1
		}
	}
	b.ReportMetric(first, "first")
}
