package records_test

import (
	"archive/zip"
	"testing"
	"unicode/utf8"

	"github.com/graphveil/graphveil/records"
)

// fuzz reads changed copies of a source's fixtures. Whatever they hold, there is an error or a sound network.
func fuzz(f *testing.F, seeds files) {
	for name, content := range seeds {
		f.Add(name, content)
	}
	f.Fuzz(func(t *testing.T, name, content string) {
		for _, export := range []records.Export{file(name, content), upload(name, content)} {
			result, err := tryCount(t, records.Options{}, export)
			if err != nil {
				result, err = tryCount(t, records.Options{Me: "me"}, file(name, content))
			}
			if err != nil {
				continue
			}
			g := network(t, result).Graph
			for v := range int32(g.Len()) {
				if id := g.ID(v); id == "" || !utf8.ValidString(id) || id != result.Graph.ID(v) {
					t.Fatalf("%q is no id", id)
				}
			}
		}
	})
}

func FuzzMailbox(f *testing.F)   { fuzz(f, load(f, "mail")) }
func FuzzCalendar(f *testing.F)  { fuzz(f, load(f, "calendar")) }
func FuzzSlack(f *testing.F)     { fuzz(f, load(f, "slack")) }
func FuzzTelegram(f *testing.F)  { fuzz(f, load(f, "telegram")) }
func FuzzDiscord(f *testing.F)   { fuzz(f, load(f, "discord")) }
func FuzzMessenger(f *testing.F) { fuzz(f, load(f, "messenger")) }
func FuzzFacebook(f *testing.F)  { fuzz(f, load(f, "facebook")) }
func FuzzVCard(f *testing.F)     { fuzz(f, load(f, "vcard")) }
func FuzzWhatsApp(f *testing.F)  { fuzz(f, load(f, "whatsapp")) }
func FuzzLinkedIn(f *testing.F)  { fuzz(f, load(f, "linkedin")) }
func FuzzContacts(f *testing.F)  { fuzz(f, load(f, "contacts")) }

func FuzzMessage(f *testing.F) {
	const to = `To: Doe, J <j@x>; =?utf-8?Q?K?= <k@x>, l at x (L)`
	fuzz(f, files{"a.eml": letter(`From: "A" <a@x>`, to, "Date: 1 Jan 24")})
}

func FuzzArchives(f *testing.F) {
	slack := load(f, "slack")
	fuzz(f, files{"a.zip": slack.zip(zip.Store), "b.zip": slack.zip(zip.Deflate), "c.tgz": slack.tgz()})
}
