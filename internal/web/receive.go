package web

import (
	"errors"
	"io"
	"net"
	"net/http"
	"os"
	"sync/atomic"

	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/base/text"
)

var (
	busy = text.Define("server-busy",
		"the server is receiving too many large files; try again in a minute",
		"伺服器正忙於接收其他大型檔案；請一分鐘後再試")
	stalled = text.Define("upload-stalled",
		"the upload did not arrive within {0} seconds; send it again",
		"上傳未在 {0} 秒內完成；請重新送出")
)

const (
	// formMargin is for the headers of a form's parts.
	formMargin = 1 << 16
	// An upload's first bytes are never counted, so that large ones cannot crowd out an ordinary filing.
	uncountedBytes = 1 << 20
	// mostWaiting bounds the rest, for all requests together.
	mostWaiting = 256 << 20

	pieceBytes = 32 << 10
)

// intake holds uploads until they are whole. It counts what has arrived, so one that stalls takes nothing from others.
type intake struct {
	// waiting counts the bytes of all uploads that are held, and most bounds it.
	most    int64
	waiting atomic.Int64
}

// refusal is why a request is not served.
type refusal struct {
	status int
	cause  error
}

// receive reads a request's body into memory, and puts that in its place. Call release once it is done with.
func (in *intake) receive(w http.ResponseWriter, r *http.Request) (release func(), refused *refusal) {
	var received, counted int64
	release = func() { in.waiting.Add(-counted) }
	most := int64(limit.FileSize.Most) + formMargin
	if r.ContentLength > most {
		return release, refusalOf(&http.MaxBytesError{})
	}

	body := http.MaxBytesReader(w, r.Body, most)
	var pieces net.Buffers
	for {
		piece, err := io.ReadAll(io.LimitReader(body, pieceBytes))
		if err != nil {
			return release, refusalOf(err)
		}
		if len(piece) == 0 {
			r.Body = io.NopCloser(&pieces)
			return release, nil
		}

		pieces = append(pieces, piece)
		received += int64(len(piece))
		if received <= uncountedBytes {
			continue
		}
		counted += int64(len(piece))
		waiting := in.waiting.Add(int64(len(piece)))
		if waiting > in.most {
			return release, &refusal{http.StatusServiceUnavailable, busy.With()}
		}
	}
}

func refusalOf(err error) *refusal {
	switch {
	case errors.As(err, new(*http.MaxBytesError)):
		return &refusal{http.StatusRequestEntityTooLarge, limit.FileSize.Refusal()}
	case errors.Is(err, os.ErrDeadlineExceeded):
		return &refusal{http.StatusRequestTimeout, stalled.With(text.Int(int(uploadTimeout.Seconds())))}
	}
	return &refusal{http.StatusBadRequest, brokenUpload.With(text.OfError(err))}
}
