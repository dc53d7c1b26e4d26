// Package telegram reads the result.json of Telegram Desktop, which holds one chat or a whole account.
package telegram

import (
	"cmp"
	"encoding/json"
	"path"
	"slices"
	"strings"

	"github.com/graphveil/graphveil/records/internal/msgtime"
	"github.com/graphveil/graphveil/records/internal/source"
	"github.com/graphveil/graphveil/records/internal/tally"
)

const name = "telegram"

// Source describes Telegram.
var Source = source.Descriptor{
	Name:  name,
	Owned: true,
	Again: "export again from Telegram Desktop, with the format set to JSON",
	Recognise: func(f *source.File) source.Match {
		isAccount := f.HasKey("personal_information.user_id", "chats.list", "left_chats.list") ||
			f.HasKey("about") && f.HasKey("frequent_contacts.list", "contacts.list", "profile_pictures")
		isChat := f.HasKey("messages[].from_id", "messages[].actor_id", "messages[].date_unixtime") ||
			f.HasKey("messages") && f.HasKey("type") && f.HasKey("id")
		return source.SureIf(isAccount || isChat)
	},
	NewReader: func(i *source.Import) source.Reader { return &reader{Import: i} },
}

type message struct {
	ID       source.Scalar `json:"id"`
	Type     string        `json:"type"`
	Action   string        `json:"action"`
	Date     string        `json:"date"`
	Unixtime source.Scalar `json:"date_unixtime"`
	author
	Actor     string        `json:"actor"`
	ActorID   source.Scalar `json:"actor_id"`
	ReplyTo   source.Scalar `json:"reply_to_message_id"`
	ReplyPeer source.Scalar `json:"reply_to_peer_id"`
	Text      mentions      `json:"text"`
	Entities  mentions      `json:"text_entities"`
	// File and Card are the paths of attachments.
	File      string `json:"file"`
	Card      string `json:"contact_vcard"`
	Reactions []struct {
		Recent []author `json:"recent"`
	} `json:"reactions"`
}

type author struct {
	From   string        `json:"from"`
	FromID source.Scalar `json:"from_id"`
}

// mentions are the ids of those whom a text mentions. A text is a string, or a list of strings and objects.
type mentions []source.Scalar

func (m *mentions) UnmarshalJSON(data []byte) error {
	if data[0] != '[' {
		return nil
	}
	var parts []struct {
		UserID source.Scalar `json:"user_id"`
	}
	_ = json.Unmarshal(data, &parts) // it fails for the strings, and still reads the objects
	for _, part := range parts {
		if part.UserID != "" {
			*m = append(*m, part.UserID)
		}
	}
	return nil
}

type reader struct {
	*source.Import
	// folder and owner are those of the file being read. Only an account's export names its owner.
	folder string
	owner  tally.Person
}

func (r *reader) Finish() {}

func (r *reader) Read(f *source.File) error {
	r.folder = f.Folder()
	r.owner = tally.Nobody
	j := f.JSON()
	var alone chat
	j.Object(func(key string) {
		switch key {
		case "personal_information":
			r.readOwner(j)
		case "chats", "left_chats":
			r.readChats(j)
		default:
			r.readChatField(j, &alone, key)
		}
	})
	r.add(alone)
	return j.Err()
}

func (r *reader) readOwner(j *source.JSON) {
	me, _ := source.Decode[struct {
		ID    source.Scalar `json:"user_id"`
		First string        `json:"first_name"`
		Last  string        `json:"last_name"`
	}](j)
	r.owner = r.person(author{me.First + " " + me.Last, me.ID})
	r.VoteOwner(name, r.owner)
}

func (r *reader) readChats(j *source.JSON) {
	j.Object(func(key string) {
		if key != "list" {
			j.Skip()
			return
		}
		j.Array(func() {
			var c chat
			j.Object(func(key string) { r.readChatField(j, &c, key) })
			r.add(c)
		})
	})
}

// chat is kept until it ends, since its type and id may follow its messages.
type chat struct {
	name, kind, id source.Scalar
	// records have the keys of the messages' own numbers.
	records []tally.Record
	// topics are the messages that open the topics of a forum. All that is written in a topic looks like an answer.
	topics map[tally.Key]bool
}

func (r *reader) readChatField(j *source.JSON, c *chat, key string) {
	switch key {
	case "name":
		c.name, _ = source.Decode[source.Scalar](j)
	case "type":
		c.kind, _ = source.Decode[source.Scalar](j)
	case "id":
		c.id, _ = source.Decode[source.Scalar](j)
	case "messages":
		c.topics = map[tally.Key]bool{}
		source.Each(j, func(m message) { r.keep(c, m) })
	default:
		j.Skip()
	}
}

