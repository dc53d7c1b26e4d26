package cli

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"net/http"
	"net/url"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// releasedRequests are sent in order, and between them use every field of every request and reply.
// VERSION and ID stand for those of the latest network and findings, and REPLY for the last reply.
var releasedRequests = []struct {
	route, query, body string
	isFile             bool // the body has no fields of a request, although it may be JSON
}{
	{route: "GET /"},
	{route: "POST /api/sample", body: `{"name": "florentine"}`},
	{route: "POST /api/upload", query: "?name=bad.csv", body: "a,b\nc,d,e,f\n"},
	{route: "POST /api/reread", body: `{"refused": true, "columns": "1,2", "direction": "directed", "header": "tie",
		"sheet": "", "encoding": "utf-8"}`},
	{route: "POST /api/upload", query: "?name=net.txt", body: twoTriangles + "a a\n"},
	{route: "GET /api/state"},
	{route: "POST /api/drawing", body: `{"version": VERSION, "focus": ["a"]}`},
	{route: "POST /api/community", body: `{"version": VERSION, "number": 0}`},
	{route: "POST /api/plan", body: `{"version": VERSION, "goal": "stress", "top": 1, "budget": 1,
		"measures": ["degree"]}`},
	{route: "POST /api/plan", body: `{"version": VERSION, "goal": "membership", "targets": ["c"], "budget": 1,
		"detector": "greedy", "keepConnected": true}`},
	{route: "POST /api/plan", body: `{"version": VERSION, "goal": "link", "links": [["a", "b"]], "budget": 1}`},
	{route: "POST /api/plan", body: `{"version": VERSION, "goal": "node", "targets": ["c"], "budget": 1, "keep": 0.5,
		"measures": ["degree"], "mustStay": [["a", "b"]], "done": [{"op": "add", "from": "a", "to": "d", "round": 1}],
		"refused": [{"op": "add", "from": "b", "to": "d", "round": 2}]}`},
	{route: "GET /api/findings/ID/plan"},
	{route: "GET /api/findings/ID/report"},
	{route: "GET /api/findings/ID/network", query: "?format=json"},
	{route: "POST /api/exposure", body: `{"version": VERSION, "goal": "node", "targets": ["c"]}`},
	{route: "POST /api/outlook", body: `{"version": VERSION, "goal": "link", "links": [["a", "b"]], "budget": 1}`},
	{route: "POST /api/draft", body: `{"version": VERSION}`},
	{route: "POST /api/open-plan", query: "?name=plan.json", body: planOfOneStep, isFile: true},
	{route: "POST /api/check", body: `{"id": ID}`},
	{route: "POST /api/tick", body: `{"id": ID, "step": 0, "done": true, "anyway": true}`},
	{route: "POST /api/so-far", body: `{"id": ID}`},
	{route: "POST /api/save", body: `{"version": VERSION, "passphrase": ""}`},
	{route: "POST /api/resume", body: "REPLY", isFile: true},
	{route: "POST /api/open-plan", query: "?name=plan.json", body: planOfOneStep, isFile: true},
	{route: "POST /api/revise", body: `{"id": ID, "refused": [{"op": "remove", "from": "c", "to": "a", "round": 1}],
		"leaveOut": ["f"], "moreSteps": 0, "winBack": "", "dropRecovery": false, "afresh": false, "first": false}`},
	// So small a network gets no first plan, so the next two only show their refusals.
	{route: "POST /api/finish", body: `{"id": ID}`},
	{route: "POST /api/replace", body: `{"id": ID}`},
	{route: "POST /api/keep", body: `{"id": ID}`},
	{route: "POST /api/circle", body: `{"me": "a", "contacts": ["b", "c"], "ties": [["b", "c"]], "population": 6,
		"dropPlan": true, "edits": false}`},
	{route: "POST /api/files", body: formOfOneFile},
	{route: "POST /api/forget"},
}

const planOfOneStep = `{"version": 1, "goal": "node", "strategy": "search", "seed": 1, "targets": ["c"],
	"edits": [{"op": "remove", "from": "c", "to": "a", "round": 1}], "settings": {"budget": 1, "effort": 0.02}}`

const formBoundary = "part"

