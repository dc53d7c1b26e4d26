// Package web serves the page, to this machine only.
//
// The server holds one network in memory. It reads no path that a request names and writes nothing to disk.
package web

import (
	"context"
	"crypto/rand"
	"crypto/subtle"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"net/http"
	"strconv"
	"sync"
	"time"

	"github.com/graphveil/graphveil/cmd/internal/report"
)

//go:embed assets
var embedded embed.FS

const (
	maxUpload  = 256 << 20
	maxRequest = 8 << 20
	// maxWorking requests do work at once, and up to maxWaiting wait for their turn.
	maxWorking = 2
	maxWaiting = 64

	tokenHeader = "X-Graphveil-Token"
	policy      = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
)

// Server is the page and the work behind it.
type Server struct {
	listener         net.Listener
	port, token      string
	seed             uint64
	threads          int
	effort           float64 // of searches; 0 is the default
	working, waiting chan struct{}

	mu      sync.Mutex
	current *opened
	// refused is the last upload that could not be read, kept so that it can be tried in another way.
	refused  *upload
	findings map[int]kept
	serial   int // of networks and findings alike
}

// Listen opens a port on the loopback address; 0 picks a free one.
func Listen(port int, seed uint64, threads int) (*Server, error) {
	listener, err := net.Listen("tcp", net.JoinHostPort("127.0.0.1", strconv.Itoa(port)))
	if err != nil {
		return nil, fmt.Errorf("cannot listen on port %d (%w); pass --port 0 to take a free one", port, err)
	}
	s := &Server{listener: listener, token: rand.Text(), seed: seed, threads: threads, findings: map[int]kept{}}
	s.working, s.waiting = make(chan struct{}, maxWorking), make(chan struct{}, maxWorking+maxWaiting)
	_, s.port, err = net.SplitHostPort(listener.Addr().String())
	return s, err
}

// URL returns the page's address, with its token.
func (s *Server) URL() string { return "http://127.0.0.1:" + s.port + "/?token=" + s.token }

// Serve answers requests until ctx ends.
func (s *Server) Serve(ctx context.Context) error {
	api := http.NewServeMux()
	api.HandleFunc("GET /api/state", s.state)
	api.HandleFunc("POST /api/upload", s.upload)
	api.HandleFunc("POST /api/sample", jsonJob(s.openSample))
	api.HandleFunc("POST /api/reread", jsonJob(s.reread))
	api.HandleFunc("POST /api/drawing", jsonJob(s.drawing))
	api.HandleFunc("POST /api/community", jsonJob(s.community))
	api.HandleFunc("POST /api/plan", jsonJob(s.plan))
	api.HandleFunc("GET /api/findings/{id}/{what}", s.download)
	routes := http.NewServeMux()
	routes.Handle("/api/", s.withToken(s.inTurn(api)))
	routes.HandleFunc("/", serveAsset)

	server := &http.Server{Handler: s.guarded(routes), ReadHeaderTimeout: 10 * time.Second, ReadTimeout: 10 * time.Minute, BaseContext: func(net.Listener) context.Context { return ctx }}
	stop := context.AfterFunc(ctx, func() { server.Close() })
	defer stop()
	if err := server.Serve(s.listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return ctx.Err()
}

func serveAsset(w http.ResponseWriter, r *http.Request) {
	name := r.URL.Path[1:]
	if name == "" {
		name = "index.html"
	}
	own, _ := fs.Sub(embedded, "assets") // the name is valid
	for _, assets := range []fs.FS{own, report.Assets()} {
		if info, err := fs.Stat(assets, name); err == nil && !info.IsDir() {
			http.ServeFileFS(w, r, assets, name)
			return
		}
	}
	http.NotFound(w, r)
}

// guarded keeps out other sites, whether they send the browser here or point a name of theirs at this address.
func (s *Server) guarded(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		for name, value := range map[string]string{
			"Content-Security-Policy": policy, "X-Content-Type-Options": "nosniff", "Referrer-Policy": "same-origin",
			"Cache-Control": "no-store", "Cross-Origin-Resource-Policy": "same-origin", "Cross-Origin-Opener-Policy": "same-origin",
		} {
			w.Header().Set(name, value)
		}
		switch origin := r.Header.Get("Origin"); {
		case r.Host != "127.0.0.1:"+s.port && r.Host != "localhost:"+s.port:
			http.Error(w, "This server answers only to 127.0.0.1 and localhost.", http.StatusForbidden)
		case origin != "" && origin != "http://"+r.Host:
			http.Error(w, "Requests from other sites are refused.", http.StatusForbidden)
		default:
			next.ServeHTTP(w, r)
		}
	})
}

func (s *Server) withToken(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if subtle.ConstantTimeCompare([]byte(r.Header.Get(tokenHeader)), []byte(s.token)) != 1 {
			http.Error(w, "This page's address lacks the right token. Open the whole address that graphveil printed.", http.StatusUnauthorized)
			return
		}
		next.ServeHTTP(w, r)
	})
}

func (s *Server) inTurn(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		select {
		case s.waiting <- struct{}{}:
			defer func() { <-s.waiting }()
		default:
			http.Error(w, "graphveil is busy with other requests. Try again in a moment.", http.StatusServiceUnavailable)
			return
		}
		select {
		case s.working <- struct{}{}:
			defer func() { <-s.working }()
			next.ServeHTTP(w, r)
		case <-r.Context().Done():
		}
	})
}
