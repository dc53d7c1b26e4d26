package records_test

import (
	"fmt"
	"io"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"pgregory.net/rapid"

	"github.com/graphveil/graphveil/graphio"
	"github.com/graphveil/graphveil/internal/testkit/testnet"
	"github.com/graphveil/graphveil/records"
)

func TestAddressesAsPeopleWriteThem(t *testing.T) {
	for field, want := range map[string]string{
		`Doe, John <j@x.org>, k@x.org`:                     "Doe, John; k@x.org",
		`"Doe, John" <j@x.org>; "O\"Neil" <k@x.org>`:       `Doe, John; O"Neil`,
		`Team: j@x.org, Kim <k@x.org>;`:                    "Kim; j@x.org",
		`j@x.org k@x.org`:                                  "j@x.org; k@x.org",
		`Jo <j@x.org> Kim <k@x.org>`:                       "Jo; Kim",
		`j@x.org (Jo, at home)`:                            "Jo, at home",
		`'Jo Doe' <mailto:j@x.org>`:                        "Jo Doe",
		`"Jo Doe <j@x.org>, Kim <k@x.org`:                  "Jo Doe; Kim",
		"Ren\xe9 <j@x.org>":                                "René",
		`=?utf-8?Q?Doe,_Ren=C3=A9?= <j@x.org>`:             "Doe, René",
		"=?utf-8?Q?Re?=\n =?windows-1250?Q?n=E9?= <j@x.y>": "René",
		`=?iso-2022-jp?B?GyRCOzNFRBsoQg==?= <j@x.org>`:     "山田",
		`=?unknown?Q?Jo?= <j@x.org>`:                       "Jo",
		`=?utf-8?Q?Jo_<j@x.org>?=`:                         "Jo",
		`"boss@y.org" <j@x.org>`:                           "j@x.org",
		"J\x1b[31mo\u202e <j@x.org>":                       "J[31mo",
		`no-reply@x.org, j@x.org, <>`:                      "j@x.org",
	} {
		result := count(t, records.Options{}, file("a.eml", letter("From: a@x.org", "To: "+field)))
		if got := strings.NewReplacer("a@x.org>", "", " 1", "").Replace(ties(result)); got != want {
			t.Errorf("%q gives %q, want %q", field, got, want)
		}
	}
}

func TestDatesAsMailProgramsWriteThem(t *testing.T) {
	for field, want := range map[string]string{
		"Thu, 04 Jan 2024 10:00:00 +0130":       "2024-01-04 08:30:00",
		"4 Jan 24 10:00 EST":                    "2024-01-04 15:00:00",
		"Thu, 4 Jan 2024 10:00:00":              "2024-01-04 10:00:00",
		"Thu, 4 Jan 2024 10:00:00 -0800 (PST)":  "2024-01-04 18:00:00",
		"Thu Apr 16 09:53:04 +0200 2015":        "2015-04-16 07:53:04",
		"Thursday, January 4, 2024 3:05 PM":     "2024-01-04 15:05:00",
		"04-Jan-2024 10:00:00 GMT+01:00":        "2024-01-04 09:00:00",
		"2024-01-04T10:00:00+01:00":             "2024-01-04 09:00:00",
		"Fri, 30 Feb 2024 10:00:00 +0000":       "2023-05-06 07:08:09", // the separator's
		"yesterday":                             "2023-05-06 07:08:09",
		"Sat, 1 Jan 100 00:00:60 +0000 (leap?)": "2000-01-01 00:00:59",
	} {
		box := "From a at x.org  Sat May  6 07:08:09 2023\n" + letter("From: a@x.org", "To: b@x.org", "Date: "+field)
		if got := count(t, records.Options{}, file("a", box)).First.Format(time.DateTime); got != want {
			t.Errorf("%q is read as %s, want %s", field, got, want)
		}
	}
}

