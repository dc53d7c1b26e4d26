package web

import (
	"net/http"
	"net/http/httptest"
	"testing"
)

// Browsers leave port 80 out of Host and Origin.
func TestTheDefaultPortNeedsNoNumber(t *testing.T) {
	for _, c := range []struct {
		port, host, origin string
		want               int
	}{
		{"80", "127.0.0.1", "http://127.0.0.1", http.StatusOK},
		{"80", "localhost:80", "http://localhost", http.StatusOK},
		{"80", "127.0.0.1:8080", "", http.StatusForbidden},
		{"80", "127.0.0.1", "http://127.0.0.1:8080", http.StatusForbidden},
		{"80", "other.example", "", http.StatusForbidden},
		{"8080", "127.0.0.1", "", http.StatusForbidden},
		{"8080", "127.0.0.1:8080", "http://127.0.0.1", http.StatusForbidden},
	} {
		request := httptest.NewRequest(http.MethodGet, "/", nil)
		request.Host = c.host
		request.Header.Set("Origin", c.origin)
		reply := httptest.NewRecorder()
		server := &Server{port: c.port}
		server.guarded(http.HandlerFunc(func(http.ResponseWriter, *http.Request) {})).ServeHTTP(reply, request)
		if reply.Code != c.want {
			t.Errorf("%+v: got %d", c, reply.Code)
		}
	}
}
