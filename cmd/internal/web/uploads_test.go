package web

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"mime/multipart"
	"net/http"
	"os"
	"strings"
	"testing"
)

type sentFile struct {
	path    string
	content io.Reader
}

// filesRequestOf streams the files as a browser does. If cut is set, the stream lacks its end.
func (s *Server) filesRequestOf(t *testing.T, size int64, cut bool, files ...sentFile) *http.Request {
	body, sink := io.Pipe()
	form := multipart.NewWriter(sink)
	go func() {
		defer sink.Close()
		_ = form.WriteField("request", fmt.Sprintf(`{"name": "mail", "count": %d, "size": %d}`, len(files), size))
		for _, file := range files {
			if part, err := form.CreateFormFile(file.path, "blob"); err == nil {
				_, _ = io.Copy(part, file.content)
			}
		}
		if !cut {
			form.Close()
		}
	}()
	r := s.request(t.Context(), "/api/files", body)
	r.Header.Set("Content-Type", form.FormDataContentType())
	return r
}

func peopleIn(m message[json.RawMessage]) int {
	var network opened
	if m.Result != nil {
		_ = json.Unmarshal(*m.Result, &network)
	}
	return network.Reading.Info.Nodes
}

// lines is an attachment without end.
type lines struct{}

func (lines) Read(p []byte) (int, error) {
	return copy(p, bytes.Repeat([]byte(strings.Repeat("A", 75)+"\n"), len(p)/76+1)), nil
}

func TestAMailboxPastTheLimitOnFilesStreamsAndTouchesNoDisk(t *testing.T) {
	if testing.Short() {
		t.Skip("it sends 257 MiB")
	}
	temporary := t.TempDir()
	t.Setenv("TMPDIR", temporary)
	s := start(t)
	const padding = maxUpload + 1<<20
	large := io.MultiReader(strings.NewReader(mailbox()), io.LimitReader(lines{}, padding))
	m := lastLine(t, s.filesRequestOf(t, padding, false, sentFile{"all.mbox", large}))
	if peopleIn(m) != 12 || s.now().network.source.file.Given() {
		t.Errorf("got %d people and %q, or the text was kept", peopleIn(m), m.Error)
	}
	if left, _ := os.ReadDir(temporary); len(left) > 0 {
		t.Errorf("the server wrote %v", left)
	}
}

func TestExportsInAFolderOrAnArchive(t *testing.T) {
	var archive bytes.Buffer
	packer := zip.NewWriter(&archive)
	photo, _ := packer.CreateHeader(&zip.FileHeader{Name: "Takeout/a.jpg", Method: zip.Store})
	_, _ = io.CopyN(photo, lines{}, 2*headBytes)
	mail, _ := packer.Create("Takeout/Mail/all.mbox")
	_, _ = io.WriteString(mail, mailbox())
	packer.Close()
	s := start(t)
	if m := lastLine(t, s.filesRequestOf(t, 1, false, sentFile{"takeout.zip", &archive})); peopleIn(m) != 12 {
		t.Errorf("an archive that starts with a photo gave %+v", m.failure)
	}

	folder := func() []sentFile {
		return []sentFile{
			{"mail/notes.txt", strings.NewReader("hello")}, {"mail/a/in.mbox", strings.NewReader(mailbox())},
		}
	}
	if m := lastLine(t, s.filesRequestOf(t, 1, false, folder()...)); peopleIn(m) != 12 {
		t.Errorf("a folder gave %+v", m.failure)
	}
	before := s.now().network
	if m := lastLine(t, s.filesRequestOf(t, 1, true, folder()...)); m.Result != nil || s.now().network != before {
		t.Error("a folder that was cut off has been opened")
	}
	if m := s.post(t, "/api/reread", `{"until": "2024-01-03"}`); peopleIn(m) == 0 || peopleIn(m) >= 12 {
		t.Errorf("a window of two days gave %d people and %q", peopleIn(m), m.Error)
	}
}
