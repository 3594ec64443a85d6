package validate

import (
	"slices"

	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
)

// accepts applies the schema's keywords to the tree as it stands, without
// allocating. Most filings are well formed, and then the library, which finds
// and locates violations at many times the cost, has nothing to add. A test
// holds the two to the same verdicts.
func accepts(d *schema.Definition, node *document.Node) bool {
	if node.Faulty || !acceptsValue(d, node) {
		return false
	}
	if d.Target != nil && !accepts(d.Target, node) {
		return false
	}
	for _, part := range d.AllOf {
		if !accepts(part, node) {
			return false
		}
	}
	if d.If == nil {
		return true
	}
	branch := d.Else
	if accepts(d.If, node) {
		branch = d.Then
	}
	return branch == nil || accepts(branch, node)
}

var jsonTypes = [...]string{
	document.Null: "null", document.Boolean: "boolean", document.Number: "number",
	document.String: "string", document.Object: "object", document.Array: "array",
}

func acceptsValue(d *schema.Definition, node *document.Node) bool {
	if d.Type != nil && !slices.Contains(d.Type, jsonTypes[node.Type]) && (d.Type[0] != "integer" || !isWhole(node)) {
		return false
	}
	if d.Const != nil && !equals(*d.Const, node) {
		return false
	}
	if d.Enum != nil && !slices.ContainsFunc(d.Enum, func(option schema.Literal) bool { return equals(option, node) }) {
		return false
	}
	switch node.Type {
	case document.Number:
		return inRange(d, node)
	case document.String:
		if d.Format == "date" {
			_, ok := node.Date()
			return ok
		}
		return d.Pattern == nil || d.Pattern.MatchString(node.Text)
	case document.Object:
		return acceptsObject(d, node)
	case document.Array:
		return len(node.Children) >= d.MinItems &&
			(d.Items == nil || !slices.ContainsFunc(node.Children, func(row *document.Node) bool { return !accepts(d.Items, row) }))
	}
	return true
}

func isWhole(node *document.Node) bool {
	return node.Type == document.Number && node.Number.Equal(node.Number.Round(0))
}

func equals(literal schema.Literal, node *document.Node) bool {
	if literal.IsNumber {
		return node.Type == document.Number && node.Number.Equal(literal.Number)
	}
	return node.Text == literal.Text
}

func inRange(d *schema.Definition, node *document.Node) bool {
	against := func(bound *schema.Literal) int {
		if bound.Number.IsZero() {
			return node.Number.Sign()
		}
		return node.Number.Cmp(bound.Number)
	}
	return (d.Minimum == nil || against(d.Minimum) >= 0) &&
		(d.ExclusiveMinimum == nil || against(d.ExclusiveMinimum) > 0) &&
		(d.Maximum == nil || against(d.Maximum) <= 0) &&
		(d.ExclusiveMaximum == nil || against(d.ExclusiveMaximum) < 0)
}

func acceptsObject(d *schema.Definition, node *document.Node) bool {
	lacks := func(key string) bool {
		child := node.Find(key)
		return child == nil || child.Absent()
	}
	if slices.ContainsFunc(d.Required, lacks) {
		return false
	}
	if d.DependentRequired != nil {
		for key, needed := range d.DependentRequired {
			if !lacks(key) && slices.ContainsFunc(needed, lacks) {
				return false
			}
		}
	}
	if d.Additional != nil && slices.ContainsFunc(node.Children, func(child *document.Node) bool { return child.Field == nil }) {
		return false
	}
	return acceptsMembers(d.Properties, node)
}

// acceptsMembers looks for each member's property from the last one on, since members mostly come in the schema's order.
func acceptsMembers(properties schema.Properties, node *document.Node) bool {
	if len(properties) < len(node.Children)/2 {
		return !slices.ContainsFunc(properties, func(property schema.Property) bool {
			child := node.Find(property.Key)
			return child != nil && !child.Absent() && !accepts(property.Definition, child)
		})
	}
	next := 0
	for _, child := range node.Children {
		at := properties.Index(child.Key, next)
		if at < 0 || child.Absent() {
			continue
		}
		if !accepts(properties[at].Definition, child) {
			return false
		}
		next = at + 1
	}
	return true
}
