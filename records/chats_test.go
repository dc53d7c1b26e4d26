package records_test

import (
	"strings"
	"testing"
	"time"

	"github.com/graphveil/graphveil/graphio"
	"github.com/graphveil/graphveil/records"
)

func TestWhatsAppStampsOfManyLocales(t *testing.T) {
	for _, stamp := range []string{
		"29/01/2018, 15:05 - ", "1/29/18, 3:05\u202fPM - ", "29.01.18, 15:05 - ", "29-01-2018 15:05 - ",
		"2018-01-29, 3:05 p.m. - ", "29/1/2018, 3:05\u00a0p.\u00a0m. - ", "29/01/18 15.05 - ", "29.1.2018 klo 15.05 - ",
		"29/01/2018 à 15:05 - ", "2018-01-29 15 h 05 - ", "29.01.18, 3:05 nachm. - ", "29/01/2018 3:05 da tarde - ",
		"2018/1/29 下午3:05 - ", "[2018/1/29 午後3:05:00] ", "2018. 1. 29. 오후 3:05 - ", "2018년 1월 29일 오후 3:05 - ",
		"\u200f٢٩\u200f/١\u200f/٢٠١٨، ٣:٠٥ م - ", "29/1/2561 15:05 - ", "۱۳۹۶/۱۱/۹،\u200f ۱۵:۰۵ - ",
		"29.01.2018 г., 15:05 ч. - ", "29/1/18, 3:05 μ.μ. - ", "29.01.2018 ÖS 3:05 - ",
		"29/01/18, 3:05 in the afternoon - ",
		"[29.01.18, 15:05:00] ", "\u200e[1/29/18, 3:05:00\u2009PM] ", "\ufeff[15:05, 29/01/2018] ",
		"15:05 29/01/2018 - ", "29/01/2018 15:05:00: ",
	} {
		result, err := tryCount(t, records.Options{}, file("chat.txt", stamp+"Ann: a: b\n"+stamp+"Bob: c\n"))
		if err != nil {
			t.Errorf("%q: %v", stamp, err)
			continue
		}
		when := result.First.Format(time.DateTime)
		if got := ties(result); got != "Ann>Bob 1; Bob>Ann 1" || when != "2018-01-29 15:05:00" {
			t.Errorf("%q gives %s at %s", stamp, got, when)
		}
	}
}

func TestTheOrderOfDayAndMonth(t *testing.T) {
	const unclear = "01/02/24, 10:00 - Ann: a\n01/03/24, 10:00 - Bob: b\n"
	for _, c := range []struct {
		chat  string
		order graphio.DateOrder
		first string
		doubt bool
	}{
		{unclear, "", "2024-02-01", true},
		{strings.ReplaceAll(unclear, ":00", ":00 AM"), "", "2024-01-02", true},
		{unclear + "01/13/24, 10:00 - Bob: b\n", "", "2024-01-02", false},
		{unclear + "02/01/24, 10:00 - Bob: b\n", "", "2024-01-02", true}, // time runs forwards
		{unclear, graphio.MonthFirst, "2024-01-02", false},
		{unclear, records.YearFirst, "2001-02-24", false},
	} {
		read, err := records.Read(t.Context(), records.ReadOptions{DateOrder: c.order}, file("chat.txt", c.chat))
		if err != nil {
			t.Fatal(err)
		}
		result, err := read.Count(t.Context(), records.Options{})
		if err != nil {
			t.Fatal(err)
		}
		doubts := network(t, result).Doubts
		if result.First.Format(time.DateOnly) != c.first || len(doubts) > 0 != c.doubt {
			t.Errorf("%q with %q starts on %v, with the doubts %q", c.chat, c.order, result.First, doubts)
		}
	}
	wrong := records.ReadOptions{DateOrder: graphio.MonthFirst}
	_, err := records.Read(t.Context(), wrong, files{"chat.txt": "29/01/24, 10:00 - Ann: a\n"}.folder())
	expectError(t, err, "some dates do not exist with the month first")
}

