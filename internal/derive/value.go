// Package derive keeps the one record of each derived value: its formula, its
// operands, its precision and its clause. Findings, explanations, corrections
// and the live formulas of a blank form are all read from that record.
package derive

import (
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
)

// Agreement is how a stated value compares with its references.
type Agreement uint8

// The verdicts.
const (
	Input      Agreement = iota // a raw input, taken as it is
	Computed                    // not stated, so worked out and passed on
	Right                       // agrees with the true value
	Inherited                   // agrees only with its operands as they are stated
	Coarse                      // right only because it has so few digits
	Wrong                       // agrees with neither
	Unverified                  // cannot be worked out
)

// Value is one quantity of a report, raw or derived.
type Value struct {
	Expr
	Node *document.Node

	Stated   exact.Number
	IsStated bool
	// True follows from the raw inputs alone. It means nothing while there is a Gap.
	True      exact.Number
	Gap       *Gap
	Agreement Agreement
	// Unrounded marks a value that is stated with more places than are set.
	Unrounded bool
	// Corrected marks an input whose true value is the published one.
	Corrected bool

	// Formula is the lawful formula that the filer followed, and Choice its index. It is nil for an input.
	Formula *Expr
	Choice  int
	Clause  string
	// Caveat is what a reader must know of the formula's standing.
	Caveat text.Text

	lawful     []*Expr
	onlyLawful [1]*Expr // room for lawful, which nearly always has one formula
	places     int      // −1 where none are set
	dependents []*Value
	local      *exact.Number
	others     *[]exact.Number
	spread     bool
	// followed is set where the value is passed on as the filer rounded it.
	followed bool
	isSum    bool
}

func (l *Ledger) newValue(node *document.Node) *Value {
	v := l.values.New(&valuePool)
	v.Node, v.ledger, v.places, v.op, v.value = node, l, -1, reference, v
	field := node.Field
	v.followed = l.RoundsAsTheFiler || v.rounding().Followed
	if field.Precision.Places != nil && !field.Precision.WhenDerived && !v.followed {
		v.places = *field.Precision.Places
	}
	switch day, isDate := dateOf(node); {
	case node.Given() && node.Type == document.Number:
		v.Stated, v.IsStated = node.Number, true
		v.True = v.round(v.Stated)
		v.Unrounded = v.places >= 0 && v.Stated.Places() > v.places && !v.isNoise()
	case isDate:
		v.Stated, v.IsStated, v.True = day, true, day
	case node.Absent() && field.Default != nil:
		v.True = field.Default.Number
	default:
		v.Gap = gapAt(node)
	}
	return v
}

func dateOf(node *document.Node) (exact.Number, bool) {
	if node.Field.Type != schema.Date {
		return exact.Number{}, false
	}
	day, ok := node.Date()
	return exact.Int(scalar.Serial(day)), ok
}

// Places is how many places the regulation sets for the value, and false if it sets none.
func (v *Value) Places() (int, bool) { return v.places, v.places >= 0 }

func (v *Value) round(number exact.Number) exact.Number {
	if v.places < 0 || v.Node.Field.Precision.OrUnrounded {
		return number
	}
	return number.Round(v.places)
}

// Known reports whether the true value could be worked out.
func (v *Value) Known() bool { return v.Gap == nil }

// Local is the number that the filer went on with: the stated one, or what follows from stated ones.
func (v *Value) Local() exact.Number {
	if v.IsStated {
		return v.Stated
	}
	if v.local == nil {
		local := v.True
		if v.Formula != nil {
			if number, gap := locally.evaluate(v.Formula); gap == nil {
				local = v.round(number)
			}
		}
		v.local = &local
	}
	return *v.local
}

// Or is the value where it is given, and otherwise the fallback.
func (v *Value) Or(fallback Term) *Expr { return If(Given(v.Node), v, fallback) }

// AsStated is the value with the digits that the filer gave it, if those are right.
func (v *Value) AsStated() *Expr { return &Expr{op: asStated, value: v} }

// Correct makes a published figure the true value of an input, before anything is derived from it.
// An input that is not stated counts as having been taken for zero.
func (v *Value) Correct(published exact.Number) {
	v.True, v.Gap, v.Corrected = published, nil, true
	if !v.IsStated {
		v.local = &exact.Number{}
	}
}

// Overrule is Correct for what the report does not state as a number: a fact, which a formula may then read as one,
// or a figure that was taken for granted. It gives the number that the filer went on with, and the true one.
func (v *Value) Overrule(taken, right exact.Number) {
	v.Correct(right)
	v.Stated = taken
	v.local = &taken
}

// Is reports whether the true value is known and is the given number.
func (v *Value) Is(number exact.Number) bool { return v.Known() && v.True.Equal(number) }

// Exceeds reports whether both true values are known, and this one is the greater.
func (v *Value) Exceeds(other *Value) bool {
	return v.Known() && other.Known() && v.True.Above(other.True)
}

// Positive reports whether the true value is known and above zero.
func (v *Value) Positive() bool { return v.Known() && v.True.Sign() > 0 }

// Reject marks a value as impossible, and everything that depends on it as unchecked.
func (v *Value) Reject() {
	v.ledger.link()
	gap := &Gap{v.Node, Faulty}
	if v.Formula == nil {
		v.Gap = gap
	}
	v.blockDependents(gap)
}

func (v *Value) blockDependents(gap *Gap) {
	for _, dependent := range v.dependents {
		if dependent.Gap == nil || dependent.Gap.Lack != Faulty {
			dependent.Gap, dependent.Agreement, dependent.Unrounded = gap, Unverified, false
			dependent.blockDependents(gap)
		}
	}
}

// shownDigits are given of a value that has no set precision.
const shownDigits = 6

// Show rounds a number as this value should be written.
func (v *Value) Show(number exact.Number) exact.Number {
	switch precision := v.Node.Field.Precision; {
	case precision.Share:
		return number.Round(min(max(2, v.Stated.Places()), mostSharePlaces))
	case v.places < 0 && v.Formula != nil && v.rounding().Rounded && v.rounding().Places > 0:
		return number.Round(v.rounding().Places)
	case v.followed && v.Formula != nil:
		return v.showUnrounded(number)
	case precision.OrUnrounded && v.places >= 0:
		return number.Round(v.places).Trim()
	case v.places >= 0:
		return number.Round(v.places)
	case v.Formula == nil && number.Places() <= mostSharePlaces:
		return number
	}
	return number.Significant(shownDigits)
}

// Expected is the true value as it should be written.
func (v *Value) Expected() exact.Number { return v.Show(v.True) }
