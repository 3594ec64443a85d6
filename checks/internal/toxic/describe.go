package toxic

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
)

var totalOfChemical = text.Define("total-of-chemical",
	"{0} {1}",
	"{0}{1}")

// describe adds each chemical's total and its flow by medium, and lists the figures that are taken as stated.
func describe(p *audit.Pass) {
	plant := surveyed.Of(p)
	p.Comparable(p.Child("chemicals"))
	for _, c := range plant.chemicals {
		describeChemical(p, c)
	}
	skipTakenAsStated(p, plant)
}

func describeChemical(p *audit.Pass, c *chemical) {
	p.Comparable(c.Node)

	name := text.Of(c.Child("name").Value())
	total := c.total()
	label := text.Displayed(name, totalOfChemical.With(name, total.Node.Field))
	c.figure = p.Total(total, label, "kg")

	totals := c.Part("totals")
	p.Flow(name, "kg",
		totals.Num("air_kg"),
		totals.Num("wastewater_kg"),
		totals.Num("waste_kg"),
		totals.Num("soil_kg"),
		totals.Num("other_kg"))
}

var (
	asStated = text.Define("other-formula",
		"It is estimated by a method of the facility's own, and is taken as stated.",
		"採其他推估方法，直接以填報值計入。")
	unverified = text.Define("unverified-table",
		"The table that it comes from is not embedded, so it is taken as stated.",
		"未內建相關的係數表，直接以填報值計算。")
)

// fromMissingTables lists, by formula, the inputs that come from tables which emitlint does not have.
var fromMissingTables = map[string][]string{
	"domestic-factor": {"factor"},
	"foreign-factor":  {"factor"},
	"leaks":           {"factor_kg_hr"},
	"loading":         {"saturation"},
	"fixed-roof":      {"absorptance"},
	"floating-roof":   {"clingage", "seal_kra", "seal_krb"},
}

// skipTakenAsStated lists as unchecked the results of other methods, and the factors that no table can confirm.
// A factor that a source repeats is listed once.
func skipTakenAsStated(p *audit.Pass, plant *plant) {
	type factor struct{ sourceID, key, value string }
	listed := map[factor]bool{}

	for _, r := range plant.releases {
		if r.uses("other") {
			p.Skip(r.Child("release_kg"), asStated.With())
		}
		for _, key := range fromMissingTables[r.formula.Value()] {
			node := r.Child(key)
			stated := factor{sourceID: r.source.id, key: key, value: node.Text}
			if !listed[stated] {
				listed[stated] = true
				p.Skip(node, unverified.With())
			}
		}
	}
}
