package web

import (
	"fmt"
	"strconv"
	"testing"
	"testing/synctest"
	"time"

	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/web/workbench"
)

// withSessions starts so many, named by their numbers, a second of the test's own clock apart.
func withSessions(t *testing.T, count int, test func(*testing.T, *sessions)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		all := &sessions{byName: map[string]*session{}}
		for i := range count {
			time.Sleep(time.Second)
			all.start(strconv.Itoa(i), workbench.NewSession(auditor.Default()))
		}
		test(t, all)
	})
}

func (all *sessions) answers(name string) bool {
	_, isKnown := all.answer(name, []byte(`{"name": "advance", "args": {}}`))
	return isKnown
}

func TestAnIdleSessionEnds(t *testing.T) {
	withSessions(t, 1, func(t *testing.T, all *sessions) {
		for range 2 {
			time.Sleep(sessionLife - time.Second)
			if !all.answers("0") {
				t.Fatal("a session in use has ended")
			}
		}
		time.Sleep(sessionLife + time.Second)
		if all.answers("0") {
			t.Error("an idle session is kept")
		}
	})
}

func TestTheOldestSessionMakesRoom(t *testing.T) {
	for count, isFirstKept := range map[int]bool{mostSessions: true, mostSessions + 1: false} {
		withSessions(t, count, func(t *testing.T, all *sessions) {
			if all.answers("0") != isFirstKept || !all.answers("1") {
				t.Errorf("of %d sessions, %d are kept", count, len(all.byName))
			}
		})
	}
}

func TestAllSessionsTogetherHoldTwoFullPages(t *testing.T) {
	for size, isFirstKept := range map[int]bool{0: true, 1: false} {
		withSessions(t, 3, func(t *testing.T, all *sessions) {
			all.byName["0"].held = int64(limit.PageSize.Most)
			all.byName["1"].held = int64(limit.PageSize.Most)
			all.answer("2", fmt.Appendf(nil, `{"name": "add", "args": {"name": "a.csv", "size": %d}}`, size))
			if (all.byName["0"] != nil) != isFirstKept || all.byName["1"] == nil {
				t.Errorf("with %d more bytes, %d sessions are kept", size, len(all.byName))
			}
		})
	}
}
