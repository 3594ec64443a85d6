package load

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
)

// AnyRow stands for a row in a spot's path.
const AnyRow = "*"

// Spot is the field that one fact belongs in, in a form that outlasts a second reading of the workbook.
// It knows a row by its cell and not by its index, since a correction of the reading renumbers the rows.
type Spot struct {
	// Part names the filing. It is "" for a fact of the facility, which all filings share.
	Part string
	// Path is a JSON Pointer with AnyRow for each index.
	Path string
	// Row is the place of the innermost row, if the fact is in one.
	Row document.Location
}

// SpotOf is the spot of a node of a document.
func SpotOf(doc *document.Document, node *document.Node) Spot {
	var spot Spot
	for n := node; n.Parent != nil; n = n.Parent {
		if n.Parent.Type != document.Array {
			spot.Path = "/" + n.Key + spot.Path
			continue
		}
		isInnermostRow := !strings.Contains(spot.Path, AnyRow)
		if isInnermostRow {
			spot.Row = n.Place()
		}
		spot.Path = "/" + AnyRow + spot.Path
	}

	if !strings.HasPrefix(spot.Path, "/facility/") {
		spot.Part = doc.Part
	}
	return spot
}

// Find lists a document's nodes at the spot, absent ones too.
func (s Spot) Find(doc *document.Document) []*document.Node {
	nodes := []*document.Node{doc.Root}
	for _, key := range document.Tokens(s.Path) {
		nodes = childrenAt(nodes, key)
	}
	return slices.DeleteFunc(nodes, func(node *document.Node) bool { return SpotOf(doc, node) != s })
}

// childrenAt takes one step of a path from each of some nodes.
func childrenAt(nodes []*document.Node, key string) []*document.Node {
	var found []*document.Node
	for _, node := range nodes {
		switch {
		case key == AnyRow:
			found = append(found, node.Children...)
		case node.Field != nil && node.Field.Field(key) != nil:
			found = append(found, node.Child(key))
		}
	}
	return found
}

// supply fills the nodes at the spot that are absent.
func (s Spot) supply(doc *document.Document, value string) {
	for _, node := range s.Find(doc) {
		// A form that the report does not have needs no facts.
		isOfWholeReport := node.Parent.Key == "facility" || node.Parent.Key == "period"
		if !node.Absent() || (node.Parent.Absent() && !isOfWholeReport) {
			continue
		}
		node.Parent.Type = document.Object

		// A declined workbook is not validated, so its year must be a number already.
		if number, err := exact.Parse(value); err == nil && node.Field.Type == schema.Integer {
			node.SetNumber(number)
		} else {
			node.SetText(value)
		}
	}
}
