package forms

import (
	"github.com/emitlint/emitlint/internal/report/schema"
)

// meaning is one thing that a heading or a label can stand for. Meanings are compared by their addresses.
// The methods accept nil, which is the meaning of a column that is not understood.
type meaning struct {
	use   use
	field *schema.Field
	// within is the object or list of the row that holds the field, if the row itself does not.
	within *schema.Field
	// ofMember marks the name of a member, and a fact that belongs to one. The name of an inner member lacks it.
	ofMember bool
	// path leads to a fact: from the member if it belongs to one, and otherwise from the root.
	path []string
	// inMemberForm is what a fact means in the forms of a member, if both the report and its members have it.
	inMemberForm *meaning
}

// use is what a column or a label gives.
type use uint8

const (
	rowField   use = iota // a field of the row, or of a form of labels
	memberName            // the name of the member, or inner member, that the row belongs to
	fact                  // a fact of the report, of a form or of a member
	total                 // a table's total
	rowNumber             // the row's number
	ignored               // a field that is known already, such as the method in a form for one method
)

func (m *meaning) is(u use) bool { return m != nil && m.use == u }

func (m *meaning) hasType(t schema.Type) bool { return m != nil && m.field.Type == t }

func (m *meaning) isDerived() bool { return m != nil && m.field.Derived }

// fillsNothing reports whether a column is understood, but gives the report no value.
func (m *meaning) fillsNothing() bool { return m.is(rowNumber) || m.is(ignored) }

// isDirectField reports whether the row itself holds the field, and not an object or a list within it.
func (m *meaning) isDirectField() bool { return m.is(rowField) && m.within == nil }

// isRequiredNumber reports whether each row must have this number, as an input or as a result.
func (m *meaning) isRequiredNumber() bool {
	return m.isDirectField() && m.field.Required && m.field.Type == schema.Number
}

// isRequiredInput reports whether this is a number that must be given, and that no formula gives.
func (m *meaning) isRequiredInput() bool {
	if !m.is(rowField) || m.field.Derived {
		return false
	}
	return m.field.Required && m.field.Type == schema.Number
}
