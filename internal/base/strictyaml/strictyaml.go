// Package strictyaml reads the YAML files that people write. Whatever is not understood is an error with its line.
package strictyaml

import (
	"errors"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/emitlint/emitlint/internal/base/charset"
	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
)

// The faults that a reader of a value may report too.
var (
	UnknownName = text.Define("config-unknown", "“{0}” is not one of: {1}", "「{0}」不是可用的選項，請改用：{1}")
	GivenTwice  = text.Define("config-twice", "“{0}” is given twice", "「{0}」重複出現")
	MustBe      = text.Define("config-type", "this must be {0}", "這裡應填{0}")
)

var (
	atLine  = text.Define("config-line", "{0}:{1}: {2}", "{0}:{1}：{2}")
	notYAML = text.Define("config-syntax", "this is not valid YAML: {0}", "YAML 格式有誤：{0}")

	syntaxLine = pattern.Lazy(`^yaml: (?:line (\d+): )?`)
)

// File is a YAML file's name, for messages.
type File string

// Readers has a function for each key that a mapping may have.
type Readers map[string]func(*yaml.Node) error

// Fault is an error at a node's line.
func (f File) Fault(node *yaml.Node, cause text.Text) error { return f.faultAt(node.Line, cause) }

func (f File) faultAt(line int, cause text.Text) error {
	return atLine.With(text.InFull(string(f)), text.Int(line), cause)
}

// Parse returns the root of the file's one document, which is null for an empty file.
func (f File) Parse(data []byte) (*yaml.Node, error) {
	content, _, err := charset.Decode(data)
	if err != nil {
		return nil, f.faultAt(1, text.OfError(err))
	}

	root := &yaml.Node{Line: 1, Tag: nullTag}
	decoder := yaml.NewDecoder(strings.NewReader(content))
	for documents := 0; ; documents++ {
		var document yaml.Node
		switch err := decoder.Decode(&document); {
		case errors.Is(err, io.EOF):
			return root, nil
		case err != nil:
			return nil, f.syntaxFault(err)
		case documents > 0:
			return nil, f.Fault(&document, MustBe.With(text.Both("one YAML document", "單一 YAML 文件")))
		}
		root = document.Content[0]
	}
}

// syntaxFault rewords the library's error, which reads "yaml: line 3: reason".
func (f File) syntaxFault(err error) error {
	line := 1
	if found := syntaxLine().FindStringSubmatch(err.Error()); found != nil && found[1] != "" {
		line, _ = strconv.Atoi(found[1]) // The pattern lets only digits through.
	}
	reason := syntaxLine().ReplaceAllString(err.Error(), "")
	return f.faultAt(line, notYAML.With(text.Of(reason)))
}

const nullTag = "!!null"

// IsNull is true of a key with nothing under it.
func IsNull(node *yaml.Node) bool { return node.Tag == nullTag }

// resolved follows an alias to the node that it names.
func resolved(node *yaml.Node) *yaml.Node {
	if node.Kind == yaml.AliasNode {
		return node.Alias
	}
	return node
}

// Pairs visits a mapping's keys and values. A key with nothing under it is an empty mapping.
func (f File) Pairs(node *yaml.Node, visit func(key, value *yaml.Node) error) error {
	if node.Kind != yaml.MappingNode && !IsNull(node) {
		return f.Fault(node, MustBe.With(text.Both("lines of “name: value”", "「名稱: 值」格式")))
	}
	seen := map[string]bool{}
	// A mapping's content has its keys and values in turn.
	for at := 0; at+1 < len(node.Content); at += 2 {
		key := node.Content[at]
		if seen[key.Value] {
			return f.Fault(key, GivenTwice.With(text.Of(key.Value)))
		}
		seen[key.Value] = true
		if err := visit(key, resolved(node.Content[at+1])); err != nil {
			return err
		}
	}
	return nil
}

// Fields hands each value of a mapping to its key's reader, and refuses any other key.
func (f File) Fields(node *yaml.Node, readers Readers) error {
	return f.Pairs(node, func(key, value *yaml.Node) error {
		if read := readers[key.Value]; read != nil {
			return read(value)
		}
		known := slices.Sorted(maps.Keys(readers))
		return f.Fault(key, UnknownName.With(text.Of(key.Value), text.ListOf(known)))
	})
}

// Entries visits a list's entries. A key with nothing under it is an empty list.
func (f File) Entries(node *yaml.Node, visit func(*yaml.Node) error) error {
	if node.Kind != yaml.SequenceNode && !IsNull(node) {
		return f.Fault(node, MustBe.With(text.Both("a list, each entry starting with “- ”", "清單，每筆以「- 」開頭")))
	}
	for _, entry := range node.Content {
		if err := visit(resolved(entry)); err != nil {
			return err
		}
	}
	return nil
}

// Version refuses any version of the file's format but the first.
func (f File) Version(node *yaml.Node) error {
	if node.Value != "1" {
		return f.Fault(node, MustBe.With(text.Int(1)))
	}
	return nil
}
