package samples

import (
	"strings"
	"testing"
)

func TestSamplesHaveTheirPublishedSizes(t *testing.T) {
	published := map[string][2]int{"karate": {34, 78}, "lesmis": {77, 254}, "lesmis-weighted": {77, 254},
		"florentine": {15, 20}}
	for _, s := range All() {
		g, err := Open(s.Name)
		if err != nil {
			t.Fatal(err)
		}
		if got := [2]int{g.Len(), g.TieCount()}; got != published[s.Name] {
			t.Errorf("%s has %v people and ties, want %v", s.Name, got, published[s.Name])
		}
	}
}

func TestUnknownSampleListsTheOthers(t *testing.T) {
	if _, err := Open("judo"); err == nil || !strings.Contains(err.Error(), "sample:karate") {
		t.Errorf("got %v", err)
	}
}
