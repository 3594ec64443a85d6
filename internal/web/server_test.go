package web_test

import (
	"bytes"
	"errors"
	"io"
	"mime/multipart"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/testkit"
	"github.com/emitlint/emitlint/internal/web"
)

func start(t *testing.T) *httptest.Server {
	t.Helper()
	server := httptest.NewServer(web.NewServer("127.0.0.1:0", auditor.Default(), text.English).Handler)
	t.Cleanup(server.Close)
	return server
}

func form(t *testing.T, files ...[]byte) (body []byte, mediaType string) {
	t.Helper()
	var out bytes.Buffer
	w := multipart.NewWriter(&out)
	for _, data := range files {
		part, err := w.CreateFormFile("file", "第三季.json")
		testkit.Must(t, err)
		_, err = part.Write(data)
		testkit.Must(t, err)
	}
	testkit.Must(t, w.Close())
	return out.Bytes(), w.FormDataContentType()
}

// The requests go to one server in turn, so each shows that it outlived those before.
func TestAPI(t *testing.T) {
	server, slip := start(t), testkit.Case(t, "forms/big5-slip.csv")
	two, formType := form(t, slip, slip)
	for _, c := range []struct {
		name, target, header, value string
		body                        []byte
		status                      int
		want                        string
	}{
		{"a foreign host", "/api/check", "Host", "evil.example", slip, 403, "evil.example"},
		{"a foreign origin", "/api/check", "Origin", "http://evil.example", slip, 403, "another site"},
		{"another local port", "/api/check", "Origin", "http://127.0.0.1:1", slip, 403, "another site"},
		{"too large", "/api/check", "", "", make([]byte, 33<<20), 413, "file size"},
		{"a form cut short", "/api/check", "Content-Type", formType, two[:len(two)/3], 400, "incomplete"},
		{"an empty file", "/api/check?lang=zh-TW", "", "", nil, 200, "檔案沒有內容"},
		{"an unknown format", "/api/check?format=pdf", "", "", slip, 400, "pdf"},
		{"nothing to fix", "/api/fix", "", "", []byte("%PDF-"), 422, "PDF"},
		{"a body", "/api/check?name=q1.csv", "Origin", server.URL, slip, 200, `"cell": "E51"`},
		{"a form", "/api/check", "Content-Type", formType, two, 200, "screening/duplicate"},
		{"a fix", "/api/fix", "", "", slip, 200, "263.13"},
	} {
		request, err := http.NewRequestWithContext(t.Context(), http.MethodPost, server.URL+c.target, bytes.NewReader(c.body))
		testkit.Must(t, err)
		request.Header.Set("Expect", "100-continue")
		if c.header == "Host" {
			request.Host = c.value
		} else if c.header != "" {
			request.Header.Set(c.header, c.value)
		}
		response, err := (&http.Client{Transport: &http.Transport{ExpectContinueTimeout: time.Minute}}).Do(request)
		testkit.Must(t, err)
		body, err := io.ReadAll(response.Body)
		testkit.Must(t, errors.Join(err, response.Body.Close()))
		if response.StatusCode != c.status || !strings.Contains(string(body), c.want) {
			t.Errorf("%s: %d %.300s", c.name, response.StatusCode, body)
		}
	}
}
