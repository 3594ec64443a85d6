// Package balance tells what the balances of a VOC report are and what they may deduct, for formulas and rules alike.
package balance

import "github.com/emitlint/emitlint/internal/derive"

// Balance is forms M1 to M7 for VOC, or HM1 to HM7 for one species.
type Balance struct {
	derive.Record
	Species bool
	voc     derive.Record
}

// All lists the VOC balance, and then those of the species.
func All(report derive.Record) []Balance {
	voc := report.Part("voc")
	balances := []Balance{{voc, false, voc}}
	for _, species := range report.List("species") {
		balances = append(balances, Balance{species, true, voc})
	}
	return balances
}

// Rows lists the rows of a form.
func (b Balance) Rows(form string) []derive.Record { return b.Part(form).List("rows") }

// Clause cites the rules for the forms: 二 for VOC, and the same item of 四 for a species.
func (b Balance) Clause(item string) string {
	if b.Species {
		return "四" + item
	}
	return "二" + item
}

// Definition cites the definitions: 一 for VOC, and the same item of 三 for a species.
func (b Balance) Definition(item string) string {
	if b.Species {
		return "三" + item
	}
	return "一" + item
}
