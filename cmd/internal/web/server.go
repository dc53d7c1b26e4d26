// Package web serves the page, to this machine only.
//
// The server holds one network in memory. It reads no path that a request names and writes nothing to disk.
package web

import (
	"context"
	"crypto/rand"
	"embed"
	"errors"
	"io/fs"
	"net"
	"net/http"
	"strconv"
	"sync"
	"time"

	"github.com/graphveil/graphveil/cmd/internal/job"
	"github.com/graphveil/graphveil/cmd/internal/report"
	"github.com/graphveil/graphveil/internal/base/option"
)

//go:embed assets
var embedded embed.FS

// The most bytes in a request.
const (
	maxUpload  = 256 << 20
	maxRequest = 8 << 20
)

// Server is the page and the work behind it.
type Server struct {
	listener         net.Listener
	port, token      string
	jobs             job.Runner
	effort           float64 // of searches; 0 is the default
	working, waiting chan struct{}

	mu      sync.Mutex
	current *opened
	// refused is the last upload that could not be read, kept so that it can be tried in another way.
	refused  job.File
	findings map[int]kept
	serial   int // of networks and findings alike
}

// Listen opens a port on the loopback address; 0 picks a free one.
func Listen(port int, seed uint64, threads int) (*Server, error) {
	listener, err := net.Listen("tcp", net.JoinHostPort("127.0.0.1", strconv.Itoa(port)))
	if err != nil {
		anyPort := option.Set("Port", "0")
		return nil, option.Errorf("cannot listen on port %d (%v); pass %s to take a free one", port, err, anyPort)
	}
	s := &Server{
		listener: listener,
		token:    rand.Text(),
		jobs:     job.Runner{Seed: seed, Threads: threads, Spell: AsControl},
		working:  make(chan struct{}, maxWorking),
		waiting:  make(chan struct{}, maxWorking+maxWaiting),
		findings: map[int]kept{},
	}
	_, s.port, err = net.SplitHostPort(listener.Addr().String())
	return s, err
}

// URL returns the page's address, with its token.
func (s *Server) URL() string { return "http://127.0.0.1:" + s.port + "/?token=" + s.token }

// routes is the one list of routes. Those under /api/ need the token.
func (s *Server) routes() http.Handler {
	api := http.NewServeMux()
	api.HandleFunc("GET /api/state", s.state)
	api.HandleFunc("POST /api/upload", s.upload)
	api.HandleFunc("POST /api/sample", jsonJob(s, s.openSample))
	api.HandleFunc("POST /api/reread", jsonJob(s, s.reread))
	api.HandleFunc("POST /api/drawing", jsonJob(s, s.drawing))
	api.HandleFunc("POST /api/community", jsonJob(s, s.community))
	api.HandleFunc("POST /api/plan", jsonJob(s, s.plan))
	api.HandleFunc("GET /api/findings/{id}/{what}", s.download)
	routes := http.NewServeMux()
	routes.Handle("/api/", s.withToken(s.inTurn(api)))
	routes.HandleFunc("/", serveAsset)
	return s.guarded(routes)
}

// Serve answers requests until ctx ends.
func (s *Server) Serve(ctx context.Context) error {
	server := &http.Server{
		Handler:           s.routes(),
		ReadHeaderTimeout: 10 * time.Second,
		ReadTimeout:       10 * time.Minute,
		BaseContext:       func(net.Listener) context.Context { return ctx },
	}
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
