package records_test

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"

	"github.com/graphveil/graphveil/graphio"
	"github.com/graphveil/graphveil/records"
)

func TestWhatCannotBeReadGetsItsCauseAndTheWayOut(t *testing.T) {
	packed := load(t, "mail").zip(zip.Deflate)
	locked := []byte(packed)
	locked[6] |= 1
	locked[strings.LastIndex(packed, "PK\x01\x02")+8] |= 1
	tgz := load(t, "mail").tgz()
	telegram := load(t, "telegram")["result.json"]
	nested := "x"
	for range 5 {
		nested = files{"a.zip": nested}.zip(zip.Deflate)
	}
	for _, c := range []struct{ name, content, want string }{
		{"messages.html", "<!DOCTYPE html>\n<html>", "the export is HTML"},
		{"a.zip", files{"inbox/a/message_1.html": "<html>"}.zip(zip.Store), "with the format set to JSON"},
		{"a.zip", string(locked), "encrypted"},
		{"a.zip", packed[:len(packed)/2], "cut short; download it again"},
		{"a.tgz", tgz[:len(tgz)/2], "cut short; download it again"},
		{"a.zip", nested, "nested more than three deep"},
		{"result.json", telegram[:len(telegram)/2], "cut short; export again from Telegram Desktop"},
		{"result.json", strings.Replace(telegram, `"left_chats":`, `"left_chats"`, 1), "damaged after byte"},
		{"msgstore.db.crypt14", "\x01\x02", "encrypted backup"},
		{"mail.pst", "!BDN\x00", "mbox"},
		{"a.mbox", "", "empty"},
		{"ties.csv", "from,to\na,b\n", "no export was found"},
	} {
		for _, export := range []records.Export{file(c.name, c.content), upload(c.name, c.content)} {
			_, err := records.Read(t.Context(), records.ReadOptions{}, export)
			expectError(t, err, c.want)
			if placed, ok := errors.AsType[*graphio.ParseError](err); !ok || !strings.HasPrefix(placed.File, c.name) {
				t.Errorf("%v does not name %s", err, c.name)
			}
		}
	}
}

func TestADamagedFileInAFolderDoesNotEndTheImport(t *testing.T) {
	export := load(t, "slack")
	export["general/2024-01-06.json"] = `[{"type": "message", "user": "U1", "ts": "17`
	export["other.zip"] = export.zip(zip.Deflate)[:40]
	result := count(t, records.Options{}, export.folder())
	if result.Skipped["damaged file"] < 2 || result.Records != 4 {
		t.Errorf("%d records, with %v", result.Records, result.Skipped)
	}
	expectNote(t, result, "2024-01-06.json: the export is cut short")
}

func TestABombIsRefused(t *testing.T) {
	var packed bytes.Buffer
	w, _ := zstd.NewWriter(&packed, zstd.WithEncoderLevel(zstd.SpeedFastest))
	io.WriteString(w, mailbox(letter("From: a@x.org", "To: b@x.org"))+strings.Repeat("x", 8<<20))
	w.Close()
	bomb := strings.Repeat(packed.String(), 40)
	for _, export := range []records.Export{file("a.zst", bomb), files{"a.zst": bomb}.folder()} {
		_, err := records.Read(t.Context(), records.ReadOptions{}, export)
		expectError(t, err, "expands past the limit")
	}
}

func TestLinksInAFolderAreNotFollowed(t *testing.T) {
	folder := t.TempDir()
	outside, _ := filepath.Abs("testdata/mail")
	err := errors.Join(
		os.WriteFile(filepath.Join(folder, "a.eml"), []byte(letter("From: a@x.org", "To: b@x.org")), 0o600),
		os.Symlink(outside, filepath.Join(folder, "folder")),
		os.Symlink(filepath.Join(outside, "takeout.mbox"), filepath.Join(folder, "file.mbox")),
		os.Symlink(folder, filepath.Join(folder, "loop")),
	)
	if err != nil {
		t.Skip(err)
	}
	expect(t, count(t, records.Options{}, records.Path(folder)), "a@x.org>b@x.org 1", "")
}

func TestProgressIsReportedAndCanBeStopped(t *testing.T) {
	box := mailbox(letter("From: a@x.org", "To: b@x.org") + strings.Repeat("text\n", 200_000))
	var reports []int
	opts := records.ReadOptions{Progress: func(_ string, done, total int) { reports = append(reports, 100*done/total) }}
	if _, err := records.Read(t.Context(), opts, file("a", box)); err != nil {
		t.Fatal(err)
	}
	if len(reports) < 5 || reports[0] != 0 || reports[len(reports)-2] < 90 || reports[len(reports)-1] != 100 {
		t.Errorf("the percentages are %v", reports)
	}
	ctx, stop := context.WithCancel(t.Context())
	stop()
	if _, err := records.Read(ctx, opts, file("a", box)); err != context.Canceled {
		t.Errorf("got %v", err)
	}
}

func TestNetworkFilesAreNotTakenForExports(t *testing.T) {
	for name, content := range map[string]string{
		"mail.csv":   "From,To,Date\na@x.org,b@x.org,2024-01-04\n",
		"mail.txt":   "From To\na@x.org b@x.org\n",
		"lists.txt":  "From: a b\nTo: c\n",
		"staff.csv":  "Name,Email,Manager\nAnn,a@x.org,Bob\n",
		"calls.txt":  "2024-01-04 10:00:00 Ann Bob\n",
		"calls.csv":  "04/01/2024 10:00,Ann,Bob\n",
		"ties.json":  `[{"source": "a", "target": "b", "ts": 1, "type": "call"}]`,
		"graph.json": `{"type": "graph", "id": 1, "nodes": [{"id": "a", "messages": 3}], "links": []}`,
	} {
		if records.Recognise(t.Context(), file(name, content)) {
			t.Errorf("%s is taken for an export", name)
		}
	}
	for _, fix := range fixtures {
		if !records.Recognise(t.Context(), file("a.zip", load(t, fix.source).zip(zip.Deflate))) {
			t.Errorf("%s is not recognised", fix.source)
		}
	}
}

func TestATakeoutMayHaveAnArchiveWithoutRecords(t *testing.T) {
	contents := files{"Takeout/archive_browser.html": "<html>", "Takeout/Photos/a.jpg": "\xff\xd8\x00"}
	mail := files{"Takeout/E-Mail/Alle einschließlich Spam.mbox": mailbox(letter("From: a@x.org", "To: b@x.org"))}
	result := count(t, records.Options{},
		file("1.zip", contents.zip(zip.Deflate)), file("2.zip", mail.zip(zip.Deflate)))
	expect(t, result, "a@x.org>b@x.org 1", "")
	expectNote(t, result, "1.zip holds nothing")
}

func TestAContactListInAnotherEncoding(t *testing.T) {
	const list = "Name,Email\n\xc2\xe5\xf0\xe0,v@x.org\n"
	expectNote(t, count(t, records.Options{Me: "Ann"}, file("a.csv", list)), "Windows-1252")
	read, err := records.Read(t.Context(), records.ReadOptions{Encoding: "windows-1251"}, file("a.csv", list))
	if err != nil {
		t.Fatal(err)
	}
	result, err := read.Count(t.Context(), records.Options{Me: "Ann"})
	if err != nil {
		t.Fatal(err)
	}
	expect(t, result, "Ann>Вера 1", "")
}

func TestAContactListWithOnlyAHeaderSaysSo(t *testing.T) {
	_, err := tryCount(t, records.Options{Me: "Ann"}, file("a.csv", "Name,Email\n"))
	expectError(t, err, "holds no messages, meetings or contacts")
}
