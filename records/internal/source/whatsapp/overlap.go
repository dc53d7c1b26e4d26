package whatsapp

import (
	"slices"
	"time"

	"github.com/graphveil/graphveil/records/internal/tally"
)

// history is one export of a chat.
type history struct {
	chat        tally.Key
	first, last time.Time
}

// add files the messages of one export under their chat. One message can be sent to many chats at once, so it is a
// repeat only within its chat.
func (r *reader) add(records []tally.Record) {
	if len(records) == 0 {
		return
	}
	authors := map[tally.Person]bool{}
	for _, record := range records {
		authors[record.From] = true
	}
	byTime := func(a, b tally.Record) int { return a.Time.Compare(b.Time) }
	h := &history{r.earlierChat(records), slices.MinFunc(records, byTime).Time, slices.MaxFunc(records, byTime).Time}
	switch {
	case h.chat != 0:
	case len(authors) == 2:
		_, h.chat = r.PrivateChannel(name, authors)
	default:
		h.chat = records[0].Key.With(uint64(len(r.chatOf)))
	}
	channel := r.Channel(name, tally.Private, h.chat)
	channel.NoAnswers = true
	for _, record := range records {
		r.chatOf[record.Key] = h
		record.Key = h.chat.With(uint64(record.Key))
		r.Add(channel, record)
	}
}

// earlierChat returns the chat of which these messages are another export, or 0. Two exports are of one chat if they
// agree on most of the time that both cover, and on messages by two people or on all that this one has.
func (r *reader) earlierChat(records []tally.Record) tally.Key {
	var candidates []*history
	shared := map[*history][]tally.Person{} // the author of each shared message
	for _, record := range records {
		if h := r.chatOf[record.Key]; h != nil {
			if shared[h] == nil {
				candidates = append(candidates, h)
			}
			shared[h] = append(shared[h], record.From)
		}
	}
	for _, h := range candidates {
		authors := shared[h]
		byTwo := slices.ContainsFunc(authors, func(p tally.Person) bool { return p != authors[0] })
		if !byTwo && len(authors) < len(records) {
			continue
		}
		covered := 0
		for _, record := range records {
			if !record.Time.Before(h.first) && !record.Time.After(h.last) {
				covered++
			}
		}
		if 2*len(authors) > covered {
			return h.chat
		}
	}
	return 0
}
