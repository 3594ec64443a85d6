package document

import (
	"encoding/json"
	"strings"
	"unicode/utf8"

	"github.com/emitlint/emitlint/internal/base/pattern"
)

// This file is the parser's lower half: it reads white space, signs, strings and numbers, and counts lines.

// peek returns the next byte, or 0 at the end of the text.
func (p *parser) peek() byte {
	if p.at >= len(p.source) {
		return 0
	}
	return p.source[p.at]
}

// take skips white space, and the given sign if it comes next.
func (p *parser) take(sign byte) bool {
	p.skipSpace()
	if p.peek() != sign {
		return false
	}
	p.at++
	return true
}

// skipSpace is short, so that it is inlined: most often there is nothing to skip.
func (p *parser) skipSpace() {
	if p.at < len(p.source) && p.source[p.at] > ' ' {
		return
	}
	p.skipSpaceAndCountLines()
}

func (p *parser) skipSpaceAndCountLines() {
	source := p.source
	at := p.at
	for ; at < len(source); at++ {
		c := source[at]
		if c == ' ' || c == '\t' {
			continue
		}
		if c != '\n' && c != '\r' {
			break
		}
		// CR LF ends one line, which is counted at the LF.
		if !strings.HasPrefix(source[at:], "\r\n") {
			p.line++
			p.column = 1
			p.columnAt = at + 1
		}
	}
	p.at = at
}

// location counts the columns up to the next byte, and returns its line and column.
func (p *parser) location() Location {
	// The source is valid UTF-8, so its characters can be counted without decoding them.
	for i := p.columnAt; i < p.at; i++ {
		if utf8.RuneStart(p.source[i]) {
			p.column++
		}
	}
	p.columnAt = p.at
	return Location{Row: p.line, Column: p.column}
}

// quoted reads a string, from its opening quote to its closing one.
func (p *parser) quoted() (string, error) {
	source := p.source
	opening := p.at
	hasEscapes := false
	p.at++
	for at := p.at; at < len(source) && source[at] >= ' '; at++ {
		// Should the string break off here, the error points after this byte.
		p.at = at + 1
		switch source[at] {
		case '\\':
			hasEscapes = true
			at++
		case '"':
			if hasEscapes {
				return p.unescaped(opening)
			}
			return source[opening+1 : at], nil
		}
	}
	return "", p.expected(aString)
}

// unescaped decodes the string that has just been read, given the offset of its opening quote.
func (p *parser) unescaped(opening int) (string, error) {
	var content string
	if json.Unmarshal([]byte(p.source[opening:p.at]), &content) != nil {
		p.at = opening
		return "", p.expected(aString)
	}
	return content, nil
}

// word reads true, false or null.
func (p *parser) word(node *Node) error {
	for _, word := range [...]string{"true", "false", "null"} {
		if !strings.HasPrefix(p.source[p.at:], word) {
			continue
		}
		p.at += len(word)
		if word != "null" {
			node.Type = Boolean
			node.Text = word
		}
		return nil
	}
	return p.expected(aValue)
}

var exponent = pattern.Lazy(`^[eE][+-]?[0-9]+`)

// number reads a number, and returns it as it is written.
func (p *parser) number() (string, error) {
	start := p.at
	if p.peek() == '-' {
		p.at++
	}

	whole := p.digits()
	hasLeadingZero := len(whole) > 1 && whole[0] == '0'
	if whole == "" || hasLeadingZero {
		p.at -= len(whole)
		return "", p.expected(aValue)
	}

	if p.peek() == '.' {
		p.at++
		if fraction := p.digits(); fraction == "" {
			return "", p.expected(aValue)
		}
	}
	if next := p.peek(); next == 'e' || next == 'E' {
		p.at += len(exponent().FindString(p.source[p.at:]))
	}
	return p.source[start:p.at], nil
}

// digits reads a run of digits, which may be empty.
func (p *parser) digits() string {
	start := p.at
	for p.at < len(p.source) && isDigit(p.source[p.at]) {
		p.at++
	}
	return p.source[start:p.at]
}

func isDigit(c byte) bool { return c >= '0' && c <= '9' }
