package derive

import "testing"

// This is the example in the package's documentation.
func TestOneMistakeHasOneFinding(t *testing.T) {
	form := report(t, `x2: 64, rows: [{a: 25, b: 180, x2: 54}, {a: 10, b: 100, x2: 10}]`)
	for _, row := range form.List("rows") {
		row.Derive("x2", "二(一)3", row.Num("a").Percent().Times(row.Num("b")))
	}
	total := form.Derive("x2", "二(一)3", sumOfRows(form, "x2"))
	input := form.List("rows")[0].Num("x2")

	check(t, "the row", outcome(input), "Wrong 45")
	check(t, "its cause", input.Diagnose().Cause, DigitsSwapped)
	check(t, "the total", outcome(total), "Inherited 55")
	check(t, "what the row affects", paths(Affects(input)), "/x2")
}
