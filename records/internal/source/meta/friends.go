package meta

import (
	"slices"

	"github.com/graphveil/graphveil/records/internal/source"
	"github.com/graphveil/graphveil/records/internal/tally"
)

// Friends describes Facebook's list of friends, and the profile that says whose it is.
var Friends = source.Descriptor{
	Name:  friendsName,
	Owned: true,
	Again: again,
	Recognise: func(f *source.File) source.Match {
		return source.SureIf(f.HasKey("friends_v2", "profile_v2.name.full_name") ||
			f.HasKey("friends[].name") && f.HasKey("friends[].timestamp"))
	},
	NewReader: func(i *source.Import) source.Reader { return friendReader{i} },
}

type friend struct {
	Name  string        `json:"name"`
	Since source.Scalar `json:"timestamp"`
}

type profile struct {
	Name struct {
		Full string `json:"full_name"`
	} `json:"name"`
}

type friendReader struct{ *source.Import }

func (r friendReader) Finish() {}

func (r friendReader) Read(f *source.File) error {
	j := f.JSON()
	var friends []friend
	j.Object(func(key string) {
		switch key {
		case "friends_v2", "friends":
			source.Each(j, func(one friend) { friends = append(friends, one) })
		case "profile_v2":
			me, _ := source.Decode[profile](j)
			owner := person(r.Import, friendsName, me.Name.Full, 0)
			r.VoteOwner(friendsName, owner)
			r.VoteOwner(chatsName, owner)
		default:
			j.Skip()
		}
	})
	// Namesakes are numbered from the oldest friend, so that they keep their numbers in later exports.
	slices.SortStableFunc(friends, func(a, b friend) int { return a.Since.Time().Compare(b.Since.Time()) })
	list := r.Channel(friendsName, tally.Contacts, 0)
	namesakes := map[string]int{}
	listed := map[friend]bool{}
	for _, one := range friends {
		switch {
		case tally.Clean(one.Name) == "":
			r.Skip(tally.Damaged)
		case listed[one]:
			r.Skip(tally.Repeat)
		default:
			p := person(r.Import, friendsName, one.Name, namesakes[one.Name])
			r.Add(list, tally.Record{Time: one.Since.Time(), To: []tally.Person{p}})
			namesakes[one.Name]++
			listed[one] = true
		}
	}
	return j.Err()
}
