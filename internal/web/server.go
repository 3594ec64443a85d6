// Package web serves the local page, and the API behind it. It writes nothing to disk.
package web

import (
	"embed"
	"encoding/json"
	"io"
	"io/fs"
	"net"
	"net/http"
	"net/netip"
	"runtime"
	"strings"
	"time"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/write/output"
)

//go:embed page
var page embed.FS

// The limits on time.
const (
	headerTimeout = 10 * time.Second
	uploadTimeout = 60 * time.Second
	workTimeout   = 90 * time.Second
)

var (
	foreignHost   = text.Define("foreign-host", "this server answers only to its own address, not to “{0}”", "伺服器只接受以本身的位址連線，不接受「{0}」")
	foreignOrigin = text.Define("foreign-origin", "a request from another site is refused", "不接受來自其他網站的請求")
)

type server struct {
	auditor auditor.Auditor
	lang    text.Lang
	// host is the name that the server was told to listen on.
	host string
	// slots bounds how many requests are worked on at once.
	slots    chan struct{}
	intake   *intake
	sessions *sessions
}

// NewServer makes the server for an address. Lang is the language of a request that names none.
func NewServer(address string, a auditor.Auditor, lang text.Lang) *http.Server {
	host, _, _ := net.SplitHostPort(address) // The caller listens on it already.
	s := &server{
		auditor: a, lang: lang, host: host,
		slots:    make(chan struct{}, min(4, runtime.GOMAXPROCS(0))),
		intake:   &intake{most: mostWaiting},
		sessions: &sessions{byName: map[string]*session{}},
	}
	files, _ := fs.Sub(page, "page") // The folder is embedded.
	mux := http.NewServeMux()
	for _, name := range []string{"{$}", "page.js", "page.css", "script/", "style/"} {
		mux.Handle("GET /"+name, http.FileServerFS(files))
	}
	mux.HandleFunc("GET /report.css", func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "text/css; charset=utf-8")
		_, _ = io.WriteString(w, output.Style) // A client that has gone needs no answer.
	})
	mux.HandleFunc("POST /api/check", s.answer(s.check))
	mux.HandleFunc("POST /api/fix", s.answer(s.fix))
	mux.HandleFunc("GET /api/template", s.answer(s.template))
	mux.HandleFunc("POST /fragment", s.answer(s.fragment))
	mux.HandleFunc("PUT /workbench/{session}", s.answer(s.startSession))
	mux.HandleFunc("POST /workbench/{session}", s.answer(s.callSession))
	mux.HandleFunc("DELETE /workbench/{session}", s.answer(s.endSession))
	return &http.Server{
		Handler:           s.guard(http.TimeoutHandler(mux, workTimeout, `{"error": "the request took longer than the limit of 90 seconds"}`)),
		ReadHeaderTimeout: headerTimeout, ReadTimeout: uploadTimeout, WriteTimeout: workTimeout + uploadTimeout, IdleTimeout: uploadTimeout,
	}
}

// guard refuses what another site could send through the user's browser.
func (s *server) guard(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Security-Policy", "default-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'")
		w.Header().Set("X-Content-Type-Options", "nosniff")
		w.Header().Set("Cache-Control", "no-store")
		origin := r.Header.Get("Origin")
		switch {
		case !s.ownHost(r):
			s.refuse(w, r, http.StatusForbidden, foreignHost.With(text.Of(r.Host)))
		case origin != "" && !strings.EqualFold(origin, "http://"+r.Host), r.Method != http.MethodGet && r.Header.Get("Sec-Fetch-Site") == "cross-site":
			s.refuse(w, r, http.StatusForbidden, foreignOrigin.With())
		default:
			next.ServeHTTP(w, r)
		}
	})
}

// ownHost accepts loopback, the name that was configured, and the address that the request came in on.
// Any other name could be one that a stranger has pointed here.
func (s *server) ownHost(r *http.Request) bool {
	host := strings.Trim(r.Host, "[]")
	if name, _, err := net.SplitHostPort(r.Host); err == nil {
		host = name
	}
	address, err := netip.ParseAddr(host)
	if local, ok := r.Context().Value(http.LocalAddrContextKey).(*net.TCPAddr); err == nil && ok && local.AddrPort().Addr().Unmap() == address {
		return true
	}
	return address.IsLoopback() || strings.EqualFold(host, "localhost") || host != "" && strings.EqualFold(host, s.host)
}

func (s *server) language(r *http.Request) text.Lang {
	if lang, ok := text.ParseLang(r.URL.Query().Get("lang")); ok {
		return lang
	}
	return s.lang
}

func (s *server) refuse(w http.ResponseWriter, r *http.Request, status int, err error) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(struct { // A client that has gone needs no answer.
		Error string `json:"error"`
	}{text.Printable(text.OfError(err).In(s.language(r)))})
}
