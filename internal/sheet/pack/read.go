package pack

import (
	"archive/zip"
	"io"
	"strings"

	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/sheet/markup"
)

// Size is the unpacked size of a part in bytes, or 0 if there is none.
func (p *Package) Size(name string) uint64 {
	if file := p.parts[key(name)]; file != nil {
		return file.UncompressedSize64
	}
	return 0
}

// Raw gives the bytes of a part as they are, for one that does not say how it is encoded.
func (p *Package) Raw(name string) (string, error) {
	file := p.parts[key(name)]
	if file == nil {
		return "", Damage(name, ErrMissing)
	}
	if err := spend(&p.held, file, limit.UnpackedSize); err != nil {
		return "", err
	}
	content, err := inflate(file)
	return content, Damage(name, err)
}

// XML gives the text of a part in UTF-8, however it is encoded. The text's declaration then says so.
func (p *Package) XML(name string) (string, error) {
	file := p.parts[key(name)]
	if content, known := p.texts[file]; known {
		return content, nil
	}
	raw, err := p.Raw(name)
	if err != nil {
		return "", err
	}
	content, err := inUTF8(raw)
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

// spend adds a part's declared size to the bytes that are spent, unless that passes a limit.
// The declared size can be trusted, as package zip fails a part that outgrows it, or its checksum.
func spend(spent *uint64, file *zip.File, most limit.Limit) error {
	room := uint64(max(0, most.Most)) - *spent
	if file.UncompressedSize64 > room {
		return most.Refusal()
	}
	*spent += file.UncompressedSize64
	return nil
}

const (
	// Deflate packs at best about a thousand bytes into one.
	bestCompression = 1032
	// A part is copied in pieces of at most this many bytes.
	largestBuffer = 32 << 10
)

// inflate unpacks a part. A damaged zip may declare any size, so it reserves no more room than the packed bytes
// could fill.
func inflate(file *zip.File) (string, error) {
	r, err := file.Open()
	if err != nil {
		return "", err
	}
	defer r.Close()

	size := int(min(file.UncompressedSize64, bestCompression*file.CompressedSize64)) //nolint:gosec // spend bounds it.
	var content strings.Builder
	content.Grow(size)
	buffer := make([]byte, min(size+1, largestBuffer))
	_, err = io.CopyBuffer(&content, r, buffer)
	return content.String(), err
}
