package records_test

import (
	"archive/zip"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/graphveil/graphveil/internal/testkit/testnet"
	"github.com/graphveil/graphveil/records"
)

// fixture is a folder under testdata, named by its source. Its ties were worked out by reading it.
type fixture struct{ source, me, ties, skipped, owner string }

var fixtures = []fixture{
	{
		source:  "mail",
		ties:    "Ann Lee>Bob Ray 1; Ann Lee>Cy Diaz 1; Ann Lee>Eve Stone 1; Ann Lee>Вера 1; Bob Ray>Ann Lee 1",
		skipped: "addressed to nobody:1 bot or bulk:2 damaged:1 draft:1 spam:1",
		owner:   "Ann Lee",
	},
	{
		source:  "calendar", // five Mondays, less one left out and one moved
		ties:    "Ann Lee>Bob Ray 3; Ann Lee>Diaz, Cy: Sales 1; Bob Ray>Ann Lee 3; Diaz, Cy: Sales>Ann Lee 1",
		skipped: "addressed to nobody:1 cancelled:1",
		owner:   "Ann Lee",
	},
	{
		source:  "slack",
		ties:    "Ann Lee>Bob Ray 1; Ann Lee>Cy Diaz 1; Bob Ray>Ann Lee 2; Bob Ray>Cy Diaz 1; Cy Diaz>Ann Lee 1",
		skipped: "addressed to nobody:1 bot or bulk:2 damaged:1 notice:1",
	},
	{
		source:  "telegram",
		ties:    "Ann Lee>Bob Ray 1; Dan Wu>Ann Lee 2; telegram:3>Ann Lee 1; telegram:3>Bob Ray 1",
		skipped: "addressed to nobody:2 bot or bulk:2 notice:1",
		owner:   "Ann Lee",
	},
	{
		source:  "discord",
		ties:    "Bob Ray>Ann Lee 2; cy>Ann Lee 1",
		skipped: "addressed to nobody:1 bot or bulk:1 notice:1",
	},
	{
		source:  "messenger", // Cy writes a second too late to answer Dan
		ties:    "Bob Ray>Zoë Lee 1; Cy Diaz>Dan Wu 1; Dan Wu>Zoë Lee 1; Zoë Lee>Bob Ray 1",
		skipped: "addressed to nobody:2 bot or bulk:1 repeat:1",
	},
	{
		source: "facebook",
		ties:   "Zoë Lee>Bob Ray <facebook 2> 1; Zoë Lee>Bob Ray <facebook> 1; Zoë Lee>René Wu 1",
		owner:  "Zoë Lee",
	},
	{
		source: "vcard", me: "ann@example.org",
		ties: "Ann Lee>Cy Diaz <contact +15550101> 1; Ann Lee>Cy Diaz <contact +15550102> 1; " +
			"Ann Lee>Ray, Bob 1; Ann Lee>René Wu 1",
		skipped: "addressed to nobody:1 bot or bulk:1",
		owner:   "Ann Lee",
	},
	{
		source:  "whatsapp",
		ties:    "+1 555 0100>Ann Lee 1; Ann Lee>+1 555 0100 1; Ann Lee>Bob Ray 2; Bob Ray>Ann Lee 1",
		skipped: "addressed to nobody:1 notice:2",
	},
	{
		source:  "linkedin",
		ties:    "Ann Lee>Bob Ray <contact bob-1> 1; Ann Lee>Bob Ray <contact bob-2> 1; Ann Lee>Cy Diaz 1",
		skipped: "addressed to nobody:1",
		owner:   "Ann Lee",
	},
	{
		source: "contacts", me: "Ann",
		ties:    "Ann>Bob Ray 1; Ann>Dan J Wu 1; Ann>Eve Stone 1",
		skipped: "repeat:1",
		owner:   "Ann",
	},
}

