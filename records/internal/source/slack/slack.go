// Package slack reads a Slack export: users.json, the lists of channels, and a file for each channel and day.
//
// Messages wait until every file has been read, because the lists, which say who each user is and which folders are
// chats of two, can come last.
package slack

import (
	"cmp"
	"path"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/graphveil/graphveil/records/internal/source"
	"github.com/graphveil/graphveil/records/internal/tally"
)

const name = "slack"

// Source describes Slack.
var Source = source.Descriptor{
	Name:      name,
	Again:     "have an owner or admin of the workspace export it again",
	Recognise: recognise,
	NewReader: func(i *source.Import) source.Reader {
		return &reader{
			Import:   i,
			userByID: map[string]int32{},
			listed:   map[string]conversation{},
			byFolder: map[string]*folder{},
		}
	},
}

var (
	userLists    = []string{"users.json", "org_users.json"}
	privateLists = []string{"dms.json", "mpims.json"}
	channelLists = []string{"channels.json", "groups.json"}

	dayName = regexp.MustCompile(`^\d{4}-\d\d-\d\d\.json$`)
	mention = regexp.MustCompile(`<@([UW][A-Za-z0-9_]*)[|>]`)
	// peopleSubtypes are those of what people write. The others are notices, such as of joining.
	peopleSubtypes = []string{"", "file_share", "thread_broadcast", "reply_broadcast", "me_message"}
)

func isUserList(f *source.File) bool {
	return slices.Contains(userLists, f.Name()) && f.HasKey("[].id") &&
		f.HasKey("[].profile", "[].name", "[].real_name")
}

func isChannelList(f *source.File) bool {
	return slices.Contains(slices.Concat(privateLists, channelLists), f.Name()) && f.HasKey("[].id", "[].members")
}

// isSideFile knows the files that hold no records, which a user names by passing all that is in an export's folder.
func isSideFile(f *source.File) bool {
	others := []string{"integration_logs.json", "canvases.json", "file_conversations.json", "huddle_transcripts.json",
		"lists.json", "content_flags.json"}
	return f.Inner == "" && slices.Contains(slices.Concat(others, privateLists, channelLists), f.Name())
}

func recognise(f *source.File) source.Match {
	switch {
	case f.HasKey("[].ts") && f.HasKey("[].user", "[].bot_id") && f.HasKey("[].type", "[].text"):
		return source.Sure
	case isUserList(f), isChannelList(f), dayName.MatchString(f.Name()) && f.StartsWith("["):
		return source.Likely
	case isSideFile(f):
		return source.Likely
	}
	return source.No
}

type profile struct {
	RealName    string `json:"real_name"`
	DisplayName string `json:"display_name"`
	Email       string `json:"email"`
}

type user struct {
	ID       string  `json:"id"`
	Name     string  `json:"name"`
	RealName string  `json:"real_name"`
	IsBot    bool    `json:"is_bot"`
	Profile  profile `json:"profile"`
}

type conversation struct {
	ID      string   `json:"id"`
	Name    string   `json:"name"`
	Members []string `json:"members"`
	private bool
}

type message struct {
	Subtype    string        `json:"subtype"`
	User       string        `json:"user"`
	BotID      string        `json:"bot_id"`
	TS         source.Scalar `json:"ts"`
	ThreadTS   source.Scalar `json:"thread_ts"`
	ParentUser string        `json:"parent_user_id"`
	Text       string        `json:"text"`
	// Profile names those from other workspaces, who are in no list.
	Profile   profile `json:"user_profile"`
	Reactions []struct {
		Users []string `json:"users"`
	} `json:"reactions"`
	Room struct {
		Participants []string `json:"participant_history"`
	} `json:"room"`
}

// pending is what is kept of a message. People are numbers in reader.users.
type pending struct {
	ts, thread tally.Key
	millis     int64
	// people has the author, then those addressed, and then the reactors.
	people    []int32
	addressed int32
	// huddle says that people are those who took part in a call.
	huddle bool
}

type folder struct {
	path     string
	messages []pending
}

type reader struct {
	*source.Import
	users    []user
	userByID map[string]int32
	// listed has each conversation under the path of its folder, and under the folder's name alone.
	listed   map[string]conversation
	byFolder map[string]*folder
	folders  []*folder
	hasUsers bool
}

func (r *reader) user(id string) int32 {
	number, known := r.userByID[id]
	if !known {
		id = strings.Clone(id) // it may be part of a message's text
		number = int32(len(r.users))
		r.users = append(r.users, user{ID: id})
		r.userByID[id] = number
	}
	return number
}

