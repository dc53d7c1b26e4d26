package cli

// The tests in the files manual_*test.go hold the manual to the program. This one runs its commands, and those in the
// examples of --help. The Go program in the manual runs in scripts/check-release.sh, and the Python in python/tests.

import (
	"archive/zip"
	"bytes"
	"context"
	"flag"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/spf13/cobra"
)

var renewManual = flag.Bool("renew-manual", false, "rewrite the output that the manual quotes")

// shortcuts keep the runs quick. A command gets each of these flags that it has, after its own.
var shortcuts = []struct {
	flag, value string
	onlyIfGiven bool
}{
	{flag: "effort", value: "0.02"},
	{flag: "runs", value: "256"},
	{flag: "against", value: "louvain"},
	{flag: "stop-after", value: "50ms"},
	{flag: "population", value: "12", onlyIfGiven: true},
	{flag: "profile", value: "smoke", onlyIfGiven: true},
	{flag: "port", value: "0", onlyIfGiven: true}, // the one in an example may be taken
}

// notRun says why the commands that start so are not run here. checkWithoutRunning looks at each all the same.
var notRun = []struct{ start, why string }{
	{"go install ", "it installs"},
	{"go mod ", "it changes the reader's own module; scripts/check-release.sh does so in an empty one"},
	{"go test ", "it runs the tests, this one among them"},
	{"go run ./bench", "the benchmarks take minutes, and need peers and public networks"},
	{"scripts/record-release.sh ", "it adds a release to the records"},
	{"sbatch ", "it needs a cluster; the study's own tests submit to one where Slurm is installed"},
}

func TestTheManualsCommandsRun(t *testing.T) {
	files := readersFiles(t)
	count := 0
	for _, page := range readManual(t) {
		script := strings.Join(page.blocks("sh"), "")
		count += strings.Count(script, "\n")
		t.Run(page.name, func(t *testing.T) {
			enterFolderWith(t, files)
			for line := range strings.Lines(script) {
				runShown(t, line)
			}
		})
	}
	if count < 40 {
		t.Errorf("only %d commands were found", count)
	}
}

func TestTheExamplesInHelpRun(t *testing.T) {
	files := readersFiles(t)
	enterFolderWith(t, files)
	// The examples of one command use what those of others make.
	for _, line := range []string{
		"graphveil convert friends.csv --out friends.gexf",
		"graphveil hide group friends.csv --members-file club.txt --strategy dice --out club-plan.json",
		"graphveil study run --profile smoke --shard 1/3 --out shard1",
		"graphveil study run --profile smoke --shard 2/3 --out shard2",
		"graphveil study run --profile smoke --shard 3/3 --out shard3",
		"graphveil study run --profile smoke --out smoke",
	} {
		runShown(t, line)
	}
	runExamples := func(cmd *cobra.Command, _ []string) {
		if cmd.HasParent() && cmd.HasSubCommands() {
			return // it repeats the examples of its children
		}
		if err := os.WriteFile("plan.json", fileIn(files, "plan.json"), 0o644); err != nil {
			t.Fatal(err)
		}
		for line := range strings.Lines(cmd.Example) {
			runShown(t, line)
		}
	}
	root := NewRoot()
	runExamples(root, nil)
	eachCommand(root, runExamples)
}

// A console block is a command after "$ ", and the first paragraphs of what it prints, with no shortcut.
func TestTheManualQuotesWhatIsPrinted(t *testing.T) {
	count := 0
	for _, page := range readManual(t) {
		for _, block := range page.blocks("console") {
			count++
			prompt, quoted, _ := strings.Cut(block, "\n")
			args, isOurs := graphveilArguments(shellWords(strings.TrimPrefix(prompt, "$ ")))
			if !isOurs {
				t.Fatalf("%s: %q does not run graphveil", page.name, prompt)
			}
			_, printed, _ := execute(t.Context(), args...)
			printed = firstParagraphs(printed, strings.Count(quoted, "\n\n")+1)
			switch {
			case printed == quoted:
			case *renewManual:
				page.text = strings.Replace(page.text, block, prompt+"\n"+printed, 1)
				if err := os.WriteFile(page.path(), []byte(page.text), 0o644); err != nil {
					t.Fatal(err)
				}
			default:
				t.Errorf("%s: %s now prints\n%s\nIf that is meant, run this test with -renew-manual.",
					page.name, prompt, printed)
			}
		}
	}
	if count == 0 {
		t.Error("no console block was found")
	}
}

