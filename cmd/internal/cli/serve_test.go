package cli

import (
	"net/http"
	"path/filepath"
	"strings"
	"testing"
)

func TestADoubleClickStartsThePage(t *testing.T) {
	dropped := filepath.Join(t.TempDir(), "friends.csv")
	for _, c := range []struct {
		args          []string
		doubleClicked bool
		want          string
	}{
		{nil, true, "serve --open"},
		{[]string{dropped}, true, "serve --open " + dropped},
		{[]string{"demo"}, true, "demo"},
		{nil, false, ""},
	} {
		if got := strings.Join(commandLine(c.args, c.doubleClicked), " "); got != c.want {
			t.Errorf("%+v: got %q", c, got)
		}
	}
}

func TestThePageCanQuitTheProgram(t *testing.T) {
	t.Parallel()
	page := servePage(t)
	if status, _ := page.send("POST /api/forget?quit", ""); status != http.StatusNoContent {
		t.Fatalf("got %d", status)
	}
	if err := page.program.Wait(); err != nil {
		t.Errorf("the program ended with %v", err)
	}
}
