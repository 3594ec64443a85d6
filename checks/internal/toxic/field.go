package toxic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
)

// isNumber reports whether a field holds a usable number. The node may be nil.
func isNumber(node *document.Node) bool {
	if node == nil || node.Field == nil {
		return false
	}
	return node.Type == document.Number && !node.Faulty
}

// isTestResult reports whether a field is one that a laboratory measures, and so has a field for its detection limit.
func isTestResult(node *document.Node) bool { return node.Field != nil && node.Field.Limit != "" }

// isFilledInByReader reports whether a number comes from the reader of a filer's own layout, and from no one cell.
func isFilledInByReader(node *document.Node) bool { return node.Sheet != nil && node.Sheet.Composite }

// isStatedByFiler reports whether a field holds a number that the filer wrote. The node may be nil.
func isStatedByFiler(node *document.Node) bool { return isNumber(node) && !isFilledInByReader(node) }

// placeholders are texts that fill a cell and say nothing. They are folded, so "" stands for "-" too.
var placeholders = []string{"", "無", "略", "未提供", "不適用", "待補", "na", "none", "nil", "tbd"}

// isUnstated reports whether a text is absent, or is only a placeholder.
func isUnstated(node *document.Node) bool {
	if node.Absent() {
		return true
	}
	return node.Given() && slices.Contains(placeholders, text.Fold(node.Text))
}
