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

	"github.com/graphveil/graphveil/cmd/internal/study"
	"github.com/graphveil/graphveil/internal/base/words"
	"github.com/graphveil/graphveil/internal/file/input"
)

// specFlags choose a study and its folders.
type specFlags struct {
	cmd                         *cobra.Command
	profile, file, folder, data string
}

func (f *specFlags) add(cmd *cobra.Command) {
	f.cmd = cmd
	oneOf(cmd, &f.profile, "profile", "a built-in `study`: %s", study.Profiles()...)
	cmd.Flags().StringVar(&f.file, "spec", "", "a TOML `file` with your own study")
	cmd.Flags().StringVar(&f.folder, "out", "", "the `folder` for the results")
	cmd.Flags().StringVar(&f.data, "data", ".", "the `folder` that holds the real networks")
	cmd.MarkFlagsOneRequired("profile", "spec")
	cmd.MarkFlagsMutuallyExclusive("profile", "spec")
	require(cmd, "out")
}

func (a *app) loadSpec(ctx context.Context, f *specFlags) (*study.Spec, error) {
	text, err := study.Profile(f.profile)
	if f.file != "" {
		text, err = readText(ctx, f.file)
	}
	if err != nil {
		return nil, err
	}
	spec, err := study.Parse(string(text), f.file+f.profile)
	if err == nil && f.cmd.Flags().Changed("seed") {
		spec.Seed = a.seed
	}
	return spec, err
}

// readText reads a small file in any encoding.
func readText(ctx context.Context, path string) ([]byte, error) {
	file, err := input.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	content, err := input.Load(ctx, file, path, "")
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return []byte(content.Text), nil
}

func (a *app) studyCommand() *cobra.Command {
	return parent("study", "Run the paper's experiments, or your own", a.studyRunCommand(), a.studyReportCommand(), a.studySpecCommand(), a.studySlurmCommand())
}

func (a *app) studyRunCommand() *cobra.Command {
	var which specFlags
	opts := study.RunOptions{}
	cmd := &cobra.Command{
		Use: "run (--profile NAME | --spec F) --out DIR", Short: "Run the cells of a study that are not done yet", Args: takes(),
		Long:    "Run a study, cheap cells first. Each result is a file of its own, so you can stop at any time and run\nthe same command to go on. smoke takes seconds, quick takes minutes, and paper takes hours.",
		Example: "  graphveil study run --profile smoke --out smoke\n  graphveil study run --profile paper --data networks --out paper --stop-after 2h",
		RunE: a.action(func(ctx context.Context, _ []string) error {
			spec, err := a.loadSpec(ctx, &which)
			if err != nil {
				return err
			}
			opts.Folder, opts.Data, opts.Threads, opts.Progress = which.folder, which.data, a.threads, a.loggedProgress()
			counts, err := spec.Run(ctx, opts)
			if err != nil {
				return err
			}
			if len(counts.Missing) > 0 {
				a.notef("No file was found in %s for %s. Pass --data; docs/studies.md says where to get each.", which.data, strings.Join(counts.Missing, ", "))
			}
			return show(a, counts, func() {
				a.say("%s done, %d kept from before, %d timed out, %d left.", words.Count(counts.Done, "cell"), counts.Kept, counts.TimedOut, counts.Left)
				a.notef("For the figures, run: graphveil study report %s", which.folder)
			})
		}),
	}
	which.add(cmd)
	cmd.Flags().Var(parsed(func(text string) error {
		if _, err := fmt.Sscanf(text+"\n", "%d/%d\n", &opts.Shard, &opts.Shards); err != nil || opts.Shard < 1 || opts.Shard > opts.Shards {
			return errors.New("it must be I/N, with I from 1 to N")
		}
		return nil
	}), "shard", "run only part `I/N` of the cells, with I from 1")
	cmd.Flags().DurationVar(&opts.StopAfter, "stop-after", 0, "stop after this `time`, such as 2h, and leave the rest for another run")
	return cmd
}