func TestCopiesOfAMessage(t *testing.T) {
	received := letter("From: a@x.org", "To: b@x.org", "Message-ID: <1@x>")
	sent := letter("From: a@x.org", "To: b@x.org", "Bcc: c@x.org", "Message-Id:\n 1@x")
	sameID := letter("From: d@x.org", "To: b@x.org", "Message-ID: <1@x>")
	expect(t, count(t, records.Options{}, file("a", mailbox(received, sent, sameID, sameID))),
		"a@x.org>b@x.org 1; a@x.org>c@x.org 1; d@x.org>b@x.org 1", "repeat:2")

	// Without ids, two alike that stand together are two messages. Further on, or elsewhere, they are copies.
	first := letter("From: a@x.org", "To: b@x.org", "Date: 1 Jan 2024 10:00:00")
	second := letter("From: a@x.org", "To: b@x.org", "Date: 2 Jan 2024 10:00:00")
	maildir := files{"new/1.host": first, "new/2.host": first}
	expect(t, count(t, records.Options{}, file("a", mailbox(first, first, second, first)), maildir.folder()),
		"a@x.org>b@x.org 3", "repeat:3")
}

func TestAListKnownOnlyByItsID(t *testing.T) {
	const list = "List-Id: <dev.lists.x.org>"
	box := mailbox(
		letter("From: b@x.org", "To: dev@x.org", "Cc: c@x.org", list, "In-Reply-To: <1@x>"),
		letter("From: a@x.org", "To: dev@x.org", list, "Message-ID: <1@x>"),
		letter("From: news@y.org", "To: c@x.org", "List-Id: <123.y.org>"),
	)
	expect(t, count(t, records.Options{}, file("a", box)), "b@x.org>a@x.org 1; b@x.org>c@x.org 1", "bot or bulk:2")
}

func TestAMailboxThatIsCutShortKeepsTheRest(t *testing.T) {
	box := mailbox(letter("From: a@x.org", "To: b@x.org"), "From: c@x.org\nTo: b@x.o")
	result := count(t, records.Options{}, file("a.mbox", box))
	expect(t, result, "a@x.org>b@x.org 1", "damaged:1")
	expectNote(t, result, "cut short")
}

func TestVeryLongLinesAreSurvived(t *testing.T) {
	long := strings.Repeat("From x ", 100_000)
	box := mailbox(letter("X-Long: "+long, "From: a@x.org", "To: b@x.org")+long+"\n",
		letter("From: b@x.org", "To: a@x.org"))
	expect(t, count(t, records.Options{}, upload("a", box)), "a@x.org>b@x.org 1; b@x.org>a@x.org 1", "")
}

// The plain twin counts each drawn message as it is written.
func TestRandomMailboxesGiveThePlainCount(t *testing.T) {
	bodyLines := []string{"", "From ", "From here on", ">From a Thu Jan  4 10:00:00 2024", "F", "To: z@x.org", "QUJD"}
	rapid.Check(t, func(rt *rapid.T) {
		maxGroup := rapid.IntRange(2, 5).Draw(rt, "most people")
		since := rapid.IntRange(1, 3).Draw(rt, "first day")
		want := map[string]float64{"a@x.org>b@x.org": 1}
		letters := []string{letter("From: a@x.org", "To: b@x.org")}
		for id := range rapid.IntRange(0, 80).Draw(rt, "messages") {
			people := rapid.SliceOfN(rapid.SampledFrom([]string{"a", "b", "c", "d", "A", "B"}), 2, 6).Draw(rt, "people")
			date := rapid.IntRange(1, 4).Draw(rt, "day")
			body := rapid.SliceOfN(rapid.SampledFrom(bodyLines), 0, 5).Draw(rt, "body")
			text := letter("From: "+people[0]+"@x.org", "To: "+strings.Join(people[1:], "@x.org,\n ")+"@x.org",
				fmt.Sprintf("Message-ID: <%d@x>\nDate: %d Jan 2024 00:00:00", id, date)) +
				strings.Join(body, "\n") + "\n"
			for range rapid.IntRange(1, 2).Draw(rt, "copies") {
				letters = append(letters, text)
			}
			named := map[string]bool{}
			for _, p := range people {
				named[strings.ToLower(p)] = true
			}
			for to := range named {
				if from := strings.ToLower(people[0]); to != from && len(named) <= maxGroup && date >= since {
					want[from+"@x.org>"+to+"@x.org"]++
				}
			}
		}
		var box io.Reader = strings.NewReader(mailbox(letters...))
		if rapid.Bool().Draw(rt, "in drips") {
			box = iotest.OneByteReader(box)
		}
		opts := records.Options{MaxGroup: maxGroup, Since: day("2024-01-01").AddDate(0, 0, since-1)}
		result := count(t, opts, records.Stream("a", box, 0))
		g := result.Graph
		for tie := range g.Ties() {
			pair := g.ID(tie.From) + ">" + g.ID(tie.To)
			if got := g.Weight(tie.From, tie.To); got != want[pair] {
				rt.Fatalf("%s weighs %g, want %g", pair, got, want[pair])
			}
		}
		accounted := result.Records
		for _, n := range result.Skipped {
			accounted += n
		}
		if g.TieCount() != len(want) || accounted != len(letters) {
			rt.Fatalf("%d ties of %d, and %d messages of %d", g.TieCount(), len(want), accounted, len(letters))
		}
	})
}

