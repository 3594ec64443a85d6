package validate

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/exact"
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

// acceptsValue applies the keywords that do not refer to other definitions of the same node.
func acceptsValue(d *schema.Definition, node *document.Node) bool {
	if d.Type != nil && !hasType(node, d.Type) {
		return false
	}
	if d.Const != nil && !equals(node, *d.Const) {
		return false
	}
	if d.Enum != nil && !isAmong(node, d.Enum) {
		return false
	}

	switch node.Type {
	case document.Number:
		return acceptsNumber(d, node.Number)
	case document.String:
		return acceptsString(d, node)
	case document.Object:
		return acceptsObject(d, node)
	case document.Array:
		return acceptsList(d, node)
	}
	return true
}

var jsonTypes = [...]string{
	document.Null:    "null",
	document.Boolean: "boolean",
	document.Number:  "number",
	document.String:  "string",
	document.Object:  "object",
	document.Array:   "array",
}

func hasType(node *document.Node, types schema.Types) bool {
	if slices.Contains(types, jsonTypes[node.Type]) {
		return true
	}
	return types[0] == "integer" && isWhole(node)
}

func isWhole(node *document.Node) bool {
	return node.Type == document.Number && node.Number.Equal(node.Number.Round(0))
}

func equals(node *document.Node, literal schema.Literal) bool {
	if literal.IsNumber {
		return node.Type == document.Number && node.Number.Equal(literal.Number)
	}
	return node.Text == literal.Text
}

func isAmong(node *document.Node, literals []schema.Literal) bool {
	return slices.ContainsFunc(literals, func(literal schema.Literal) bool { return equals(node, literal) })
}

func acceptsNumber(d *schema.Definition, number exact.Number) bool {
	switch {
	case d.Minimum != nil && compare(number, d.Minimum) < 0:
		return false
	case d.ExclusiveMinimum != nil && compare(number, d.ExclusiveMinimum) <= 0:
		return false
	case d.Maximum != nil && compare(number, d.Maximum) > 0:
		return false
	case d.ExclusiveMaximum != nil && compare(number, d.ExclusiveMaximum) >= 0:
		return false
	}
	return true
}

// compare is −1, 0 or 1 as a number is below, at or above a bound. Most bounds are zero, for which the sign is enough.
func compare(number exact.Number, bound *schema.Literal) int {
	if bound.Number.IsZero() {
		return number.Sign()
	}
	return number.Cmp(bound.Number)
}

func acceptsString(d *schema.Definition, node *document.Node) bool {
	if d.Format == "date" {
		_, isDate := node.Date()
		return isDate
	}
	return d.Pattern == nil || d.Pattern.MatchString(node.Text)
}

func acceptsList(d *schema.Definition, list *document.Node) bool {
	if len(list.Children) < d.MinItems {
		return false
	}
	if d.Items == nil {
		return true
	}
	for _, row := range list.Children {
		if !accepts(d.Items, row) {
			return false
		}
	}
	return true
}

func acceptsObject(d *schema.Definition, object *document.Node) bool {
	if lacksAny(object, d.Required) {
		return false
	}
	if d.DependentRequired != nil && !hasDependents(object, d.DependentRequired) {
		return false
	}
	if d.Additional != nil && slices.ContainsFunc(object.Children, isUnknown) {
		return false
	}

	// A condition names only a few properties, so it is quicker to look for those among the members.
	if len(d.Properties) < len(object.Children)/2 {
		return acceptsEachProperty(d.Properties, object)
	}
	return acceptsEachMember(d.Properties, object)
}

func lacks(object *document.Node, key string) bool {
	member := object.Find(key)
	return member == nil || member.Absent()
}

func lacksAny(object *document.Node, keys []string) bool {
	return slices.ContainsFunc(keys, func(key string) bool { return lacks(object, key) })
}

// hasDependents reports whether each member that an object has comes with the others that it needs.
func hasDependents(object *document.Node, needs map[string][]string) bool {
	for key, needed := range needs {
		if !lacks(object, key) && lacksAny(object, needed) {
			return false
		}
	}
	return true
}

func isUnknown(member *document.Node) bool { return member.Field == nil }

func acceptsEachProperty(properties schema.Properties, object *document.Node) bool {
	for _, property := range properties {
		member := object.Find(property.Key)
		if member == nil || member.Absent() {
			continue
		}
		if !accepts(property.Definition, member) {
			return false
		}
	}
	return true
}

func acceptsEachMember(properties schema.Properties, object *document.Node) bool {
	// Members mostly come in the schema's order, so each search begins after the property that was found last.
	next := 0
	for _, member := range object.Children {
		at := properties.Index(member.Key, next)
		if at < 0 || member.Absent() {
			continue
		}
		if !accepts(properties[at].Definition, member) {
			return false
		}
		next = at + 1
	}
	return true
}
