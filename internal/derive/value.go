package derive

import (
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
)

// Value is one quantity of a report, whether an input or derived.
type Value struct {
	// Expr is a reference to the value itself, so that it can stand in a formula: usage.Times(content).
	Expr
	Node *document.Node

	// Stated is what the filer wrote, if IsStated. A date is its serial number, as in a spreadsheet.
	Stated   exact.Number
	IsStated bool
	// True follows from the inputs alone. It means nothing while there is a Gap.
	True      exact.Number
	Gap       *Gap
	Agreement Agreement
	// Unrounded marks a value that is stated with more places than are set.
	Unrounded bool
	// Corrected marks an input whose true value a rule has replaced, such as with the published one.
	Corrected bool

	// Formula is the lawful formula that the filer followed. It is nil for an input.
	Formula *Expr
	// Choice is the index of Formula among those that Derive was given.
	Choice int
	Clause string
	// Caveat is what a reader must know of the formula's standing.
	Caveat text.Text

	// lawful has all the formulas that the regulation allows. Nearly always there is one, which onlyLawful holds.
	lawful     []*Expr
	onlyLawful [1]*Expr
	// places are those that the regulation sets, or noPlaces.
	places int
	// dependents are the values whose formulas read this one. Ledger.link fills them in.
	dependents []*Value
	// local and alternatives remember the results of Local and alternativeNumbers.
	local        *exact.Number
	alternatives *[]exact.Number
	// wasTraced is set once Affects has followed a fault through the value.
	wasTraced bool
	// roundsAsFiler is set where the filer's own rounding stands in for the regulation's.
	roundsAsFiler bool
	isSum         bool
}

const noPlaces = -1

// newValue reads a node as an input. Deriving it comes later, if at all.
func (l *Ledger) newValue(node *document.Node) *Value {
	v := l.values.New(&valuePool)
	v.op = reference
	v.value = v
	v.ledger = l
	v.Node = node
	v.roundsAsFiler = l.RoundsAsTheFiler || v.filersRounding().Followed
	v.places = noPlaces
	if !node.Field.Precision.WhenDerived {
		v.takeSetPlaces()
	}

	switch day, isDate := serialOf(node); {
	case node.Given() && node.Type == document.Number:
		v.state(node.Number)
		v.Unrounded = v.hasExtraPlaces()
	case isDate:
		v.state(day)
	case node.Absent() && node.Field.Default != nil:
		v.True = node.Field.Default.Number
	default:
		v.Gap = gapAt(node)
	}
	return v
}

// takeSetPlaces takes the places from the schema, unless the filer's rounding stands in for them.
func (v *Value) takeSetPlaces() {
	if places := v.Node.Field.Precision.Places; places != nil && !v.roundsAsFiler {
		v.places = *places
	}
}

func (v *Value) state(number exact.Number) {
	v.Stated = number
	v.IsStated = true
	v.True = v.round(number)
}

// serialOf gives a date as a spreadsheet numbers it, and false for a node that holds no date.
func serialOf(node *document.Node) (exact.Number, bool) {
	if node.Field.Type != schema.Date {
		return exact.Number{}, false
	}
	day, ok := node.Date()
	return exact.Int(scalar.Serial(day)), ok
}

// Places is how many places the regulation sets for the value, and false if it sets none.
func (v *Value) Places() (int, bool) { return v.places, v.hasSetPlaces() }

func (v *Value) hasSetPlaces() bool { return v.places != noPlaces }

// round rounds a number as the regulation does before it goes on with this value.
func (v *Value) round(number exact.Number) exact.Number {
	if !v.hasSetPlaces() || v.Node.Field.Precision.OrUnrounded {
		return number
	}
	return number.Round(v.places)
}

// Known reports whether the true value could be worked out.
func (v *Value) Known() bool { return v.Gap == nil }

// Is reports whether the true value is known and is the given number.
func (v *Value) Is(number exact.Number) bool { return v.Known() && v.True.Equal(number) }

// Exceeds reports whether both true values are known, and this one is the greater.
func (v *Value) Exceeds(other *Value) bool {
	return v.Known() && other.Known() && v.True.Above(other.True)
}

// Positive reports whether the true value is known and above zero.
func (v *Value) Positive() bool { return v.Known() && v.True.Sign() > 0 }

// IsSum reports whether the value only adds up other values.
func (v *Value) IsSum() bool { return v.isSum }

// IsStep reports whether the value is an intermediate result with no field. Record.Step makes those.
func (v *Value) IsStep() bool { return v.Node.Key == "" }

// Local is the number that the filer went on with: the stated one or, where none is stated, what follows from the
// stated operands.
func (v *Value) Local() exact.Number {
	if v.IsStated {
		return v.Stated
	}
	if v.local == nil {
		v.local = new(v.workOutLocal())
	}
	return *v.local
}

func (v *Value) workOutLocal() exact.Number {
	if v.Formula == nil {
		return v.True
	}
	result, gap := fromLocal.evaluate(v.Formula)
	if gap != nil {
		return v.True
	}
	return v.round(result)
}

// Or is the value where it is given, and otherwise the fallback.
func (v *Value) Or(fallback Term) *Expr { return If(Given(v.Node), v, fallback) }

// AsStated is the value with the digits that the filer gave it, if those are right.
func (v *Value) AsStated() *Expr { return &Expr{op: asStated, value: v} }

// Correct makes a published figure the true value of an input. Call it before anything is derived from the input.
// An input that is not stated counts as having been taken for zero.
func (v *Value) Correct(published exact.Number) {
	v.True = published
	v.Gap = nil
	v.Corrected = true
	v.local = &exact.Number{}
}

// Overrule is Correct for what the report does not state as a number: a fact, which a formula may then read as one,
// or a figure that was taken for granted. It is given the number that the filer went on with, and the true one.
func (v *Value) Overrule(taken, right exact.Number) {
	v.Correct(right)
	v.Stated = taken
	v.local = &taken
}

// Reject marks a value as impossible, which leaves all that is derived from it Unverified.
// A derived value keeps its own true number, since that follows from sound inputs.
func (v *Value) Reject() {
	v.ledger.link()
	gap := &Gap{v.Node, Faulty}
	if v.Formula == nil {
		v.Gap = gap
	}
	v.passGapOn(gap)
}

func (v *Value) passGapOn(gap *Gap) {
	for _, dependent := range v.dependents {
		// A gap whose fault is reported already stays as it is.
		if dependent.Gap.isFaulty() {
			continue
		}
		dependent.Gap = gap
		dependent.Agreement = Unverified
		dependent.Unrounded = false
		dependent.passGapOn(gap)
	}
}
