package document

import (
	"encoding/json"
	"strings"
	"unicode/utf8"

	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/slab"
	"github.com/emitlint/emitlint/internal/base/text"
)

var (
	cutShort  = text.Define("json-cut-short", "the JSON ends too early, at line {0}: the file is cut short", "JSON 檔不完整：內容到第 {0} 行就中斷了")
	badSyntax = text.Define("json-syntax",
		"the JSON is malformed at line {0}, column {1}: found “{2}” where {3} should be",
		"JSON 第 {0} 行第 {1} 個字元格式錯誤：應為{3}，卻是「{2}」")

	aValue   = text.Both("a value", "資料值")
	aKey     = text.Both("a key in double quotes", "以雙引號括住的欄位名稱")
	aColon   = text.Both("a colon", "冒號")
	aComma   = text.Both("a comma or a closing bracket", "逗號或右括號")
	aString  = text.Both("a text with valid escapes on one line", "單行且跳脫字元正確的文字")
	theEnd   = text.Both("the end of the file", "檔案結尾")
	exponent = pattern.Lazy(`^[eE][+-]?[0-9]+`)
)

// parser exists because encoding/json keeps neither positions nor repeated keys.
// It leaves numbers as text; they are read when the schema says what they are.
type parser struct {
	source string
	at     int
	line   int32
	// column is that of the offset columnAt, so that a long line is counted once.
	column   int32
	columnAt int
	values   int
	nodes    *slab.Arena[Node]
	pending  []*Node
	block    []*Node
}

// ParseJSON reads a JSON text into a tree.
func ParseJSON(source string) (*Node, error) { return new(Document).Parse(source) }

// Parse is ParseJSON for a tree that the document's Release gives back.
func (d *Document) Parse(source string) (*Node, error) {
	p := &parser{source: source, line: 1, column: 1, nodes: &d.nodes, pending: make([]*Node, 0, 128)}
	root, err := p.value(0)
	if err != nil {
		return nil, err
	}
	// DOS programs end a file with Ctrl-Z.
	if p.skipSpace(); p.at < len(source) && source[p.at:] != "\x1a" {
		return nil, p.expected(theEnd)
	}
	return root, nil
}

func (p *parser) skipSpace() {
	if p.at < len(p.source) && p.source[p.at] > ' ' {
		return
	}
	p.skipSomeSpace()
}

func (p *parser) skipSomeSpace() {
	source, at := p.source, p.at
	for ; at < len(source); at++ {
		if c := source[at]; c == ' ' || c == '\t' {
			continue
		} else if c != '\n' && c != '\r' {
			break
		}
		if !strings.HasPrefix(source[at:], "\r\n") {
			p.line, p.column, p.columnAt = p.line+1, 1, at+1
		}
	}
	p.at = at
}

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

func (p *parser) expected(what text.Text) error {
	at := p.location()
	if p.at >= len(p.source) {
		return cutShort.With(text.Int(int(at.Row)))
	}
	found, _ := utf8.DecodeRuneInString(p.source[p.at:])
	return badSyntax.With(text.Int(int(at.Row)), text.Int(int(at.Column)), text.Of(string(found)), what)
}

// take skips spaces, and the given sign if it comes next.
func (p *parser) take(sign byte) bool {
	if p.skipSpace(); p.at < len(p.source) && p.source[p.at] == sign {
		p.at++
		return true
	}
	return false
}

func (p *parser) value(depth int) (*Node, error) {
	if p.values++; p.values > limit.Values.Most {
		return nil, limit.Values.Refusal()
	}
	if depth > limit.Nesting.Most {
		return nil, limit.Nesting.Refusal()
	}
	node := p.nodes.New(&nodePool)
	p.skipSpace()
	node.At, node.Start = p.location(), int32(p.at)
	var err error
	switch {
	case p.at < len(p.source) && p.source[p.at] >= '0' && p.source[p.at] <= '9':
		err = p.number(node)
	case p.take('"'):
		node.Type = String
		node.Text, err = p.quoted()
	case p.take('{'):
		node.Type, err = Object, p.members(node, '}', limit.Columns, depth)
	case p.take('['):
		node.Type, err = Array, p.members(node, ']', limit.Rows, depth)
	default:
		err = p.bare(node)
	}
	node.End = int32(p.at)
	return node, err
}

func (p *parser) members(parent *Node, closing byte, most limit.Limit, depth int) error {
	first := len(p.pending)
	for !p.take(closing) {
		count := len(p.pending) - first
		if count > 0 && !p.take(',') {
			return p.expected(aComma)
		}
		if count >= most.Most {
			return most.Refusal()
		}
		key, err := p.key(closing == '}')
		if err != nil {
			return err
		}
		child, err := p.value(depth + 1)
		if err != nil {
			return err
		}
		child.Key, child.Parent, child.Index = key, parent, int32(count)
		p.pending = append(p.pending, child)
	}
	parent.Children = p.keep(p.pending[first:])
	p.pending = p.pending[:first]
	return nil
}

// keep copies a list of members into a block that many objects share, with room for the absent fields that rules ask for.
func (p *parser) keep(members []*Node) []*Node {
	const blockSize, spare = 1024, 2
	if len(members) == 0 {
		return nil
	}
	size := len(members) + spare
	if len(p.block) < size {
		p.block = make([]*Node, max(size, min(blockSize, len(p.source))))
	}
	kept := p.block[:len(members):size]
	copy(kept, members)
	p.block = p.block[size:]
	return kept
}

func (p *parser) key(needed bool) (string, error) {
	if !needed {
		return "", nil
	}
	if !p.take('"') {
		return "", p.expected(aKey)
	}
	key, err := p.quoted()
	if err == nil && !p.take(':') {
		err = p.expected(aColon)
	}
	return key, err
}

// quoted reads on from an opening quote.
func (p *parser) quoted() (string, error) {
	source, start, escaped := p.source, p.at, false
	for at := start; at < len(source) && source[at] >= ' '; at++ {
		switch p.at = at + 1; source[at] {
		case '\\':
			escaped = true
			at++
		case '"':
			p.at = at
			content := p.source[start:p.at]
			if escaped {
				var unescaped string
				if json.Unmarshal([]byte(p.source[start-1:p.at+1]), &unescaped) != nil {
					p.at = start - 1
					return "", p.expected(aString)
				}
				content = unescaped
			}
			p.at++
			return content, nil
		}
	}
	p.at = min(p.at, len(p.source))
	return "", p.expected(aString)
}

func (p *parser) bare(node *Node) error {
	rest := p.source[p.at:]
	for _, word := range [...]string{"true", "false", "null"} {
		if strings.HasPrefix(rest, word) {
			if p.at += len(word); word != "null" {
				node.Type, node.Text = Boolean, word
			}
			return nil
		}
	}
	return p.number(node)
}

func (p *parser) number(node *Node) error {
	start := p.at
	p.take('-')
	whole := p.at
	if p.at > start+1 || !p.digits() || p.source[whole] == '0' && p.at > whole+1 {
		p.at = min(p.at, whole)
		return p.expected(aValue)
	}
	if strings.HasPrefix(p.source[p.at:], ".") {
		if p.at++; !p.digits() {
			return p.expected(aValue)
		}
	}
	if p.at < len(p.source) && p.source[p.at]|0x20 == 'e' {
		p.at += len(exponent().FindString(p.source[p.at:]))
	}
	node.Type, node.Text = Number, p.source[start:p.at]
	return nil
}

func (p *parser) digits() bool {
	start := p.at
	for p.at < len(p.source) && p.source[p.at] >= '0' && p.source[p.at] <= '9' {
		p.at++
	}
	return p.at > start
}
