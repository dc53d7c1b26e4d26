package records

import (
	"errors"
	"regexp"
	"slices"

	"github.com/graphveil/graphveil/records/internal/source"
	"github.com/graphveil/graphveil/records/internal/source/calendar"
	"github.com/graphveil/graphveil/records/internal/source/contacts"
	"github.com/graphveil/graphveil/records/internal/source/discord"
	"github.com/graphveil/graphveil/records/internal/source/mail"
	"github.com/graphveil/graphveil/records/internal/source/meta"
	"github.com/graphveil/graphveil/records/internal/source/slack"
	"github.com/graphveil/graphveil/records/internal/source/telegram"
	"github.com/graphveil/graphveil/records/internal/source/whatsapp"
)

// sources has one entry for each source. Where two are as sure of a file, or name different owners, the earlier wins.
var sources = []source.Descriptor{
	mail.Source,
	calendar.Source,
	slack.Source,
	telegram.Source,
	discord.Source,
	meta.Chats,
	meta.Friends,
	contacts.VCard,
	whatsapp.Source,
	contacts.LinkedIn,
	contacts.Table,
}

// identify returns the place in sources of the source that is surest of a file.
func identify(f *source.File) (at int, match source.Match) {
	for i, s := range sources {
		if m := s.Recognise(f); m > match {
			at, match = i, m
		}
		if match == source.Sure {
			break
		}
	}
	return at, match
}

var errNoExport = errors.New("no export was found here. Those that can be read are mail (mbox, Maildir, .eml), " +
	"calendars (.ics), chats (Slack, Telegram, WhatsApp, Discord, Messenger, Instagram) and contact lists. " +
	"A network file needs no import")

// attachmentPaths match where exports keep what people sent each other. Readers mark more as they go, but in a stream
// an attachment can come before its chat. Each starts with plain text, which makes it quick to rule out.
var attachmentPaths = []*regexp.Regexp{
	regexp.MustCompile(`/__uploads/`),                          // Slack
	regexp.MustCompile(`/chats/chat_\d+/`),                     // Telegram
	regexp.MustCompile(`/ChatExport[^/]*/(files|contacts)/`),   // Telegram
	regexp.MustCompile(`\.json_Files/`),                        // Discord
	regexp.MustCompile(`/messages/[a-z0-9_]+/[^/]+/files/`),    // Messenger
	regexp.MustCompile(`/DOC-\d{8}-WA\d+[^/]*$`),               // WhatsApp on Android
	regexp.MustCompile(`/0000\d{4}-[^/]+\.(vcf|ics|csv|zip)$`), // WhatsApp on iOS
}

func inAttachmentPath(file string) bool {
	return slices.ContainsFunc(attachmentPaths, func(pattern *regexp.Regexp) bool { return pattern.MatchString(file) })
}
