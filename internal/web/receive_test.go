package web

import (
	"bytes"
	"context"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/testkit"
)

func post(ctx context.Context, body io.Reader) *http.Request {
	return httptest.NewRequestWithContext(ctx, http.MethodPost, "http://localhost/api/check", body)
}

func TestStalledUploadsBlockNobody(t *testing.T) {
	const moreThanTheSlots = 9
	handler := NewServer("127.0.0.1:0", auditor.Default(), text.English).Handler
	var requests sync.WaitGroup
	defer requests.Wait()
	for range moreThanTheSlots {
		body, sender := io.Pipe()
		defer sender.CloseWithError(io.ErrUnexpectedEOF)
		requests.Go(func() {
			handler.ServeHTTP(httptest.NewRecorder(), post(t.Context(), body))
			body.CloseWithError(io.ErrClosedPipe)
		})
		// The write returns once the server reads this upload.
		_, err := sender.Write([]byte("{"))
		testkit.Must(t, err)
	}

	answer := httptest.NewRecorder()
	handler.ServeHTTP(answer, post(t.Context(), bytes.NewReader(testkit.Case(t, "voc/clean-1.json"))))
	if answer.Code != http.StatusOK || !strings.Contains(answer.Body.String(), `"verdict": "pass"`) {
		t.Errorf("%d %.200s", answer.Code, answer.Body)
	}
}

func TestLargeUploadsShareABound(t *testing.T) {
	in := &intake{most: pieceBytes}
	receive := func(size int) (func(), *refusal) {
		return in.receive(httptest.NewRecorder(), post(t.Context(), bytes.NewReader(make([]byte, size))))
	}

	releaseFirst, refused := receive(uncountedBytes + pieceBytes)
	if refused != nil {
		t.Fatalf("an upload at the bound is refused: %v", refused.cause)
	}

	release, refused := receive(uncountedBytes + 1)
	release()
	if refused == nil || refused.status != http.StatusServiceUnavailable {
		t.Errorf("an upload past the bound gives %v", refused)
	}
	if _, refused := receive(uncountedBytes); refused != nil {
		t.Errorf("a small upload is refused: %v", refused.cause)
	}

	releaseFirst()
	if _, refused := receive(uncountedBytes + pieceBytes); refused != nil {
		t.Errorf("the room was not given back: %v", refused.cause)
	}
}
