package web

import (
	"bytes"
	"cmp"
	"net/http"
	"path"
	"strings"

	"github.com/emitlint/emitlint/checks"
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/write/fix"
	"github.com/emitlint/emitlint/internal/write/output"
	"github.com/emitlint/emitlint/internal/write/template"
)

var (
	noFile = text.Define("no-upload",
		"the request holds no file; send it as the body, or as a file of a multipart form",
		"請求中沒有檔案；請將檔案放在請求本文（body），或以 multipart 表單上傳")
	brokenUpload = text.Define("broken-upload",
		"the upload is incomplete or malformed ({0})",
		"上傳不完整或格式錯誤（{0}）")
	unknownChoice = text.Define("unknown-choice", "{0} cannot be “{1}”", "{0} 不可為「{1}」")
)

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

// stem is a file's name without its folders and its ending.
func stem(name string) string { return strings.TrimSuffix(path.Base(name), path.Ext(name)) }

// check answers with the audit, in any format. As in the command's audit, a file that cannot be read is a report.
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
		format = output.WorkbookFormat(a)
	}

	var body bytes.Buffer
	if err := format.Write(&body, a, output.Options{Lang: s.language(r), Ending: format.Ending}); err != nil {
		return reply{}, err
	}
	result := reply{mediaType: format.MediaType, body: body.Bytes()}
	if name != "json" {
		result.download = stem(a.Reports[0].File) + "-audit" + format.Ending
	}
	return result, nil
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
		mediaType: "application/octet-stream",
		download:  stem(name) + "-fixed" + ending,
		body:      fixed,
		counts:    map[string]int{"Emitlint-Changes": len(result.Changes), "Emitlint-Remaining": remaining},
	}, nil
}

func (s *server) template(r *http.Request) (reply, error) {
	query := r.URL.Query()
	kind := schema.Of(query.Get("kind"))
	if kind == nil {
		return reply{}, unknownChoice.With(text.InFull("kind"), text.Of(query.Get("kind")))
	}

	withExample := query.Get("example") == "true"
	data, err := template.Template(kind, withExample)
	if err != nil {
		return reply{}, err
	}
	name := kind.Kind
	if withExample {
		name += "-example"
	}
	xlsx, _ := output.Named("xlsx")
	return reply{mediaType: xlsx.MediaType, download: name + xlsx.Ending, body: data}, nil
}
