package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/cmd/internal/study"
	"github.com/graphveil/graphveil/internal/base/words"
)

func (a *app) studyCommand() *cobra.Command {
	return parent("study", "Run the paper's experiments, or your own",
		a.studyRunCommand(), a.studyReportCommand(), a.studySpecCommand(), a.studySlurmCommand())
}

// specFlags choose a study.
type specFlags struct {
	cmd           *cobra.Command
	profile, file string
}

// add also adds the flags for the study's two folders.
func (f *specFlags) add(cmd *cobra.Command, results, data *string) {
	f.cmd = cmd
	oneOf(cmd, &f.profile, "profile", "a built-in `study`: %s", study.Profiles()...)
	cmd.Flags().StringVar(&f.file, "spec", "", "a TOML `file` with your own study")
	cmd.Flags().StringVar(results, "out", "", "the `folder` for the results")
	cmd.Flags().StringVar(data, "data", ".", "the `folder` that holds the real networks")
	cmd.MarkFlagsOneRequired("profile", "spec")
	cmd.MarkFlagsMutuallyExclusive("profile", "spec")
	require(cmd, "out")
}

func (a *app) loadSpec(ctx context.Context, f *specFlags) (spec *study.Spec, err error) {
	if f.file != "" {
		spec, err = study.ReadSpec(ctx, f.file)
	} else {
		spec, err = study.ParseProfile(f.profile)
	}
	if err != nil {
		return nil, err
	}
	if f.cmd.Flags().Changed("seed") {
		spec.Seed = a.seed
	}
	return spec, nil
}

func (a *app) studyRunCommand() *cobra.Command {
	var which specFlags
	var opts study.RunOptions
	cmd := &cobra.Command{
		Use:   "run (--profile NAME | --spec F) --out DIR",
		Short: "Run the cells of a study that are not done yet",
		Long: `Run a study, cheap cells first. Each result is a file of its own, so you can stop at any time and run
the same command to go on. smoke takes seconds, quick takes minutes, and paper takes hours.`,
		Example: `  graphveil study run --profile smoke --out smoke
  graphveil study run --profile paper --data networks --out paper --stop-after 2h`,
		Args: takes(),
	}
	which.add(cmd, &opts.Folder, &opts.Data)
	cmd.Flags().Var(parsed(func(text string) error {
		_, err := fmt.Sscanf(text+"\n", "%d/%d\n", &opts.Shard, &opts.Shards)
		if err != nil || opts.Shard < 1 || opts.Shard > opts.Shards {
			return errors.New("it must be I/N, with I from 1 to N")
		}
		return nil
	}), "shard", "run only part `I/N` of the cells, with I from 1")
	cmd.Flags().DurationVar(&opts.StopAfter, "stop-after", 0,
		"stop after this `time`, such as 2h, and leave the rest for another run")
	cmd.RunE = a.action(func(ctx context.Context, _ []string) error {
		spec, err := a.loadSpec(ctx, &which)
		if err != nil {
			return err
		}
		opts.Threads = a.threads
		opts.Progress = a.loggedProgress()
		opts.Opened = func(network *job.Network) {
			for _, doubt := range network.DoubtsIn(asFlag) {
				a.warn(network.Name + ": " + doubt)
			}
		}
		counts, err := spec.Run(ctx, opts)
		if err != nil {
			return err
		}
		if len(counts.Missing) > 0 {
			a.notef("No file was found in %s for %s. Pass --data; docs/studies.md says where to get each.",
				opts.Data, strings.Join(counts.Missing, ", "))
		}
		return show(a, counts, func() {
			a.say("%s done, %d kept from before, %d timed out, %d left.",
				words.Count(counts.Done, "cell"), counts.Kept, counts.TimedOut, counts.Left)
			a.notef("For the figures, run: graphveil study report %s", opts.Folder)
		})
	})
	return cmd
}

