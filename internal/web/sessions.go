package web

import (
	"io"
	"net/http"
	"sync"
	"time"

	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/web/workbench"
)

const (
	mostSessions = 32
	// A page that has been idle for so long sends its files again when it next needs them.
	sessionLife = 15 * time.Minute
	// A session's name is a random number of the page's, which nobody else can guess.
	sessionNameLength = 32
)

var sessionGone = text.Define("session-gone",
	"the server no longer holds this page's files",
	"伺服器已不再保留本頁的檔案")

// sessions holds the files of each open page, in memory alone.
type sessions struct {
	lock   sync.Mutex
	byName map[string]*session
}

type session struct {
	// inUse is held for the whole of a call.
	inUse sync.Mutex
	bench *workbench.Session

	// The lock of sessions guards these. Held counts the bytes of the session's files.
	held   int64
	used   time.Time
	expiry *time.Timer
}

// start makes a session, in the place of any that has the name.
func (all *sessions) start(name string, bench *workbench.Session) {
	all.end(name)
	all.lock.Lock()
	defer all.lock.Unlock()
	started := &session{bench: bench, used: time.Now()}
	started.expiry = time.AfterFunc(sessionLife, func() { all.end(name) })
	all.byName[name] = started
	all.makeRoom(started)
}

func (all *sessions) end(name string) {
	all.lock.Lock()
	defer all.lock.Unlock()
	all.remove(name)
}

// remove is end for a caller that holds the lock.
func (all *sessions) remove(name string) {
	if ended := all.byName[name]; ended != nil {
		ended.expiry.Stop()
		delete(all.byName, name)
	}
}

// answer returns false if there is no such session.
func (all *sessions) answer(name string, request []byte) ([]byte, bool) {
	all.lock.Lock()
	found := all.byName[name]
	all.lock.Unlock()
	if found == nil {
		return nil, false
	}
	found.inUse.Lock()
	defer found.inUse.Unlock()
	answer := found.bench.Answer(request)

	all.lock.Lock()
	defer all.lock.Unlock()
	if all.byName[name] == found {
		found.held = found.bench.Held()
		found.used = time.Now()
		found.expiry.Reset(sessionLife)
		all.makeRoom(found)
	}
	return answer, true
}

// makeRoom ends the sessions that were used longest ago, until the rest are within the limits.
// It never ends kept, which is the session in use.
func (all *sessions) makeRoom(kept *session) {
	for !all.isWithinLimits() {
		oldest := all.oldestBut(kept)
		if oldest == "" {
			return
		}
		all.remove(oldest)
	}
}

// isWithinLimits allows all sessions together as many bytes as two full pages hold.
func (all *sessions) isWithinLimits() bool {
	var held int64
	for _, s := range all.byName {
		held += s.held
	}
	return len(all.byName) <= mostSessions && held <= 2*int64(limit.PageSize.Most)
}

// oldestBut names the session that was used longest ago, apart from kept. It is "" if there is no other.
func (all *sessions) oldestBut(kept *session) string {
	oldest := ""
	for name, s := range all.byName {
		if s == kept {
			continue
		}
		if oldest == "" || s.used.Before(all.byName[oldest].used) {
			oldest = name
		}
	}
	return oldest
}

func (s *server) startSession(r *http.Request) (reply, error) {
	name := r.PathValue("session")
	if len(name) != sessionNameLength {
		return reply{}, unknownChoice.With(text.InFull("session"), text.Of(name))
	}
	s.sessions.start(name, workbench.NewSession(s.auditor))
	return reply{status: http.StatusNoContent}, nil
}

func (s *server) endSession(r *http.Request) (reply, error) {
	s.sessions.end(r.PathValue("session"))
	return reply{status: http.StatusNoContent}, nil
}

func (s *server) callSession(r *http.Request) (reply, error) {
	request, err := io.ReadAll(r.Body)
	if err != nil {
		return reply{}, brokenUpload.With(text.OfError(err))
	}
	answer, isKnown := s.sessions.answer(r.PathValue("session"), request)
	if !isKnown {
		return reply{status: http.StatusGone}, sessionGone.With()
	}
	return reply{mediaType: "application/octet-stream", body: answer}, nil
}
