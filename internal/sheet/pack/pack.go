// Package pack reads and rewrites the zip of an xlsx or ods file, within the limits.
//
// The standards call the zip a package, and each file in it a part, such as xl/styles.xml. In an xlsx file,
// relationships lead from one part to others, as from the workbook to its sheets.
//
// [Open] reads only the zip's directory, and a part is unpacked when it is asked for. [Package.Repack] writes the zip
// again with some [Changes]. Names are compared as ECMA-376 Part 2 has it: in any letter case, and with or without
// percent escapes.
package pack

import (
	"archive/zip"
	"bytes"
	"errors"
	"net/url"
	"path"
	"strings"

	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/base/text"
)

// Package is an opened zip. It is not safe for concurrent use.
type Package struct {
	// files holds the parts in the order of the zip, and parts the same by their keys.
	files []*zip.File
	parts map[string]*zip.File
	// texts keeps what XML has unpacked, and held counts those bytes.
	texts map[*zip.File]string
	held  uint64
	// streamed counts the bytes of the parts that were too long to keep.
	streamed uint64
}

var (
	damaged = text.Define("damaged",
		"the workbook is damaged or cut short ({0}); open it, and save it again",
		"活頁簿已損毀或不完整（{0}）；請開啟後重新儲存").OnPage(
		"the workbook is damaged or cut short; open it, and save it again",
		"活頁簿已損毀或不完整；請開啟後重新儲存")

	// ErrMissing says that a package lacks a part.
	ErrMissing = errors.New("missing")
)

// Damage words a library's error about a part, and lets the product's own through.
func Damage(part string, err error) error {
	if err == nil {
		return nil
	}
	var own text.Message
	if errors.As(err, &own) {
		return err
	}
	return damaged.With(text.Of(part + ": " + err.Error()))
}

// Open reads the zip's directory.
func Open(data []byte) (*Package, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, Damage("zip", err)
	}
	if err := limit.Parts.Check(len(archive.File)); err != nil {
		return nil, err
	}
	p := &Package{parts: make(map[string]*zip.File, len(archive.File)), texts: map[*zip.File]string{}}
	for _, file := range archive.File {
		if strings.HasSuffix(nameOf(file), "/") {
			continue
		}
		if p.parts[key(file.Name)] != nil {
			return nil, Damage(nameOf(file), errors.New("stored twice"))
		}
		p.parts[key(file.Name)] = file
		p.files = append(p.files, file)
	}
	return p, nil
}

// nameOf is the name of a part as it is stored, but with slashes, and none at its start.
func nameOf(file *zip.File) string { return strings.TrimPrefix(withSlashes(file.Name), "/") }

// withSlashes mends the names that some programs on Windows write.
func withSlashes(name string) string { return strings.ReplaceAll(name, `\`, "/") }

// key is the one spelling of all the names of a part.
func key(name string) string {
	if plain, err := url.PathUnescape(name); err == nil {
		name = plain
	}
	name = path.Clean(withSlashes(name))
	return strings.ToLower(strings.TrimPrefix(name, "/"))
}

// Same reports whether two names are those of one part.
func Same(a, b string) bool { return key(a) == key(b) }

// Has reports whether there is such a part.
func (p *Package) Has(name string) bool { return p.parts[key(name)] != nil }

// Names lists the parts as they are stored.
func (p *Package) Names() []string {
	names := make([]string, len(p.files))
	for i, file := range p.files {
		names[i] = nameOf(file)
	}
	return names
}
