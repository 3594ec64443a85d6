// Package pack reads and rewrites the zip of an xlsx or ods file, within the limits.
//
// A part is unpacked only when it is asked for. Names are compared as ECMA-376 Part 2 has it: in any letter case,
// and with or without percent signs.
package pack

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"net/url"
	"path"
	"strings"

	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/sheet/markup"
)

// Package is an opened zip. It is not safe for concurrent use.
type Package struct {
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

func nameOf(file *zip.File) string {
	return strings.TrimPrefix(strings.ReplaceAll(file.Name, `\`, "/"), "/")
}

// key is the one spelling of all the names of a part.
func key(name string) string {
	if plain, err := url.PathUnescape(name); err == nil {
		name = plain
	}
	return strings.ToLower(strings.TrimPrefix(path.Clean(strings.ReplaceAll(name, `\`, "/")), "/"))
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

// Size is the unpacked size of a part in bytes, or 0 if there is none.
func (p *Package) Size(name string) uint64 {
	if file := p.parts[key(name)]; file != nil {
		return file.UncompressedSize64
	}
	return 0
}

// XML gives the text of a part in UTF-8, however it is encoded. The text's declaration then says so.
func (p *Package) XML(name string) (string, error) {
	file := p.parts[key(name)]
	if file == nil {
		return "", Damage(name, ErrMissing)
	}
	if content, known := p.texts[file]; known {
		return content, nil
	}
	if err := spend(&p.held, file, limit.UnpackedSize); err != nil {
		return "", err
	}
	content, err := inflate(file)
	if err == nil {
		content, err = inUTF8(content)
	}
	if err != nil {
		return "", Damage(name, err)
	}
	p.texts[file] = content
	return content, nil
}

// Parts longer than this are walked as they are unpacked.
const longPart = 8 << 20

// IsLong reports whether Walk streams a part, so that a visitor should clone the strings that it keeps.
func (p *Package) IsLong(name string) bool { return p.Size(name) > longPart }

// Walk visits the XML of a part that must be there. To splice a part, walk what XML gives instead.
func (p *Package) Walk(name string, v markup.Visitor) error {
	if p.IsLong(name) {
		return Damage(name, p.stream(p.parts[key(name)], v))
	}
	content, err := p.XML(name)
	if err != nil {
		return err
	}
	return Damage(name, markup.Walk(content, v))
}

func (p *Package) stream(file *zip.File, v markup.Visitor) error {
	if err := spend(&p.streamed, file, limit.StreamedSize); err != nil {
		return err
	}
	r, err := file.Open()
	if err != nil {
		return err
	}
	defer r.Close()
	decoded, err := decoding(r)
	if err != nil {
		return err
	}
	return markup.Stream(decoded, v)
}

// spend counts a part's declared size. Package zip fails a part that outgrows that, or its checksum.
func spend(spent *uint64, file *zip.File, most limit.Limit) error {
	room := uint64(max(0, most.Most)) - *spent
	if file.UncompressedSize64 > room {
		return most.Refusal()
	}
	*spent += file.UncompressedSize64
	return nil
}

// Deflate packs at best about a thousand bytes into one.
const bestCompression = 1032

func inflate(file *zip.File) (string, error) {
	r, err := file.Open()
	if err != nil {
		return "", err
	}
	defer r.Close()
	size := int(min(file.UncompressedSize64, bestCompression*file.CompressedSize64)) //nolint:gosec // spend bounds it.
	var content strings.Builder
	content.Grow(size)
	_, err = io.CopyBuffer(&content, r, make([]byte, min(size+1, 32<<10)))
	return content.String(), err
}