// loggedProgress also tells the time left once a minute where there is no terminal for a bar.
func (a *app) loggedProgress() func(phase string, done, total int) {
	const longest = 1e18 // nanoseconds that a Duration can hold
	began := time.Now()
	lastTold := began
	return func(phase string, done, total int) {
		a.progress.report(phase, done, total)
		if isTerminal(a.stderr) || done == 0 || time.Since(lastTold) <= time.Minute {
			return
		}
		lastTold = time.Now()
		share := float64(done) / float64(total)
		left := time.Duration(min(float64(time.Since(began))*(1-share)/share, longest))
		a.notef("%.1f%% of the work is done; about %s is left.", 100*share, left.Round(time.Minute))
	}
}

func (a *app) studyReportCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "report DIR...",
		Short: "Make the report, the figures and results.csv",
		Long:  "Gather the results in the folders, and write report.html, results.csv and figures/ in the first.",
		Example: `  graphveil study report smoke
  graphveil study report shard1 shard2 shard3`,
		Args: cobra.MinimumNArgs(1),
	}
	cmd.RunE = a.action(func(ctx context.Context, folders []string) error {
		summary, err := study.Report(ctx, folders)
		if err != nil {
			return err
		}
		return show(a, summary, func() {
			for _, claim := range summary.Claims {
				a.say("%s: %s", strings.ToUpper(claim.Verdict), claim.Claim)
				a.say("  %s", claim.Figure)
			}
			a.say("")
			a.say("Wrote %s, from %d of %d cells; %d timed out.",
				filepath.Join(folders[0], "report.html"), summary.Done, summary.Cells, summary.TimedOut)
		})
	})
	return cmd
}

func (a *app) studySpecCommand() *cobra.Command {
	profile := "paper"
	cmd := &cobra.Command{
		Use:     "spec",
		Short:   "Print a built-in study, to edit and run as your own",
		Example: "  graphveil study spec --profile quick > mine.toml",
		Args:    takes(),
	}
	oneOf(cmd, &profile, "profile", "a built-in `study`: %s (default paper)", study.Profiles()...)
	cmd.RunE = a.action(func(context.Context, []string) error {
		content, err := study.Profile(profile)
		if err != nil {
			return err
		}
		_, err = a.stdout.Write(content)
		return err
	})
	return cmd
}

func (a *app) studySlurmCommand() *cobra.Command {
	var which specFlags
	opts := study.SlurmOptions{Shards: 100, MaxArraySize: 1001, CPUs: 1}
	cmd := &cobra.Command{
		Use:   "slurm (--profile NAME | --spec F) --out DIR",
		Short: "Write a Slurm job array that runs a study and then its report",
		Long: `Print a job-array script, and save it as DIR/study.sbatch. Submit it with sbatch.
The nodes must share DIR, the data and this program.`,
		Example: `  graphveil study slurm --profile paper --data networks --out paper --time 4:00:00
  sbatch paper/study.sbatch`,
		Args: takes(),
	}
	which.add(cmd, &opts.Folder, &opts.Data)
	positive(cmd, &opts.Shards, "shards", "the `number` of tasks, if the array limit allows (default 100)")
	positive(cmd, &opts.MaxArraySize, "max-array-size",
		"the cluster's array `limit`, as scontrol show config gives it (default 1001)")
	positive(cmd, &opts.CPUs, "cpus", "the `number` of cores for each task (default 1)")
	cmd.Flags().StringVar(&opts.Time, "time", "", "Slurm's time `limit` for each task")
	cmd.Flags().StringVar(&opts.Partition, "partition", "", "the `partition` to run in")
	cmd.Flags().StringVar(&opts.Account, "account", "", "the `account` to charge")
	cmd.Flags().StringVar(&opts.Program, "program", "", "graphveil's `path` on the nodes (default this program's)")
	cmd.RunE = a.action(func(ctx context.Context, _ []string) error {
		spec, err := a.loadSpec(ctx, &which)
		if err != nil {
			return err
		}
		if opts.Program == "" {
			opts.Program, err = os.Executable()
			if err != nil {
				return err
			}
		}
		array, err := spec.WriteSlurm(opts)
		if err != nil {
			return err
		}
		a.notef("The script has %s. Submit it with: sbatch %s", words.Count(array.Shards, "shard"), array.Path)
		return show(a, array, func() { fmt.Fprint(a.stdout, array.Script) })
	})
	return cmd
}