func firstParagraphs(text string, count int) string {
	paragraphs := strings.Split(strings.TrimSpace(text), "\n\n")
	return strings.Join(paragraphs[:min(count, len(paragraphs))], "\n\n") + "\n"
}

// runShown runs one line of shell in the current folder, or checks it if notRun excuses it.
func runShown(t *testing.T, line string) {
	t.Helper()
	line = strings.TrimSpace(line)
	words := shellWords(line)
	if len(words) == 0 {
		return
	}
	args, isOurs := graphveilArguments(words)
	if !isOurs {
		for _, excuse := range notRun {
			if strings.HasPrefix(line, excuse.start) {
				t.Logf("not run, since %s: %s", excuse.why, line)
				checkWithoutRunning(t, words)
				return
			}
		}
		t.Errorf("%s: this test cannot run it; say why in notRun", line)
		return
	}
	outputFile := ""
	if at := slices.Index(args, ">"); at >= 0 {
		outputFile = args[at+1]
		args = args[:at]
	}
	printed, err := runQuickly(t.Context(), args)
	if err == nil && outputFile != "" {
		err = os.WriteFile(outputFile, printed, 0o644)
	}
	if err != nil {
		t.Errorf("%s: %v", line, err)
	}
}

// runQuickly runs graphveil with the shortcuts. It stops the page's server once that has printed its address.
func runQuickly(ctx context.Context, args []string) (printed []byte, err error) {
	cmd, err := parseCommand(args)
	if err != nil {
		return nil, err
	}
	for _, shortcut := range shortcuts {
		if f := cmd.Flags().Lookup(shortcut.flag); f != nil && (f.Changed || !shortcut.onlyIfGiven) {
			args = append(args, "--"+shortcut.flag, shortcut.value)
		}
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	var stdout, stderr bytes.Buffer
	a := &app{stdin: strings.NewReader(""), stdout: &stdout, stderr: &stderr}
	want := 0
	if cmd.Name() == "serve" {
		a.stdout = io.MultiWriter(&stdout, onWrite(stop))
		want = exitInterrupted
	}
	if status := run(ctx, args, a); status != want {
		return nil, fmt.Errorf("exit status %d\n%s", status, &stderr)
	}
	return stdout.Bytes(), nil
}

// onWrite is a writer that calls a function, and keeps nothing.
type onWrite func()

func (f onWrite) Write(data []byte) (int, error) {
	f()
	return len(data), nil
}

// readersFiles returns the files that the examples take the reader to have.
func readersFiles(t *testing.T) *txtar.Archive {
	files, err := txtar.ParseFile("testdata/manual/files.txtar")
	if err != nil {
		t.Fatal(err)
	}
	enterFolderWith(t, files)
	runShown(t, "graphveil convert friends.csv --out friends.xlsx")
	runShown(t, "graphveil hide node friends.csv --node Ana --strategy roam --out plan.json")
	for _, name := range []string{"friends.xlsx", "plan.json"} {
		data, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		files.Files = append(files.Files, txtar.File{Name: name, Data: data})
	}
	takeout := zipped(t, "Takeout/Mail/All mail.mbox", fileIn(files, "mail.mbox"))
	for _, name := range []string{"takeout-001.zip", "takeout-002.zip"} {
		files.Files = append(files.Files, txtar.File{Name: name, Data: takeout})
	}
	return files
}

func fileIn(files *txtar.Archive, name string) []byte {
	at := slices.IndexFunc(files.Files, func(file txtar.File) bool { return file.Name == name })
	return files.Files[at].Data
}

func zipped(t *testing.T, name string, content []byte) []byte {
	var archive bytes.Buffer
	writer := zip.NewWriter(&archive)
	if err := writer.AddFS(fstest.MapFS{name: {Data: content}}); err != nil {
		t.Fatal(err)
	}
	if err := writer.Close(); err != nil {
		t.Fatal(err)
	}
	return archive.Bytes()
}

// enterFolderWith makes a new folder of these files the current one, until the test ends.
func enterFolderWith(t *testing.T, files *txtar.Archive) {
	folder := t.TempDir()
	if err := txtar.Write(files, folder); err != nil {
		t.Fatal(err)
	}
	t.Chdir(folder)
}
