package study

import (
	"context"
	"encoding/xml"
	"errors"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func profile(name string) *Spec { return must(Parse(string(must(Profile(name))), name)) }

func resultsIn(t *testing.T, folders ...string) string {
	must(Report(t.Context(), folders))
	return string(must(os.ReadFile(filepath.Join(folders[0], "results.csv"))))
}

func TestResultsAreTheSameHoweverTheyAreRun(t *testing.T) {
	t.Parallel()
	spec, whole := profile("smoke"), t.TempDir()
	all := must(spec.Run(t.Context(), RunOptions{Folder: whole})).Done
	want := resultsIn(t, whole)
	for _, name := range []string{
		"roam-karate",
		"variants-scale-free-30",
		"dice-karate",
		"dice-heat-directed-d4",
		"lieutenant",
		"search-person",
		"search-group",
	} {
		checkXML(t, filepath.Join(whole, "figures", name+".svg"))
	}

	shards := []string{t.TempDir(), t.TempDir(), t.TempDir()}
	for i, folder := range shards {
		must(spec.Run(t.Context(), RunOptions{Folder: folder, Shard: i + 1, Shards: 3, Threads: i + 1}))
	}
	if resultsIn(t, shards...) != want {
		t.Error("three shards differ from one run")
	}

	resumed := t.TempDir()
	ctx, kill := context.WithCancel(t.Context())
	defer kill()
	first, err := spec.Run(ctx, RunOptions{Folder: resumed, Progress: func(_ string, done, total int) {
		if 2*done > total {
			kill()
		}
	}})
	second := must(spec.Run(t.Context(), RunOptions{Folder: resumed}))
	if !errors.Is(err,
		context.Canceled) || first.Done == 0 || second.Kept != first.Done ||
		second.Done != all-first.Done || resultsIn(t, resumed) != want {
		t.Errorf("a resumed run differs: %+v, %v, then %+v", first, err, second)
	}

	spec.Seed++
	if _, err := spec.Run(t.Context(),
		RunOptions{Folder: whole}); err == nil || !strings.Contains(err.Error(), "another spec") {
		t.Errorf("a folder from another spec gave %v", err)
	}
}

func checkXML(t *testing.T, path string) {
	content := string(must(os.ReadFile(path)))
	for decoder := xml.NewDecoder(strings.NewReader(content)); ; {
		if _, err := decoder.Token(); err == io.EOF {
			return
		} else if err != nil || strings.Contains(content, "NaN") {
			t.Fatalf("%s is broken: %v", path, err)
		}
	}
}

func TestSlurmGivesTheSameResults(t *testing.T) {
	if _, err := exec.LookPath("slurmctld"); err != nil || testing.Short() || exec.Command("unshare", "-n",
		"true").Run() != nil {
		t.Skip("this needs Slurm and root, and is not short")
	}
	spec, local, folder := profile("smoke"), t.TempDir(), filepath.Join(t.TempDir(), "it's $here")
	program := filepath.Join(t.TempDir(), "graphveil")
	if output, err := exec.Command("go", "build", "-o",
		program, "../../../cmd/graphveil").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	job := must(spec.WriteSlurm(SlurmOptions{
		Program: program, Folder: folder, MaxArraySize: 5, Shards: 100, CPUs: 1, Time: "5",
	}))
	if output, err := exec.Command("../../../scripts/with-slurm.sh", "sbatch",
		job.Path).CombinedOutput(); err != nil || job.Shards != 4 {
		t.Fatalf("%d shards: %v\n%s", job.Shards, err, output)
	}
	must(spec.Run(t.Context(), RunOptions{Folder: local}))
	if got, err := os.ReadFile(filepath.Join(folder, "results.csv")); err != nil || string(got) != resultsIn(t, local) {
		t.Errorf("the array's results differ: %v", err)
	}
}

func TestMissingAndTimedOutCellsAreShown(t *testing.T) {
	spec, folder := must(Parse(`version = 1
cell_seconds = 1e-9
networks = [{name = "=<b>", sample = "karate"}, {name = "mine", file = "absent.csv"}]
[dice]
networks = ["=<b>", "mine"]
detectors = ["spinglass"]
per_round = 4
internal = [2]`, "spec")), t.TempDir()
	counts := must(spec.Run(t.Context(), RunOptions{Folder: folder}))
	results, page := resultsIn(t, folder), string(must(os.ReadFile(filepath.Join(folder, "report.html"))))
	if counts.TimedOut != 1 || counts.Left != 1 || !strings.Contains(results,
		"dice,'=<b>,dice,,spinglass,4,2,,,1,timed out,,,") || !strings.Contains(page,
		"mine (absent.csv)") || strings.Contains(page, "=<b>") {
		t.Errorf("%+v\n%s", counts, results)
	}
	checkXML(t, filepath.Join(folder, "figures", "dice-_b__0.svg"))
}

func TestBadSpecs(t *testing.T) {
	smoke := string(must(Profile("smoke")))
	for _, c := range [][3]string{
		{"version = 1", "version = 2\nnew = true", "line 3, key version: this graphveil knows only"},
		{"repeats = 3", "repeats = 0", "line 6, key repeats"},
		{"repeats = 3", `repeats = "many"`, "line 6, key repeats"},
		{"repeats = 3", "repeets = 3", "line 6, key repeets"},
		{"repeats = 3", "repeats = = 3", "line 6, key repeats"},
		{"links = 2", "links = 40", "line 13, key networks.generate"},
		{`networks = ["scale-free-30"]`, `networks = ["other"]`, "line 23, key variants.networks"},
		{"internal = [0, 2, 4]", "internal = [5]", "line 31, key dice.internal"},
		{`["louvain", "greedy"]`, `["magic"]`, "line 41, key search.detectors"},
	} {
		if _, err := Parse(strings.Replace(smoke, c[0], c[1], 1),
			"spec"); err == nil || !strings.Contains(err.Error(), "spec, "+c[2]) {
			t.Errorf("%s: got %v, want %s", c[1], err, c[2])
		}
	}
	for _, name := range Profiles() {
		if spec := profile(name); !spec.sameAs(must(Parse(string(spec.canonical()), name))) {
			t.Errorf("%s changes when it is stored", name)
		}
	}
}

// The folder in testdata is as users have stored it. It never changes.
func TestStoredStudyOpensWhole(t *testing.T) {
	folder := t.TempDir()
	if err := os.CopyFS(folder, os.DirFS("testdata/v1")); err != nil {
		t.Fatal(err)
	}
	want := string(must(os.ReadFile(filepath.Join(folder, "results.csv"))))
	if counts := must(must(specIn(folder)).Run(t.Context(),
		RunOptions{Folder: folder})); counts.Done > 0 || resultsIn(t, folder) != want {
		t.Errorf("the stored results were not all kept: %+v", counts)
	}
}

func TestIntervalsAndClaimsByHand(t *testing.T) {
	r := &results{Spec: profile("smoke"), bySetting: map[setting][]*result{}}
	for _, network := range r.ROAM.MainFigure {
		for _, kept := range []float64{0.8, 0.9, 1} {
			s := roamSetting(network, 4)
			r.bySetting[s] = append(r.bySetting[s], &result{Values: []value{{"ic_kept", 5, kept}, {"lt_kept", 5, 0.9}}})
		}
	}
	if e := r.estimate(roamSetting("karate", 4), "ic_kept",
		5); math.Abs(e.mean-0.9) > 1e-12 || math.Abs(e.error-4.302653*0.1/math.Sqrt(3)) > 1e-6 {
		t.Errorf("got %+v", e)
	}
	claims := r.claims()
	if claims[0].Verdict != "not tested" || claims[2].Verdict != "inconclusive" ||
		!strings.Contains(claims[2].Figure, "3 of 6") {
		t.Errorf("with 3 repeats, got %+v", claims[:3])
	}
	for s, repeats := range r.bySetting {
		r.bySetting[s] = append(repeats, repeats...) // the interval of IC then ends at 0.99
	}
	if claim := r.claims()[2]; claim.Verdict != "does not hold" || !strings.Contains(claim.Figure, "0 of 6") {
		t.Errorf("with 6 repeats, got %+v", claim)
	}
	delete(r.bySetting, roamSetting("karate", 4))
	if claim := r.claims()[2]; claim.Verdict != "inconclusive" {
		t.Errorf("with 2 networks, got %+v", claim)
	}
}
