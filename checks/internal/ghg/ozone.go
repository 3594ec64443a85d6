package ghg

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
)

var notOfTheSeven = text.Define("not-of-the-seven",
	"{0} is an HCFC or a CFC, which is none of the seven gases of an inventory. Give it a GWP of 0, or report it apart from the total.",
	"{0} 屬 HCFC 或 CFC，不在盤查的七種溫室氣體之列。請將溫暖化潛勢填 0，或於總量之外另行揭露。")

var ozoneDepleting = &audit.Rule{
	ID:       "reference/hcfc-counted",
	Severity: audit.Warning,
	Clause:   announced("附表四"),
	Title:    text.Both("HCFC or CFC counted", "HCFC 或 CFC 計入總量"),
	Doc: text.Both(
		"An HCFC or a CFC, such as R-22, is counted in the total.",
		"總量計入了 R-22 等 HCFC 或 CFC。"),
	// warmingPotential may correct the GWP, and sourceUnits may reject the activity.
	After: []*audit.Rule{sourceUnits, warmingPotential},
	Run:   eachGas(checkOzoneDepleting),
}

func checkOzoneDepleting(p *audit.Pass, s inventory.Source, gas derive.Record) {
	if !isFluorinated(gas) {
		return
	}
	if material := s.AsGas(); material == nil || !material.OzoneDepleting {
		return
	}
	// A process that makes HCFC-22 gives off HFC-23, which does count. Categories 3 to 6 are outside the total.
	if s.Child("type").Is("process", "other-indirect") {
		return
	}

	if gas.Num("co2e").Stated.Sign() > 0 && gas.Num("gwp").Positive() {
		p.Flag(gas.Child("gwp"), notOfTheSeven.With(s.Child("material").ValueText())).Expecting(zero)
	}
}
