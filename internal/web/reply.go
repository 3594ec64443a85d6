package web

import (
	"cmp"
	"encoding/json"
	"mime"
	"net/http"
	"strconv"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/run/auditor"
)

// reply is a whole answer, so that a failure is never sent as half a file.
type reply struct {
	status    int
	mediaType string
	// download is the name to save it under, if it is a file.
	download string
	body     []byte
	// counts are sent as headers.
	counts map[string]int
}

// answer makes a handler of a function that gives a reply. If that fails, its reply may still set the status.
func (s *server) answer(work func(*http.Request) (reply, error)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		// A slot is taken only for an upload that is whole, or a few that stall would hold them all.
		release, refused := s.intake.receive(w, r)
		defer release()
		if refused != nil {
			s.refuse(w, r, refused.status, refused.cause)
			return
		}

		select {
		case s.slots <- struct{}{}:
			defer func() { <-s.slots }()
		case <-r.Context().Done():
			return
		}

		var result reply
		err := auditor.Guard(func() (err error) {
			result, err = work(r)
			return err
		})
		if err != nil {
			s.refuse(w, r, cmp.Or(result.status, http.StatusBadRequest), err)
			return
		}
		result.send(w)
	}
}

func (r reply) send(w http.ResponseWriter) {
	w.Header().Set("Content-Type", r.mediaType)
	if r.download != "" {
		disposition := mime.FormatMediaType("attachment", map[string]string{"filename": r.download})
		w.Header().Set("Content-Disposition", disposition)
	}
	for name, count := range r.counts {
		w.Header().Set(name, strconv.Itoa(count))
	}
	w.WriteHeader(cmp.Or(r.status, http.StatusOK))
	_, _ = w.Write(r.body) // A client that has gone needs no answer.
}

func (s *server) refuse(w http.ResponseWriter, r *http.Request, status int, err error) {
	type failure struct {
		Error string `json:"error"`
	}
	message := text.Printable(text.OfError(err).In(s.language(r)))
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(failure{Error: message}) // A client that has gone needs no answer.
}
