package records_test

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/graphveil/graphveil/graphio"
	"github.com/graphveil/graphveil/records"
)

// files are the contents of a folder or archive, by path.
type files map[string]string

func (f files) folder() records.Export {
	fsys := fstest.MapFS{}
	for name, content := range f {
		fsys[name] = &fstest.MapFile{Data: []byte(content)}
	}
	return records.Folder("export", fsys)
}

func (f files) zip(method uint16) string {
	var packed bytes.Buffer
	w := zip.NewWriter(&packed)
	for _, name := range slices.Sorted(maps.Keys(f)) {
		member, _ := w.CreateHeader(&zip.FileHeader{Name: name, Method: method})
		io.WriteString(member, f[name])
	}
	w.Close()
	return packed.String()
}

func (f files) tgz() string {
	var packed bytes.Buffer
	compressor := gzip.NewWriter(&packed)
	w := tar.NewWriter(compressor)
	for _, name := range slices.Sorted(maps.Keys(f)) {
		w.WriteHeader(&tar.Header{Name: name, Size: int64(len(f[name])), Mode: 0o600})
		io.WriteString(w, f[name])
	}
	w.Close()
	compressor.Close()
	return packed.String()
}

// file is an export that can be read at any offset, as on disk.
func file(name, content string) records.Export {
	return records.Stream(name, strings.NewReader(content), int64(len(content)))
}

// upload is an export that can only be read from its start.
func upload(name, content string) records.Export {
	return records.Stream(name, io.MultiReader(strings.NewReader(content)), 0)
}

func tryCount(t testing.TB, opts records.Options, exports ...records.Export) (*records.Result, error) {
	read, err := records.Read(t.Context(), records.ReadOptions{}, exports...)
	if err != nil {
		return nil, err
	}
	return read.Count(t.Context(), opts)
}

func count(t testing.TB, opts records.Options, exports ...records.Export) *records.Result {
	t.Helper()
	result, err := tryCount(t, opts, exports...)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// ties spells a network as "Ann>Bob 2; Cy", with the ties in order and then those who have none.
func ties(r *records.Result) string {
	g := r.Graph
	var parts []string
	for tie := range g.Ties() {
		parts = append(parts, fmt.Sprintf("%s>%s %g", g.ID(tie.From), g.ID(tie.To), g.Weight(tie.From, tie.To)))
	}
	for v := range int32(g.Len()) {
		if g.Degree(v) == 0 {
			parts = append(parts, g.ID(v))
		}
	}
	return strings.Join(parts, "; ")
}

func skipped(r *records.Result) string {
	return strings.TrimSuffix(strings.TrimPrefix(fmt.Sprint(r.Skipped), "map["), "]")
}

func expect(t testing.TB, r *records.Result, wantTies, wantSkipped string) {
	t.Helper()
	if got := ties(r); got != wantTies {
		t.Errorf("ties\n got %s\nwant %s", got, wantTies)
	}
	if got := skipped(r); got != wantSkipped {
		t.Errorf("skipped\n got %s\nwant %s", got, wantSkipped)
	}
}

func network(t testing.TB, r *records.Result) *graphio.Network {
	t.Helper()
	n, err := r.Network(t.Context(), graphio.ReadOptions{Weighted: true})
	if err != nil {
		t.Fatal(err)
	}
	return n
}

func expectNote(t testing.TB, r *records.Result, part string) {
	t.Helper()
	if notes := strings.Join(network(t, r).Notes, "\n"); !strings.Contains(notes, part) {
		t.Errorf("no note holds %q:\n%s", part, notes)
	}
}

func expectError(t testing.TB, err error, part string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), part) {
		t.Errorf("got the error %v, want one that holds %q", err, part)
	}
}

// letter is a message with these lines of header.
func letter(lines ...string) string {
	return strings.Join(lines, "\n") + "\nSubject: " + canary + "\n\n" + canary + "\n"
}

func mailbox(letters ...string) string {
	const separator = "From MAILER-DAEMON Thu Jan  4 10:00:00 2024\n"
	return separator + strings.Join(letters, "\n"+separator)
}

func day(text string) time.Time {
	t, err := time.Parse(time.DateOnly, text)
	if err != nil {
		panic(err)
	}
	return t
}
