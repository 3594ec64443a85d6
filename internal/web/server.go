// Package web is the server behind `emitlint serve`. It writes nothing to disk. Start with [NewServer].
//
// It serves three things:
//
//   - the page, whose scripts and styles are in the folder page;
//   - the page's calls, under /workbench, which it passes to one session of package workbench for each open page;
//   - the API under /api, for other programs.
//
// A request passes the guard (guard.go), has its body received whole (receive.go),
// and is then worked on by a function that gives a whole reply (reply.go).
package web

import (
	"embed"
	"io"
	"io/fs"
	"net"
	"net/http"
	"runtime"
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

// mostAtOnce bounds how many requests are worked on at once, however many cores there are.
const mostAtOnce = 4

// NewServer makes the server for an address. Lang is the language of a request that names none.
func NewServer(address string, a auditor.Auditor, lang text.Lang) *http.Server {
	host, _, _ := net.SplitHostPort(address) // The caller listens on it already.
	s := &server{
		auditor:  a,
		lang:     lang,
		host:     host,
		slots:    make(chan struct{}, min(mostAtOnce, runtime.GOMAXPROCS(0))),
		intake:   &intake{most: mostWaiting},
		sessions: &sessions{byName: map[string]*session{}},
	}

	const timedOut = `{"error": "the request took longer than the limit of 90 seconds"}`
	return &http.Server{
		Handler:           s.guard(http.TimeoutHandler(s.routes(), workTimeout, timedOut)),
		ReadHeaderTimeout: headerTimeout,
		ReadTimeout:       uploadTimeout,
		WriteTimeout:      workTimeout + uploadTimeout,
		IdleTimeout:       uploadTimeout,
	}
}

func (s *server) routes() *http.ServeMux {
	mux := http.NewServeMux()

	files, _ := fs.Sub(page, "page") // The folder is embedded.
	for _, name := range []string{"{$}", "page.js", "page.css", "script/", "style/"} {
		mux.Handle("GET /"+name, http.FileServerFS(files))
	}
	mux.HandleFunc("PUT /workbench/{session}", s.answer(s.startSession))
	mux.HandleFunc("POST /workbench/{session}", s.answer(s.callSession))
	mux.HandleFunc("DELETE /workbench/{session}", s.answer(s.endSession))

	mux.HandleFunc("POST /api/check", s.answer(s.check))
	mux.HandleFunc("POST /api/fix", s.answer(s.fix))
	mux.HandleFunc("GET /api/template", s.answer(s.template))

	mux.HandleFunc("POST /fragment", s.answer(s.fragment))
	mux.HandleFunc("GET /report.css", func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "text/css; charset=utf-8")
		_, _ = io.WriteString(w, output.Style) // A client that has gone needs no answer.
	})
	return mux
}

func (s *server) language(r *http.Request) text.Lang {
	if lang, ok := text.ParseLang(r.URL.Query().Get("lang")); ok {
		return lang
	}
	return s.lang
}
