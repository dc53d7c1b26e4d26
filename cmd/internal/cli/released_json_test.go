package cli

import (
	"encoding/csv"
	"encoding/json"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/pelletier/go-toml/v2"
	"github.com/spf13/cobra"
)

// twoTriangles is joined by the tie between c and d.
const twoTriangles = "a b\nb c\nc a\nc d\nd e\ne f\nf d\n"

const everyExperiment = `version = 1
name = "all"
runs = 16
networks = [
  {name = "real", sample = "florentine", directed = true}, {name = "absent", file = "absent.csv"},
  {name = "hubs", generate = "scale-free", nodes = 12, links = 2},
  {name = "ring", generate = "small-world", nodes = 12, degree = 4, rewire = 0.1},
  {name = "triangle", file = "triangle.txt"},
]
roam = {networks = ["real", "absent"], per_round = [2], rounds = 1, main_figure = ["real"]}
variants = {networks = ["ring"], per_round = 2, rounds = 1}
dice = {networks = ["real", "triangle"], detectors = ["greedy"], per_round = 2, internal = [1]}
lieutenant = {nodes = 12, k = [2], c = [1]}
search = {networks = ["hubs"], budget = 3, detectors = ["greedy"], effort = 0.001}
`

const mailWithAnAlias = `From a Thu Jan  4 10:00:00 2024
From: Ann <ann@example.org>
To: Bo Li <bo@example.org>

From a Fri Jan  5 10:00:00 2024
From: Bo Li <bo@example.net>
To: Ann <ann@example.org>

From a Sat Jan  6 10:00:00 2024
From: Ann <ann@example.org>
To: cy@example.org

From a Sun Jan  7 10:00:00 2024
From: Ann <ann@example.org>
To: Ann <ann@example.org>

`

var releasedInputs = map[string]string{
	"net.txt":      twoTriangles,
	"loop.txt":     twoTriangles + "a a\n",
	"triangle.txt": "a b\nb c\nc a\n",
	"links.csv":    "a,b\n",
	"parts.csv":    "a,1\nb,1\nc,1\nd,2\ne,2\nf,2\n",
	"calls.csv":    "from,to,weight\na,b,3\nb,c,1\nc,a,2\nc,d,5\nd,e,1\ne,f,2\nf,d,1\n",
	"circle.txt":   "a b\na c\na d\na e\nb c\nd e\n",
	"counts.csv":   "b,4\nc,3\n",
	"mail.mbox":    mailWithAnAlias,
	"all.toml":     everyExperiment,
	"late.toml":    "version = 1\ncell_seconds = 1e-9\nlieutenant = {nodes = 400, k = [2], c = [1]}\n",
}

// releasedRuns show, between them, every field that a command's document can have. They run in order.
var releasedRuns = []struct{ command, args string }{
	{"info", "loop.txt"},
	{"info", "circle.txt"},
	{"info", "calls.csv --weighted"},
	{"import", "mail.mbox --out mail.graphml"},
	{"convert", "loop.txt --out net.gml"},
	{"generate scale-free", "--nodes 9 --out made.csv"},
	{"generate small-world", "--nodes 19 --out made.csv"},
	{"generate random", "--nodes 19 --out made.csv"},
	{"generate lieutenant", "--nodes 29 --out made.csv"},
	{"rank", "net.txt --measures all"},
	{"rank", "circle.txt --population 12 --counts-file counts.csv"},
	{"influence", "net.txt --node a --each --runs 64"},
	{"communities", "net.txt"},
	{"concealment", "net.txt --members a,b"},
	{"concealment", "net.txt --members a,b --partition parts.csv"},
	{"stress", "net.txt --top 2 --budget 3 --effort 0.02 --measures degree --against greedy"},
	{"demo", "--strategy roam --rounds 1 --runs 64"},
	{"hide node", "net.txt --node c --budget 3 --effort 0.02 --measures all --runs 64 --keep-ic 0 --keep-lt 0"},
	{"hide node", "net.txt --directed --node c --strategy roam --rounds 9 --samples 3 --runs 64 --out roam.json"},
	{"hide node", "net.txt --never-remove all --never-add all --runs 64 --out none.json"},
	{"hide node", "calls.csv --weighted --node c --strategy roam --rounds 1 --runs 64 --out weighted.json " +
		"--leave-out f --most-asks 2 --reach 3 --never-add links.csv"},
	{"hide node", "circle.txt --population 12 --counts-file counts.csv --strategy roam --rounds 1 --runs 64 " +
		"--out partial.json"},
	{"hide group", "net.txt --members a,b,c --effort 0.02 --against greedy --keep-connected --out group.json"},
	{"hide group", "net.txt --members a,b,c --strategy dice --rounds 1 --against greedy --out dice.json"},
	{"hide membership", "net.txt --node c --detector greedy --effort 0.02 --out membership.json"},
	{"hide link", "net.txt --links-file links.csv --budget 1 --effort 0.02 --out link.json"},
	{"recover", "net.txt --node a --model ic --total 0.5 --effort 0.02 --out recover.json"},
	{"show", "net.txt roam.json"},
	{"check", "net.txt roam.json --effort 0.02"},
	{"check", "net.txt dice.json --effort 0.02"},
	{"apply", "net.txt roam.json --out after.csv"},
	{"study run", "--spec all.toml --out study"},
	{"study report", "study"},
	{"study slurm", "--spec all.toml --out study"},
	{"study run", "--spec late.toml --out late"},
}

