package validate

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"io"
	"slices"

	"github.com/santhosh-tekuri/jsonschema/v5"

	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
)

// violation is one keyword that one value fails, as the library reports it.
type violation = jsonschema.ValidationError

// validator is a schema as the library has compiled it.
type validator struct {
	*jsonschema.Schema
	err error
}

var validatorOf = schema.OnceEach(func(s *schema.Schema) validator {
	compiled, err := compile(s)
	return validator{compiled, err}
})

func compile(s *schema.Schema) (*jsonschema.Schema, error) {
	compiler := jsonschema.NewCompiler()
	compiler.AssertFormat = true
	// By default the library would open local files.
	compiler.LoadURL = func(string) (io.ReadCloser, error) {
		return nil, errors.New("schemas refer to nothing outside")
	}

	address := "embedded:///" + s.Kind
	if err := compiler.AddResource(address, bytes.NewReader(s.Source)); err != nil {
		return nil, err
	}
	return compiler.Compile(address)
}

// violations asks the library for all that is wrong with a document.
func violations(doc *document.Document) ([]*violation, error) {
	validator := validatorOf(doc.Schema)
	if validator.err != nil {
		return nil, validator.err
	}
	var tree *violation
	if err := validator.Validate(forLibrary(doc.Root)); !errors.As(err, &tree) {
		return nil, err
	}

	// The library's order is random.
	found := leavesOf(tree)
	slices.SortFunc(found, func(a, b *violation) int {
		return cmp.Or(
			cmp.Compare(a.InstanceLocation, b.InstanceLocation),
			cmp.Compare(a.KeywordLocation, b.KeywordLocation))
	})
	return found, nil
}

// leavesOf lists the violations that have no causes. The others only say that a subschema has failed.
func leavesOf(tree *violation) []*violation {
	var leaves []*violation
	for queue := []*violation{tree}; len(queue) > 0; queue = queue[1:] {
		next := queue[0]
		if len(next.Causes) == 0 {
			leaves = append(leaves, next)
		}
		queue = append(queue, next.Causes...)
	}
	return leaves
}

// forLibrary converts a tree to the values that the library takes. A value that has its finding already becomes null,
// so that it still counts as present. So does one of the wrong shape, which then fails on its type alone.
func forLibrary(node *document.Node) any {
	switch {
	case !node.Given() || node.Field.Type == schema.Note:
		return nil
	case node.Type == document.Object && node.Field.Type == schema.Object:
		object := make(map[string]any, len(node.Children))
		for _, child := range node.Children {
			if child.Field != nil && !child.Absent() {
				object[child.Key] = forLibrary(child)
			}
		}
		return object
	case node.Type == document.Array && node.Field.Type == schema.List:
		rows := make([]any, len(node.Children))
		for i, row := range node.Children {
			rows[i] = forLibrary(row)
		}
		return rows
	case node.IsContainer() || !node.Field.Scalar():
		return nil
	case node.Type == document.Number:
		return json.Number(node.Number.String())
	case node.Type == document.Boolean:
		return node.Text == "true"
	}
	return node.Text
}
