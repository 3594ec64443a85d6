// Package arithmetic finds how each number of a workbook is made from others. A live formula says so itself. For typed
// numbers the package tries sums, products and copies, and takes what holds in most records to be meant for all of
// them. It knows no kind of report, but for the [Hints] and the [Summary] that a kind gives it.
//
// Floats serve here only to choose among hypotheses. The audit works every relation out again, exactly.
//
// Start with infer.go, which has the order of work, and graph.go. Package tables defines figure, line, record and
// series.
//
// # Terms
//
//   - A cell's relation is how it is made from other cells, its operands: D5 = B5 × C5 ÷ 100. The [Graph] holds every
//     relation, and a cell's users are those that have it as an operand. A cell without a relation is unexplained, as
//     every raw input is.
//   - A relation holds if the cell's number agrees with it. A cell that breaks its relation is a slip, which the audit
//     will report.
//   - To hold a cell to a relation is to give it that relation whatever its number. Where that makes a slip of the
//     cell, it accuses the cell. The relation's [Origin] says how sure that is.
//   - To mend a cell is to replace the relation that it has with the one that it should have. No number is changed.
//   - Evidence and cost are counted in bits. A match that chance gives once in 2ⁿ tries has n bits of evidence, and a
//     hypothesis that is one of 2ⁿ as likely ones costs n. It is accepted if the evidence is enough above the cost.
//   - A cell's siblings are the other cells of its record. Its peers are the nearby cells that should be made as it is,
//     and a model is one whose relation is tried on it. Namesakes have the same header or label, in any table.
//   - A cell is set aside if its words say that a total may rightly leave it out, as 去年 or "of which" do.
//   - A product is any relation that does more than add, take away and copy. A parameter is an operand that several
//     records share.
//
// # Order of work
//
// [Infer] runs the first six steps. Each file is named for its step.
//
//   - formulas*.go take the live formulas, and find the cell that differs from the formulas around it. spelled*.go read
//     the formulas that a header or a remark spells out.
//   - sums*.go find the totals and the means of neighbouring cells.
//   - search*.go look for the products and balances that give typed numbers, among the operands that slots*.go offer.
//     search_patterns.go leads the search, and search_vote.go lets the records decide.
//   - analogy*.go explain the quantities that have too few records for that, and conform*.go hold a record to the
//     relation of the others.
//   - mend*.go find the results that agree with their relation, but lack a factor that their units call for.
//   - copies*.go find the values that are carried from one table to another, rightly or wrongly.
//   - The kind of report then says which cells are its items, such as its emissions. items*.go count the items that
//     each other cell adds up, and summaries*.go explain and mend the totals by that. The kind also calls the exported
//     steps of sums_suspect.go, sums_incomplete.go and conform*.go, when it is ready for them.
//
// # What the steps share
//
//   - expr*.go: expressions, and their terms and factors.
//   - graph*.go: the relations, the paths between cells, and each cell's true value.
//   - agree.go and evidence.go: whether a number agrees with a relation, and what that proves.
//   - neighbours.go, records.go and series.go: the cells around one, in its record, and of its quantity.
//   - names.go, dimensions.go and powers.go: what a cell's words and its unit say of it.
//   - trials.go: the bound on all the work.
//   - lists.go: a few helpers for slices.
package arithmetic
