// Package voc is the arithmetic of 揮發性有機物與個別物種質量平衡計算公式說明, the VOC mass balance.
//
// Part 二 of that text sets out the forms M1 to M7 for all VOC. Part 四 repeats it, item by item, for a single
// species, with an H before each form and symbol. One set of formulas serves both: b.Clause("(一)3") cites 二(一)3 in
// the VOC balance, and 四(一)3 in that of a species. docs/voc.md explains the symbols.
//
// To hold the code against the regulation, read these files. Each formula stands under the number of its item:
//
//	forms.go    二(一), (二), (四), (五), (六)   M1, M2, M4, M5 and M6
//	stacks.go   二(三)                           M3
//	summary.go  二(七)                           M7, with F and E
//
// The items that are left out have no formula: they give an input's unit and places. The schema sets the places,
// and Record.Derive rounds each result before the next formula reads it.
//
// The other files hold what the regulation does not spell out:
//
//	deductions.go  the lawful choices of what F deducts
//	shipments.go   waste of which only a part has proof of disposal
//	slips.go       mistakes that filers are known to make, so that a finding can name its cause
//	template.go    formulas for a blank template, whose facts are not known yet
package voc

import (
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
)

// Derive records the formulas of the VOC balance and of each species.
func Derive(report derive.Record) {
	for b := range balance.Each(report) {
		deriveMaterials(b)
		deriveRecovery(b)
		deriveStacks(b)
		deriveWastewater(b)
		unproven := deriveWaste(b)
		deriveProducts(b)
		deriveSummary(b, unproven)
	}
}
