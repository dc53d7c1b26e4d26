package web

import (
	"bytes"
	"encoding/json"
	"fmt"
	"net/url"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/graphveil/graphveil/cmd/internal/web/workfile"
)

func (s *Server) resumeWith(t *testing.T, file, passphrase string) message[json.RawMessage] {
	r := s.request(t.Context(), "/api/resume", strings.NewReader(file))
	r.Header.Set(passphraseHeader, url.PathEscape(passphrase))
	return lastLine(t, r)
}

func (s *Server) saveWith(t *testing.T, passphrase string) string {
	body := fmt.Sprintf(`{"version": %d, "passphrase": %q, "form": {"goal": "node", "targets": ["me"], "budget": 7}}`,
		s.now().network.Version, passphrase)
	_, file := send(t, s.request(t.Context(), "/api/save", strings.NewReader(body)))
	return file
}

// The samples were saved by version 1, and must never be made again.
func TestWorkSavedInVersion1Opens(t *testing.T) {
	for name, passphrase := range map[string]string{"work-1.graphveil": "", "work-1-locked.graphveil": "café au lait"} {
		s := start(t)
		if m := s.resumeWith(t, readFile(t, "testdata/"+name), passphrase); m.Result == nil {
			t.Fatalf("%s: %s", name, m.Error)
		}
		now := s.now()
		g, f := now.network.scene.Network.Graph, now.following
		me, _ := g.Index("me")
		if g.Len() != 7 || g.TieCount() != 8 || g.Strength(me) != 6 || now.draft.Form.Budget != 7 {
			t.Errorf("%s has the network %+v and the settings %+v", name, now.network.Reading.Info, now.draft.Form)
		}
		if !slices.Equal(f.Ticks, []int{0}) || len(f.Refused) != 1 || f.Check == nil ||
			f.Plan.Lists.LeaveOut[0] != "d" {
			t.Errorf("%s has the course %+v", name, f.course)
		}
		result[planned](t, s, "/api/revise", `{"id": %d}`, f.id)
	}
}

func sorted(texts []string) []string { return slices.Sorted(slices.Values(texts)) }

func TestSavedWorkComesBackWhole(t *testing.T) {
	const network = "source,target,weight\n007,7,2.5\n7,7.0,1\n7.0,'=A1,3\nnull,007,1\nnull,Null,4\n\"a, b\",7,1\n"
	for _, corrections := range []string{`{}`, `{"weighted": true, "direction": "directed"}`,
		`{"weighted": true, "same": [["x", "7"]],
			"amendments": [{"kind": "remove-tie", "person": "x", "other": "a, b"}]}`,
	} {
		first, second := start(t), start(t)
		result[opened](t, first, "/api/upload?name=net.csv", "%s", network)
		before := result[opened](t, first, "/api/reread", "%s", corrections)
		if m := second.resumeWith(t, first.saveWith(t, ""), ""); m.Result == nil {
			t.Fatal(m.Error)
		}
		after := second.now().network
		was, is := before.Drawing, after.Drawing
		if !reflect.DeepEqual(was.People, is.People) || !slices.Equal(was.Ties, is.Ties) ||
			!slices.Equal(was.Weights, is.Weights) {
			t.Errorf("%s: %+v came back as %+v", corrections, was, is)
		}
		if !slices.Equal(sorted(was.Doubts), sorted(is.Doubts)) || !after.Reading.Info.HasWeights {
			t.Errorf("%s: the doubts %q came back as %q, or the weights are gone", corrections, was.Doubts, is.Doubts)
		}
	}
}

func TestWorkThatCannotBeOpenedLosesNothing(t *testing.T) {
	s, _ := followHandOver(t)
	plain, locked := s.saveWith(t, ""), s.saveWith(t, "right")
	forged := func(change func(*savedWork)) string {
		work, _ := workfile.Open[savedWork]([]byte(plain), "")
		change(&work)
		var file bytes.Buffer
		_ = workfile.Write(&file, work, workfile.Lock{})
		return file.String()
	}
	flipped := []byte(locked)
	flipped[len(flipped)-100] ^= 1
	before := s.now()
	for name, c := range map[string]struct{ file, passphrase, want string }{
		"no passphrase":      {locked, "", "locked"},
		"a wrong passphrase": {locked, "Right", "does not open"},
		"a flipped bit":      {string(flipped), "right", "damaged"},
		"a cut lock":         {locked[:50], "right", "damaged"},
		"a costly lock":      {strings.Replace(locked, " 4\n", " 30\n", 1), "right", "more time and memory"},
		"cut short":          {plain[:len(plain)/2], "", "damaged"},
		"empty":              {"", "", "damaged"},
		"a changed digit":    {strings.Replace(plain, `"budget":7`, `"budget":8`, 1), "", "damaged"},
		"a newer version":    {strings.Replace(plain, `"version":1`, `"version":2`, 1), "", "use a newer one"},
		"something else":     {handOverPlan, "", "not work that graphveil saved"},
		"a stray tick":       {forged(func(w *savedWork) { w.Course.Ticks = []int{9} }), "", "damaged"},
		"no figures":         {forged(func(w *savedWork) { w.Course.Plan.After.IC = nil }), "", "damaged"},
		"another network":    {forged(func(w *savedWork) { w.Network.Links = w.Network.Links[1:] }), "", "damaged"},
	} {
		if m := s.resumeWith(t, c.file, c.passphrase); !strings.Contains(m.Error, c.want) {
			t.Errorf("%s: got %q, want %q", name, m.Error, c.want)
		}
		if now := s.now(); now.network != before.network || now.following != before.following {
			t.Fatalf("%s has changed the session", name)
		}
	}
}