const formOfOneFile = "--part\r\nContent-Disposition: form-data; name=\"request\"\r\n\r\n" +
	`{"name": "mail.mbox", "count": 1}` +
	"\r\n--part\r\nContent-Disposition: form-data; name=\"file\"; filename=\"mail.mbox\"\r\n\r\n" +
	mailWithAnAlias + "\r\n--part--\r\n"

func TestReleasedRequestsCoverEveryRoute(t *testing.T) {
	isCovered := map[string]bool{}
	for _, r := range releasedRequests {
		isCovered[r.route] = true
	}
	// Routes with wildcards do not match.
	routes := regexp.MustCompile(`HandleFunc\("([A-Z]+ /api/[a-z-]+)"`).FindAllStringSubmatch(goSource(t, "../web"), -1)
	if len(routes) == 0 {
		t.Fatal("no route was found")
	}
	for _, match := range routes {
		if !isCovered[match[1]] {
			t.Errorf("add a request for %s to releasedRequests", match[1])
		}
	}
}

// servedPage is a running "graphveil serve".
type servedPage struct {
	*testing.T
	address *url.URL
	program *exec.Cmd
}

func servePage(t *testing.T) servedPage {
	cmd := exec.CommandContext(t.Context(), "graphveil", "serve", "--no-browser")
	output, err := cmd.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = cmd.Wait() }) // the end of the test kills it
	line, _ := bufio.NewReader(output).ReadString('\n')
	address, err := url.Parse(strings.TrimSpace(line))
	if err != nil {
		t.Fatal(err)
	}
	return servedPage{t, address, cmd}
}

func (p servedPage) send(route, body string) (status int, reply string) {
	method, path, _ := strings.Cut(route, " ")
	request, err := http.NewRequest(method, "http://"+p.address.Host+path, strings.NewReader(body))
	if err != nil {
		p.Fatal(err)
	}
	request.Header.Set("X-Graphveil-Token", p.address.Query().Get("token"))
	if strings.HasPrefix(body, "--"+formBoundary) {
		request.Header.Set("Content-Type", "multipart/form-data; boundary="+formBoundary)
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		p.Fatal(err)
	}
	defer response.Body.Close()
	data, _ := io.ReadAll(response.Body)
	return response.StatusCode, string(data)
}

func TestReleasedRoutesRemain(t *testing.T) {
	t.Parallel()
	page := servePage(t)
	today := surface{}
	var latest struct{ Result struct{ Version, ID int } }
	lastReply := ""
	for _, r := range releasedRequests {
		fill := strings.NewReplacer(
			"VERSION", fmt.Sprint(latest.Result.Version), "ID", fmt.Sprint(latest.Result.ID), "REPLY", lastReply)
		body := fill.Replace(r.body)
		status, reply := page.send(fill.Replace(r.route)+r.query, body)
		lastReply = reply
		today.add(r.route, fmt.Sprint("status=", status))

		for replies := json.NewDecoder(strings.NewReader(reply)); ; {
			var line json.RawMessage
			if replies.Decode(&line) != nil {
				break // the end, or a reply that is not JSON
			}
			today.addJSON(r.route+" reply ", decoded(t, json.Unmarshal, line))
			if strings.HasPrefix(r.route, "POST") {
				_ = json.Unmarshal(line, &latest) // a result of another shape holds neither number
			}
		}
		if strings.HasPrefix(body, "{") && !r.isFile {
			request := decoded(t, json.Unmarshal, []byte(body)).(map[string]any)
			today.addJSON(r.route+" request ", page.fieldsRead(r.route, request))
		}
	}
	guardRelease(t, "routes.txt", today)
}

// fieldsRead returns the part of a request that the server reads. The server ignores a field that it does not know,
// whatever its value, but refuses one that it knows if the value is of the wrong type.
func (p servedPage) fieldsRead(route string, request map[string]any) map[string]any {
	refuses := func(format string, args ...any) bool {
		status, _ := p.send(route, fmt.Sprintf(format, args...))
		return status == http.StatusBadRequest
	}
	read := maps.Clone(request)
	maps.DeleteFunc(read, func(key string, _ any) bool { return !refuses(`{%q: {}}`, key) })
	for _, key := range slices.Sorted(maps.Keys(read)) {
		items, _ := read[key].([]any)
		for _, item := range items {
			inner, _ := item.(map[string]any)
			maps.DeleteFunc(inner, func(field string, _ any) bool { return !refuses(`{%q: [{%q: {}}]}`, key, field) })
		}
	}
	return read
}
