package derive

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/formula"
)

// longestResult is in digits. Along a chain of products that starts from a slip, they could double at each step.
const longestResult = 1000

// Follow records one of the filer's own steps. A step that cannot be worked out leaves its number a raw input.
func (l *Ledger) Follow(step document.Step) *Value {
	v, rule := l.value(step.Node), l.fromTerm(step.Rule)
	result, gap := truly.evaluate(rule)
	isWorkable := (gap == nil && result.Length() <= longestResult) || (gap != nil && gap.Lack == Faulty)
	if v.IsStated && isWorkable {
		v.followed = v.followed || step.Node.IsWorking()
		v.settle("", []Term{rule})
		// An input that the filer rounds in a way of their own is right at the regulation's places too.
		if !v.followed && v.Known() {
			v.followInput()
		}
	}
	return v
}

// followInput judges an input that has set places by the filer's rounding, and then rounds it as the regulation does.
func (v *Value) followInput() {
	places := v.places
	v.places, v.followed = -1, true
	v.Agreement = v.judge()
	v.followFiler()
	v.places, v.followed = places, false
	v.True = v.round(v.True)
}

var fromOps = map[formula.Op]operator{
	formula.Subtract: minus, formula.Multiply: times, formula.Divide: over, formula.Power: power,
	formula.Round: rounded, formula.RoundUp: roundedUp, formula.RoundDown: roundedDown,
	formula.Largest: larger, formula.Smallest: smaller,
}

var oneHalf = exact.Must("0.5")

func (l *Ledger) fromTerm(t *document.Term) *Expr {
	args := make([]Term, len(t.Args))
	for i, arg := range t.Args {
		args[i] = l.fromTerm(arg)
	}
	switch op := fromOps[t.Op]; {
	case t.Op == formula.Constant:
		return Constant(t.Number)
	case t.Op == formula.Reference:
		return &l.value(t.Node).Expr
	case t.Op == formula.Sum || t.Op == formula.Add:
		return flatSum(args)
	case op == rounded || op == roundedUp || op == roundedDown:
		return &Expr{op: op, places: int8(t.Places), args: []*Expr{args[0].expr()}}
	case op == power && t.Args[1].Number.Equal(two.number):
		return args[0].expr().Squared()
	case op == power && t.Args[1].Number.Equal(oneHalf):
		return args[0].expr().Sqrt()
	default:
		return args[0].expr().chain(op, nil, args[1:])
	}
}

// flatSum reads a + b + c as one sum, and a sum of one cell as that cell carried over.
func flatSum(terms []Term) *Expr {
	total := &Expr{op: sum}
	for _, term := range terms {
		switch e := term.expr(); {
		case e.op == sum:
			total.args = append(total.args, e.args...)
		case e.op != constant || !e.number.IsZero():
			total.args = append(total.args, e)
		}
	}
	if len(total.args) == 1 {
		return total.args[0]
	}
	return total
}

func (v *Value) rounding() document.Rounding {
	if v.Node.Sheet == nil || v.Node.Sheet.Rounding == nil {
		return document.Rounding{}
	}
	return *v.Node.Sheet.Rounding
}

// A filer who keeps this many places has rounded as is usual, however small the value.
const fairPlaces = 2

func (v *Value) isRoundingOf(reference exact.Number) bool {
	return v.Stated.Places() >= fairPlaces && v.Stated.Equal(reference.Round(v.Stated.Places()))
}

// Two swapped digits this far from the last one are no difference in rounding.
const soundUnits = 50

// hasSoundDigitsSwapped catches a slip that is too small for the tolerance to.
func (v *Value) hasSoundDigitsSwapped(reference exact.Number) bool {
	isSound := !v.Stated.Within(exact.Unit(placesOf(v.Stated)).Mul(exact.Int(soundUnits)), reference)
	return isSound && v.hasDigitsSwapped(reference)
}

