package cli

import (
	"context"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/cmd/internal/report"
	"github.com/graphveil/graphveil/graphio"
	"github.com/graphveil/graphveil/internal/file/atomicfile"
)

// checkOutputs refuses, before any work, an output that cannot be written or that would replace an input.
// The inputs are the command's arguments and the files that its flags name.
func (a *app) checkOutputs(args []string, force bool, outputs ...string) error {
	inputs := slices.Concat(args, a.inputs)
	for _, output := range outputs {
		if output == "" || output == "-" {
			continue
		}
		if err := atomicfile.Check(output); err != nil {
			return err
		}
		if !force && slices.ContainsFunc(inputs, func(path string) bool { return sameFile(path, output) }) {
			return fmt.Errorf("writing %s would overwrite the input; choose another name, or pass --force", output)
		}
	}
	return nil
}

func sameFile(path, otherPath string) bool {
	file, err := os.Stat(path)
	other, otherErr := os.Stat(otherPath)
	return err == nil && otherErr == nil && os.SameFile(file, other)
}

// outputFlags say how to write a network.
type outputFlags struct {
	path  string
	opts  graphio.WriteOptions
	force bool
}

func (f *outputFlags) add(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.path, "out", "", "the `file` to write, or - for standard output")
	formatFlag(cmd, &f.opts.Format, "to", "write in this `format`: %s (default by the file's ending)",
		graphio.WritableFormats())
	flags.BoolVar(&f.opts.Verbatim, "verbatim", false,
		"do not put an apostrophe before CSV cells that a spreadsheet would run as formulas")
	flags.BoolVar(&f.force, "force", false, "allow the output to replace the input")
	require(cmd, "out")
}

// write writes a network and then describes it as info does.
func (a *app) write(ctx context.Context, out *outputFlags, network *job.Network) error {
	if out.path == "-" {
		notes, err := graphio.Write(ctx, a.stdout, network.Network, out.opts)
		a.note(notes...)
		return err
	}
	out.opts.Private = network.Imported != nil
	notes, err := graphio.WriteFile(ctx, out.path, network.Network, out.opts)
	if err != nil {
		return err
	}
	a.note(notes...)
	if atomicfile.IsStandardOutput(out.path) { // which holds the network and nothing else, as with -
		return nil
	}
	written := infoDocument{network.Info(), append([]string{}, notes...), network.DoubtsIn(asFlag)}
	written.Format = out.opts.FormatFor(out.path)
	return show(a, written, func() { a.say("Wrote %s: %s.", out.path, written.sentence()) })
}

// writeReport writes the findings as a web page, unless the path is empty.
func (a *app) writeReport(ctx context.Context, path string, network *job.Network, findings report.Findings) error {
	if path == "" {
		return nil
	}
	scene, err := report.NewSceneFor(ctx, a.jobs(), network, asFlag, findings)
	if err != nil {
		return err
	}
	return network.WriteFile(path, func(w io.Writer) error { return scene.WriteReport(ctx, w, findings) })
}
