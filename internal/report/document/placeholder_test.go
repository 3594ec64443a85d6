package document_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/checks"
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/report/validate"
	"github.com/emitlint/emitlint/internal/testkit"
)

const vocKind = "voc-mass-balance"

func validated(t *testing.T, data []byte) *document.Document {
	t.Helper()
	root := testkit.Tree(t, data)
	doc := &document.Document{Schema: schema.Of(root.Find("kind").Text), Root: root}
	testkit.Must(t, validate.Document(doc, nil))
	return doc
}

// snapshot lists all that can be seen of a tree.
func snapshot(root *document.Node) []string {
	sum, values := root.Fingerprint(func(*document.Node) bool { return true })
	lines := []string{root.JSON(), fmt.Sprint(sum, values)}
	for n := range root.All() {
		lines = append(lines, fmt.Sprint(n.Path(), n.Type, n.Text, n.Faulty, n.At, n.Sheet != nil, len(n.Children)))
	}
	return lines
}

// readEveryField calls each getter on a node, and on every field that the schema declares beneath it.
func readEveryField(t *testing.T, n *document.Node) {
	t.Helper()
	n.Value()
	n.ValueText()
	n.Label()
	n.Copies()
	n.SheetDetail()
	for _, field := range n.Field.Fields {
		before := n.Find(field.Key)
		readEveryField(t, n.Child(field.Key))
		if n.Find(field.Key) != before {
			t.Errorf("reading %s/%s changed what Find gives", n.Path(), field.Key)
		}
	}
	if n.Field.Type != schema.List {
		return
	}
	if n.Faulty {
		readEveryField(t, n.FaultyRow())
		return
	}
	for _, row := range n.Children {
		readEveryField(t, row)
	}
}

func TestReadingAndAuditingLeaveTheTreeAsItWas(t *testing.T) {
	reports := map[string][]byte{}
	for _, name := range testkit.Cases(t, "*/*.json") {
		reports[name] = testkit.Case(t, name)
	}
	sound := reports["voc/clean-1.json"]
	reports["faulty parts"] = testkit.Edit(t, sound, "/voc/materials/rows", "7", "/facility", "[]")

	for name, data := range reports {
		doc := validated(t, data)
		before := snapshot(doc.Root)

		readEveryField(t, doc.Root)
		testkit.Equal(t, name+", after reading", snapshot(doc.Root), before)

		_, err := checks.Audit(doc, &audit.Settings{})
		testkit.Must(t, err)
		testkit.Equal(t, name+", after the audit", snapshot(doc.Root), before)
	}
}

func TestAnAbsentMemberIsAlwaysTheSameNode(t *testing.T) {
	root := document.New(schema.Of(vocKind)).Root
	name := root.Child("facility").Child("name")
	root.Child("facility").Child("id")

	if !name.Absent() || name.Path() != "/facility/name" {
		t.Errorf("the placeholder is %s at %s", name.JSON(), name.Path())
	}
	if root.Child("facility").Child("name") != name || root.Reach("/facility/name") != name {
		t.Error("asking again gave another node")
	}
	if root.Lookup("/facility") != nil || root.Reach("/facility/colour") != nil {
		t.Error("a pointer that leads nowhere gave a node")
	}
}

func TestWritersAttachAPlaceholder(t *testing.T) {
	for writer, write := range map[string]func(*document.Document, *document.Node){
		"SetText": func(_ *document.Document, n *document.Node) { n.SetText("A") },
		"SetBool": func(_ *document.Document, n *document.Node) { n.SetBool(true) },
		"AddCopy": func(_ *document.Document, n *document.Node) { n.AddCopy() },
		"MarkFaulty": func(doc *document.Document, n *document.Node) {
			doc.MarkFaulty(document.MissingValue, n, text.Of("missing"))
		},
		"a location, then AttachMarked": func(doc *document.Document, n *document.Node) {
			n.At = document.Cell("A", 0, 0)
			doc.Root.AttachMarked()
		},
		"a fault, then AttachMarked": func(doc *document.Document, n *document.Node) {
			n.Faulty = true
			doc.Root.AttachMarked()
		},
	} {
		doc := document.New(schema.Of(vocKind))
		doc.Root.Child("period").Child("year")
		name := doc.Root.Child("facility").Child("name")
		write(doc, name)
		write(doc, name)

		var paths []string
		for n := range doc.Root.All() {
			paths = append(paths, n.Path())
		}
		testkit.Equal(t, writer, paths, []string{"", "/kind", "/version", "/facility", "/facility/name"})
	}
}

func TestTheContentOfAFaultyNodeIsHidden(t *testing.T) {
	facility := document.New(schema.Of(vocKind)).Root.Make("facility")
	facility.Child("id").SetText("X1")
	facility.Faulty = true

	id := facility.Child("id")
	if !id.Faulty || id.Value() != "" || id.Culprit() != facility {
		t.Errorf("the member of a faulty object reads as %q", id.Value())
	}
	id.SetText("X2")
	if written := facility.JSON(); strings.Contains(written, "X2") {
		t.Errorf("a faulty object was changed to %s", written)
	}
}
