package auditor_test

import (
	"testing"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/testkit"
	"github.com/emitlint/emitlint/internal/write/template"
)

// canBeMisshapen leaves out what makes a file a report at all, and the notes, which may hold anything.
func canBeMisshapen(node *document.Node) bool {
	if node.Parent == nil || node.Key == "kind" || node.Key == "version" {
		return false
	}
	return node.Given() && node.Field.Type != schema.Note
}

// Each field of each kind is tried once, wherever it first stands.
func TestAValueOfTheWrongShapeIsOneError(t *testing.T) {
	for _, kind := range schema.Kinds() {
		sound := template.Example(schema.Of(kind))
		tried := map[*schema.Field]bool{}
		for node := range testkit.Audit(t, sound).Doc.Root.All() {
			if !canBeMisshapen(node) || tried[node.Field] {
				continue
			}
			tried[node.Field] = true
			wrong := `{"a": 1}`
			if node.Type >= document.Object {
				wrong = "7"
			}
			t.Run(kind+node.Path(), func(t *testing.T) {
				t.Parallel()
				data := testkit.Edit(t, sound, node.Path(), wrong)
				survive(t, data)
				if found := testkit.Brief(testkit.Audit(t, data), audit.Error); len(found) != 1 {
					t.Errorf("found %q", found)
				}
			})
		}
	}
}
