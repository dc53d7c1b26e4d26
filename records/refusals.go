package records

import (
	"bytes"
	"path"
	"regexp"
	"strings"

	"github.com/graphveil/graphveil/records/internal/source"
)

// chatPage is what the exports in HTML call their pages.
var chatPage = regexp.MustCompile(`^(messages\d*|message_\d+|export_results|(your_)?friends)\.html$`)

// refusals are the files that people take for exports that can be read. Each cause says how to get one that can.
var refusals = []struct {
	match func(*source.File) source.Match
	cause string
}{
	{
		func(f *source.File) source.Match {
			switch {
			case !f.StartsWith("<!DOCTYPE html") && !f.StartsWith("<html"):
				return source.No
			case chatPage.MatchString(f.Name()), bytes.Contains(f.Head, []byte("chatlog__")):
				return source.Sure
			}
			return source.Likely
		},
		"the export is HTML, which is made for reading and not for programs; export again with the format set to JSON",
	},
	{
		func(f *source.File) source.Match {
			return source.SureIf(strings.HasPrefix(path.Ext(f.Name()), ".crypt") && strings.Contains(f.Name(), ".db"))
		},
		`this is WhatsApp's encrypted backup; open a chat on the telephone and export it with "Export chat"`,
	},
	{
		func(f *source.File) source.Match {
			isMessage := path.Ext(f.Name()) == ".msg" && f.StartsWith("\xd0\xcf\x11\xe0")
			fromMac := strings.Contains(f.Path, "/com.microsoft.__Messages/")
			return source.SureIf(isMessage || fromMac || f.StartsWith("!BDN"))
		},
		"Outlook's own files are not read; export the mail again as mbox or .eml, as Thunderbird or readpst can",
	},
	{
		func(f *source.File) source.Match {
			return source.SureIf(f.HasKey("[].ID") && f.HasKey("[].Contents") || f.StartsWith("ID,Timestamp,Contents,"))
		},
		"Discord's own data package holds only what you wrote; export the channels with DiscordChatExporter, as JSON",
	},
	{
		likelyIfStartsWith("-----BEGIN PGP MESSAGE", "age-encryption.org/", "Salted__"),
		"the file is encrypted; decrypt it first, or export again without encryption",
	},
	{
		likelyIfStartsWith("7z\xbc\xaf", "\xfd7zXZ", "Rar!"),
		"7z, xz and rar are not read; unpack the archive and import the folder",
	},
	{
		func(f *source.File) source.Match {
			if len(bytes.TrimSpace(f.Head)) == 0 && f.Inner == "" {
				return source.Likely
			}
			return source.No
		},
		"the file is empty; download or export it again",
	},
}

func likelyIfStartsWith(starts ...string) func(*source.File) source.Match {
	return func(f *source.File) source.Match {
		for _, start := range starts {
			if bytes.HasPrefix(f.Head, []byte(start)) {
				return source.Likely
			}
		}
		return source.No
	}
}

// refusal says why a file of no source cannot be read, and how sure it is that the file is an export at all.
func refusal(f *source.File) (cause string, match source.Match) {
	for _, r := range refusals {
		if match := r.match(f); match != source.No {
			return r.cause, match
		}
	}
	return "", source.No
}
