// Package charset reads and writes text in the encodings that Taiwanese offices save it in.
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
	mark  string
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
	damage := strings.IndexByte(content, 0)
	if damage < 0 && (set.codec != nil || set.mark != "" && !utf8.Valid(data)) {
		damage = strings.IndexRune(content, utf8.RuneError)
	}
	if damage < 0 && set.codec == big5 {
		damage = excessOfUserCharacters(content)
	}
	if damage >= 0 {
		return "", set, unknownEncoding.With(text.Int(1 + strings.Count(content[:damage], "\n")))
	}
	return content, set, nil
}

func detect(data []byte) Charset {
	little := unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	big := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	for _, marked := range []Charset{
		{mark: "\xef\xbb\xbf"}, {codec: little, mark: "\xff\xfe"}, {codec: big, mark: "\xfe\xff"},
	} {
		if bytes.HasPrefix(data, []byte(marked.mark)) {
			return marked
		}
	}
	// Without a mark, UTF-16 shows in the zero bytes of its ASCII signs.
	var zeros [2]int
	head := data[:min(len(data), 4096)]
	if bytes.IndexByte(head, 0) >= 0 {
		for at, b := range head {
			if b == 0 {
				zeros[at%2]++
			}
		}
	}
	switch {
	case zeros[1] > zeros[0] && zeros[1] > len(head)/32:
		return Charset{codec: little}
	case zeros[0] > len(head)/32:
		return Charset{codec: big}
	case utf8.Valid(data):
		return Charset{}
	}
	return Charset{codec: big5}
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