func (r *reader) keep(c *chat, m message) {
	if attachment := cmp.Or(m.Card, m.File); attachment != "" {
		r.MarkAttachment(path.Join(r.folder, attachment))
	}
	if m.Type == "service" {
		c.topics[tally.KeyOf(string(m.ID))] = m.Action == "topic_created"
		if m.ActorID != "" {
			r.person(author{m.Actor, m.ActorID}) // it may be the only place where they are named
		}
		r.Skip(tally.Notice)
		return
	}
	record := tally.Record{From: r.person(m.author), Time: m.Unixtime.Time()}
	if record.From == tally.Nobody {
		r.Skip(tally.Damaged)
		return
	}
	if record.Time.IsZero() {
		record.Time = msgtime.ISO(m.Date)
	}
	if m.ID != "" {
		record.Key = tally.KeyOf(string(m.ID))
	}
	if answers := tally.KeyOf(string(m.ReplyTo)); m.ReplyTo != "" && m.ReplyPeer == "" && !c.topics[answers] {
		record.Answers = answers
	}
	for _, id := range slices.Concat(m.Text, m.Entities) {
		record.To = append(record.To, r.person(author{FromID: id}))
	}
	for _, reaction := range m.Reactions {
		for _, who := range reaction.Recent {
			record.Reactors = append(record.Reactors, r.person(who))
		}
	}
	c.records = append(c.records, record)
}

// person takes "user12" and 12 as the same. The oldest exports have only names.
func (r *reader) person(a author) tally.Person {
	id := strings.TrimPrefix(string(a.FromID), "user")
	p := r.Named(tally.Account{Service: name, ID: tally.Clean(cmp.Or(id, a.From))}, a.From, tally.BySelf)
	// 777000 is Telegram itself.
	if strings.HasPrefix(id, "channel") || strings.HasPrefix(id, "chat") || id == "777000" {
		r.Exclude(p)
	}
	return p
}

func (r *reader) add(c chat) {
	var skipped tally.Reason
	switch c.kind {
	case "bot_chat":
		r.Exclude(r.person(author{FromID: c.id}))
		skipped = tally.Automatic
	case "private_channel", "public_channel", "verification_codes", "replies":
		skipped = tally.Automatic
	case "saved_messages":
		skipped = tally.NoAddressee
	}
	if skipped != "" {
		for range c.records {
			r.Skip(skipped)
		}
		return
	}
	authors := map[tally.Person]bool{}
	for _, record := range c.records {
		authors[record.From] = true
	}
	switch {
	case len(authors) == 0:
	case c.kind == "personal_chat", c.kind == "" && len(authors) <= 2:
		r.addPersonal(c, authors)
	default:
		if len(authors) == 1 && authors[r.owner] {
			r.Notef("Some Telegram groups hold only your own messages. To see the others', " +
				`untick "Only my messages" when you export, or export the group itself.`)
		}
		r.addGroup(c)
	}
}

func (r *reader) addGroup(c chat) {
	key := tally.KeyOf(name, string(cmp.Or(c.id, c.name)))
	channel := r.Channel(name, tally.Group, key)
	seen := tally.Occurrences{}
	for _, record := range c.records {
		if record.Key == 0 {
			record.Key = seen.Next(fingerprint(record))
		}
		record.Key = key.With(uint64(record.Key))
		if record.Answers != 0 {
			record.Answers = key.With(uint64(record.Answers))
		}
		r.Add(channel, record)
	}
}

// addPersonal knows a chat of two by its people, and its messages by author and time, because each side's export has
// its own numbers for both.
func (r *reader) addPersonal(c chat, authors map[tally.Person]bool) {
	if len(authors) < 2 { // the chat's id and name are those of the other side
		authors[r.person(author{string(c.name), c.id})] = true
	}
	if len(authors) < 2 {
		authors[r.owner] = true
	}
	channel, key := r.PrivateChannel(name, authors)
	seen := tally.Occurrences{}
	for _, record := range c.records {
		r.Add(channel, tally.Record{
			Key:  key.With(uint64(seen.Next(fingerprint(record)))),
			Time: record.Time,
			From: record.From,
		})
	}
}

func fingerprint(r tally.Record) tally.Key { return tally.Key(r.From).With(uint64(r.Time.Unix())) }
