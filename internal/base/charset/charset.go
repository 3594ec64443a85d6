// Package charset reads and writes text in the encodings that Taiwanese offices save it in:
// UTF-8, UTF-16 and Big5. [Decode] reads a file, and [Charset.Apply] changes parts of it and keeps the rest as it is.
package charset

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"

	"github.com/emitlint/emitlint/internal/base/text"
)

// Charset is how a file was encoded, so that it can be written back the same way.
type Charset struct {
	codec encoding.Encoding // nil for UTF-8
	mark  string            // the byte-order mark, if the file has one
	// source is the file after its mark.
	source []byte
}

var unknownEncoding = text.Define("encoding",
	"this is not text in UTF-8, UTF-16 or Big5, nor a workbook (see line {0}); save it as .xlsx, or as UTF-8",
	"這不是 UTF-8、UTF-16 或 Big5 文字檔，也不是活頁簿（見第 {0} 行）；請另存為 .xlsx 或 UTF-8")

// Decode tells the encoding from the content and returns the text without its byte-order mark.
func Decode(data []byte) (string, Charset, error) {
	set := detect(data)
	data = data[len(set.mark):]
	set.source = data
	if set.codec != nil {
		decoded, err := set.codec.NewDecoder().Bytes(data)
		if err != nil {
			return "", set, err
		}
		data = decoded
	}

	content := string(data)
	if at := set.firstDamage(content); at >= 0 {
		line := 1 + strings.Count(content[:at], "\n")
		return "", set, unknownEncoding.With(text.Int(line))
	}
	return content, set, nil
}

// firstDamage returns the offset of the first sign that a decoded text was not in this encoding, or −1.
func (c Charset) firstDamage(content string) int {
	if at := strings.IndexByte(content, 0); at >= 0 {
		return at
	}
	// A decoder puts U+FFFD for what it cannot read. Valid UTF-8 may have that character of its own.
	isValidUTF8 := c.codec == nil && (c.mark == "" || utf8.ValidString(content))
	if isValidUTF8 {
		return -1
	}
	if at := strings.IndexRune(content, utf8.RuneError); at >= 0 {
		return at
	}
	if c.codec == big5 {
		return excessOfUserCharacters(content)
	}
	return -1
}

var (
	littleEndian = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	bigEndian    = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)

	markedCharsets = []Charset{
		{mark: "\xef\xbb\xbf"},
		{mark: "\xff\xfe", codec: littleEndian},
		{mark: "\xfe\xff", codec: bigEndian},
	}
)

func detect(data []byte) Charset {
	for _, marked := range markedCharsets {
		if bytes.HasPrefix(data, []byte(marked.mark)) {
			return marked
		}
	}
	if codec := unmarkedUTF16(data); codec != nil {
		return Charset{codec: codec}
	}
	if utf8.Valid(data) {
		return Charset{}
	}
	return Charset{codec: big5}
}

const (
	// sampleSize is how many bytes are searched for zeros.
	sampleSize = 4096
	// In UTF-16, more than one byte in so many is zero, even where most of the text is Chinese.
	bytesPerZero = 32
)

// unmarkedUTF16 recognises UTF-16 by the zero bytes of its ASCII signs, or returns nil.
// A comma is 2C 00 in little-endian order, and 00 2C in big-endian order.
func unmarkedUTF16(data []byte) encoding.Encoding {
	sample := data[:min(len(data), sampleSize)]
	if bytes.IndexByte(sample, 0) < 0 {
		return nil
	}
	var zerosFirst, zerosSecond int
	for at, b := range sample {
		switch {
		case b != 0:
		case at%2 == 0:
			zerosFirst++
		default:
			zerosSecond++
		}
	}

	tooFew := len(sample) / bytesPerZero
	switch {
	case zerosSecond > zerosFirst && zerosSecond > tooFew:
		return littleEndian
	case zerosFirst > tooFew:
		return bigEndian
	}
	return nil
}

// FileName reads an archive entry's name, which Windows writes in Big5.
func FileName(raw string) string {
	if utf8.ValidString(raw) {
		return raw
	}
	name, err := big5.NewDecoder().String(raw)
	if err != nil {
		return strings.ToValidUTF8(raw, "\ufffd")
	}
	return name
}
