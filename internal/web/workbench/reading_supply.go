package workbench

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/kind"
	"github.com/emitlint/emitlint/internal/read/load"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/report/validate"
)

// typedFact is one value for some spots of a file. An empty one takes back what was typed.
type typedFact struct {
	filingID
	Spots []load.Spot `json:"spots"`
	Value string      `json:"value"`
}

// supply takes a typed fact in the place of any that was typed for the same spots.
func (s *Session) supply(_ *call, typed typedFact) (none, error) {
	opened, err := s.open(typed.File)
	if err != nil {
		return none{}, err
	}

	doc := partOrFirst(opened, typed.Part).Doc
	if doc == nil || len(typed.Spots) == 0 {
		return none{}, noSuchFiling.With()
	}

	value, err := readFact(doc.Schema, typed.Spots[0].Path, typed.Value)
	if err != nil {
		return none{}, err
	}

	isTyped := func(fact load.Fact) bool { return slices.Contains(typed.Spots, *fact.Spot) }
	facts := slices.DeleteFunc(slices.Clone(opened.facts), isTyped)
	for _, spot := range typed.Spots {
		if value != "" {
			facts = append(facts, load.Fact{Spot: &spot, Value: value})
		}
	}
	s.adjust(opened.file, adjustments{layout: opened.layout, facts: facts})
	return none{}, nil
}

// readFact judges a typed value in a report of its own, and gives it as a report stores it.
func readFact(s *schema.Schema, path, typed string) (string, error) {
	doc := document.New(s)
	node := makeNode(doc.Root, path)
	if node == nil || !isFact(node.Field) {
		return "", badCall.With(text.Of(path))
	}
	node.SetText(strings.TrimSpace(typed))
	if node.Text == "" {
		return "", nil
	}

	if err := validate.Document(doc, kind.Of(s).Validate); err != nil {
		return "", err
	}
	for _, problem := range doc.Problems {
		if problem.Node == node {
			return "", unreadFact.With(problem.Message)
		}
	}
	return node.Text, nil
}

// makeNode makes the node at a fact's path in a blank report. It returns nil for a path that the schema lacks.
func makeNode(root *document.Node, path string) *document.Node {
	node := root
	for _, key := range document.Tokens(path) {
		switch {
		case key == load.AnyRow && node.Field.Items != nil:
			node.Type = document.Array
			node = node.Append()
		case node.Field.Field(key) != nil:
			node.Type = document.Object
			node = node.Child(key)
		default:
			return nil
		}
	}
	return node
}

// unreadFact makes an error of a problem's own message.
var unreadFact = text.Define("unread-fact", "{0}", "{0}")
