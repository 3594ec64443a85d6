// Package ranking holds the guideline's order of methods: which formulas each type of source may use, and which of
// them come first. The rules and the template's index both read it.
package ranking

// Order lists the formulas of one type of source, by rank. A source should use one of the First where that applies.
// Any type may also use the formula "other", last.
type Order struct{ First, Second []string }

// These follow 二(一)1 to 二(七)1, 三(一), 四(一) and 五(一).
var orders = map[string]Order{
	"process": {
		First:  []string{"stack", "test-factor"},
		Second: []string{"domestic-factor", "turnaround", "foreign-factor", "mass-balance"},
	},
	"flare":                {First: []string{"flare", "mass-balance"}},
	"wastewater-treatment": {First: []string{"stack"}, Second: []string{"domestic-factor", "mass-balance"}},
	"equipment-leaks":      {First: []string{"leaks", "mass-balance"}},
	"loading":              {First: []string{"stack"}, Second: []string{"loading", "mass-balance"}},

	"fixed-roof-tank":             tank("fixed-roof"),
	"internal-floating-roof-tank": tank("floating-roof"),
	"external-floating-roof-tank": tank("floating-roof"),

	"cooling-tower": {First: []string{"cooling-chemical"}, Second: []string{"cooling-voc", "mass-balance"}},
	"wastewater":    {First: []string{"effluent"}, Second: []string{"mass-balance"}},
	"solid-waste":   {First: []string{"solid"}, Second: []string{"mass-balance"}},
	"waste-solvent": {First: []string{"solvent"}, Second: []string{"mass-balance"}},
	"soil":          {First: []string{"solid"}},
}

func tank(roofFormula string) Order {
	return Order{
		First:  []string{"stack"},
		Second: []string{roofFormula, "tank-residue", "tank-degassing", "mass-balance"},
	}
}

// Of gives the order for a type of source. It is empty where the guideline has no formula.
func Of(sourceType string) Order { return orders[sourceType] }