func (r *reader) Read(f *source.File) error {
	j := f.JSON()
	switch {
	case isUserList(f):
		r.hasUsers = true
		source.Each(j, func(u user) {
			number := r.user(u.ID)
			u.Profile.Email = cmp.Or(u.Profile.Email, r.users[number].Profile.Email)
			r.users[number] = u
		})
	case isChannelList(f):
		source.Each(j, func(c conversation) {
			c.private = slices.Contains(privateLists, f.Name())
			folderName := tally.Clean(cmp.Or(c.Name, c.ID))
			r.listed[folderName] = c
			r.listed[tally.Clean(path.Join(f.Folder(), folderName))] = c
		})
	case isSideFile(f):
	default:
		into := r.byFolder[f.Folder()]
		if into == nil {
			into = &folder{path: tally.Clean(f.Folder())}
			r.byFolder[f.Folder()] = into
			r.folders = append(r.folders, into)
		}
		source.Each(j, func(m message) { r.keep(into, m) })
	}
	return j.Err()
}

func (r *reader) keep(into *folder, m message) {
	sent := m.TS.Time()
	p := pending{ts: tally.KeyOf(string(m.TS)), millis: sent.UnixMilli()}
	switch {
	case sent.IsZero():
		r.Skip(tally.Damaged)
		return
	case len(m.Room.Participants) > 0:
		p.huddle = true
		for _, id := range m.Room.Participants {
			p.people = append(p.people, r.user(id))
		}
		into.messages = append(into.messages, p)
		return
	case m.BotID != "" || m.Subtype == "bot_message":
		r.Skip(tally.Automatic)
		return
	case !slices.Contains(peopleSubtypes, m.Subtype):
		r.Skip(tally.Notice)
		return
	case m.User == "":
		r.Skip(tally.Damaged)
		return
	}
	p.people = []int32{r.user(m.User)}
	if author := &r.users[p.people[0]]; author.Profile == (profile{}) {
		author.Profile = m.Profile
	}
	if m.ThreadTS != "" && m.ThreadTS != m.TS {
		p.thread = tally.KeyOf(string(m.ThreadTS))
		if m.ParentUser != "" { // the thread's first message may be older than the export
			p.people = append(p.people, r.user(m.ParentUser))
		}
	}
	for _, match := range mention.FindAllStringSubmatch(m.Text, tally.MostNamed) {
		p.people = append(p.people, r.user(match[1]))
	}
	p.addressed = int32(len(p.people) - 1)
	for _, reaction := range m.Reactions {
		for _, id := range reaction.Users {
			p.people = append(p.people, r.user(id))
		}
	}
	into.messages = append(into.messages, p)
}

// person knows a user by their address where the export has it, so that they are the same person as in mail.
func (r *reader) person(u user) tally.Person {
	account := tally.Account{Service: name, ID: tally.Clean(u.ID)}
	if address := source.Address(u.Profile.Email); address != "" && !u.IsBot {
		account = tally.Email(address)
	}
	p := r.Named(account, cmp.Or(u.Profile.RealName, u.RealName, u.Profile.DisplayName, u.Name), tally.ByDirectory)
	if u.IsBot || u.ID == "USLACKBOT" {
		r.Exclude(p)
	}
	return p
}

func (r *reader) Finish() {
	if !r.hasUsers && len(r.folders) > 0 {
		r.Notef("Slack's users.json is missing, so some people have no name, and bots may count as people.")
	}
	people := make([]tally.Person, len(r.users))
	for number, u := range r.users {
		people[number] = r.person(u)
	}
	huddles := map[tally.Key]bool{}
	for _, f := range r.folders {
		channel, chat := r.channelOf(f, people)
		for _, m := range f.messages {
			named := make([]tally.Person, len(m.people))
			for i, number := range m.people {
				named[i] = people[number]
			}
			key, sent := chat.With(uint64(m.ts)), time.UnixMilli(m.millis)
			switch {
			case m.huddle && huddles[key]:
				r.Skip(tally.Repeat)
			case m.huddle:
				huddles[key] = true
				r.AddMeeting(tally.SingleMeeting(name, named, sent))
			default:
				record := tally.Record{Key: key, Time: sent, From: named[0]}
				record.To, record.Reactors = named[1:1+m.addressed], named[1+m.addressed:]
				if m.thread != 0 {
					record.Answers = chat.With(uint64(m.thread))
				}
				r.Add(channel, record)
			}
		}
		f.messages = nil
	}
}

// channelOf goes by the channel's id where it is listed, since a channel can be renamed between two exports.
func (r *reader) channelOf(f *folder, people []tally.Person) (*tally.Channel, tally.Key) {
	c, listed := r.listed[f.path]
	if !listed {
		c = r.listed[path.Base(f.path)]
	}
	key := tally.KeyOf(name, c.ID, cmp.Or(c.ID, path.Base(f.path)))
	if !c.private {
		return r.Channel(name, tally.Group, key), key
	}
	channel := r.Channel(name, tally.Private, key)
	for _, id := range c.Members {
		if number, known := r.userByID[id]; known {
			channel.Join(people[number])
		} else {
			channel.Join(r.person(user{ID: id}))
		}
	}
	return channel, key
}