// loggedProgress also tells the time left once a minute where there is no terminal for a bar.
func (a *app) loggedProgress() func(string, int, int) {
	began, told := time.Now(), time.Now()
	return func(phase string, done, total int) {
		if a.progress.report(phase, done, total); !isTerminal(a.stderr) && done > 0 && time.Since(told) > time.Minute {
			told = time.Now()
			left := time.Duration(min(float64(time.Since(began))*float64(total-done)/float64(done), 1e18))
			a.notef("%.1f%% of the work is done; about %s is left.", 100*float64(done)/float64(total), left.Round(time.Minute))
		}
	}
}

func (a *app) studyReportCommand() *cobra.Command {
	return &cobra.Command{
		Use: "report DIR...", Short: "Make the report, the figures and results.csv", Args: cobra.MinimumNArgs(1),
		Long:    "Gather the results in the folders, and write report.html, results.csv and figures/ in the first.",
		Example: "  graphveil study report smoke\n  graphveil study report shard1 shard2 shard3",
		RunE: a.action(func(ctx context.Context, folders []string) error {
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
				a.say("Wrote %s, from %d of %d cells; %d timed out.", filepath.Join(folders[0], "report.html"), summary.Done, summary.Cells, summary.TimedOut)
			})
		}),
	}
}

func (a *app) studySpecCommand() *cobra.Command {
	profile := "paper"
	cmd := &cobra.Command{
		Use: "spec", Short: "Print a built-in study, to edit and run as your own", Args: takes(),
		Example: "  graphveil study spec --profile quick > mine.toml",
		RunE: a.action(func(context.Context, []string) error {
			text, err := study.Profile(profile)
			if err == nil {
				_, err = a.stdout.Write(text)
			}
			return err
		}),
	}
	oneOf(cmd, &profile, "profile", "a built-in `study`: %s (default paper)", study.Profiles()...)
	return cmd
}

func (a *app) studySlurmCommand() *cobra.Command {
	var which specFlags
	opts := study.SlurmOptions{Shards: 100, MaxArraySize: 1001, CPUs: 1}
	cmd := &cobra.Command{
		Use: "slurm (--profile NAME | --spec F) --out DIR", Short: "Write a Slurm job array that runs a study and then its report", Args: takes(),
		Long:    "Print a job-array script, and save it as DIR/study.sbatch. Submit it with sbatch.\nThe nodes must share DIR, the data and this program.",
		Example: "  graphveil study slurm --profile paper --data networks --out paper --time 4:00:00\n  sbatch paper/study.sbatch",
		RunE: a.action(func(ctx context.Context, _ []string) error {
			spec, err := a.loadSpec(ctx, &which)
			if err == nil && opts.Program == "" {
				opts.Program, err = os.Executable()
			}
			if err != nil {
				return err
			}
			opts.Folder, opts.Data = which.folder, which.data
			job, err := spec.WriteSlurm(opts)
			if err != nil {
				return err
			}
			a.notef("The script has %s. Submit it with: sbatch %s", words.Count(job.Shards, "shard"), job.Path)
			return show(a, job, func() { fmt.Fprint(a.stdout, job.Script) })
		}),
	}
	which.add(cmd)
	positive(cmd, &opts.Shards, "shards", "the `number` of tasks, if the array limit allows (default 100)")
	positive(cmd, &opts.MaxArraySize, "max-array-size", "the cluster's array `limit`, as scontrol show config gives it (default 1001)")
	positive(cmd, &opts.CPUs, "cpus", "the `number` of cores for each task (default 1)")
	cmd.Flags().StringVar(&opts.Time, "time", "", "Slurm's time `limit` for each task")
	cmd.Flags().StringVar(&opts.Partition, "partition", "", "the `partition` to run in")
	cmd.Flags().StringVar(&opts.Account, "account", "", "the `account` to charge")
	cmd.Flags().StringVar(&opts.Program, "program", "", "graphveil's `path` on the nodes (default this program's)")
	return cmd
}
