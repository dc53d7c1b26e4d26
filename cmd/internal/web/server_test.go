package web

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
)

func start(t *testing.T) *Server {
	s, err := Listen(0, 1, 0)
	if err != nil {
		t.Fatal(err)
	}
	s.effort = 0.08
	s.workFactor = 4
	if t.Name() == "TestWorkStopsWhenItsPageGoes" {
		s.effort = 1
	}
	ended := make(chan error)
	go func() { ended <- s.Serve(t.Context()) }()
	t.Cleanup(func() { <-ended })
	return s
}

func writeFile(t *testing.T, name, content string) string {
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

func readFile(t *testing.T, path string) string {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func (s *Server) request(ctx context.Context, path string, body io.Reader) *http.Request {
	method := http.MethodPost
	if body == nil {
		method = http.MethodGet
	}
	r, _ := http.NewRequestWithContext(ctx, method, "http://127.0.0.1:"+s.port+path, body)
	r.Header.Set(tokenHeader, s.token)
	return r
}

func send(t *testing.T, r *http.Request) (status int, body string) {
	response, err := http.DefaultClient.Do(r)
	if err != nil {
		t.Error(err)
		return 0, ""
	}
	defer response.Body.Close()
	data, _ := io.ReadAll(response.Body)
	if response.Header.Get("Content-Security-Policy") != policy {
		t.Errorf("%s has no content security policy", r.URL)
	}
	return response.StatusCode, string(data)
}

// post returns the last line of a job's answer.
func (s *Server) post(t *testing.T, path, body string) (m message[json.RawMessage]) {
	return lastLine(t, s.request(t.Context(), path, strings.NewReader(body)))
}

func lastLine(t *testing.T, r *http.Request) (m message[json.RawMessage]) {
	_, answer := send(t, r)
	lines := strings.Split(strings.TrimSpace(answer), "\n")
	if err := json.Unmarshal([]byte(lines[len(lines)-1]), &m); err != nil {
		t.Errorf("%s: %v in %q", r.URL.Path, err, answer)
	}
	return m
}

// result returns that of a job that must succeed.
func result[T any](t *testing.T, s *Server, path, format string, args ...any) (decoded T) {
	t.Helper()
	m := s.post(t, path, fmt.Sprintf(format, args...))
	if m.Result == nil {
		t.Fatalf("%s: %s", path, m.Error)
	}
	if err := json.Unmarshal(*m.Result, &decoded); err != nil {
		t.Fatal(err)
	}
	return decoded
}

type spaces struct{}

func (spaces) Read(p []byte) (int, error) { return copy(p, strings.Repeat(" ", len(p))), nil }

func TestStrangersAreRefused(t *testing.T) {
	s := start(t)
	for name, c := range map[string]struct {
		change func(*http.Request)
		want   int
	}{
		"the page itself": {func(r *http.Request) { r.Header.Set("Origin", "http://"+r.Host) }, http.StatusOK},
		"a wrong Host":    {func(r *http.Request) { r.Host = "elsewhere.example:" + s.port }, http.StatusForbidden},
		"a foreign Origin": {
			func(r *http.Request) { r.Header.Set("Origin", "http://elsewhere.example") }, http.StatusForbidden,
		},
		"another port": {
			func(r *http.Request) { r.Header.Set("Origin", "http://127.0.0.1:1") }, http.StatusForbidden,
		},
		"no token":      {func(r *http.Request) { r.Header.Del(tokenHeader) }, http.StatusUnauthorized},
		"a wrong token": {func(r *http.Request) { r.Header.Set(tokenHeader, "guess") }, http.StatusUnauthorized},
		"an oversized upload": {func(r *http.Request) {
			r.Body, r.ContentLength = io.NopCloser(io.LimitReader(spaces{}, maxUpload+1)), maxUpload+1
			r.Header.Set("Expect", "100-continue")
		}, http.StatusRequestEntityTooLarge},
	} {
		r := s.request(t.Context(), "/api/upload", strings.NewReader("a,b\n"))
		c.change(r)
		if status, body := send(t, r); status != c.want {
			t.Errorf("%s: got %d %s, want %d", name, status, body, c.want)
		}
	}
	if status, _ := send(t, s.request(t.Context(), "/server.go", nil)); status != http.StatusNotFound {
		t.Errorf("a file that is no asset gave %d", status)
	}
	if m := s.post(t, "/api/sample", `{"name": "../samples.go"}`); !strings.Contains(m.Error, "no sample") {
		t.Errorf("a path as a sample's name gave %+v", m)
	}
}

func TestABadUploadLeavesTheNetwork(t *testing.T) {
	s := start(t)
	s.post(t, "/api/sample", `{"name": "florentine"}`)
	if m := s.post(t, "/api/upload?name=bad.csv", "a,b\nc,d,e,f\n"); !strings.Contains(m.Error, "bad.csv, line 2") ||
		!strings.Contains(m.Error, "“Columns of names”") || strings.Join(m.Options, " ") != "Columns Layout" {
		t.Errorf("got %+v", m)
	}
	if _, state := send(t, s.request(t.Context(), "/api/state", nil)); !strings.Contains(state, "Medici") {
		t.Errorf("the network is gone: %s", state)
	}
	if m := s.post(t, "/api/reread",
		`{"refused": true, "columns": "1,2"}`); m.Result == nil || !strings.Contains(string(*m.Result), "4 people") {
		t.Errorf("with columns named: %+v", m)
	}
	if m := s.post(t, "/api/community", `{"version": 1}`); !strings.Contains(m.Error, "reload") {
		t.Errorf("a page with the old network got %+v", m)
	}
}

func TestTwentyRequestsAtOnce(t *testing.T) {
	s := start(t)
	s.post(t, "/api/sample", `{"name": "florentine"}`)
	requests := [][2]string{
		{"/api/plan", `{"version": 1, "goal": "node", "targets": ["Medici"], "budget": 1, "measures": ["degree"]}`},
		{"/api/plan", `{"version": 1, "goal": "link", "links": [["Strozzi", "Peruzzi"]], "budget": 1}`},
		{"/api/plan", `{"version": 1, "goal": "membership", "targets": ["Pazzi"], "budget": 2, "detector": "greedy"}`},
		{"/api/drawing", `{"version": 1}`},
		{"/api/community", `{"version": 1, "number": 0}`},
	}
	var group sync.WaitGroup
	for i := range 20 {
		group.Go(func() {
			if m := s.post(t, requests[i%5][0], requests[i%5][1]); m.Result == nil {
				t.Errorf("%s: %s", requests[i%5][1], m.Error)
			}
		})
	}
	group.Wait()
}

func TestWorkStopsWhenItsPageGoes(t *testing.T) {
	s := start(t)
	s.post(t, "/api/sample", `{"name": "lesmis"}`)
	ctx, leave := context.WithCancel(t.Context())
	defer leave()
	response, err := http.DefaultClient.Do(s.request(ctx, "/api/plan",
		strings.NewReader(`{"version": 1, "goal": "node", "targets": ["Valjean"],
			"budget": 30, "measures": ["betweenness"]}`)))
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	if line, _ := bufio.NewReader(response.Body).ReadString('\n'); !strings.Contains(line, "search") {
		t.Fatalf("the first line is %q", line)
	}
	leave()
	for range maxWorking {
		s.working <- struct{}{} // blocks until the work has ended
	}
	if s.now().following != nil {
		t.Error("the plan was finished for a page that had gone")
	}
}
