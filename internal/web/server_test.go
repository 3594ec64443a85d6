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
	server := start(t)
	slip := testkit.Case(t, "forms/big5-slip.csv")
	two, formType := form(t, slip, slip)
	// With "Expect", a body that is refused by its length is never sent.
	client := &http.Client{Transport: &http.Transport{ExpectContinueTimeout: time.Minute}}

	for _, c := range []struct {
		name   string
		target string
		header string
		value  string
		body   []byte
		status int
		want   string
	}{
		{
			name:   "a foreign host",
			target: "/api/check",
			header: "Host",
			value:  "evil.example",
			body:   slip,
			status: 403,
			want:   "evil.example",
		},
		{
			name:   "a foreign origin",
			target: "/api/check",
			header: "Origin",
			value:  "http://evil.example",
			body:   slip,
			status: 403,
			want:   "another site",
		},
		{
			name:   "another local port",
			target: "/api/check",
			header: "Origin",
			value:  "http://127.0.0.1:1",
			body:   slip,
			status: 403,
			want:   "another site",
		},
		{
			name:   "too large",
			target: "/api/check",
			header: "",
			value:  "",
			body:   make([]byte, 33<<20),
			status: 413,
			want:   "file size",
		},
		{
			name:   "a form cut short",
			target: "/api/check",
			header: "Content-Type",
			value:  formType,
			body:   two[:len(two)/3],
			status: 400,
			want:   "incomplete",
		},
		{
			name:   "an empty file",
			target: "/api/check?lang=zh-TW",
			header: "",
			value:  "",
			body:   nil,
			status: 200,
			want:   "檔案沒有內容",
		},
		{
			name:   "an unknown format",
			target: "/api/check?format=pdf",
			header: "",
			value:  "",
			body:   slip,
			status: 400,
			want:   "pdf",
		},
		{
			name:   "nothing to fix",
			target: "/api/fix",
			header: "",
			value:  "",
			body:   []byte("%PDF-"),
			status: 422,
			want:   "PDF",
		},
		{
			name:   "a body",
			target: "/api/check?name=q1.csv",
			header: "Origin",
			value:  server.URL,
			body:   slip,
			status: 200,
			want:   `"cell": "E51"`,
		},
		{
			name:   "a form",
			target: "/api/check",
			header: "Content-Type",
			value:  formType,
			body:   two,
			status: 200,
			want:   "screening/duplicate",
		},
		{name: "a fix", target: "/api/fix", header: "", value: "", body: slip, status: 200, want: "263.13"},
	} {
		url := server.URL + c.target
		request, err := http.NewRequestWithContext(t.Context(), http.MethodPost, url, bytes.NewReader(c.body))
		testkit.Must(t, err)
		request.Header.Set("Expect", "100-continue")
		if c.header == "Host" {
			request.Host = c.value
		} else if c.header != "" {
			request.Header.Set(c.header, c.value)
		}
		response, err := client.Do(request)
		testkit.Must(t, err)
		body, err := io.ReadAll(response.Body)
		testkit.Must(t, errors.Join(err, response.Body.Close()))
		if response.StatusCode != c.status || !strings.Contains(string(body), c.want) {
			t.Errorf("%s: %d %.300s", c.name, response.StatusCode, body)
		}
	}
}
