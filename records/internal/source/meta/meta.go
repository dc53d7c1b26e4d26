// Package meta reads the JSON downloads of Facebook and Instagram: their chats, the separate download of Messenger's
// encrypted chats, and Facebook's friends. None has ids, so a person is known by name.
package meta

import (
	"cmp"
	"encoding/json"
	"path"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/graphveil/graphveil/records/internal/source"
	"github.com/graphveil/graphveil/records/internal/tally"
)

const (
	chatsName   = "messenger"
	friendsName = "facebook"
	again       = "download your information again, with the format set to JSON"
)

// Chats describes Messenger and Instagram, which share a layout.
var Chats = source.Descriptor{
	Name:  chatsName,
	Owned: true,
	Again: again,
	Recognise: func(f *source.File) source.Match {
		hasPeople := f.HasKey("participants[].name") && !f.HasKey("nodes", "links", "edges")
		return source.SureIf(hasPeople || f.HasKey("messages[].sender_name", "messages[].senderName") ||
			f.HasKey("participants") && f.HasKey("threadName", "messages"))
	},
	NewReader: func(i *source.Import) source.Reader { return &chatReader{i, map[tally.Key]tally.Key{}} },
}

// placeholders stand for every deleted account, in the user's language, and for the services' own assistant.
var placeholders = []string{
	"facebook user", "instagram user", "facebook-nutzer", "instagram-nutzer", "utilisateur de facebook",
	"utilisateur facebook", "utilisateur instagram", "usuario de facebook", "usuario de instagram",
	"usuário do facebook", "usuário do instagram", "utente di facebook", "utente di instagram", "facebook-gebruiker",
	"użytkownik facebooka", "uživatel facebooku", "facebook-användare", "пользователь facebook", "meta ai",
}

// repair undoes the downloads' habit of writing each byte of UTF-8 as a character of its own.
func repair(text string) string {
	raw := make([]byte, 0, len(text))
	for _, r := range text {
		if r > 0xff {
			return text
		}
		raw = append(raw, byte(r))
	}
	if !utf8.Valid(raw) {
		return text
	}
	return string(raw)
}

// person returns the person with this name, or if namesakes is above 0, one of the others who bear it.
func person(i *source.Import, service, name string, namesakes int) tally.Person {
	name = tally.Clean(repair(name))
	account := tally.Account{Service: service, ID: name}
	if namesakes > 0 {
		account.ID += " " + strconv.Itoa(namesakes+1)
	}
	p := i.Person(account)
	i.Name(p, name, tally.BySelf)
	if slices.Contains(placeholders, strings.ToLower(name)) {
		i.Exclude(p)
	}
	return p
}

// participant is an object with a name or, in an encrypted chat, the name alone.
type participant string

func (p *participant) UnmarshalJSON(data []byte) error {
	var object struct {
		Name source.Scalar `json:"name"`
	}
	if data[0] != '{' {
		return (*source.Scalar)(p).UnmarshalJSON(data)
	}
	err := json.Unmarshal(data, &object)
	*p = participant(object.Name)
	return err
}

type message struct {
	Sender          string        `json:"sender_name"`
	Millis          source.Scalar `json:"timestamp_ms"`
	EncryptedSender string        `json:"senderName"`
	Timestamp       source.Scalar `json:"timestamp"`
	Type            string        `json:"type"`
	Reactions       []struct {
		Actor string `json:"actor"`
	} `json:"reactions"`
}

// thread is one file of a chat. It is kept until it ends, since what identifies it follows its messages.
type thread struct {
	service           string
	members           map[tally.Person]bool
	title, path, kind string
	records           []tally.Record
}

type chatReader struct {
	*source.Import
	// pairs has, for each two people and folder, the key of their chat's path.
	pairs map[tally.Key]tally.Key
}

func (r *chatReader) Finish() {}

func (r *chatReader) Read(f *source.File) error {
	r.MarkAttachment(path.Join(f.Folder(), "files"))
	r.MarkAttachment(path.Join(f.Folder(), "media"))
	t := thread{service: friendsName, members: map[tally.Person]bool{}}
	if strings.Contains(f.Path, "your_instagram_activity") {
		t.service = "instagram"
	}
	j := f.JSON()
	j.Object(func(key string) {
		switch key {
		case "participants":
			source.Each(j, func(p participant) { t.members[person(r.Import, t.service, string(p), 0)] = true })
		case "messages":
			source.Each(j, func(m message) { r.keep(&t, m) })
		case "title", "threadName":
			t.title, _ = source.Decode[string](j)
		case "thread_path":
			t.path, _ = source.Decode[string](j)
		case "thread_type":
			t.kind, _ = source.Decode[string](j)
		default:
			j.Skip()
		}
	})
	r.add(t)
	return j.Err()
}

func (r *chatReader) keep(t *thread, m message) {
	if m.Type == "Subscribe" || m.Type == "Unsubscribe" {
		r.Skip(tally.Notice)
		return
	}
	from := person(r.Import, t.service, cmp.Or(m.Sender, m.EncryptedSender), 0)
	if from == tally.Nobody {
		r.Skip(tally.Damaged)
		return
	}
	record := tally.Record{From: from, Time: cmp.Or(m.Millis, m.Timestamp).Time()}
	for _, reaction := range m.Reactions {
		record.Reactors = append(record.Reactors, person(r.Import, t.service, reaction.Actor, 0))
	}
	t.members[from] = true // those who have left are no longer listed
	t.records = append(t.records, record)
}

func (r *chatReader) add(t thread) {
	var channel *tally.Channel
	var key tally.Key
	if len(t.members) <= 2 && t.kind != "RegularGroup" {
		// An encrypted chat has the same people as the one that it went on from, and no path.
		channel, key = r.PrivateChannel(chatsName, t.members)
		r.checkNamesakes(key, t.path)
	} else {
		// A chat moves between folders such as inbox and archived_threads.
		key = tally.KeyOf(chatsName, cmp.Or(strings.ToLower(t.path[strings.LastIndexByte(t.path, '/')+1:]), t.title))
		channel = r.Channel(chatsName, tally.Group, key)
	}
	channel.NoAnswers = true
	seen := tally.Occurrences{}
	for _, record := range t.records {
		record.Key = seen.Next(key.With(uint64(record.From)).With(uint64(record.Time.UnixMilli())))
		r.Add(channel, record)
	}
}

// checkNamesakes notices two chats in one folder between people of the same names.
func (r *chatReader) checkNamesakes(pair tally.Key, threadPath string) {
	if threadPath == "" {
		return
	}
	folder := pair.With(uint64(tally.KeyOf(path.Dir(threadPath))))
	if earlier, met := r.pairs[folder]; met && earlier != tally.KeyOf(threadPath) {
		r.Doubtf("Some chats on Messenger or Instagram are with people of the same name. " +
			"The export has no ids, so they count as one person.")
	}
	r.pairs[folder] = tally.KeyOf(threadPath)
}
