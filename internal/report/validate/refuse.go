package validate

import (
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
)

// Refuse marks a value as invalid, for a reason.
func Refuse(doc *document.Document, node *document.Node, reason text.Text) {
	doc.MarkFaulty(document.BadValue, node, badValue.With(node.Title(), reason))
}

// RefuseUnlisted marks a value as invalid, since it is none of its field's choices.
func RefuseUnlisted(doc *document.Document, node *document.Node) {
	Refuse(doc, node, notAllowed.With(text.Of(node.Text), choices(node.Field)))
}
