package records_test

import (
	"archive/zip"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/graphveil/graphveil/graphio"
	"github.com/graphveil/graphveil/records"
)

// canary stands in the fixtures wherever a real export has text, a subject or an attachment.
const canary = "CANARY"

// everythingSaid returns all that an import lets out: its error, or its notes and its file.
func everythingSaid(t testing.TB, me string, export records.Export) string {
	result, err := tryCount(t, records.Options{Me: me}, export)
	if err != nil {
		return err.Error()
	}
	n := network(t, result)
	var said strings.Builder
	fmt.Fprintln(&said, n.Notes, n.Doubts, result.Aliases, result.Skipped)
	if _, err := graphio.Write(t.Context(), &said, n, graphio.WriteOptions{Format: graphio.GraphML}); err != nil {
		t.Fatal(err)
	}
	return said.String()
}

func expectNoCanary(t testing.TB, what, said string) {
	t.Helper()
	if strings.Contains(strings.ToUpper(said), canary) {
		t.Fatalf("%s lets out its text:\n%s", what, said)
	}
}

func TestNoTextComesOutOfSoundOrDamagedExports(t *testing.T) {
	const stride = 23 // bytes between the places that are damaged
	for _, fix := range fixtures {
		sound := load(t, fix.source)
		if !strings.Contains(fmt.Sprint(sound), canary) {
			t.Fatalf("%s has no canary", fix.source)
		}
		expectNoCanary(t, fix.source, everythingSaid(t, fix.me, sound.folder()))
		delete(sound, canary+".vcf") // it is an attachment only while its chat names it
		for _, name := range slices.Sorted(maps.Keys(sound)) {
			content := sound[name]
			for at := 0; at < len(content); at += stride {
				// A bad byte before a word leaves what is who and what is text as it was.
				word := at + max(strings.Index(content[at:], canary), 0)
				for how, damaged := range map[string]string{
					"cut":         content[:at],
					"a zero byte": content[:word] + "\x00" + content[word:],
					"a backslash": content[:word] + `\` + content[word:],
				} {
					what := fmt.Sprintf("%s with %s at byte %d", name, how, at)
					expectNoCanary(t, what, everythingSaid(t, fix.me, file(name, damaged)))
				}
			}
		}
		packed := sound.zip(zip.Store)
		for at := 0; at < len(packed); at += 5 * stride {
			expectNoCanary(t, "a cut zip", everythingSaid(t, fix.me, upload("a.zip", packed[:at])))
		}
	}
}

func TestAFileNamedByItsSubjectIsNotNamed(t *testing.T) {
	sound := letter("From: a@x.org", "To: b@x.org")
	packed := files{"1.eml": sound, canary + ".eml": sound + "tail"}.zip(zip.Store)
	said := everythingSaid(t, "", file("mail.zip", strings.Replace(packed, "tail", "fail", 1)))
	expectNoCanary(t, "a damaged member", said)
}

func TestWhatsAppNoticesAreNoPeople(t *testing.T) {
	chat := `13/01/2024, 10:00 - Ann created group "CANARY: the sequel"
13/01/2024, 10:00 - Ann hat den Betreff von „a“ zu „CANARY: b“ geändert.
13/01/2024, 10:00 - Ann changed the group description to CANARY: more
13/01/2024, 10:00 - Tap CANARY to learn more at https://example.org
13/01/2024, 10:01 - Ann "Annie" Lee: CANARY
13/01/2024, 10:02 - Bob:CANARY
`
	expect(t, count(t, records.Options{}, file("chat.txt", chat)),
		`Ann "Annie" Lee>Bob 1; Bob>Ann "Annie" Lee 1`, "notice:4")
}

func TestAttachmentsAreNoExports(t *testing.T) {
	card := "BEGIN:VCARD\nFN:" + canary + "\nEND:VCARD\n"
	export := files{
		"wa/chat.txt": "13/01/2024, 10:00 - Ann: Card.vcf (file attached)\n13/01/2024, 10:01 - Bob: thanks\n",
		"wa/Card.vcf": card,
		"wa/mine.vcf": "BEGIN:VCARD\nFN:Cy\nEND:VCARD\n",
		"tg/result.json": `{"type": "personal_chat", "id": 1, "messages": [
			{"id": 1, "type": "service", "contact_vcard": "contacts/contact_1.vcard"}]}`,
		"tg/contacts/contact_1.vcard":               card,
		"slack/__uploads/F1/a.vcf":                  card,
		"fb/messages/inbox/bob_1/files/a.vcf":       card,
		"Drive/staff.csv":                           "Name,Email\n" + canary + ",x@example.org\n",
		"Drive/server.log":                          "13/01/2024, 10:00 - " + canary + ": started\n",
		"__MACOSX/wa/._mine.vcf":                    card,
		"Maildir/tmp/1704362400.M1P2.host":          letter("From: "+canary+" <a@x.org>", "To: b@x.org"),
		"Maildir/cur/1704362400.M2P2.host:2,DS":     letter("From: "+canary+" <a@x.org>", "To: b@x.org"),
		"Maildir/.Junk/new/1704362400.M3P2.host":    letter("From: "+canary+" <a@x.org>", "To: b@x.org"),
		"Maildir/cur/1704362400.M4P2.host,S=9:2,ST": letter("From: "+canary+" <a@x.org>", "To: b@x.org"),
	}
	expect(t, count(t, records.Options{Me: "Ann"}, export.folder()),
		"Ann>Bob 1; Ann>Cy 1; Bob>Ann 1", "deleted:1 draft:1 notice:1 spam:1")
}
