package contacts

import (
	"cmp"
	"io"
	"mime/quotedprintable"
	"strings"

	"github.com/graphveil/graphveil/records/internal/source"
	"github.com/graphveil/graphveil/records/internal/tally"
)

const vCardName = "vcard"

// VCard describes vCard 2.1, 3 and 4.
var VCard = source.Descriptor{
	Name:      vCardName,
	Owned:     true,
	Again:     "export the contacts again, as vCard",
	Recognise: func(f *source.File) source.Match { return source.SureIf(f.StartsWith("BEGIN:VCARD")) },
	NewReader: func(i *source.Import) source.Reader { return vCardReader{i} },
}

type vCardReader struct{ *source.Import }

func (r vCardReader) Finish() {}

// vCard is a card as it is read.
type vCard struct {
	card
	// parts is the name put together from its parts, for a card that does not give it whole.
	parts string
	// notPerson is set for a group or a company.
	notPerson bool
}

func (r vCardReader) Read(f *source.File) error {
	var open *vCard
	err := source.ReadProperties(f.Content, func(p source.Property) {
		switch {
		case p.Name == "BEGIN":
			if open != nil {
				r.Skip(tally.Damaged)
			}
			open = new(vCard)
		case open == nil:
		case p.Name != "END":
			open.read(p)
		case open.notPerson:
			r.Skip(tally.Automatic)
			open = nil
		default:
			open.name = cmp.Or(open.name, open.parts)
			add(r.Import, vCardName, open.card)
			open = nil
		}
	})
	if open != nil && err == nil {
		r.Skip(tally.Damaged)
		r.Notef("%s is cut short, so contacts may be missing; export them again.", f.Path)
	}
	return err
}

var unescape = strings.NewReplacer(`\,`, ",", `\;`, ";", `\n`, " ", `\N`, " ", `\\`, `\`, `\:`, ":")

func (c *vCard) read(p source.Property) {
	switch p.Name {
	case "FN":
		c.name = unescape.Replace(decoded(p))
	case "N": // family;given;middle;prefix;suffix
		parts := append(strings.Split(decoded(p), ";"), "", "")
		c.parts = unescape.Replace(parts[1] + " " + parts[2] + " " + parts[0])
	case "EMAIL":
		c.emails = append(c.emails, decoded(p))
	case "TEL":
		c.phones = append(c.phones, p.Value)
	case "KIND", "X-ADDRESSBOOKSERVER-KIND", "X-ABSHOWAS":
		kind := strings.ToLower(p.Value)
		c.notPerson = c.notPerson || kind == "group" || kind == "org" || kind == "location" || kind == "company"
	}
}

// decoded undoes the encodings of vCard 2.1, which telephones still write.
func decoded(p source.Property) string {
	var r io.Reader = strings.NewReader(p.Value)
	if p.QuotedPrintable() {
		r = quotedprintable.NewReader(r)
	}
	r, _ = source.CharsetReader(p.Param("CHARSET"), r) // it never fails
	text, _ := io.ReadAll(r)                           // what comes before a fault is still the name
	return string(text)
}
