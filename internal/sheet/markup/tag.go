package markup

import (
	"strings"

	"github.com/emitlint/emitlint/internal/base/limit"
)

// endsName marks the bytes that no name holds.
var endsName = func() (ends [256]bool) {
	for _, sign := range []byte(" \t\r\n<>/=\"'&") {
		ends[sign] = true
	}
	return ends
}()

// readTag reads an opening tag into the element. It returns the tag's length, or 0 if the piece ends within it.
func (e *Element) readTag(piece string) (int, error) {
	var at int
	e.Prefix, e.Name, at = qualifiedName(piece, len("<"))
	e.Attributes = e.Attributes[:0]
	for {
		at = pastSpace(piece, at)
		rest := piece[at:]
		switch {
		case rest == "" || rest == "/":
			return 0, nil
		case e.Name == "":
			return 0, errMalformed
		case rest[0] == '>':
			return at + len(">"), nil
		case rest[0] == '/' && rest[1] == '>':
			return at + len("/>"), nil
		case len(e.Attributes) == limit.Attributes.Most:
			return 0, limit.Attributes.Refusal()
		}
		length, err := e.readAttribute(rest)
		if length == 0 {
			return 0, err
		}
		at += length
	}
}

// readAttribute adds the attribute that a piece starts with. It returns its length, or 0 if the piece ends
// within it.
func (e *Element) readAttribute(piece string) (int, error) {
	prefix, name, equals := qualifiedName(piece, 0)
	equals = pastSpace(piece, equals)
	quote := pastSpace(piece, equals+1)
	if quote >= len(piece) {
		return 0, nil
	}
	isQuoted := piece[quote] == '"' || piece[quote] == '\''
	if name == "" || piece[equals] != '=' || !isQuoted {
		return 0, errMalformed
	}
	end, isPlain := closingQuote(piece, quote)
	if end < 0 {
		return 0, nil
	}
	value := piece[quote+1 : end]
	if !isPlain {
		if strings.IndexByte(value, '<') >= 0 {
			return 0, errMalformed
		}
		var err error
		if value, err = unescape(value); err != nil {
			return 0, err
		}
	}
	e.Attributes = append(e.Attributes, Attribute{Prefix: prefix, Name: name, Value: value})
	return end + 1, nil
}

// closingQuote finds the end of a value, or returns −1. A plain value is one that can be taken as it stands.
func closingQuote(piece string, opening int) (at int, isPlain bool) {
	isPlain = true
	for at = opening + 1; at < len(piece); at++ {
		switch piece[at] {
		case piece[opening]:
			return at, isPlain
		case '&', '<', '\r':
			isPlain = false
		}
	}
	return -1, false
}

// qualifiedName reads the name at an offset, such as table:row, and gives the offset at which it ends.
func qualifiedName(piece string, from int) (prefix, name string, end int) {
	local := from
	for end = from; end < len(piece) && !endsName[piece[end]]; end++ {
		if piece[end] == ':' && local == from {
			local = end + 1
		}
	}
	return piece[from:local], piece[local:end], end
}

func pastSpace(piece string, at int) int {
	for at < len(piece) && isSpace(piece[at]) {
		at++
	}
	return at
}

func isSpace(sign byte) bool {
	// Most bytes are decided by this one comparison.
	if sign > ' ' {
		return false
	}
	switch sign {
	case ' ', '\n', '\r', '\t':
		return true
	}
	return false
}
