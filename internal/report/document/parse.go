package document

import (
	"unicode/utf8"

	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/base/slab"
	"github.com/emitlint/emitlint/internal/base/text"
)

var (
	cutShort = text.Define("json-cut-short",
		"the JSON ends too early, at line {0}: the file is cut short",
		"JSON 檔不完整：內容到第 {0} 行就中斷了")
	badSyntax = text.Define("json-syntax",
		"the JSON is malformed at line {0}, column {1}: found “{2}” where {3} should be",
		"JSON 第 {0} 行第 {1} 個字元格式錯誤：應為{3}，卻是「{2}」")

	aValue  = text.Both("a value", "資料值")
	aKey    = text.Both("a key in double quotes", "以雙引號括住的欄位名稱")
	aColon  = text.Both("a colon", "冒號")
	aComma  = text.Both("a comma or a closing bracket", "逗號或右括號")
	aString = text.Both("a text with valid escapes on one line", "單行且跳脫字元正確的文字")
	theEnd  = text.Both("the end of the file", "檔案結尾")
)

// ctrlZ is how DOS programs end a file.
const ctrlZ = "\x1a"

// parser reads JSON. It exists because encoding/json keeps neither positions nor repeated keys.
// It leaves numbers as text; they are read when the schema says what they are.
type parser struct {
	source string
	// at is the offset of the next byte to read.
	at   int
	line int32
	// column is that of the offset columnAt, so that a long line is counted once.
	column   int32
	columnAt int

	valuesRead int
	nodes      *slab.Arena[Node]
	// pending is a stack of the members read so far of all the objects and lists that are still open.
	pending []*Node
	// block is the unused rest of an array from which the nodes' Children are cut.
	block []*Node
}

// ParseJSON reads a JSON text into a tree.
func ParseJSON(source string) (*Node, error) { return new(Document).Parse(source) }

// Parse is ParseJSON for a tree whose memory the document's Release gives back.
func (d *Document) Parse(source string) (*Node, error) {
	const usualPending = 128
	p := &parser{source: source, line: 1, column: 1, nodes: &d.nodes, pending: make([]*Node, 0, usualPending)}
	root, err := p.value(0)
	if err != nil {
		return nil, err
	}

	p.skipSpace()
	if rest := source[p.at:]; rest != "" && rest != ctrlZ {
		return nil, p.expected(theEnd)
	}
	return root, nil
}

// value reads any value, at a depth of nesting.
func (p *parser) value(depth int) (*Node, error) {
	p.valuesRead++
	if p.valuesRead > limit.Values.Most {
		return nil, limit.Values.Refusal()
	}
	if depth > limit.Nesting.Most {
		return nil, limit.Nesting.Refusal()
	}

	p.skipSpace()
	node := p.nodes.New(&nodePool)
	node.At = p.location()
	node.Start = int32(p.at)

	var err error
	switch p.peek() {
	case '"':
		node.Type = String
		node.Text, err = p.quoted()
	case '{':
		node.Type = Object
		err = p.members(node, '}', limit.Columns, depth)
	case '[':
		node.Type = Array
		err = p.members(node, ']', limit.Rows, depth)
	case 't', 'f', 'n':
		err = p.word(node)
	default:
		node.Type = Number
		node.Text, err = p.number()
	}
	node.End = int32(p.at)
	return node, err
}

// members reads an object or a list, from its opening bracket to its closing one.
func (p *parser) members(parent *Node, closing byte, most limit.Limit, depth int) error {
	p.at++
	first := len(p.pending)
	for !p.take(closing) {
		count := len(p.pending) - first
		if count > 0 && !p.take(',') {
			return p.expected(aComma)
		}
		if count >= most.Most {
			return most.Refusal()
		}

		key, err := p.keyWithin(parent)
		if err != nil {
			return err
		}
		child, err := p.value(depth + 1)
		if err != nil {
			return err
		}
		child.Key = key
		child.Parent = parent
		child.Index = int32(count)
		p.pending = append(p.pending, child)
	}

	parent.Children = p.copyToBlock(p.pending[first:])
	p.pending = p.pending[:first]
	return nil
}

// keyWithin reads a member's key and its colon. A row of a list has none.
func (p *parser) keyWithin(parent *Node) (string, error) {
	if parent.Type == Array {
		return "", nil
	}
	p.skipSpace()
	if p.peek() != '"' {
		return "", p.expected(aKey)
	}
	key, err := p.quoted()
	if err != nil {
		return "", err
	}
	if !p.take(':') {
		return "", p.expected(aColon)
	}
	return key, nil
}

// copyToBlock copies a list of members into an array that many objects share, which saves an allocation for each.
func (p *parser) copyToBlock(members []*Node) []*Node {
	const blockSize = 1024
	size := len(members)
	if size == 0 {
		return nil
	}
	if len(p.block) < size {
		// A short text cannot have more values than bytes.
		p.block = make([]*Node, max(size, min(blockSize, len(p.source))))
	}
	copied := p.block[:size:size]
	copy(copied, members)
	p.block = p.block[size:]
	return copied
}

// expected is the error for finding something else than what should come next.
func (p *parser) expected(what text.Text) error {
	at := p.location()
	line := text.Int(int(at.Row))
	if p.at >= len(p.source) {
		return cutShort.With(line)
	}
	found, _ := utf8.DecodeRuneInString(p.source[p.at:])
	return badSyntax.With(line, text.Int(int(at.Column)), text.Of(string(found)), what)
}
