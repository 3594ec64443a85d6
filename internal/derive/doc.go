// Package derive keeps the one record of how each value of a report is worked out. Findings, explanations,
// corrections and the live formulas of a blank form are all read from that record.
//
// # Terms
//
// A [Ledger] holds every quantity of one report, each as a [Value]. A [Record] is one object of the report, such as
// a row, through which formulas reach those values. A value is either an input, which the filer measured or looked
// up, or derived, which means that [Record.Derive] has given it a formula, an [Expr]. The values that a formula
// reads are its operands.
//
// A derived value has three numbers:
//
//   - stated: what the filer wrote;
//   - true: what follows from the inputs alone, through every rounding step that the regulation sets;
//   - local: what follows from its own operands as the filer stated them, right or wrong.
//
// The stated number is compared with the other two, which gives the value's [Agreement]. This is how one mistake
// comes to have one finding.
//
// # Example
//
// A row's input is its content times its usage, and the total is the sum of the rows:
//
//	input := row.Derive("input_kg", "二(一)3", row.Num("content_pct").Percent().Times(row.Num("usage_kg")))
//	total := form.Derive("total_kg", "二(一)3", derive.Sum(input, otherInput))
//
// The filer has 25% of 180 kg, swaps two digits of the result, and adds the other row's 10 kg correctly:
//
//	          stated  local  true  agreement
//	input_kg    54      45    45   Wrong: the finding is here
//	total_kg    64      64    55   Inherited: no finding, but [Affects] lists it
//
// # More terms
//
// A slip is a known way of going wrong, and a [Cause] names it. [Value.Diagnose] tries the slips on a wrong value
// until one gives the stated number; above, it finds [DigitsSwapped]. Some slips suit any formula. Others belong to
// one formula, and are marked in it with [Expr.MistakenFor].
//
// A [Gap] says why a value has no true number: an input is missing or faulty, say. A gap passes to all that is
// derived from the value, which is then [Unverified] and is never reported as wrong.
//
// A fact is a field that is no quantity, such as a type of tank. A formula branches on one with [If] and a [Test].
//
// A value has set places where its schema says how many decimal places the regulation rounds it to. Any other value
// is compared within a tolerance.
//
// # Where to read
//
//   - Recording: record.go, value.go, expr.go and branch.go. evaluate.go works a formula out.
//   - Judging: judge.go, then agree.go. diagnose.go and slip.go find the cause.
//   - Following a number through the report: trace.go and suppose.go.
//   - Writing a formula out: spell.go for a reader, and excel.go for a spreadsheet.
//   - A workbook in the filer's own layout, which has steps and rounding of its own: own.go and reroute.go.
package derive
