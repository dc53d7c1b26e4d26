package web

import (
	"crypto/subtle"
	"net/http"
	"strings"
)

const (
	// maxWorking requests do work at once, and up to maxWaiting wait for their turn.
	maxWorking = 2
	maxWaiting = 64

	tokenHeader = "X-Graphveil-Token"
	policy      = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; " +
		"base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
)

var securityHeaders = map[string]string{
	"Content-Security-Policy":      policy,
	"X-Content-Type-Options":       "nosniff",
	"Referrer-Policy":              "same-origin",
	"Cache-Control":                "no-store",
	"Cross-Origin-Resource-Policy": "same-origin",
	"Cross-Origin-Opener-Policy":   "same-origin",
}

// guarded keeps out other sites, whether they send the browser here or point a name of theirs at this address.
func (s *Server) guarded(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		for name, value := range securityHeaders {
			w.Header().Set(name, value)
		}
		host := withoutDefaultPort(r.Host)
		switch origin := withoutDefaultPort(r.Header.Get("Origin")); {
		case host != withoutDefaultPort("127.0.0.1:"+s.port) && host != withoutDefaultPort("localhost:"+s.port):
			http.Error(w, "This server answers only to 127.0.0.1 and localhost.", http.StatusForbidden)
		case origin != "" && origin != "http://"+host:
			http.Error(w, "Requests from other sites are refused.", http.StatusForbidden)
		default:
			next.ServeHTTP(w, r)
		}
	})
}

// withoutDefaultPort spells an address as browsers do, which leave out port 80.
func withoutDefaultPort(address string) string { return strings.TrimSuffix(address, ":80") }

func (s *Server) withToken(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if subtle.ConstantTimeCompare([]byte(r.Header.Get(tokenHeader)), []byte(s.token)) != 1 {
			const advice = "This page's address lacks the right token. Open the whole address that graphveil printed."
			http.Error(w, advice, http.StatusUnauthorized)
			return
		}
		next.ServeHTTP(w, r)
	})
}

// inTurn lets a few requests work at once, and refuses those that the queue cannot hold.
func (s *Server) inTurn(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		select {
		case s.waiting <- struct{}{}:
			defer func() { <-s.waiting }()
		default:
			http.Error(w, "graphveil is busy with other requests. Try again in a moment.",
				http.StatusServiceUnavailable)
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
