package cli

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
)

// serveClient runs a request. Its input stays open unless the client hangs up.
func serveClient(t *testing.T, request string, hangsUp bool) (status int, stdout string, events []event) {
	t.Helper()
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	rest, client := io.Pipe()
	defer client.Close()
	if hangsUp {
		client.Close()
	}
	var out, lines bytes.Buffer
	stdin := io.MultiReader(strings.NewReader(request), rest)
	status = runClient(ctx, interrupt, &app{stdin: stdin, stdout: &out, stderr: &lines})
	for line := range bytes.Lines(lines.Bytes()) {
		var e event
		if err := json.Unmarshal(line, &e); err != nil {
			t.Fatalf("%q is no event: %v", line, err)
		}
		events = append(events, e)
	}
	return status, out.String(), events
}

func hasEvent(events []event, kind eventKind, part string) bool {
	return slices.ContainsFunc(events, func(e event) bool { return e.Kind == kind && strings.Contains(e.Text, part) })
}

func TestAClientSendsFilesAndLists(t *testing.T) {
	// In a file, the first of these members would be a comment.
	const network = `[["# a","b"],["b","c"],["c","B"],["B","# a"]]`
	request := fmt.Sprintf(`{"version":1,"files":[{"name":"net","size":%d}],`, len(network)) +
		`"args":["concealment","net","--members-file","club","--partition","found","--json","--timings"],` +
		`"lists":{"club":[["# a"],["b"]],"found":[["# a","1"],["b","1"],["c","2"],["B","2"]]}}` + "\n" + network
	status, stdout, events := serveClient(t, request, false)
	if status != 0 || !strings.Contains(stdout, `"together": 2`) {
		t.Errorf("exit status %d\n%s%v", status, stdout, events)
	}
	for kind, part := range map[eventKind]string{warningEvent: "case", progressEvent: "read", timingEvent: "read"} {
		if !hasEvent(events, kind, part) {
			t.Errorf("no %s with %q in %v", kind, part, events)
		}
	}
}

func TestAClientIsToldWhatIsWrong(t *testing.T) {
	const withList = `{"version":1,"args":["hide","link","sample:karate","--links-file","l"],"lists":{"l":%s}}` + "\n"
	for request, cause := range map[string]string{
		"{}":                                   "whole line",
		"[\n":                                  "cannot read",
		`{"version":2}` + "\n":                 "version 2",
		`{"version":1,"args":["rank"]}` + "\n": "FILE is missing",
		`{"version":1,"files":[{"name":"f","size":9000000000000}]}` + "\nab": "f has 2 bytes",
		fmt.Sprintf(withList, `[["1"]]`):                                     "l: item 1 must hold id,id",
		fmt.Sprintf(withList, `[["1","2"],["1","Zed"]]`):                     `l: item 2: nobody is called "Zed"`,
		fmt.Sprintf(withList, `[]`):                                          "is empty",
	} {
		isCutOff := !strings.HasSuffix(request, "\n")
		if status, _, events := serveClient(t, request, isCutOff); status == 0 || !hasEvent(events, errorEvent, cause) {
			t.Errorf("%q: exit status %d, %v", request, status, events)
		}
	}
}

func TestACommandEndsWithItsClient(t *testing.T) {
	request := `{"version":1,"args":["hide","node","sample:lesmis","--effort","1000"]}` + "\n"
	if status, _, events := serveClient(t, request, true); status != exitInterrupted {
		t.Errorf("exit status %d, %v", status, events)
	}
}
