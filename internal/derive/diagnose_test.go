package derive

import (
	"slices"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/base/text"
)

// diagnosis gives a wrong value's cause, and the term or the facts that it names.
func diagnosis(v *Value) string {
	if v.Agreement != Wrong && v.Agreement != Coarse {
		return v.Agreement.String()
	}
	found := v.Diagnose()
	if found.Cause == nil {
		return "none"
	}
	words := []string{found.Cause.ID}
	if found.Term != nil {
		words = append(words, found.Term.Node.Path())
	}
	for _, fact := range found.Facts {
		words = append(words, fact.Path())
	}
	return strings.Join(words, " ")
}

func TestCausesThatSuitAnyFormula(t *testing.T) {
	for _, c := range []struct{ key, stated, reference, want string }{
		{"x2", "2.66", "2.665", "half-even"},
		{"x2", "2.67", "2.675", "truncated"},
		{"x2", "2.66", "2.669", "truncated"},
		{"x2", "2.67", "2.661", "rounded-up"},
		{"x2", "2.7", "2.661", "too-few-places"},
		{"x2", "3.00", "2.661", "too-few-places"},
		{"x2", "2.6", "2.661", "none"},
		{"x2", "0.00", "0.009", "truncated"},
		{"x2", "0.00", "0.3", "none"},
		{"x", "26.6", "26.69", "truncated"},
		{"x", "0", "0.7", "none"},
		{"x", "0.1", "0.19", "truncated"},
		{"x", "0.1", "0.14", "none"}, // It is only coarse.

		{"x2", "1234.50", "123.45", "power-of-ten"},
		{"x2", "123460", "123.456", "power-of-ten"},  // It was rounded first.
		{"x2", "123456", "123.456", "power-of-ten"},  // It was rounded last.
		{"x2", "0.01235", "12.346", "power-of-ten"},  // 12.35 is shifted, and not rounded again.
		{"x2", "0.02", "1.496", "power-of-ten"},      // 1.50 is shifted, and rounded again.
		{"x2", "100.00", "9.996", "power-of-ten"},    // Rounding added a digit.
		{"x2", "123456.70", "123.456", "none"},       // Set places get no tolerance.
		{"x", "123500.0", "123.456", "power-of-ten"}, // It is within 0.1%.
		{"x", "9995.0", "100.02", "power-of-ten"},    // So is this, with a digit fewer.
		{"x", "123600.0", "123.456", "none"},         // This is not.
		{"x", "0.12", "123.456", "power-of-ten"},     // Two digits are enough.
		{"x", "0.1", "123.456", "none"},              // One is not.
		{"x", "0.1", "100", "power-of-ten"},          // But it is where it is exact.
		{"x2", "0.00", "1.23", "none"},               // Zero is no power of anything.
		{"x2", "12.34", "5", "none"},

		{"x2", "132.45", "123.45", "digits-swapped"},
		{"x2", "124.35", "123.45", "digits-swapped"},
		{"x2", "123.54", "123.45", "digits-swapped"},
		{"x2", "213.45", "123.45", "digits-swapped"},
		{"x2", "15.25", "105.25", "digits-swapped"},
		{"x2", "105.25", "15.25", "digits-swapped"},
		{"x2", "321.45", "123.45", "none"},
		{"x2", "213.54", "123.45", "none"},
		{"x2", "123.49", "123.45", "none"},
		{"x", "132.5", "123.46", "digits-swapped"},
	} {
		check(t, c.stated+" for "+c.reference, diagnosis(copied(t, c.key, c.stated, c.reference)), c.want)
	}
}

func TestASlipOnTopOfAnInheritedFault(t *testing.T) {
	r := report(t, `a: 5, x: 123.45, y2: 132.45`)
	x := r.Derive("x", "", r.Num("a"))
	check(t, "y", diagnosis(r.Derive("y2", "", x)), "digits-swapped")
}

func TestBadRoundingOfAnotherLawfulFormula(t *testing.T) {
	r := report(t, `a: 5, b: 2.669, x2: 2.66`)
	check(t, "x", diagnosis(r.Derive("x2", "", r.Num("a"), r.Num("b"))), "truncated")
}