func TestAMessageSoonAfterAnothersIsAnAnswer(t *testing.T) {
	chat := `13/01/24, 10:00 - Ann: a
13/01/24, 10:21 - Cy: late, and out of order
13/01/24, 10:05 - Bob: b
13/01/24, 10:10 - Bob: still in time
13/01/24, 10:11 - Bob: too late for Ann
`
	result := count(t, records.Options{}, file("chat.txt", chat))
	expect(t, result, "Bob>Ann 2; Cy>Bob 1", "addressed to nobody:2")
	expectNote(t, result, "within ten minutes")

	// Once a new number is known to be Bob's, this is a chat of two.
	merged := count(t, records.Options{Same: [][]string{{"Bob", "Cy"}}}, file("chat.txt", chat))
	expect(t, merged, "Ann>Bob 1; Bob>Ann 4", "")
}

func TestOverlappingExportsOfAChatAndOneMessageToSeveral(t *testing.T) {
	const greeting = "13/01/24, 10:00 - Ann: happy new year\n"
	export := files{
		"bob.txt":       greeting + "13/01/24, 10:01 - Bob: thanks\n",
		"bob later.txt": "[13.01.24, 10:01:30] Bob: thanks\n[14.01.24, 10:00:00] Ann: again\n",
		"cy.txt":        greeting + "13/01/24, 10:01 - Cy: thanks\n",
	}
	result := count(t, records.Options{}, export.folder())
	expect(t, result, "Ann>Bob 2; Ann>Cy 1; Bob>Ann 1; Cy>Ann 1", "repeat:1")
	if result.Owner != "Ann" {
		t.Errorf("the owner is %q", result.Owner)
	}
}

func TestBothSidesOfATelegramChatCountOnce(t *testing.T) {
	const messages = `"messages": [{"id": A, "date_unixtime": "1704362400", "from": "Ann", "from_id": "user1"},
		{"id": B, "date_unixtime": "1704362500", "from": "Bob", "from_id": "user2"}]}`
	export := files{
		"ann/result.json": `{"type": "personal_chat", "id": 2, ` +
			strings.NewReplacer("A,", "1,", "B,", "2,").Replace(messages),
		"bob/result.json": `{"type": "personal_chat", "id": 1, ` +
			strings.NewReplacer("A,", "7,", "B,", "8,").Replace(messages),
	}
	expect(t, count(t, records.Options{}, export.folder()), "Ann>Bob 1; Bob>Ann 1", "repeat:2")
}

func TestChatsThatShareAFewMessagesStayApart(t *testing.T) {
	const both = "13/01/24, 10:00 - Ann: <Media omitted>\n20/01/24, 10:00 - Bob: <Media omitted>\n"
	export := files{
		"bob.txt":   both,
		"group.txt": both + "15/01/24, 10:00 - Cy: a\n15/01/24, 10:01 - Ann: b\n",
	}
	expect(t, count(t, records.Options{}, export.folder()), "Ann>Bob 1; Ann>Cy 1; Bob>Ann 1", "addressed to nobody:3")
}

func TestOverlappingExportsOfAGroupCountOnce(t *testing.T) {
	lines := []string{
		"13/01/24, 10:00 - Ann: a\n", "13/01/24, 10:01 - Bob: b\n", "13/01/24, 10:02 - Cy: c\n",
		"13/01/24, 10:03 - Dan: d\n", "13/01/24, 10:04 - Ann: e\n",
	}
	export := files{
		"1.txt": strings.Join(lines[:3], ""), "2.txt": strings.Join(lines[1:], ""), "3.txt": strings.Join(lines, ""),
	}
	expect(t, count(t, records.Options{}, export.folder()),
		"Ann>Dan 1; Bob>Ann 1; Cy>Bob 1; Dan>Cy 1", "addressed to nobody:1 repeat:7")
}
