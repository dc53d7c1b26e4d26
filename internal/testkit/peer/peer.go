// Package peer runs other network tools through Python, for tests and benchmarks to compare with.
package peer

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"os/exec"

	"github.com/graphveil/graphveil/graph"
)

// Network is a network as the scripts receive it.
type Network struct {
	People   int        `json:"people"`
	Directed bool       `json:"directed"`
	Ties     [][2]int32 `json:"ties"`
	// Weights has one for each tie, or is nil.
	Weights []float64 `json:"weights"`
}

// Describe returns g in the form that the scripts read.
func Describe(g *graph.Graph) Network {
	network := Network{People: g.Len(), Directed: g.Directed(), Ties: make([][2]int32, 0, g.TieCount())}
	for t := range g.Ties() {
		network.Ties = append(network.Ties, [2]int32{t.From, t.To})
		if g.Weighted() {
			network.Weights = append(network.Weights, g.Weight(t.From, t.To))
		}
	}
	return network
}

// Run runs a Python script that needs module. The script reads request as JSON from
// standard input and prints its reply as JSON.
func Run[Reply, Request any](ctx context.Context, module, script string, request Request) (Reply, error) {
	var reply Reply
	installed, err := Find(module)
	if err != nil {
		return reply, err
	}
	input, err := json.Marshal(request)
	if err != nil {
		return reply, err
	}
	var complaint bytes.Buffer
	cmd := exec.CommandContext(ctx, installed.Interpreter, "-c", script)
	cmd.Stdin, cmd.Stderr = bytes.NewReader(input), &complaint
	output, err := cmd.Output()
	if err != nil {
		return reply, fmt.Errorf("running %s: %w\n%s", module, err, complaint.Bytes())
	}
	return reply, json.Unmarshal(output, &reply)
}
