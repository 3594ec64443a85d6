package template

import (
	"cmp"
	"slices"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/forms"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/sheet/workbook"
)

// Workbook writes an audited document with its values as they are stated, and proves that it reads back the same.
// What no cell can hold goes to a sheet of extras.
func Workbook(doc *document.Document) ([]byte, error) {
	data, lost, err := drawAndCompare(doc, nil)
	if err != nil || lost == nil {
		return data, err
	}

	data, lost, err = drawAndCompare(doc, lost)
	if err != nil {
		return nil, err
	}
	if lost != nil {
		return nil, notCarried.With(text.Of(lost[0].Path()))
	}
	return data, nil
}

// drawAndCompare draws a document with some extras, reads it back, and lists the nodes that were lost on the way.
func drawAndCompare(doc *document.Document, extras []*document.Node) ([]byte, []*document.Node, error) {
	d := &drawing{Writer: workbook.New()}
	d.draw(doc, plan(doc, nil))
	d.drawExtras(extras)
	data, err := d.Bytes()
	if err != nil {
		return nil, nil, err
	}

	reports, _ := auditor.Default().Check("", data)
	back := reports[0]
	if back.Error != nil {
		return nil, nil, notReadBack.With(back.Error)
	}
	return data, differences(doc.Root, back.Doc.Root), nil
}

// differences lists the smallest parts of a report that did not come back as they were.
func differences(want, got *document.Node) []*document.Node {
	members := want.Members()
	keys := map[string]bool{}
	for _, member := range members {
		keys[member.Key] = true
	}
	areObjects := want.Type == document.Object && got.Type == document.Object
	areLists := want.Type == document.Array && got.Type == document.Array

	// An object with a repeated key, and a list whose length has changed, are compared whole.
	var nodes []*document.Node
	switch {
	case areObjects && len(keys) == len(members):
		for _, member := range members {
			counterpart := cmp.Or(got.Find(member.Key), &document.Node{})
			nodes = append(nodes, differences(member, counterpart)...)
		}
		for _, added := range got.Members() {
			if !keys[added.Key] {
				nodes = append(nodes, &document.Node{Key: added.Key, Parent: want})
			}
		}
	case areLists && len(members) == len(got.Children):
		for i, row := range members {
			nodes = append(nodes, differences(row, got.Children[i])...)
		}
	case want.JSON() != got.JSON():
		nodes = append(nodes, want)
	}
	return nodes
}

// charactersPerCell is safely below Excel's 32,767, in which a character outside the basic plane counts as two.
const charactersPerCell = 16_000

// drawExtras writes each node as its JSON Pointer and its JSON, which may run on over several cells.
func (d *drawing) drawExtras(extras []*document.Node) {
	if extras == nil {
		return
	}

	d.AddSheet(forms.ExtrasSheet, 40, 80)
	d.Text(document.Cell(forms.ExtrasSheet, 0, 0), "位置 (JSON Pointer)", workbook.Heading)
	d.Text(document.Cell(forms.ExtrasSheet, 0, 1), "內容 (JSON)", workbook.Heading)
	for i, node := range extras {
		d.Text(document.Cell(forms.ExtrasSheet, i+1, 0), node.Path(), workbook.Body)
		column := 1
		for part := range slices.Chunk([]rune(node.JSON()), charactersPerCell) {
			d.Text(document.Cell(forms.ExtrasSheet, i+1, column), string(part), workbook.Body)
			column++
		}
	}
}
