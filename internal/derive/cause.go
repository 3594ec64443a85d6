package derive

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
)

// Category is the kind of mistake that a cause is.
type Category uint8

// The categories of cause.
const (
	Arithmetic Category = iota
	Rounding
	Branch
)

// Cause is a known slip.
type Cause struct {
	ID string
	// Title names the slip in a few words.
	Title    text.Pair
	Category Category
	Advice   text.Pair
	// Far lets the slip be made in any later total, not only in its own row.
	Far  bool
	rank int
}

var causes []*Cause

// NewCause declares a cause. Call it only to initialise a package variable: the order of declaration is the order of trial.
func NewCause(id string, category Category, en, zh string) *Cause {
	cause := &Cause{ID: id, Category: category, Advice: text.Both(en, zh), rank: len(causes)}
	causes = append(causes, cause)
	return cause
}

// Titled gives a cause its title.
func (c *Cause) Titled(en, zh string) *Cause {
	c.Title = text.Both(en, zh)
	return c
}

// Anywhere marks a cause as Far.
func (c *Cause) Anywhere() *Cause {
	c.Far = true
	return c
}

// Causes lists every declared cause.
func Causes() []*Cause { return causes }

// The causes that every kind shares.
var (
	HalfEven = NewCause("half-even", Rounding,
		"A tie was rounded to the even digit; round half up.",
		"尾數恰為 5 時採用了「四捨六入五成雙」，應四捨五入。").
		Titled("Tie rounded to even", "誤用「四捨六入五成雙」")
	Truncated = NewCause("truncated", Rounding,
		"The digits were cut off; round half up.",
		"尾數採無條件捨去，應四捨五入。").
		Titled("Digits cut off", "無條件捨去")
	RoundedUp = NewCause("rounded-up", Rounding,
		"It was rounded up; round half up.",
		"尾數採無條件進位，應四捨五入。").
		Titled("Rounded up", "無條件進位")
	TooFewPlaces = NewCause("too-few-places", Rounding,
		"It has too few places.",
		"小數位數不足。").
		Titled("Too few places", "小數位數不足")
	SummedUnrounded = NewCause("summed-unrounded", Rounding,
		"Unrounded terms were added up; round each one first.",
		"加總了未經四捨五入的數值，應先逐筆四捨五入。").
		Titled("Summed before rounding", "未先四捨五入即加總")
	Unrounded = NewCause("unrounded", Rounding,
		"It has more places than are set.",
		"小數位數多於規定。").
		Titled("Not rounded", "未四捨五入")
	PowerOfTen = NewCause("power-of-ten", Arithmetic,
		"It is off by a power of ten: check the decimal point, kg against tonnes, and percentages.",
		"相差 10 倍、100 倍或 1,000 倍等：請核對小數點位置、公斤與公噸，以及百分比的換算。").
		Titled("Off by a power of ten", "小數點或單位錯誤")
	RowOmitted = NewCause("row-omitted", Arithmetic,
		"The sum leaves out one term:",
		"加總時漏了一項：").
		Titled("Term left out of the sum", "加總漏列一項")
	RowDoubled = NewCause("row-doubled", Arithmetic,
		"The sum counts one term twice:",
		"加總時重複計入一項：").
		Titled("Term counted twice", "加總重複一項")
	DigitsSwapped = NewCause("digits-swapped", Arithmetic,
		"Two neighbouring digits are swapped.",
		"相鄰兩位數字顛倒。").
		Titled("Digits swapped", "數字顛倒")
)

// Diagnosis is the slip that reproduces a stated value. Its Cause is nil if none does.
type Diagnosis struct {
	Cause *Cause
	// Term is the one that a sum lacks or repeats.
	Term *Value
	// Facts are those that chose the branch which the filer did not take.
	Facts []*document.Node
}

// Diagnose tries the known slips on a Wrong or Coarse value, the kind's own first.
func (v *Value) Diagnose() Diagnosis {
	own := v.ownSlip()
	if own.Cause != nil || v.Agreement == Coarse {
		return own
	}
	references := v.localResult()
	if result, gap := truly.evaluate(v.Formula); gap == nil {
		references = slices.Insert(references, 0, result)
	}
	cause := v.roundingSlip(references)
	if cause == nil && v.offByPowerOfTen(references) {
		cause = PowerOfTen
	}
	if cause != nil {
		return Diagnosis{Cause: cause}
	}
	if diagnosis := v.termSlip(); diagnosis.Cause != nil {
		return diagnosis
	}
	if slices.ContainsFunc(references, v.hasDigitsSwapped) {
		return Diagnosis{Cause: DigitsSwapped}
	}
	return Diagnosis{}
}

// writtenPlaces is the precision at which the filer was working.
func (v *Value) writtenPlaces() int {
	if v.places >= 0 {
		return v.places
	}
	return placesOf(v.Stated)
}