func TestASumOfUnroundedTerms(t *testing.T) {
	// Three terms of 1.004 are 3.00 when each is rounded, and 3.012 when none is.
	for _, c := range []struct {
		stated    string
		roundings int
		want      string
	}{
		{"3.01", 1, "summed-unrounded"},
		{"3.01", 6, "summed-unrounded"},
		{"3.01", 7, "none"},
		{"3.02", 1, "none"},
	} {
		r := report(t, "x2: "+c.stated+", a: 1.004, "+rowsOf("a", repeated("0", c.roundings)...))
		term := r.Num("a")
		for _, row := range r.List("rows") {
			term = row.Derive("x2", "", term)
		}
		check(t, c.stated, diagnosis(r.Derive("x2", "", Sum(term, term, term))), c.want)
	}

	r := report(t, `a: 1.004, y2: 3.01`)
	check(t, "a product", diagnosis(r.Derive("y2", "", r.Derive("x2", "", r.Num("a")).Times(N("3")))), "none")
}

func TestATermThatASumLacksOrRepeats(t *testing.T) {
	for _, c := range []struct{ key, terms, stated, want string }{
		{"x2", "100 23 4", "104", "row-omitted /rows/1/a"},
		{"x2", "100 23 4", "131", "row-doubled /rows/2/a"},
		{"x2", "100 23 4", "110", "none"},
		{"x2", "100 23 23", "123", "row-omitted /rows/1/a"},
		// Either small row would agree, within 1.0. The closer one is named.
		{"x", "100.0 23.3 23", "123.2", "row-omitted /rows/2/a"},
		{"x", "100.0 23 23.3", "123.2", "row-omitted /rows/1/a"},
	} {
		r := report(t, c.key+": "+c.stated+", "+rowsOf("a", strings.Fields(c.terms)...))
		check(t, c.stated+" for "+c.terms, diagnosis(r.Derive(c.key, "", sumOfRows(r, "a"))), c.want)
	}

	r := report(t, `a: 100, b: 23, x2: 100, y2: 100, z2: 146, x: 50, y: 73`)
	a := r.Num("a")
	b := r.Num("b")
	check(t, "Plus is no sum", diagnosis(r.Derive("x2", "", a.Plus(b))), "none")
	check(t, "a constant has no name", diagnosis(r.Derive("y2", "", Sum(a, N("23")))), "none")
	check(t, "several operands", diagnosis(r.Derive("z2", "", Sum(a, b.Plus(Zero.Times(a))))), "row-doubled /b")
}

func TestATermThatIsLeftOutOfStatedTerms(t *testing.T) {
	r := report(t, `a: 100, x: 157.00, b: 23, c: 4, y2: 161`)
	x := r.Derive("x", "", r.Num("a"))
	check(t, "y", diagnosis(r.Derive("y2", "", Sum(x, r.Num("b"), r.Num("c")))), "row-omitted /b")
}

func TestTermsWithinSubtotals(t *testing.T) {
	// The total is a + (b + c).
	for _, c := range []struct{ members, want, wantInline string }{
		{`b: 23, c: 4, y2: 104`, "row-omitted /b", "row-omitted /b"},
		{`b: 23, c: 4, y2: 104, x2: 27`, "row-omitted /b", "row-omitted /b"},
		{`b: 23, c: 4, y2: 154`, "row-doubled /x2", "row-doubled /b"},
		{`b: 0, c: 27, y2: 154`, "row-doubled /c", "row-doubled /c"},
		{`b: 0, c: 27, y2: 154, x2: 27`, "row-doubled /x2", "row-doubled /c"},
	} {
		r := report(t, "a: 100, "+c.members)
		subtotal := r.Derive("x2", "", Sum(r.Num("b"), r.Num("c")))
		check(t, c.members, diagnosis(r.Derive("y2", "", Sum(r.Num("a"), subtotal))), c.want)

		r = report(t, "a: 100, "+c.members)
		inline := Sum(r.Num("b"), r.Num("c"))
		check(t, "inline, "+c.members, diagnosis(r.Derive("y2", "", Sum(r.Num("a"), inline))), c.wantInline)
	}
}

func TestDeclaredCauses(t *testing.T) {
	check(t, "a cause is listed", slices.Contains(Causes(), firstCause), true)
	check(t, "its title", firstCause.Title, text.Both("First", "第一"))
	check(t, "its advice", firstCause.Advice, text.Both("Mend it.", "請更正。"))
}
