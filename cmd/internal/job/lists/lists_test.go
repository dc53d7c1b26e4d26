package lists

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/graphveil/graphveil/graph"
	"github.com/graphveil/graphveil/graphio"
)

var reader = Reader{
	Name:   "list",
	Lookup: graphio.New(graph.FromPairs([][2]string{{"Ann Lee", "Ray, Bo"}, {"Zoë", "name"}}, false)).Lookup,
}

func TestPeople(t *testing.T) {
	for content, want := range map[string][]int32{
		"Ann Lee\nRay, Bo\nAnn Lee\n":                   {0, 1},
		"\ufeffOur club\r\n\r\nMEMBER\r\n\"Ray, Bo\"\r": {1},
		"Zo\xeb\n# left:\n Ann\xa0Lee \n":               {2, 0},
		"name\nZoë\n":                                   {3, 2},
		"joined;id\n2020;Ray, Bo\n":                     {1},
	} {
		if got, err := reader.People(t.Context(), strings.NewReader(content)); err != nil || !slices.Equal(got, want) {
			t.Errorf("%q: got %v, %v; want %v", content, got, err, want)
		}
	}
	// A mistyped first member is no header.
	if _, err := reader.People(t.Context(),
		strings.NewReader("Ann Le\nZoë\n")); err == nil || !strings.Contains(err.Error(),
		`line 1: nobody is called "Ann Le"`) {
		t.Errorf("got %v", err)
	}
}

func TestValues(t *testing.T) {
	for _, content := range []string{
		"Ann Lee,0.5\nZoë,1\n",
		"Ann Lee 0.5\nZoë 1\n",
		"Influence;ID\n0,5;Ann Lee\n100%;Zoë\nTotal;\n",
		"who\thow much\nAnn Lee\t0.5\nZoë\t1",
	} {
		if got, err := reader.Influences(t.Context(),
			strings.NewReader(content)); err != nil || !maps.Equal(got, map[int32]float64{0: 0.5, 2: 1}) {
			t.Errorf("%q: got %v, %v", content, got, err)
		}
	}
	if got, err := reader.Chances(t.Context(),
		strings.NewReader("p,target,source\n1,Zoë,Ann Lee\n")); err != nil || got[graph.Tie{From: 0, To: 2}] != 1 {
		t.Errorf("got %v, %v", got, err)
	}
	for content, cause := range map[string]string{
		"Zoë,1.5\n": "whole number", "Zoë,1\nZoë,2\n": "line 2", "Zoë,1\nname\n": "id,t",
	} {
		if _, err := reader.Thresholds(t.Context(),
			strings.NewReader(content)); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%q: got %v", content, err)
		}
	}
}

func FuzzLists(f *testing.F) {
	f.Add("source,target,p\nZoë,name,0.5\n")
	f.Add("id;community\nZoë;1\n")
	f.Fuzz(func(t *testing.T, content string) {
		_, badPeople := reader.People(t.Context(), strings.NewReader(content))
		_, badChances := reader.Chances(t.Context(), strings.NewReader(content))
		_, badLabels := reader.Labels(t.Context(), strings.NewReader(content))
		for _, err := range []error{badPeople, badChances, badLabels} {
			if err != nil && !strings.HasPrefix(err.Error(), reader.Name) {
				t.Errorf("the error does not name the file: %v", err)
			}
		}
	})
}
