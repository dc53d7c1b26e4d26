package records_test

import (
	"fmt"
	"testing"

	"github.com/graphveil/graphveil/records"
)

var namesakes = mailbox(
	letter("From: Ann Lee <ann@work.org>", "To: Bob <bob@x.org>", "Cc: Ann Lee <ann@home.org>"),
	letter("From: Bob <bob@x.org>", "To: ann@work.org, ann@home.org"),
	letter("From: Bob <bob@x.org>", "To: c.d@gmail.com, cd+list@googlemail.com, ann@work.org"),
)

func TestNamesakesStayApartAndAreSuggested(t *testing.T) {
	result := count(t, records.Options{}, file("a", namesakes))
	want := "[[Ann Lee <ann@work.org> Ann Lee <ann@home.org>] [c.d@gmail.com cd+list@googlemail.com]]"
	if got := fmt.Sprint(result.Aliases); got != want || result.Graph.Len() != 5 {
		t.Errorf("%d people, with the aliases %s", result.Graph.Len(), got)
	}
	merged := count(t, records.Options{Same: result.Aliases}, file("a", namesakes))
	expect(t, merged, "Ann Lee <ann@work.org>>Bob 1; Bob>Ann Lee <ann@work.org> 2; Bob>c.d@gmail.com 1", "")
	if len(merged.Aliases) > 0 {
		t.Errorf("%q are still suggested", merged.Aliases)
	}
}

func TestPeopleAreMergedByAddress(t *testing.T) {
	same := [][]string{
		{"ANN@home.org", "ann@work.org", "nobody@x.org"}, {"Cy", "c.d@gmail.com", "cd+list@googlemail.com"},
	}
	result := count(t, records.Options{Same: same, Me: "ann@work.org"}, file("a", namesakes))
	expect(t, result, "Ann Lee>Bob 1; Bob>Ann Lee 2; Bob>Cy 1", "")
	expectNote(t, result, `"nobody@x.org"`)
	if v, err := network(t, result).Lookup("Ann@Home.org"); err != nil || result.Graph.ID(v) != result.Owner {
		t.Errorf("the owner %q is not found by address: %v", result.Owner, err)
	}
}

func TestTheOwner(t *testing.T) {
	contacts := func() records.Export { return records.Path("testdata/vcard") }
	_, err := tryCount(t, records.Options{}, contacts())
	expectError(t, err, "does not say whose it is")
	_, err = tryCount(t, records.Options{Me: "Bop"}, file("a", namesakes))
	expectError(t, err, `"Bob"`)
	_, err = tryCount(t, records.Options{Me: "ann lee"}, file("a", namesakes))
	expectError(t, err, "several people")
	expectNote(t, count(t, records.Options{Me: "Zed"}, contacts()), "only a star")

	// Mail shows whose the list is, and which of Bob's two addresses to use.
	result := count(t, records.Options{}, contacts(), records.Path("testdata/mail"))
	ann, _ := result.Graph.Index("Ann Lee")
	bob, _ := result.Graph.Index("Ray, Bob")
	if result.Owner != "Ann Lee" || result.Graph.Weight(ann, bob) != 2 {
		t.Errorf("the owner is %q in %s", result.Owner, ties(result))
	}
	expectNote(t, result, "partial view")

	result = count(t, records.Options{}, contacts(), records.Path("testdata/discord"))
	expectNote(t, result, "A contact list was left out")
}

func TestOneAddressIsOnePersonAcrossSources(t *testing.T) {
	result := count(t, records.Options{},
		records.Path("testdata/mail"), records.Path("testdata/slack"), records.Path("testdata/calendar"))
	if _, one := result.Graph.Index("Ann Lee"); !one {
		t.Errorf("Ann is several people in %s", ties(result))
	}
}

func TestContactsWithoutANameOrAPlainAddress(t *testing.T) {
	const table = `First Name,Last Name,Nickname,Mobile Phone,E-mail Address,E-mail Type,E-mail Display Name
Bob,Ray,,,/o=Org/cn=Recipients/cn=bob1,EX,Bob Ray (bob@example.org)
Bob,Ray,,,/o=Org/cn=Recipients/cn=bob2,EX,Bob Ray
,,Granny,555 0199,,,
`
	result := count(t, records.Options{Me: "Ann"}, file("contacts.csv", table))
	expect(t, result, "Ann>Bob Ray <bob@example.org> 1; Ann>Bob Ray <contact cn=bob2> 1; Ann>Granny 1", "")
}
