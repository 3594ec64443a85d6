package forms

import (
	"errors"
	"slices"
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

func isAddedSheet(name string) bool {
	return name == ExtrasSheet || name == ListsSheet || name == FindingsSheet
}

var badExtra = text.Define("bad-extra",
	"This row must hold a JSON Pointer into the report, and a JSON value.",
	"這一列須填申報欄位的 JSON Pointer 與一個 JSON 值。")

// readExtras reads ExtrasSheet, if the book has it. Its values replace those of the forms.
func (r *reader) readExtras(sheet *grid.Sheet) {
	if sheet == nil {
		return
	}
	for row := range sheet.Rows {
		pointer := cell.In(sheet, row, 0)
		if !strings.HasPrefix(pointer.Text, "/") {
			continue
		}
		if err := r.readExtra(sheet, row, pointer.Text); err != nil {
			r.doc.Complain(document.BadLayout, r.doc.Root, pointer.At, badExtra.With())
		}
	}
}

func (r *reader) readExtra(sheet *grid.Sheet, row int, pointer string) error {
	// A long value runs on into the next cells.
	var source strings.Builder
	for _, part := range sheet.Rows[row][1:] {
		source.WriteString(part.Text)
	}
	value, err := document.ParseJSON(source.String())
	if err != nil {
		return err
	}

	// All of the value is in one cell, so no part of it can be corrected by itself.
	for node := range value.All() {
		node.At = sheet.Location(row, 1)
		node.Start = 0
		node.End = 0
		node.MakeDetail().Composite = true
	}
	return insertAt(r.doc.Root, pointer, value)
}

var errNoSuchPlace = errors.New("the pointer leads to no place for a value")

// insertAt puts a value where a pointer says, in place of what is there. The report's kind cannot be replaced.
func insertAt(root *document.Node, pointer string, value *document.Node) error {
	parent := root.Lookup(pointer[:strings.LastIndexByte(pointer, '/')])
	if parent == nil || pointer == "/kind" {
		return errNoSuchPlace
	}

	tokens := document.Tokens(pointer)
	last := tokens[len(tokens)-1]
	switch parent.Type {
	case document.Array:
		return replaceItem(parent, last, value)
	case document.Object:
		setField(parent, last, value)
		return nil
	}
	return errNoSuchPlace
}

func replaceItem(list *document.Node, token string, value *document.Node) error {
	index, err := strconv.Atoi(token)
	if err != nil || index < 0 || index >= len(list.Children) {
		return errNoSuchPlace
	}
	value.Parent = list
	value.Index = int32(index)
	list.Children[index] = value
	return nil
}

func setField(object *document.Node, key string, value *document.Node) {
	value.Parent = object
	value.Key = key
	i := slices.IndexFunc(object.Children, func(child *document.Node) bool { return child.Key == key })
	if i < 0 {
		object.Children = append(object.Children, value)
		return
	}

	// A list that was empty when the report was converted may have been given rows since.
	isEmptyList := value.Type == document.Array && len(value.Children) == 0
	if isEmptyList && len(object.Children[i].Children) > 0 {
		return
	}
	object.Children[i] = value
}
