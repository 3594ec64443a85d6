package document

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/schema"
)

var (
	within      = text.Define("within", "{0} ({1})", "{0}（{1}）")
	rowNumber   = text.Define("row-number", "no. {0}", "第 {0} 筆")
	monthNumber = text.Define("month-number", "month {0}", "{0} 月")
)

// Label names the node and its row: "CO2e (GS01 柴油, CO2)".
func (n *Node) Label() text.Text {
	if owners := n.Owners(); owners != nil {
		return within.With(n.Title(), text.List(owners...))
	}
	return n.Title()
}

// Title names the node's field in the form's own words.
func (n *Node) Title() text.Text {
	switch {
	case n.Field == nil:
		return text.Of(n.Key)
	case n.IsWorking() || n.Parent == nil:
		return n.Field
	case n.Parent.Type == Array:
		return n.Parent.Title()
	case n.Field.Title.EN == n.Field.Title.ZH:
		// A title that is the same in both languages is a name such as CO2, which needs its table's title.
		return text.Words(n.Parent.Title(), n.Field)
	}
	return n.Field
}

// Owners names the rows that the node is in, outermost first: "GS01 柴油", "CO2".
func (n *Node) Owners() []text.Text {
	var names []text.Text
	for ; n.Parent != nil; n = n.Parent {
		if n.Parent.Type == Array && !n.IsWorking() {
			names = append(names, n.rowName())
		}
	}
	slices.Reverse(names)
	return names
}

// rowName names a row by the fields that the schema gives that role, or else by its position.
func (n *Node) rowName() text.Text {
	if parts := n.nameParts(); parts != nil {
		return text.Words(parts...)
	}
	return rowNumber.With(text.Int(int(n.Index) + 1))
}

func (n *Node) nameParts() []text.Text {
	if n.Field == nil {
		return nil
	}
	var parts []text.Text
	previous := ""
	for _, field := range n.Field.Fields {
		if field.Role != schema.Name {
			continue
		}
		child := n.Find(field.Key)
		switch {
		case child == nil || !child.Given():
		case child.Type == Number:
			parts = append(parts, numbered(field, text.Of(child.Text)))
		case child.Text != previous: // A row whose id is its material's name says so once.
			parts = append(parts, child.asName())
			previous = child.Text
		}
	}
	return parts
}

// asName quotes a text that names its row. A date is shown as any other date is.
func (n *Node) asName() text.Text {
	if n.Field != nil && n.Field.Type == schema.Date {
		return text.Date(text.Short(n.Text))
	}
	return text.Of(n.Text)
}

// numbered names a row by a number. Chinese puts a month's number first.
func numbered(field *schema.Field, number text.Text) text.Text {
	if field.Key == "month" {
		return monthNumber.With(number)
	}
	return text.Words(field, number)
}