func load(t testing.TB, source string) files {
	loaded := files{}
	fsys := os.DirFS(filepath.Join("testdata", source))
	err := fs.WalkDir(fsys, ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		content, err := fs.ReadFile(fsys, path)
		loaded[path] = string(content)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return loaded
}

func (f files) changed(change func(string) string) files {
	other := files{}
	for name, content := range f {
		other[name] = change(strings.ReplaceAll(content, "\r\n", "\n"))
	}
	return other
}

// backwards yields the files in the reverse order of their names.
func (f files) backwards(yield func(string, io.Reader) bool) {
	for _, name := range slices.Backward(slices.Sorted(maps.Keys(f))) {
		if !yield(name, strings.NewReader(f[name])) {
			return
		}
	}
}

func TestEverySourceReadsAlikeInEveryForm(t *testing.T) {
	utf16 := func(text string) string {
		wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
		return wide
	}
	ending := func(end string) func(string) string {
		return func(text string) string { return strings.ReplaceAll(text, "\n", end) }
	}
	for _, fix := range fixtures {
		f := load(t, fix.source)
		inOrder := maps.Clone(f)
		delete(inOrder, "CANARY.vcf") // in a stream, this attachment would come before its chat
		forms := map[string]records.Export{
			"path":                records.Path(filepath.Join("testdata", fix.source)),
			"folder":              f.folder(),
			"files in any order":  records.Streams("export", f.backwards, 0),
			"zip":                 file("export.zip", f.zip(zip.Deflate)),
			"uploaded zip":        upload("export.zip", inOrder.zip(zip.Deflate)),
			"uploaded stored zip": upload("export.zip", inOrder.zip(zip.Store)),
			"zip within a zip":    upload("export.zip", files{"inner.zip": inOrder.zip(zip.Store)}.zip(zip.Store)),
			"tgz":                 upload("export.tgz", inOrder.tgz()),
			"CRLF":                f.changed(ending("\r\n")).folder(),
			"CR":                  f.changed(ending("\r")).folder(),
			"byte-order mark":     f.changed(func(text string) string { return "\ufeff" + text }).folder(),
			"UTF-16":              f.changed(utf16).folder(),
		}
		for form, export := range forms {
			t.Run(fix.source+"/"+form, func(t *testing.T) {
				result := count(t, records.Options{Me: fix.me}, export)
				expect(t, result, fix.ties, fix.skipped)
				if result.Owner != fix.owner || !slices.Equal(result.Sources, []string{fix.source}) {
					t.Errorf("the owner is %q, and the sources are %v", result.Owner, result.Sources)
				}
			})
		}
	}
}

func TestAnExportGivenTwiceCountsOnce(t *testing.T) {
	for _, fix := range fixtures {
		f := load(t, fix.source)
		result := count(t, records.Options{Me: fix.me}, f.folder(), file("again.zip", f.zip(zip.Deflate)))
		if got := ties(result); got != fix.ties || result.Skipped["repeat"] == 0 {
			t.Errorf("%s: got %s with %v", fix.source, got, result.Skipped)
		}
	}
}

func TestTheOrderOfExportsChangesNothing(t *testing.T) {
	var exports []records.Export
	for _, fix := range fixtures {
		exports = append(exports, records.Path(filepath.Join("testdata", fix.source)))
	}
	forwards := count(t, records.Options{}, exports...)
	slices.Reverse(exports)
	backwards := count(t, records.Options{}, exports...)
	expect(t, backwards, ties(forwards), skipped(forwards))
	if !slices.EqualFunc(forwards.Aliases, backwards.Aliases, slices.Equal) || len(forwards.Aliases) == 0 {
		t.Errorf("the aliases are %q and %q", forwards.Aliases, backwards.Aliases)
	}
}

// The ties were worked out from the samples by the rules in docs/import.md, without this package.
func TestOtherProjectsSamples(t *testing.T) {
	const (
		nobodyAnswers = "Jahn Doe; John Doe; John Doe 🤓; John-John Doe; 🤓"
		bobAndOthers  = "Bob>Alice 14; Bob>Carol 2; Bob>Dave 2; Carol>Alice 2; Carol>Bob 3; " +
			"Dave>Bob 1; Dave>Carol 2; Dave>Mallory 1"
	)
	samples := map[string]string{
		"mail/simple.mbox": "José Garcíka>User One 1; User Five>José Garcíka 1; User Five>User One 1; " +
			"User Five>User Two 1; User Four>User One 1; User One>User Two 1; User Two>User One 1",
		"mail/encoded_words.mbox": "François>recipient 1; Müller>recipient 1; 山田太郎>recipient 1",
		"mail/google_groups.mbox": "Other>Someone 1; Third",
		"mail/single.eml":         "Test Sender>Test Receiver 1",
		"ical/team.ics": "another_friend>late_joiner 1; another_friend>me 1; late_joiner>another_friend 1; " +
			"late_joiner>me 1; me>another_friend 1; me>late_joiner 1",
		"ical/delegates.ics": "janedoe>jdoe 2; janedoe>jsmith 2; jdoe>janedoe 2; jdoe>jsmith 2; " +
			"jsmith>janedoe 2; jsmith>jdoe 2",
		"ical/rfc5545-meeting.ics":       "mrbig", // the only attendee is a group
		"whatsapp/ddmmyy_24hrs.txt":      nobodyAnswers,
		"whatsapp/mmddyyyy_12hrs.txt":    nobodyAnswers,
		"whatsapp/yyyymmdd_24hrs.txt":    nobodyAnswers,
		"whatsapp/englishandroid24h.txt": "Alice>Bob 11; Alice>Carol 1; " + bobAndOthers,
		// With seconds, Dave's thanks come after Bob's consent.
		"whatsapp/englishiosampm.txt": "Alice>Bob 10; Alice>Carol 1; Alice>Dave 1; " + bobAndOthers,
		"telegram/dm.json":            "Alice>Bob 4; Bob>Alice 2",
		"telegram/reply.json":         "Alice>Bob 4; Bob>Alice 3",
		"telegram/account.json":       "Author 1>Author 2 1; Author 2>Author 1 1",
		"discord/reply.json":          "Bob>Alice 1",
		"meta/instagram.json":         "alice_user>bob_user 4; bob_user>alice_user 3",
		"meta/e2ee/group_2.json":      "Bob Builder>Alice Example 1",
		"meta/your_activity_across_facebook": "Alice Example>Test User 2; Bob Example>Alice Example 1; " +
			"Dave Multi>Test User 2; Test User>Alice Example 2; Test User>Dave Multi 2",
		"linkedin/Connections.csv": "Me>José García 1; Me>Æsop Fontaine 1",
	}
	folder := testnet.Shared(t, "exports")
	for name, want := range samples {
		var opts records.Options
		if strings.HasPrefix(name, "linkedin") {
			opts.Me = "Me"
		}
		result := count(t, opts, records.Path(filepath.Join(folder, name)))
		if got := strings.ReplaceAll(ties(result), "@example.com", ""); got != want {
			t.Errorf("%s\n got %s\nwant %s", name, got, want)
		}
	}
}
