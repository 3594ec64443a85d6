package forms

import (
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// The sheets that emitlint itself adds to a workbook.
const (
	// ExtrasSheet holds what a converted report has no cell for: a JSON Pointer and a JSON value in each row.
	ExtrasSheet = "其他欄位"
	// ListsSheet holds the choices of a template's drop-down lists.
	ListsSheet = "選單"
	// FindingsSheet lists the findings in a marked workbook.
	FindingsSheet = "檢核結果 Findings"
)

var (
	badExtra  = text.Define("bad-extra", "This row must hold a JSON Pointer into the report, and a JSON value.", "這一列須填申報欄位的 JSON Pointer 與一個 JSON 值。")
	secondRow = text.Define("second-row", "{0} has a second row of values for the same thing. Keep one.", "{0}的同一項目填了兩列數值，請只保留一列。")
)

func (r *reader) readExtras(sheet *grid.Sheet) {
	if sheet == nil {
		return
	}
	for row := range sheet.Rows {
		pointer, value := cell.In(sheet, row, 0), cell.In(sheet, row, 1)
		if !strings.HasPrefix(pointer.Text, "/") {
			continue
		}
		// A long value runs on into the next cells.
		var whole strings.Builder
		for _, part := range sheet.Rows[row][1:] {
			whole.WriteString(part.Text)
		}
		parsed, err := document.ParseJSON(whole.String())
		if err != nil || !graft(r.doc.Root, pointer.Text, parsed) {
			r.doc.Complain(document.BadLayout, r.doc.Root, pointer.At, badExtra.With())
			continue
		}
		for node := range parsed.All() {
			node.At, node.Start, node.End = value.At, 0, 0
			node.Detail().Composite = true
		}
	}
}

// graft puts a value where a pointer says, in place of what is there.
func graft(root *document.Node, pointer string, value *document.Node) bool {
	tokens := document.Tokens(pointer)
	parent := root.Lookup(pointer[:strings.LastIndexByte(pointer, '/')])
	if parent == nil || parent.Type < document.Object || len(tokens) == 1 && tokens[0] == "kind" {
		return false
	}
	value.Parent, value.Key = parent, tokens[len(tokens)-1]
	if parent.Type == document.Array {
		index, err := strconv.Atoi(value.Key)
		if err != nil || index < 0 || index >= len(parent.Children) {
			return false
		}
		value.Key, value.Index, parent.Children[index] = "", int32(index), value
		return true
	}
	for i, child := range parent.Children {
		if child.Key == value.Key {
			// Rows may have been added since the list was converted empty.
			if value.Type != document.Array || len(value.Children) > 0 || len(child.Children) == 0 {
				parent.Children[i] = value
			}
			return true
		}
	}
	parent.Children = append(parent.Children, value)
	return true
}
