package web

import (
	"cmp"
	"errors"
	"io"
	"mime/multipart"
	"net/http"

	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/base/text"
)

type upload struct {
	name string
	data []byte
}

// mostUploads is how many files one request may hold.
const mostUploads = 1000

// uploads reads the body as one file, or a form's files. Nothing goes to disk.
func uploads(r *http.Request) ([]upload, error) {
	form, err := r.MultipartReader()
	if errors.Is(err, http.ErrNotMultipart) {
		file, err := readUpload(r.URL.Query().Get("name"), r.Body)
		return []upload{file}, err
	}
	if err != nil {
		return nil, brokenUpload.With(text.OfError(err))
	}
	return formFiles(form)
}

func formFiles(form *multipart.Reader) ([]upload, error) {
	var files []upload
	for {
		part, err := form.NextPart()
		if err == io.EOF { //nolint:errorlint // A form that is cut short gives a wrapped EOF.
			break
		}
		if err != nil {
			return nil, brokenUpload.With(text.OfError(err))
		}
		if len(files) == mostUploads {
			perRequest := limit.Limit{Most: mostUploads, Name: text.Both("files in one request", "單次上傳的檔案數")}
			return nil, perRequest.Refusal()
		}
		if part.FileName() == "" && part.FormName() != "file" {
			continue
		}

		file, err := readUpload(part.FileName(), part)
		if err != nil {
			return nil, err
		}
		files = append(files, file)
	}

	if files == nil {
		return nil, noFile.With()
	}
	return files, nil
}

func readUpload(name string, from io.Reader) (upload, error) {
	data, err := io.ReadAll(from)
	if err != nil {
		return upload{}, brokenUpload.With(text.OfError(err))
	}
	return upload{name: cmp.Or(text.Printable(name), "upload"), data: data}, nil
}
