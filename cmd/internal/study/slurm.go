package study

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/graphveil/graphveil/internal/base/option"
)

// SlurmOptions describe the cluster and the job.
type SlurmOptions struct {
	Program, Folder, Data string
	// MaxArraySize is the cluster's setting of that name: every task's number must be below it.
	MaxArraySize, Shards, CPUs int
	Time, Partition, Account   string
}

// Slurm is a job-array script, and where it was saved.
type Slurm struct {
	Path   string `json:"path"`
	Shards int    `json:"shards"`
	Script string `json:"script"`
}

// plainValue is safe in a directive. Slurm reads those itself, with no quoting that can be relied on.
var plainValue = regexp.MustCompile(`^[\w:.,-]*$`)

// timeLimit matches what sbatch takes: minutes, minutes:seconds, hours:minutes:seconds, days-hours,
// days-hours:minutes, days-hours:minutes:seconds, or a word for no limit.
var timeLimit = regexp.MustCompile(`(?i)^((\d+-)?\d+(:\d+){0,2}|-1|infinite|unlimited)$`)

func shellQuoted(words ...string) string {
	quoted := make([]string, len(words))
	for i, word := range words {
		quoted[i] = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
	}
	return strings.Join(quoted, " ")
}

const slurmScript = `#!/bin/sh
#SBATCH --job-name=graphveil-study
#SBATCH --array=1-%[1]d
#SBATCH --cpus-per-task=%[2]d
#SBATCH --output=/dev/null
%[3]s
# Submit this with sbatch. To finish a study that was cut short, submit it again.
set -eu
[ -n "${SLURM_ARRAY_TASK_ID:-}" ] || exec sbatch "$@" "$0"
logs=%[4]s
mkdir -p "$logs"
exec >>"$logs/shard-$SLURM_ARRAY_TASK_ID.log" 2>&1

# The report waits for every shard, however they end. A task that is requeued finds that it has been submitted.
submitted="$logs/report-$SLURM_ARRAY_JOB_ID.submitted"
if [ "$SLURM_ARRAY_TASK_ID" = "$SLURM_ARRAY_TASK_MIN" ] && [ ! -e "$submitted" ]; then
	sbatch --job-name=graphveil-report --dependency="afterany:$SLURM_ARRAY_JOB_ID" --output=/dev/null %[5]s \
		--wrap=%[6]s && touch "$submitted" ||
		echo "The report's job was not accepted. Run 'graphveil study report' once the shards have ended."
fi
exec %[7]s --shard "$SLURM_ARRAY_TASK_ID/%[1]d" --threads "${SLURM_CPUS_PER_TASK:-1}"
`

// WriteSlurm saves the spec and a script for it in the study's folder, which the cluster's nodes must share.
func (s *Spec) WriteSlurm(opts SlurmOptions) (Slurm, error) {
	if opts.MaxArraySize < 2 {
		return Slurm{}, fmt.Errorf("the array size must be 2 or more, not %d", opts.MaxArraySize)
	}
	if opts.Time != "" && !timeLimit.MatchString(opts.Time) {
		return Slurm{}, option.Errorf("%s is %q, which sbatch would refuse; give minutes, hours:minutes:seconds "+
			"or days-hours, such as 90, 4:00:00 or 2-12", option.Named("Time"), opts.Time)
	}
	var settings []string
	var directives strings.Builder
	for _, given := range []struct{ name, value string }{
		{"Time", opts.Time}, {"Partition", opts.Partition}, {"Account", opts.Account},
	} {
		if given.value == "" {
			continue
		}
		if !plainValue.MatchString(given.value) {
			return Slurm{}, option.Errorf("%s may hold only letters, digits and _:.,- but it is %q",
				option.Named(given.name), given.value)
		}
		argument := "--" + strings.ToLower(given.name) + "=" + given.value
		settings = append(settings, argument)
		fmt.Fprintf(&directives, "#SBATCH %s\n", argument)
	}
	folder, err := filepath.Abs(opts.Folder)
	if err != nil {
		return Slurm{}, err
	}
	data, err := filepath.Abs(opts.Data)
	if err != nil {
		return Slurm{}, err
	}
	if err := s.claim(opts.Folder); err != nil {
		return Slurm{}, err
	}
	logs := filepath.Join(folder, "logs")
	shards := min(opts.Shards, opts.MaxArraySize-1, len(s.cells()))
	report := shellQuoted(opts.Program, "study", "report", folder) +
		" >" + shellQuoted(filepath.Join(logs, "report.log")) + " 2>&1"
	run := shellQuoted(opts.Program, "study", "run", "--spec", filepath.Join(folder, specFile), "--out",
		folder, "--data", data)
	array := Slurm{Path: filepath.Join(opts.Folder, "study.sbatch"), Shards: shards}
	array.Script = fmt.Sprintf(slurmScript, shards,
		opts.CPUs, directives.String(), shellQuoted(logs), strings.Join(settings, " "), shellQuoted(report), run)
	return array, writeFile(array.Path, []byte(array.Script))
}