// followFiler passes on a value that agrees as it is stated, and any other as the filer would have rounded it.
func (v *Value) followFiler() {
	if v.Agreement != Right && v.Agreement != Inherited && v.agreesUnrounded(v.Formula) {
		v.Agreement = Right
	}
	if v.Agreement == Right {
		v.True = v.Stated
	} else if r := v.rounding(); r.Rounded && r.Places > 0 {
		v.True = v.True.Round(r.Places)
	}
}

// agreesUnrounded allows for a filer who shows rounded steps, and goes on with all their digits.
func (v *Value) agreesUnrounded(rule *Expr) bool {
	for _, depth := range []int{1, deepestSum} {
		if result, gap := beforeRounding(rule, depth); gap == nil && v.AgreesWith(result) {
			return true
		}
	}
	return false
}

// shownOfUnrounded digits are given of a cell that the filer does not round.
const shownOfUnrounded = 10

func (v *Value) showUnrounded(number exact.Number) exact.Number {
	if places := v.Node.Field.Precision.Places; places != nil && number.Decimal().Magnitude()+*places >= shownDigits {
		return number.Round(*places)
	}
	return number.Significant(shownOfUnrounded).Trim()
}

// Reroute judges results by the filer's own ways to them. One that only carries a slip in a step
// on the way, such as a subtotal, is then no fault of its own. True values stay as they are.
func (l *Ledger) Reroute(routes []document.Step) {
	rules := map[*Value]*Expr{}
	var rerouted []*Value
	for _, route := range routes {
		v := l.value(route.Node)
		if !v.IsStated || !v.Known() || v.Formula == nil {
			continue
		}
		rules[v] = l.fromTerm(route.Rule)
		if v.Agreement != Right && v.reroute(rules[v]) {
			rerouted = append(rerouted, v)
		}
	}
	// Where the filer takes F from E, the slip that F carries is E's own.
	for _, v := range rerouted {
		for _, operand := range v.Formula.Operands() {
			if rule := rules[operand]; rule != nil && slices.Contains(operand.Formula.Operands(), v) {
				operand.adopt(rule)
				if operand.Agreement == Inherited && !operand.carries(rule) {
					operand.Agreement = Wrong
				}
			}
		}
	}
	if rerouted != nil {
		l.reorder()
	}
}

func (v *Value) reroute(rule *Expr) bool {
	result, gap := truly.evaluate(rule)
	margin := v.True.Abs().Mul(v.ledger.tolerance).Decimal().Add(exact.Unit(max(fairPlaces, v.Stated.Places())))
	isOwnWay := slices.ContainsFunc(rule.Operands(), func(operand *Value) bool { return !slices.Contains(v.Formula.Used(), operand) })
	if gap != nil || !result.Within(margin, v.True) || !isOwnWay {
		return false
	}
	engine := v.Formula
	v.adopt(rule)
	switch {
	case v.AgreesWith(result):
		v.Agreement = Right
	case v.carries(rule):
		v.Agreement = Inherited
	default:
		v.adopt(engine)
		return false
	}
	return true
}

func (v *Value) adopt(rule *Expr) {
	v.Formula, v.lawful, v.isSum = rule, []*Expr{rule}, rule.addsUp()
}

// carries reports whether the stated value follows from a rule's operands as they are stated.
func (v *Value) carries(rule *Expr) bool {
	references := variants(rule)
	if result, gap := locally.evaluate(rule); gap == nil {
		references = append(references, result)
	}
	return v.bestAgreement(references) == agrees
}

// reorder puts each derived value after its operands again, and forgets what was derived from what.
func (l *Ledger) reorder() {
	ordered := make([]*Value, 0, len(l.Derived))
	seen := map[*Value]bool{}
	var visit func(*Value)
	visit = func(v *Value) {
		v.dependents = nil
		if v.Formula == nil || seen[v] {
			return
		}
		seen[v] = true
		v.Formula.eachOperand(visit)
		ordered = append(ordered, v)
	}
	for _, v := range l.Derived {
		visit(v)
	}
	l.Derived, l.linked = ordered, 0
}
