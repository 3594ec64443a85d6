// Package kind says what the engine needs to know of a kind of report, and keeps the kinds that were added.
//
// The engine names no kind. Each is declared in the folder of its name beneath this one, and is added, with its
// rules, in checks/kinds.go. A program that imports package checks therefore has them all.
package kind

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/grid"
	"github.com/emitlint/emitlint/internal/write/guide"
)

// Kind is one kind of report. The first four fields are required.
type Kind struct {
	// Name is what a report's "kind" says, such as "ghg-inventory".
	Name string
	// Schema is the JSON Schema, which declares the fields and the spreadsheet forms.
	Schema func() ([]byte, error)
	// Example is a sound report in JSON, for a fictional facility.
	Example []byte
	// Formulas records how each derived value of a report is worked out.
	Formulas func(derive.Record, *audit.Settings)

	// Validate marks the faults of structure that JSON Schema cannot describe.
	Validate func(*document.Document)
	// ReadOfficialForm reads a workbook that the ministry hands out. It returns nil for any other workbook.
	ReadOfficialForm func(*grid.Book) (*document.Document, error)
	// Meaning reads a workbook in a filer's own layout. Without it, only the forms and JSON are read.
	Meaning *filing.Kind
	// Guide is the advice in the kind's template. Without it, the template has a plain list of its forms.
	Guide guide.Guide

	// Suite has the kind's rules. Add sets it.
	Suite audit.Suite
}

var kinds []*Kind

// Add makes a kind known to every part of the engine. Call it from an init function.
func Add(kind Kind, suite audit.Suite) {
	kind.Suite = suite
	kind.Suite.Adopt(kind.Name)
	if kind.Meaning != nil {
		kind.Meaning.Name = kind.Name
	}
	schema.Add(kind.Name, kind.Schema)
	kinds = append(kinds, &kind)
}

// All lists the kinds in the order that they were added.
func All() []*Kind { return slices.Clone(kinds) }

// Named returns the kind with a name, or nil.
func Named(name string) *Kind {
	for _, kind := range kinds {
		if kind.Name == name {
			return kind
		}
	}
	return nil
}

// Of returns the kind that a schema belongs to.
func Of(s *schema.Schema) *Kind { return Named(s.Kind) }
