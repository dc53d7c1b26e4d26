package contacts

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"errors"
	"io"
	"path"
	"regexp"
	"strings"

	"github.com/graphveil/graphveil/internal/file/table"
	"github.com/graphveil/graphveil/records/internal/msgtime"
	"github.com/graphveil/graphveil/records/internal/source"
	"github.com/graphveil/graphveil/records/internal/tally"
)

const (
	tableName    = "contacts"
	linkedInName = "linkedin"
)

// Table describes the CSV of Google Contacts and Outlook, and any other with columns for names and addresses.
var Table = source.Descriptor{
	Name:      tableName,
	Owned:     true,
	Again:     "export the contacts again, as CSV or vCard",
	Recognise: recogniseTable,
	NewReader: func(i *source.Import) source.Reader { return tableReader{i, tableName} },
}

// LinkedIn describes Connections.csv, and the Profile.csv that says whose they are.
var LinkedIn = source.Descriptor{
	Name:  linkedInName,
	Owned: true,
	Again: "get a copy of your data from LinkedIn again",
	Recognise: func(f *source.File) source.Match {
		h, found := findHeader(f.Head)
		return source.SureIf(found && (h.has(connectedOn) || h.has(headline) && f.Name() == "profile.csv"))
	},
	NewReader: func(i *source.Import) source.Reader { return tableReader{i, linkedInName} },
}

// role is what a column holds.
type role int

const (
	fullName role = iota
	firstName
	middleName
	lastName
	// otherName serves a contact who has no name.
	otherName
	email
	// emailDisplay is Outlook's "Bob Ray (bob@example.org)".
	emailDisplay
	phone
	profile
	connectedOn
	headline
	// hallmark is a column that only Google's and Outlook's tables have.
	hallmark
	roleCount
)

// rolePatterns match a column's name once [table.Fold] has been over it. Outlook translates its names.
var rolePatterns = [roleCount]*regexp.Regexp{
	fullName:   whole(`name|fullname|displayname|contactname`),
	firstName:  whole(`firstname|givenname|vorname|prénom|nombre|nome|voornaam`),
	middleName: whole(`middlename|additionalname|weiterevornamen|deuxièmeprénom|segundonombre`),
	lastName:   whole(`lastname|familyname|surname|nachname|nom|apellidos|cognome|sobrenome|achternaam`),
	email: whole(`(primary|secondary)?email\d*(address|value|adresse|adres)?|` +
		`adressedemessagerie\d*|direccióndecorreoelectrónico\d*`),
	phone: whole(`(mobile|home|business|primary|other)?(phone|telephone)\d*(value|number)?|` +
		`mobile(number)?|mobiltelefon`),
	otherName:    whole(`nickname|fileas|organization\d*name|company`),
	emailDisplay: whole(`email\d*displayname`),
	profile:      whole(`url`),
	connectedOn:  whole(`connectedon`),
	headline:     whole(`headline`),
	hallmark:     whole(`(email|phone)1value|email2address|phoneticfirstname|givennameyomi`),
}

func whole(pattern string) *regexp.Regexp { return regexp.MustCompile(`^(` + pattern + `)$`) }

// header is the row that names a table's columns.
type header struct {
	columns [roleCount][]int
	// width counts the columns, and known those that have a role.
	width, known int
	separator    rune
	// end is the offset after the row.
	end int
}

func (h header) has(r role) bool { return len(h.columns[r]) > 0 }

// findHeader looks through the first lines, since LinkedIn puts a notice above its table.
func findHeader(head []byte) (header, bool) {
	const mostLinesAbove, longestHeader = 8, 8 << 10
	end, above := 0, 0
	for line := range bytes.Lines(head) {
		end += len(line)
		above++
		if above > mostLinesAbove || len(line) > longestHeader || bytes.IndexByte(line, 0) >= 0 {
			break
		}
		for _, separator := range ",;\t|" {
			if !bytes.ContainsRune(line, separator) {
				continue
			}
			h := parseHeader(line, separator)
			h.end = end
			hasName := h.has(fullName) || h.has(firstName)
			if hasName && (h.has(email) || h.has(phone) || h.has(connectedOn) || h.has(headline)) {
				return h, true
			}
		}
	}
	return header{}, false
}

