package pack

import (
	"bufio"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
)

// headLength is room for an XML declaration.
const headLength = 256

// inUTF8 decodes a part, and makes its declaration say UTF-8.
func inUTF8(content string) (string, error) {
	codec, err := encodingOf(content[:min(len(content), headLength)])
	if err != nil {
		return "", err
	}
	if codec != nil {
		if content, err = codec.NewDecoder().String(content); err != nil {
			return "", err
		}
	}
	if !utf8.ValidString(content) {
		return "", errors.New("invalid UTF-8")
	}

	start, end := declaredEncoding(content)
	declared := content[start:end]
	if declared != "" && !strings.EqualFold(declared, "UTF-8") {
		content = content[:start] + "UTF-8" + content[end:]
	}
	return content, nil
}

// decoding decodes a part as it is read.
func decoding(source io.Reader) (io.Reader, error) {
	buffered := bufio.NewReader(source)
	head, _ := buffered.Peek(headLength) // The next read meets any error again.
	codec, err := encodingOf(string(head))
	if codec == nil {
		return buffered, err
	}
	return codec.NewDecoder().Reader(buffered), nil
}

// encodingOf follows XML 1.0, appendix F. It returns nil for UTF-8.
func encodingOf(head string) (encoding.Encoding, error) {
	switch {
	case strings.HasPrefix(head, "\xff\xfe"), strings.HasPrefix(head, "<\x00"):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), nil
	case strings.HasPrefix(head, "\xfe\xff"), strings.HasPrefix(head, "\x00<"):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM), nil
	}
	start, end := declaredEncoding(head)
	name := strings.ToLower(head[start:end])
	// A declaration that can be read byte by byte is not in UTF-16, whatever it says.
	if name == "" || strings.HasPrefix(name, "utf") || strings.HasPrefix(head, "\ufeff") {
		return nil, nil
	}
	codec, err := htmlindex.Get(name)
	if err != nil {
		return nil, errors.New("unknown encoding " + name)
	}
	return codec, nil
}

// declaredEncoding finds the name of the encoding in the XML declaration. Both offsets are 0 if there is none.
func declaredEncoding(content string) (start, end int) {
	declaration, _, closed := strings.Cut(content[:min(len(content), headLength)], "?>")
	attribute := strings.Index(declaration, "encoding")
	if !closed || attribute < 0 || !strings.Contains(declaration[:attribute], "<?xml") {
		return 0, 0
	}
	start = attribute + strings.IndexAny(declaration[attribute:], `"'`) + 1
	length := strings.IndexAny(declaration[start:], `"'`)
	if length < 0 {
		return 0, 0
	}
	return start, start + length
}
