// Package validate holds a document against its schema, and records each problem in the form's own words.
// A node with a problem is marked as faulty, so that nothing later reports it again.
//
// [Document] takes these steps:
//
//  1. conform.go ties each node to its field, and reports unknown and repeated keys. On the way, normalise.go rewrites
//     what has only one meaning, such as a number given as text or a year counted from 民國.
//  2. accepts.go checks quickly whether the schema is met. Most often it is, and nothing more is done.
//  3. Otherwise violations.go asks the JSON Schema library what is wrong, and reword.go words its answers.
//  4. excuse.go drops the problems that only follow from others, or that a filer's own layout need not answer for.
package validate

import (
	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
)

var (
	badValue   = text.Define("bad-value", "{0}: {1}.", "{0}：{1}。")
	notAllowed = text.Define("not-allowed", "“{0}” is not one of: {1}", "「{0}」不是可填的選項，請改填：{1}")
)

// Document ties each node to its field, normalises values, and records every problem in the document.
// A kind may give a function that marks the faults which its schema cannot describe.
func Document(doc *document.Document, beyondSchema func(*document.Document)) error {
	doc.Root.AttachMarked()
	conform(doc, doc.Root, doc.Schema.Root)
	if beyondSchema != nil && !hasTooManyProblems(doc) {
		beyondSchema(doc)
	}
	if doc.Own != nil {
		markUnfoundFacts(doc.Own)
	}

	if !hasTooManyProblems(doc) && !accepts(doc.Schema.Definition, doc.Root) {
		if err := reportViolations(doc); err != nil {
			return err
		}
		excuseBlankResults(doc)
	}

	if err := limit.Faults.Check(len(doc.Problems)); err != nil {
		return err
	}
	if doc.Own != nil {
		excuseAbsences(doc)
	}
	return nil
}

// hasTooManyProblems reports whether the document will be refused, so that looking for more is a waste.
func hasTooManyProblems(doc *document.Document) bool { return len(doc.Problems) > limit.Faults.Most }

// Refuse marks a value as invalid, for a reason.
func Refuse(doc *document.Document, node *document.Node, reason text.Text) {
	doc.MarkFaulty(document.BadValue, node, badValue.With(node.Title(), reason))
}

// RefuseUnlisted marks a value as invalid, since it is none of its field's choices.
func RefuseUnlisted(doc *document.Document, node *document.Node) {
	field := node.Field
	choices := make([]text.Text, len(field.Options))
	for i, option := range field.Options {
		choices[i] = field.Say(option.Value)
	}
	Refuse(doc, node, notAllowed.With(text.Of(node.Text), text.List(choices...)))
}