func parseHeader(line []byte, separator rune) header {
	names, _ := newRows(bytes.NewReader(line), separator).Read() // no names after a fault
	h := header{separator: separator, width: len(names)}
	for column, name := range names {
		name = table.Fold(tally.Clean(name))
		hasRole := false
		for r, pattern := range rolePatterns {
			if pattern.MatchString(name) {
				h.columns[r] = append(h.columns[r], column)
				hasRole = hasRole || role(r) != otherName
			}
		}
		if hasRole {
			h.known++
		}
	}
	return h
}

func newRows(r io.Reader, separator rune) *csv.Reader {
	rows := csv.NewReader(r)
	rows.Comma = separator
	rows.FieldsPerRecord = -1
	rows.LazyQuotes = true
	rows.TrimLeadingSpace = separator != '\t'
	return rows
}

var contactsInName = regexp.MustCompile(`[ck]onta[ck]?t|address|adress`)

// recogniseTable passes over a table of people inside a folder, which could be any spreadsheet, unless its name or its
// columns show that it holds contacts.
func recogniseTable(f *source.File) source.Match {
	h, found := findHeader(f.Head)
	switch {
	case !found:
		return source.No
	case h.has(hallmark), h.has(email) && h.has(phone) && h.known == h.width:
		return source.Sure
	case f.Inner == "" || contactsInName.MatchString(f.Name()):
		return source.Likely
	}
	return source.No
}

type tableReader struct {
	*source.Import
	name string
}

func (r tableReader) Finish() {}

func (r tableReader) Read(f *source.File) error {
	h, _ := findHeader(f.Head)
	if _, err := f.Content.Discard(h.end); err != nil {
		return err
	}
	rows := newRows(f.Content, h.separator)
	rows.LazyQuotes = false // with them, one stray quote would make a name of the rows after it
	for {
		row, err := rows.Read()
		_, malformed := errors.AsType[*csv.ParseError](err)
		switch {
		case err == io.EOF:
			return nil
		case err != nil && !malformed:
			return err
		case malformed, len(row) > h.width && strings.Join(row[h.width:], "") != "":
			r.Skip(tally.Damaged)
		case strings.TrimSpace(strings.Join(row, "")) == "":
		case len(row) == 1: // a line of a note whose quotes were lost, or of a footer
			r.Skip(tally.Damaged)
		case r.name == linkedInName && !h.has(connectedOn):
			name := tally.Clean(h.card(row).name)
			r.VoteOwner(r.name, r.Named(tally.Account{Service: r.name, ID: name}, name, tally.BySelf))
		default:
			add(r.Import, r.name, h.card(row))
		}
	}
}

var addressInBrackets = regexp.MustCompile(`\(([^()\s]+@[^()\s]+)\)$`)

func (h header) card(row []string) card {
	cells := func(r role) []string {
		var found []string
		for _, column := range h.columns[r] {
			if column < len(row) && strings.TrimSpace(row[column]) != "" {
				// Google puts several values in one cell.
				found = append(found, strings.Split(table.BareCell(row[column]), ":::")...)
			}
		}
		return found
	}
	first := func(r role) string { return strings.TrimSpace(cmp.Or(cells(r)...)) }
	c := card{emails: cells(email), phones: cells(phone), since: msgtime.Mail(first(connectedOn))}
	c.name = cmp.Or(first(fullName), first(firstName)+" "+first(middleName)+" "+first(lastName))
	if strings.TrimSpace(c.name) == "" && !h.has(connectedOn) { // on LinkedIn, such a row is a closed account
		c.name = first(otherName)
	}
	// For a colleague on Exchange, Outlook gives a path in the directory in place of the address.
	if strings.HasPrefix(first(email), "/") {
		if match := addressInBrackets.FindStringSubmatch(first(emailDisplay)); match != nil {
			c.emails[0] = match[1]
		}
		c.profile = path.Base(first(email))
	}
	if h.has(connectedOn) {
		page := strings.TrimRight(first(profile), "/")
		c.profile = page[strings.LastIndexByte(page, '/')+1:]
	}
	return c
}
