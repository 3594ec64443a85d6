package voc

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
	"github.com/emitlint/emitlint/internal/report/document"
)

// This file holds the ways in which rules walk the rows of a report.

// eachBalance makes a rule's function from one that checks a single balance.
func eachBalance(check func(*audit.Pass, balance.Balance)) func(*audit.Pass) {
	return func(p *audit.Pass) {
		for b := range balance.Each(p.Record) {
			check(p, b)
		}
	}
}

// eachRow makes a rule's function from one that checks a single row of a form, in every balance.
func eachRow(f *form, check func(*audit.Pass, balance.Balance, derive.Record)) func(*audit.Pass) {
	return func(p *audit.Pass) {
		for b := range balance.Each(p.Record) {
			for row := range b.EachRow(f.key) {
				check(p, b, row)
			}
		}
	}
}

// A problem is something wrong with one field or row, which has not been reported yet.
type problem struct {
	node    *document.Node
	message text.Text
}

// A rowCheck returns the problem that it finds with a row, or nil.
type rowCheck func(*audit.Pass, balance.Balance, derive.Record) *problem

// oncePerRow makes a rule's function that reports the problems of a form's rows with reportRows.
func oncePerRow(f *form, check rowCheck) func(*audit.Pass) {
	return func(p *audit.Pass) { reportRows(p, f, check) }
}

// reportRows reports the problem of each row that has no finding yet, and marks the row as reported.
// Rows of the same name in different balances share one finding.
func reportRows(p *audit.Pass, f *form, check rowCheck) {
	var byName merger[string]
	for b := range balance.Each(p.Record) {
		for row := range b.EachRow(f.key) {
			found := check(p, b, row)
			if found == nil || f.isReported(p, row) {
				continue
			}
			byName.flag(p, b, f.nameOf(row), *found)
			f.markReported(p, row)
		}
	}
}

// markReported keeps later rules from reporting a row that has its finding.
// The mark is put on the row's quantity, since the pass keeps marks for values only.
func (f *form) markReported(p *audit.Pass, row derive.Record) {
	quantity := row.Num(f.quantity)
	// A quantity that is worked out wrongly is a mistake of its own, which the mark would hide.
	if quantity.Agreement == derive.Wrong || quantity.Agreement == derive.Coarse {
		return
	}
	p.AccountFor(quantity)
}

// isReported reports whether an earlier rule has marked the row.
func (f *form) isReported(p *audit.Pass, row derive.Record) bool {
	return p.AccountedFor(row.Num(f.quantity))
}

// A merger makes one finding of a mistake that several balances share. The key says which mistakes are the same.
// The zero value is ready to use.
type merger[Key comparable] map[Key]balanceFinding

// A balanceFinding is a finding, with the balance in which it was made.
type balanceFinding struct {
	finding *audit.Finding
	balance *document.Node
}

// flag reports a problem. If another balance has a finding with the same key, it adds the place to that one instead.
// It returns the finding that covers the problem.
func (m *merger[Key]) flag(p *audit.Pass, b balance.Balance, key Key, found problem) *audit.Finding {
	earlier, exists := (*m)[key]
	if exists && earlier.balance != b.Node {
		return earlier.finding.Covering(found.node)
	}

	if *m == nil {
		*m = merger[Key]{}
	}
	finding := p.Flag(found.node, found.message)
	(*m)[key] = balanceFinding{finding, b.Node}
	return finding
}

// isOwnLayout reports whether the report was read from a workbook in the filer's own layout.
// Some names and facts are then the reader's guess, so a rule must not rest an error on them.
func isOwnLayout(p *audit.Pass) bool { return p.Doc.Own != nil }
