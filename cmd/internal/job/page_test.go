package job

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/graphveil/graphveil/centrality"
)

// tiesOf lists a network's ties with their weights, in order.
func tiesOf(n *Network) string {
	var ties []string
	for _, link := range n.Snapshot().Links {
		ties = append(ties, fmt.Sprint(min(link.Source, link.Target), "-",
			max(link.Source, link.Target), ":", link.Weight))
	}
	slices.Sort(ties)
	return strings.Join(ties, " ")
}

func TestAmendmentsKeepTheOtherTiesAndTheirWeights(t *testing.T) {
	file := InMemory("net.csv", []byte("source,target,weight\na,b,1\nb,c,3\nc,d,5\nd,a,7\na,c,9\n"))
	for _, weighted := range []bool{false, true} {
		var how Reading
		how.Weighted = weighted
		network, err := Runner{}.Open(t.Context(), file, how)
		if err != nil {
			t.Fatal(err)
		}
		amended, err := network.Amend([]Amendment{
			{RemoveTie, "b", "a"}, {RemovePerson, "d", ""}, {AddTie, "d", "e"},
			{AddTie, "c", "b"}, {RemovePerson, "zed", ""},
		})
		if err != nil {
			t.Fatal(err)
		}
		if got, want := tiesOf(amended), "a-c:9 b-c:3 d-e:5"; got != want || amended.Graph.Weighted() != weighted {
			t.Errorf("got %s, want %s", got, want)
		}
		if len(amended.Doubts) != 2 || len(network.Doubts) != 0 {
			t.Errorf("two amendments changed nothing, and the doubts are %q", amended.Doubts)
		}
	}
}

func TestACircleIsTidiedOrRefused(t *testing.T) {
	circle := Circle{Me: " Kim", Contacts: []string{"Ann ", "", "Bo", "Ann", "Kim"}, Ties: [][2]string{{"Bo", "Ann"}}}
	if snapshot, err := circle.Snapshot(); err != nil || len(snapshot.Nodes) != 3 || len(snapshot.Links) != 3 {
		t.Errorf("got %+v, %v", snapshot, err)
	}
	for want, circle := range map[string]Circle{
		"give yourself a name": {Contacts: []string{"Ann", "Bo"}},
		"at least two":         {Me: "Kim", Contacts: []string{"Ann"}},
		"not among the names":  {Me: "Kim", Contacts: []string{"Ann", "Bo"}, Ties: [][2]string{{"Ann", "Cy"}}},
	} {
		if _, err := circle.Snapshot(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestTheTieThatExposesMostIsTheBridge(t *testing.T) {
	// The hub has most contacts, but they are all within two steps anyway.
	const ties = "me,hub\nme,a\nme,bridge\na,hub\nhub,x\nhub,y\nhub,z\na,x\na,y\na,z\nbridge,p\np,q\nq,r\n"
	network, err := Runner{}.Open(t.Context(), InMemory("net.csv", []byte("source,target\n"+ties)), Reading{})
	if err != nil {
		t.Fatal(err)
	}
	found, err := Runner{}.ExposingTies(t.Context(), network, 0, 0)
	if err != nil || network.Graph.ID(found[0].Contact) != "bridge" || found[0].Leads != 1 {
		t.Errorf("got %+v, %v", found, err)
	}
}

func TestPatienceLeavesOutOnlyFurtherMeasures(t *testing.T) {
	network, err := Runner{}.Open(t.Context(), Sample("karate"), Reading{})
	if err != nil {
		t.Fatal(err)
	}
	measures := append(centrality.DefaultMeasures(), centrality.ByEigenvector)
	request := RankRequest{Measures: measures, SkipUndefined: true}
	for patience, want := range map[time.Duration]int{time.Nanosecond: 3, time.Hour: 4} {
		ranking, err := Runner{Patience: patience}.Rank(t.Context(), network, request)
		if err != nil || len(ranking.Columns) != want {
			t.Errorf("with %v: got %+v, %v", patience, ranking, err)
		}
	}
}