func (v *Value) roundingSlip(references []exact.Number) *Cause {
	for _, formula := range v.lawful {
		if result, gap := truly.evaluate(formula); gap == nil && formula != v.Formula {
			references = append(references, result)
		}
	}
	places, fewer := v.writtenPlaces(), placesOf(v.Stated.Trim())
	modes := []struct {
		cause *Cause
		round func(exact.Number, int) exact.Number
		at    int
	}{
		{HalfEven, exact.Number.RoundEven, places},
		{Truncated, exact.Number.Truncate, places},
		{RoundedUp, exact.Number.RoundUp, places},
		{TooFewPlaces, exact.Number.Round, min(fewer, places)},
	}
	for _, mode := range modes {
		// Any small number is zero at few enough places, which proves nothing.
		if v.Stated.IsZero() && (mode.at != v.places) {
			continue
		}
		if slices.ContainsFunc(references, func(r exact.Number) bool { return mode.round(r, mode.at).Equal(v.Stated) }) {
			return mode.cause
		}
	}
	if v.IsSum() && v.places >= 0 {
		for depth := 1; depth <= deepestSum; depth++ {
			if result, gap := beforeRounding(v.Formula, depth); gap == nil && v.round(result).Equal(v.Stated) {
				return SummedUnrounded
			}
		}
	}
	return nil
}

const deepestSum = 6

// beforeRounding works a formula out with the last so many steps of rounding left out.
func beforeRounding(formula *Expr, depth int) (exact.Number, *Gap) {
	r := reading{instead: func(term *Value) (exact.Number, bool) {
		if depth == 0 || term.Formula == nil {
			return exact.Number{}, false
		}
		result, gap := beforeRounding(term.Formula, depth-1)
		return result, gap == nil
	}}
	return r.evaluate(formula)
}

func (v *Value) offByPowerOfTen(references []exact.Number) bool {
	if v.Stated.IsZero() {
		return false
	}
	for _, reference := range references {
		near := v.Stated.Magnitude() - reference.Decimal().Magnitude()
		for power := near - 1; power <= near+1; power++ {
			if power != 0 && v.matchesClosely(reference, power) {
				return true
			}
		}
	}
	return false
}

// matchesClosely lets the slip come before or after rounding, but not rest on one lone digit.
func (v *Value) matchesClosely(reference exact.Number, power int) bool {
	if v.Stated.Equal(v.Show(reference).Shift(power)) {
		return true
	}
	scaled := reference.Shift(power)
	if v.places < 0 && v.Stated.Within(scaled.Abs().Mul(v.ledger.tolerance), scaled) {
		return true
	}
	return v.Stated.Equal(scaled.Round(v.writtenPlaces())) && v.Stated.Magnitude()+v.writtenPlaces() > 1 ||
		v.Stated.Equal(v.Show(reference).Shift(power).Round(v.writtenPlaces())) && v.places >= 0
}

func (v *Value) termSlip() Diagnosis {
	if v.Formula.op != sum {
		return Diagnosis{}
	}
	var margin exact.Number
	if v.places < 0 {
		margin = v.Formula.slack()
	}
	terms := v.Formula.terms()
	for _, cause := range []*Cause{RowOmitted, RowDoubled} {
		for _, r := range []*reading{truly, locally} {
			total, _ := r.evaluate(v.Formula)
			var best *Expr
			var least exact.Number
			for _, term := range terms {
				amount, _ := r.evaluate(term)
				slipped := total.Add(amount.Decimal())
				if cause == RowOmitted {
					slipped = total.Sub(amount.Decimal())
				}
				distance := slipped.Sub(v.Stated).Abs()
				if !amount.IsZero() && v.agreement(slipped, margin) == agrees && (best == nil || least.Above(distance)) {
					best, least = term, distance
				}
			}
			if best != nil && len(best.Operands()) > 0 {
				return Diagnosis{Cause: cause, Term: best.Operands()[0]}
			}
		}
	}
	return Diagnosis{}
}

// terms lists a sum's terms, and the terms of the sums among them.
func (e *Expr) terms() []*Expr {
	var terms []*Expr
	for _, term := range e.args {
		switch {
		case term.op == sum:
			terms = append(terms, term.terms()...)
		case term.op == reference && term.value.IsSum():
			if term.value.IsStated {
				terms = append(terms, term)
			}
			terms = append(terms, term.value.Formula.terms()...)
		}
		terms = append(terms, term)
	}
	return terms
}

func (v *Value) hasDigitsSwapped(reference exact.Number) bool {
	places := max(0, v.writtenPlaces())
	digitsOf := func(n exact.Number) []byte { return []byte(n.Round(places).Shift(places).Round(0).String()) }
	right, stated := digitsOf(reference), digitsOf(v.Stated)
	for len(stated) < len(right) {
		stated = slices.Insert(stated, 0, '0')
	}
	for len(right) < len(stated) {
		right = slices.Insert(right, 0, '0')
	}
	for i := 0; i+1 < len(right); i++ {
		if right[i] != stated[i] {
			right[i], right[i+1] = right[i+1], right[i]
			return slices.Equal(right, stated)
		}
	}
	return false
}
