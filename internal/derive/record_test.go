package derive

import (
	"testing"

	"github.com/emitlint/emitlint/internal/base/text"
)

func TestTheLedgerListsWhatWasRead(t *testing.T) {
	r := report(t, `a: 1, b: 2, c: 3`)
	x := r.Derive("x", "", r.Num("b").Plus(r.Num("a"), r.Num("b")))
	step := r.Step(text.Both("half", "一半"), "§2", x.Over(N("2")))

	check(t, "Values", paths(r.ledger.Values), "/b /a /x")
	check(t, "Derived", paths(r.ledger.Derived), "/x /")
	check(t, "a value that was read", r.ledger.Of(r.Child("x")), x)
	check(t, "one that was not", r.ledger.Of(r.Child("c")), nil)
	check(t, "the step", outcome(step), "Computed 2.5")
	check(t, "it is one", step.IsStep(), true)
	check(t, "a field is none", x.IsStep(), false)

	other := NewLedger(number("0"))
	check(t, "an empty ledger", other.Of(r.Child("b")), nil)
	other.Record(r.Node).Num("c")
	check(t, "a ledger with another value in that slot", other.Of(r.Child("b")), nil)
}

func TestAReleasedLedgerLeavesNothingBehind(t *testing.T) {
	r := report(t, `a: 1`)
	a := r.Num("a")
	double := a.Plus(a)
	formulas := []*Expr{double, double.Sqrt(), One.Plus(a)}
	constant := One.Plus(One)
	r.ledger.Release()

	check(t, "the value's node", a.Node, nil)
	for _, formula := range formulas {
		check(t, "the formula's operands", len(formula.args), 0)
	}
	check(t, "a formula of constants", result(constant), "2")
}

func TestSumsOverLists(t *testing.T) {
	for members, want := range map[string]string{
		rowsOf("a", "1", "2"): "3",
		``:                    "0",
		`rows: 7`:             "faulty /rows",
		`rows: [{a: 1}, {}]`:  "missing /rows/1/a",
	} {
		check(t, members, result(sumOfRows(report(t, members), "a")), want)
	}
}

func TestAFieldThatIsSometimesDerived(t *testing.T) {
	for members, want := range map[string]string{`a: 2, x: 5`: "Wrong 2", `x: 5`: "Input 5"} {
		r := report(t, members)
		check(t, members, outcome(r.DeriveIf(Given(r.Child("a")), "x", "", r.Num("a"))), want)
	}
}

func addCopies(r Record, key string, numbers ...string) {
	for _, digits := range numbers {
		r.Child(key).AddCopy().SetNumber(number(digits))
	}
}

func TestCopiesOfAResult(t *testing.T) {
	r := report(t, `a: 10, x2: 12`)
	addCopies(r, "x2", "10", "12", "15")
	statements := r.Derive("x2", "", r.Num("a")).Statements()

	check(t, "statements", len(statements), 4)
	for i, want := range []string{"Wrong 10", "Right 10", "Inherited 10", "Wrong 10"} {
		check(t, "statement", outcome(statements[i]), want)
	}
}

func TestAnInputThatIsCarriedOver(t *testing.T) {
	r := report(t, `a: 10, b: 1`)
	addCopies(r, "a", "12", "12")
	last := r.Carried("a", "")
	statements := r.Num("a").Statements()

	check(t, "the first copy", outcome(statements[1]), "Wrong 10")
	check(t, "the second", outcome(statements[2]), "Inherited 10")
	check(t, "the one that formulas read", last, statements[2])
	check(t, "asked again", r.Carried("a", ""), last)
	check(t, "each is derived once", len(r.ledger.Derived), 2)
	check(t, "an input without copies", r.Carried("b", ""), r.Num("b"))
}