func TestReleasedRunsCoverEveryCommand(t *testing.T) {
	isCovered := map[string]bool{"serve": true, "study spec": true} // these print no JSON
	for _, run := range releasedRuns {
		isCovered[run.command] = true
	}
	eachCommand(NewRoot(), func(cmd *cobra.Command, words []string) {
		if name := strings.Join(words, " "); !cmd.HasSubCommands() && !isCovered[name] {
			t.Errorf("add a run of %s to releasedRuns", name)
		}
	})
}

func TestReleasedJSONFieldsAndStoredFilesRemain(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	for name, content := range releasedInputs {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	printed := surface{}
	for _, run := range releasedRuns {
		cmd := exec.Command("graphveil", strings.Fields(run.command+" "+run.args+" --json")...)
		cmd.Dir = folder
		output, err := cmd.Output()
		if err != nil && cmd.ProcessState.ExitCode() != exitShortfall {
			t.Fatalf("%s %s: %v", run.command, run.args, err)
		}
		printed.addJSON(run.command+" ", decoded(t, json.Unmarshal, output))
	}
	guardRelease(t, "json.txt", printed)
	guardRelease(t, "files.txt", storedFiles(t, os.DirFS(folder)))
}

func decoded(t *testing.T, unmarshal func([]byte, any) error, data []byte) any {
	t.Helper()
	var document any
	if err := unmarshal(data, &document); err != nil {
		t.Fatalf("%v in %q", err, data)
	}
	return document
}

// storedFiles describes the plans and the studies that releasedRuns leave in a folder.
func storedFiles(t *testing.T, folder fs.FS) surface {
	s := surface{}
	each := func(pattern string, visit func(path string, data []byte)) {
		paths, _ := fs.Glob(folder, pattern)
		for _, path := range paths {
			data, err := fs.ReadFile(folder, path)
			if err != nil {
				t.Fatal(err)
			}
			visit(path, data)
		}
	}
	fields := func(subject, pattern string, unmarshal func([]byte, any) error) {
		each(pattern, func(_ string, data []byte) { s.addJSON(subject+" ", decoded(t, unmarshal, data)) })
	}
	fields("plan", "*.json", json.Unmarshal)
	fields("study cell", "*/cells/*.json", json.Unmarshal)
	fields("study missing.json", "study/missing.json", json.Unmarshal)
	fields("study spec.toml", "study/spec.toml", toml.Unmarshal)
	for _, pattern := range []string{"study/*.*", "study/*/*.*"} {
		each(pattern, func(path string, _ []byte) { s.add(path, "file") })
	}
	each("study/results.csv", func(_ string, data []byte) {
		rows, err := csv.NewReader(strings.NewReader(string(data))).ReadAll()
		if err != nil {
			t.Fatal(err)
		}
		s.add("study results.csv columns", rows[0]...)
		metric := slices.Index(rows[0], "metric")
		for _, row := range rows[1:] {
			if metric >= 0 && row[metric] != "" {
				s.add("study results.csv metrics of "+row[0], row[metric])
			}
		}
	})
	return s
}
