// Package web serves the page, to this machine only.
//
// The server holds one [session] in memory: a network, the settings, and a plan with its ticks and refusals.
// It reads no path that a request names and writes nothing to disk, and the page stores nothing in the browser.
//
//	networks.go, source.go, uploads.go   opening a network, and correcting it
//	plans.go                             the form: exposure, outlook and plans
//	following.go, steps.go               ticks, refusals, trials and recovery
//	first.go                             a first plan, while the search goes on
//	saved.go, downloads.go               files that the user takes away
//	guards.go, replies.go, wording.go    what every route shares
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
	"github.com/graphveil/graphveil/cmd/internal/web/workfile"
	"github.com/graphveil/graphveil/internal/base/option"
)

//go:embed assets
var embedded embed.FS

// The most bytes in a request.
const (
	maxUpload  = 256 << 20
	maxRequest = 8 << 20
)

// measurePatience is the longest that opening a network waits for a measure which nobody has asked for.
const measurePatience = 15 * time.Second

// Server is the page and the work behind it.
type Server struct {
	listener         net.Listener
	port, token      string
	jobs             job.Runner
	effort           float64 // a factor on that of searches and trials; 0 means 1
	workFactor       int     // of the locks on saved work
	working, waiting chan struct{}
	quit             context.CancelFunc

	mu      sync.Mutex
	session session
	serial  int // of networks and findings alike
	// running has the way to stop each request that is under way.
	running map[*http.Request]context.CancelFunc
}

// Listen opens a port on the loopback address; 0 picks a free one.
func Listen(port int, seed uint64, threads int) (*Server, error) {
	listener, err := net.Listen("tcp", net.JoinHostPort("127.0.0.1", strconv.Itoa(port)))
	if err != nil {
		anyPort := option.Set("Port", "0")
		return nil, option.Errorf("cannot listen on port %d (%v); pass %s to take a free one", port, err, anyPort)
	}
	s := &Server{
		listener:   listener,
		token:      rand.Text(),
		jobs:       job.Runner{Seed: seed, Threads: threads, Spell: AsControl, Patience: measurePatience},
		working:    make(chan struct{}, maxWorking),
		waiting:    make(chan struct{}, maxWorking+maxWaiting),
		running:    map[*http.Request]context.CancelFunc{},
		workFactor: workfile.UsualWorkFactor,
	}
	_, s.port, err = net.SplitHostPort(listener.Addr().String())
	return s, err
}

// URL returns the page's address, with its token.
func (s *Server) URL() string { return "http://127.0.0.1:" + s.port + "/?token=" + s.token }

// routes is the one list of routes. Those under /api/ need the token.
func (s *Server) routes() http.Handler {
	work := http.NewServeMux()
	work.HandleFunc("POST /api/upload", s.upload)
	work.HandleFunc("POST /api/files", s.files)
	work.HandleFunc("POST /api/sample", jsonJob(s, s.openSample))
	work.HandleFunc("POST /api/circle", jsonJob(s, s.openCircle))
	work.HandleFunc("POST /api/reread", jsonJob(s, s.reread))
	work.HandleFunc("POST /api/drawing", jsonJob(s, s.drawing))
	work.HandleFunc("POST /api/community", jsonJob(s, s.community))
	work.HandleFunc("POST /api/exposure", jsonJob(s, s.exposure))
	work.HandleFunc("POST /api/outlook", jsonJob(s, s.outlook))
	work.HandleFunc("POST /api/plan", jsonJob(s, s.plan))
	work.HandleFunc("POST /api/finish", jsonJob(s, s.finish))
	work.HandleFunc("POST /api/replace", jsonJob(s, s.replace))
	work.HandleFunc("POST /api/open-plan", s.openPlan)
	work.HandleFunc("POST /api/so-far", jsonJob(s, s.soFar))
	work.HandleFunc("POST /api/check", jsonJob(s, s.check))
	work.HandleFunc("POST /api/revise", jsonJob(s, s.revise))
	work.HandleFunc("POST /api/save", s.save)
	work.HandleFunc("POST /api/resume", s.resume)
	work.HandleFunc("GET /api/findings/{id}/{what}", s.download)

	// These are quick, and must not wait behind a search.
	api := http.NewServeMux()
	api.HandleFunc("GET /api/state", s.state)
	api.HandleFunc("POST /api/draft", jsonJob(s, s.keepDraft))
	api.HandleFunc("POST /api/tick", jsonJob(s, s.tick))
	api.HandleFunc("POST /api/keep", jsonJob(s, s.keepFirst))
	api.HandleFunc("POST /api/forget", s.forget)
	api.Handle("/api/", s.inTurn(work))

	routes := http.NewServeMux()
	routes.Handle("/api/", s.withToken(s.stoppable(api)))
	routes.HandleFunc("/", serveAsset)
	return s.guarded(routes)
}

// Serve answers requests until parent ends, or until the user quits from the page, which is no error.
func (s *Server) Serve(parent context.Context) error {
	ctx, quit := context.WithCancel(parent)
	defer quit()
	s.quit = quit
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
	return parent.Err()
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
