package ministry

import (
	"strings"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

var overZero = text.Define("ministry-over-zero",
	"The form divides by zero here, as there is nothing to take a share of.",
	"分母為 0，表單無法算出比例。")

// fill gives a node a cell's value. The form stores a percentage as a fraction, whether or not it is formatted as one.
func (r *reader) fill(node *document.Node, c cell.Cell) {
	if node.Field.Unit == "%" && isFraction(c, node.Field) {
		c.Percent = true
	}
	c.Fill(r.doc, node, 0)
}

// isFraction tells 0.35 for 35% from the 35 that a filer may type.
func isFraction(c cell.Cell, field *schema.Field) bool {
	if !isBareNumber(c) {
		return false
	}
	// A formula's share is a fraction even above 1. It can be that large where its total is rounded down, or is wrong.
	isQuotient := field.Derived && c.Linked && !strings.Contains(c.Source, "*100")
	return isQuotient || !numberIn(c).Above(one)
}

// fillCarried fills an input from its cell in 表四, and adds the cell that carries it in 表五 as a copy.
func (r *reader) fillCarried(node *document.Node, s *source, id columnID) {
	original := s.four.at(id)
	carried := s.five.at(id)
	// An optional input may have been typed straight into 表五.
	if !isFilled(original) && !node.Field.Required && !carried.IsNought() {
		original = carried
	}
	r.fill(node, original)

	// Words in the place of a number get one finding, and not another where they are carried.
	repeatsWords := !original.IsNumber() && carried.Plain == original.Plain
	isSecondCell := isFilled(carried) && carried.At != original.At
	if node.Given() && isSecondCell && !repeatsWords {
		r.fill(node.AddCopy(), carried)
	} else {
		r.isAccountedFor[carried.At] = true
	}
}

// fillAt fills the field at a path from an object, or adds a copy if another cell has filled it.
// It returns the node or the copy, or nil if the cell states nothing.
func (r *reader) fillAt(object *document.Node, c cell.Cell, path ...string) *document.Node {
	if !isFilled(c) || c.IsNone() {
		return nil
	}

	field := object.Field
	for _, key := range path {
		field = field.Field(key)
	}
	// A site that only buys power has such cells, and so has one that assesses no uncertainty.
	if c.Kind == grid.Error && c.Text == "#DIV/0!" && isRatio(field) {
		r.leaveUnread(c, overZero)
		return nil
	}

	for _, key := range path[:len(path)-1] {
		object = object.Make(key)
	}
	node := object.Child(field.Key)
	if !node.Absent() {
		node = node.AddCopy()
	}
	r.fill(node, c)
	return node
}

// isRatio reports whether the form works a field out by a division.
func isRatio(field *schema.Field) bool {
	isSquaredBound := field.Key == lowerSquared.key() || field.Key == upperSquared.key()
	return field.Derived && (field.Unit == "%" || isSquaredBound)
}

// accountForRepeat counts a cell as read if it only repeats the number of one that is.
func (r *reader) accountForRepeat(c, read cell.Cell) {
	if isSameNumber(c, read) {
		r.isAccountedFor[c.At] = true
	}
}
