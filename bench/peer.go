package main

import (
	"context"
	_ "embed"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/graphveil/graphveil/community"
	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/internal/testkit/peer"
)

//go:embed peer.py
var peerScript string

// tool is a peer: another program that the suites time, or judge by.
type tool struct{ name, module string }

var (
	igraph    = tool{"igraph", "igraph"}
	networKit = tool{"NetworKit", "networkit"}
	rustworkx = tool{"rustworkx", "rustworkx"}
	graphTool = tool{"graph-tool", "graph_tool"}

	allTools = []tool{igraph, networKit, rustworkx, graphTool}
)

// String gives the name, and the version that is run.
func (t tool) String() string {
	module, err := peer.Find(t.module)
	if err != nil {
		return t.name + " (absent)"
	}
	return t.name + " " + module.Version
}

// installed returns those of the tools that can be run, and says which are skipped.
func installed(tools ...tool) (present []tool) {
	for _, t := range tools {
		if err := peer.Check(t.module); err != nil {
			fmt.Println("skipped:", err)
		} else {
			present = append(present, t)
		}
	}
	return present
}

// usePythons is the flag -python.
func usePythons(interpreters string) error { return os.Setenv(peer.PythonVariable, interpreters) }

// runSuite runs a suite, which ends early, as a skipped test does, if it asks a peer that is absent.
func (b *bench) runSuite(ctx context.Context, s suite) {
	defer func() {
		cause := recover()
		if err, isError := cause.(error); isError && errors.Is(err, peer.ErrAbsent) {
			fmt.Println("\nskipped the rest of this suite:", err)
		} else if cause != nil {
			panic(cause)
		}
	}()
	s.run(ctx, b)
}

// printTools prints the version of every peer.
func printTools() {
	var names []string
	for _, t := range allTools {
		names = append(names, t.String())
	}
	fmt.Println("peers:", strings.Join(names, ", "))
}

type peerRequest struct {
	Tool string `json:"tool"`
	// Task is measure, detect, rank or read, and Name is the measure, the detector or the file.
	Task string `json:"task"`
	Name string `json:"name"`
	// Runs is the number of seeds for a detector.
	Runs int `json:"runs"`
	// Limit is the seconds after which the work is stopped, or 0.
	Limit float64 `json:"limit"`
	// Person is the one to rank.
	Person   int32          `json:"person"`
	Networks []peer.Network `json:"networks"`
}

type peerReply struct {
	Seconds    float64               `json:"seconds"`
	Partitions []community.Partition `json:"partitions"`
	Ranks      judgedRanks           `json:"ranks"`
	// stopped says that Seconds is only the limit, which the peer passed.
	stopped bool
}

// ask returns a reply for each network, which is nil where the peer failed on it.
// If the tool is absent, it ends the suite: see [bench.runSuite].
func (t tool) ask(ctx context.Context, request peerRequest, networks ...*graph.Graph) []*peerReply {
	request.Tool = t.module
	for _, g := range networks {
		request.Networks = append(request.Networks, peer.Describe(g))
	}
	replies, err := peer.Run[[]*peerReply](ctx, t.module, peerScript, request)
	if errors.Is(err, peer.ErrAbsent) {
		panic(err)
	}
	if err != nil && strings.Contains(err.Error(), "alarm clock") {
		return []*peerReply{{Seconds: request.Limit, stopped: true}}
	}
	return must(replies, err)
}

// ask puts a task to igraph, with no limit on its time.
func ask(ctx context.Context, task, name string, runs int, networks ...*graph.Graph) []*peerReply {
	return igraph.ask(ctx, peerRequest{Task: task, Name: name, Runs: runs}, networks...)
}

// times says how many times faster than the peer our seconds are.
func (r *peerReply) times(ours float64) string {
	ratio := fmt.Sprintf("%.1f×", r.Seconds/ours)
	if r.stopped {
		return "over " + ratio
	}
	return ratio
}
