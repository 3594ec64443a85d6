package derive

import (
	"testing"

	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/formula"
)

// viaSubtotal derives the total z as a + b + c. The filer's route to it is x + c, where x is the subtotal a + b.
func viaSubtotal(t *testing.T, members string) (subtotal, total *Value) {
	t.Helper()
	r := report(t, "a: 100, b: 20, c: 3, "+members)
	total = r.Derive("z2", "", Sum(r.Num("a"), r.Num("b"), r.Num("c")))
	subtotal = r.Derive("x2", "", Sum(r.Num("a"), r.Num("b")))
	Affects(r.Num("c"))
	r.ledger.Reroute([]document.Step{step(r, "z2", term(formula.Add, cell(r, "x2"), cell(r, "c")))})
	return subtotal, total
}

func TestATotalThatCarriesASlipInASubtotal(t *testing.T) {
	subtotal, total := viaSubtotal(t, `x2: 150, z2: 153`)
	check(t, "the total", outcome(total), "Inherited 123")
	check(t, "what the subtotal affects", paths(Affects(subtotal)), "/z2")
	check(t, "the order", paths(total.ledger.Derived), "/x2 /z2")
	check(t, "what is derived from a row", paths(subtotal.Formula.Operands()[0].dependents), "/x2")
	check(t, "its only formula", paths(total.lawful[0].Operands()), "/x2 /c")
}

func TestATotalThatKeepsItsFormula(t *testing.T) {
	for members, want := range map[string]string{
		`x2: 150, z2: 123`: "Right 123",
		`x2: 150, z2: 177`: "Wrong 123",
		`x2: 150`:          "Computed 123",
	} {
		_, total := viaSubtotal(t, members)
		check(t, members, outcome(total), want)
		check(t, "the operands of "+members, paths(total.Formula.Operands()), "/a /b /c")
		check(t, "the order of "+members, paths(total.ledger.Derived), "/z2 /x2")
	}
}

func TestARouteMustLeadToTheTrueValue(t *testing.T) {
	// x is a by the regulation, and the filer copies it from b. They may differ by 0.1% and one unit of the last digit.
	for members, want := range map[string]Agreement{
		`a: 1000, b: 1001.01, x2: 1001.01`:   Right,
		`a: 1000, b: 1001.02, x2: 1001.02`:   Wrong,
		`a: 1000, b: 1001.002, x2: 1001.002`: Wrong,
		`a: 10, b: 11, x2: 11`:               Wrong,
		`a: 0.005, x2: 0`:                    Wrong,
		`b: 0.01, x2: 0.01`:                  Unverified,
	} {
		r := report(t, members)
		x := r.Derive("x2", "", r.Num("a"))
		r.ledger.Reroute([]document.Step{step(r, "x2", cell(r, "b"))})
		check(t, members, x.Agreement, want)
	}
}

func TestWhatIsNoOtherRoute(t *testing.T) {
	r := report(t, `a: 1000, x2: 1000.50, b: 1000, y: 1`)
	x := r.Derive("x2", "", r.Num("a"))
	r.ledger.Reroute([]document.Step{
		step(r, "x2", term(formula.Add, cell(r, "a"), typed("0.5"))),
		step(r, "b", cell(r, "a")),
	})
	check(t, "the same operands with a number added", outcome(x), "Wrong 1000")
	check(t, "an input", outcome(r.Num("b")), "Input 1000")
}

func TestAFilerWhoWorksBackwards(t *testing.T) {
	// The regulation has x = a − b and y = x + b. The filer has y = z, a copy of a, and then x = y − b.
	for members, want := range map[string]string{
		`z2: 100, y2: 150, x2: 130`: "Wrong 100",
		`z2: 150, y2: 150, x2: 130`: "Inherited 100",
	} {
		r := report(t, "a: 100, b: 20, "+members)
		r.Derive("z2", "", r.Num("a"))
		x := r.Derive("x2", "", r.Num("a").Minus(r.Num("b")))
		y := r.Derive("y2", "", x.Plus(r.Num("b")))
		r.ledger.Reroute([]document.Step{
			step(r, "x2", term(formula.Subtract, cell(r, "y2"), cell(r, "b"))),
			step(r, "y2", cell(r, "z2")),
		})
		check(t, "x of "+members, outcome(x), "Inherited 80")
		check(t, "y of "+members, outcome(y), want)
		check(t, "the order", paths(r.ledger.Derived), "/z2 /y2 /x2")
	}
}
