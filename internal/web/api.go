package web

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"mime"
	"net/http"
	"path"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/checks"
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/write/fix"
	"github.com/emitlint/emitlint/internal/write/output"
	"github.com/emitlint/emitlint/internal/write/template"
)

var (
	noFile        = text.Define("no-upload", "the request holds no file; send it as the body, or as a file of a multipart form", "請求中沒有檔案；請將檔案放在請求本文（body），或以 multipart 表單上傳")
	brokenUpload  = text.Define("broken-upload", "the upload is incomplete or malformed ({0})", "上傳不完整或格式錯誤（{0}）")
	unknownChoice = text.Define("unknown-choice", "{0} cannot be “{1}”", "{0} 不可為「{1}」")
)

// reply is a whole answer, so that a failure is never sent as half a file.
type reply struct {
	status    int
	mediaType string
	// download is the name to save it under, if it is a file.
	download string
	body     []byte
	headers  map[string]int
}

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
		var done reply
		if err := auditor.Guard(func() (err error) { done, err = work(r); return err }); err != nil {
			s.refuse(w, r, cmp.Or(done.status, http.StatusBadRequest), err)
			return
		}
		done.send(w)
	}
}

func (r reply) send(w http.ResponseWriter) {
	w.Header().Set("Content-Type", r.mediaType)
	if r.download != "" {
		w.Header().Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": r.download}))
	}
	for name, count := range r.headers {
		w.Header().Set(name, strconv.Itoa(count))
	}
	w.WriteHeader(cmp.Or(r.status, http.StatusOK))
	_, _ = w.Write(r.body) // A client that has gone needs no answer.
}

type upload struct {
	name string
	data []byte
}

const mostUploads = 1000

// uploads reads the body as one file, or a form's files. Nothing goes to disk.
func uploads(r *http.Request) (files []upload, err error) {
	read := func(name string, from io.Reader) error {
		data, err := io.ReadAll(from)
		files = append(files, upload{cmp.Or(text.Printable(name), "upload"), data})
		return err
	}
	form, err := r.MultipartReader()
	if errors.Is(err, http.ErrNotMultipart) {
		err = read(r.URL.Query().Get("name"), r.Body)
	}
	for err == nil && form != nil {
		part, partErr := form.NextPart()
		if err = partErr; err == nil && len(files) == mostUploads {
			return nil, limit.Limit{Most: mostUploads, Name: text.Both("files in one request", "單次上傳的檔案數")}.Refusal()
		} else if err == nil && (part.FileName() != "" || part.FormName() == "file") {
			err = read(part.FileName(), part)
		}
	}
	switch {
	case err != nil && err != io.EOF: //nolint:errorlint // A form that is cut short gives a wrapped EOF.
		return nil, brokenUpload.With(text.OfError(err))
	case files == nil:
		return nil, noFile.With()
	}
	return files, nil
}

func (s *server) audit(r *http.Request) (*audit.Audit, error) {
	files, err := uploads(r)
	if err != nil {
		return nil, err
	}
	var reports []*audit.Report
	for _, file := range files {
		filings, _ := s.auditor.Check(file.name, file.data)
		if len(files) > 1 {
			for _, filing := range filings {
				filing.Detach()
			}
		}
		reports = append(reports, filings...)
		if err := r.Context().Err(); err != nil {
			return nil, err
		}
	}
	checks.Screen(reports)
	a := s.auditor.Settings.Conclude(reports...)
	a.Batch = len(files) > 1
	return a, nil
}

func stem(name string) string { return strings.TrimSuffix(path.Base(name), path.Ext(name)) }

// check answers with the audit, in any format. Like the command's, it holds a file that could not be read.
func (s *server) check(r *http.Request) (reply, error) {
	name := cmp.Or(r.URL.Query().Get("format"), "json")
	format, ok := output.Named(name)
	if !ok {
		return reply{}, unknownChoice.With(text.InFull("format"), text.Of(name))
	}
	a, err := s.audit(r)
	if err != nil {
		return reply{}, err
	}
	if name == "xlsx" {
		variant := output.FittingVariant(a)
		format.Ending = variant.Ending
		format.MediaType = variant.MediaType
	}
	done, body := reply{mediaType: format.MediaType}, &bytes.Buffer{}
	if name != "json" {
		done.download = stem(a.Reports[0].File) + "-audit" + format.Ending
	}
	err = format.Write(body, a, output.Options{Lang: s.language(r), Ending: format.Ending})
	done.body = body.Bytes()
	return done, err
}

// fragment is an audit as a part of another page, to be styled by /report.css.
func (s *server) fragment(r *http.Request) (reply, error) {
	a, err := s.audit(r)
	if err != nil {
		return reply{}, err
	}
	var body bytes.Buffer
	err = output.Fragment(&body, a, output.Options{Lang: s.language(r)})
	return reply{mediaType: "text/html; charset=utf-8", body: body.Bytes()}, err
}

func (s *server) fix(r *http.Request) (reply, error) {
	files, err := uploads(r)
	if err != nil {
		return reply{}, err
	}
	name := files[0].name
	result, err := fix.Fix(s.auditor, name, files[0].data)
	if err != nil {
		return reply{status: http.StatusUnprocessableEntity}, err
	}
	ending := result.Ending()
	fixed, err := result.As(ending)
	if err != nil {
		return reply{status: http.StatusUnprocessableEntity}, err
	}
	remaining := 0
	for _, report := range result.Reports {
		remaining += report.Count(audit.Error) + report.Count(audit.Warning)
	}
	return reply{
		mediaType: "application/octet-stream", download: stem(name) + "-fixed" + ending, body: fixed,
		headers: map[string]int{"Emitlint-Changes": len(result.Changes), "Emitlint-Remaining": remaining},
	}, nil
}

func (s *server) template(r *http.Request) (reply, error) {
	query := r.URL.Query()
	kind, example := schema.Of(query.Get("kind")), query.Get("example") == "true"
	if kind == nil {
		return reply{}, unknownChoice.With(text.InFull("kind"), text.Of(query.Get("kind")))
	}
	xlsx, _ := output.Named("xlsx")
	done := reply{mediaType: xlsx.MediaType, download: kind.Kind + xlsx.Ending}
	if example {
		done.download = kind.Kind + "-example" + xlsx.Ending
	}
	var err error
	done.body, err = template.Template(kind, example)
	return done, err
}