func TestASeparatorIsFoundAcrossEveryEdgeOfTheBuffer(t *testing.T) {
	const buffer = 128 << 10
	for size := buffer - 160; size < buffer-80; size++ {
		box := mailbox(letter("From: a@x.org", "To: b@x.org")+strings.Repeat("x", size),
			letter("From: b@x.org", "To: a@x.org"))
		if result := count(t, records.Options{}, file("a", box)); result.Records != 2 {
			t.Fatalf("after a body of %d bytes, a message is lost", size)
		}
	}
}

const writeMail = `
import email.utils, gzip, mailbox, os, sys
log, folder, rows = sys.argv[1], sys.argv[2], int(sys.argv[3])
os.fsync = lambda _: None
boxes = mailbox.mbox(folder + "/log.mbox"), mailbox.Maildir(folder + "/Maildir")
with open(folder + "/log.tsv", "w") as kept:
    for number, row in enumerate(gzip.open(log, "rt").readlines()[1:rows + 1]):
        sender, recipient, time = row.split()
        print(sender + "@x.org", recipient + "@x.org", sep="\t", file=kept)
        for box in boxes:
            box.add(f"From: {sender}@x.org\nTo: {recipient}@x.org\nDate: {email.utils.formatdate(int(time))}\n"
                    f"Message-ID: <{number}@x.org>\n\nFrom the log\n")
boxes[0].close()
`

// The benchmark "mailbox" does the same for the whole log.
func TestMailThatPythonWritesFromALogGivesThatLog(t *testing.T) {
	log := testnet.Shared(t, "data/records/manufacturing-email.tsv.gz")
	python, err := exec.LookPath("python3")
	if err != nil {
		t.Skip("Python is not installed")
	}
	folder := t.TempDir()
	if output, err := exec.Command(python, "-c", writeMail, log, folder, "2000").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	opts := graphio.ReadOptions{Weighted: true, Direction: graphio.Directed, Header: graphio.NoHeader}
	read, err := graphio.ReadFile(t.Context(), filepath.Join(folder, "log.tsv"), opts)
	if err != nil {
		t.Fatal(err)
	}
	want := read.Graph
	box, maildir := records.Path(filepath.Join(folder, "log.mbox")), records.Path(filepath.Join(folder, "Maildir"))
	for _, exports := range [][]records.Export{{box}, {maildir}, {box, maildir}} {
		got := count(t, records.Options{}, exports...).Graph
		if got.Len() != want.Len() || got.TieCount() != want.TieCount() {
			t.Fatalf("%d people and %d ties, want %d and %d", got.Len(), got.TieCount(), want.Len(), want.TieCount())
		}
		for tie := range want.Ties() {
			from, _ := got.Index(want.ID(tie.From))
			to, _ := got.Index(want.ID(tie.To))
			if got.Weight(from, to) != want.Weight(tie.From, tie.To) {
				t.Fatalf("the tie from %s to %s has another weight", got.ID(from), got.ID(to))
			}
		}
	}
}
