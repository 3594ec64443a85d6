// Package schema reads each kind's JSON Schema, which is the one place where a field is declared.
//
// A schema is held in two shapes. A [Definition] is a subschema as it is written, with its references and conditions,
// and only validation needs it. A [Field] is all that those definitions say of one field, gathered in one place:
// its type, titles, unit, choices and precision. The fields make a tree with the shape of a report, and everything
// else reads that. A [Form] says which part of the tree one table of a spreadsheet holds.
//
// Start with field.go. build.go makes fields of definitions, and kinds.go keeps a schema for each kind.
package schema

// Schema describes one kind of report.
type Schema struct {
	Kind string
	// Source is the JSON Schema as it is written.
	Source     []byte
	Definition *Definition
	Root       *Field
	Forms      []*Form
}
