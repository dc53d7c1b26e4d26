// Package discord reads the JSON of DiscordChatExporter, which has a file for each channel or part of one.
package discord

import (
	"cmp"
	"strings"

	"github.com/graphveil/graphveil/records/internal/msgtime"
	"github.com/graphveil/graphveil/records/internal/source"
	"github.com/graphveil/graphveil/records/internal/tally"
)

const name = "discord"

// Source describes Discord.
var Source = source.Descriptor{
	Name:  name,
	Again: "export the channel again with DiscordChatExporter, as JSON",
	Recognise: func(f *source.File) source.Match {
		return source.SureIf(f.HasKey("channel.id", "guild.id") && f.HasKey("messages", "exportedAt"))
	},
	NewReader: func(i *source.Import) source.Reader { return reader{i} },
}

// deletedUser is the id that all deleted accounts share.
const deletedUser = "456226577798135808"

type user struct {
	ID       source.Scalar `json:"id"`
	Name     string        `json:"name"`
	Nickname string        `json:"nickname"`
	IsBot    bool          `json:"isBot"`
}

type channel struct {
	ID   source.Scalar `json:"id"`
	Type string        `json:"type"`
}

type message struct {
	ID        source.Scalar `json:"id"`
	Type      source.Scalar `json:"type"`
	Timestamp string        `json:"timestamp"`
	Author    user          `json:"author"`
	Mentions  []user        `json:"mentions"`
	Reactions []struct {
		Users []user `json:"users"`
	} `json:"reactions"`
	Reference struct {
		Type      source.Scalar `json:"type"`
		MessageID source.Scalar `json:"messageId"`
	} `json:"reference"`
}

type reader struct{ *source.Import }

func (r reader) Finish() {}

func (r reader) Read(f *source.File) error {
	r.MarkAttachment(f.Path + "_Files")
	j := f.JSON()
	var about channel
	var records []tally.Record // they wait, in case the channel is described after them
	j.Object(func(key string) {
		switch key {
		case "channel":
			about, _ = source.Decode[channel](j)
		case "messages":
			source.Each(j, func(m message) { records = r.keep(records, m) })
		default:
			j.Skip()
		}
	})
	kind := tally.Group
	if strings.HasPrefix(about.Type, "DirectText") {
		kind = tally.Private
	}
	into := r.Channel(name, kind, tally.KeyOf(cmp.Or(string(about.ID), f.Path)))
	for _, record := range records {
		r.Add(into, record)
	}
	return j.Err()
}

func (r reader) keep(records []tally.Record, m message) []tally.Record {
	switch m.Type {
	case "", "Default", "Reply", "0", "19": // older versions write the numbers of the last two
	default:
		r.Skip(tally.Notice)
		return records
	}
	record := tally.Record{Time: msgtime.ISO(m.Timestamp), From: r.person(m.Author)}
	if record.From == tally.Nobody {
		r.Skip(tally.Damaged)
		return records
	}
	// Ids are unique across channels.
	if m.ID != "" {
		record.Key = tally.KeyOf(name, string(m.ID))
	}
	if to := m.Reference; to.MessageID != "" && to.Type != "Forward" && to.Type != "1" {
		record.Answers = tally.KeyOf(name, string(to.MessageID))
	}
	for _, u := range m.Mentions {
		record.To = append(record.To, r.person(u))
	}
	for _, reaction := range m.Reactions {
		for _, u := range reaction.Users {
			record.Reactors = append(record.Reactors, r.person(u))
		}
	}
	return append(records, record)
}

func (r reader) person(u user) tally.Person {
	account := tally.Account{Service: name, ID: tally.Clean(cmp.Or(string(u.ID), u.Name))}
	p := r.Named(account, cmp.Or(u.Nickname, u.Name), tally.BySelf)
	if u.IsBot || u.ID == deletedUser {
		r.Exclude(p)
	}
	return p
}
