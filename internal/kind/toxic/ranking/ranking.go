// Package ranking holds the guideline's order of methods, for the rules and the template's index alike.
package ranking

// Order lists the formulas of one type of source. Any type may use another method, last.
type Order struct{ First, Second []string }

func tank(formula string) Order {
	return Order{[]string{"stack"}, []string{formula, "tank-residue", "tank-degassing", "mass-balance"}}
}

// These follow 二(一)1 to 二(七)1, 三(一), 四(一) and 五(一).
var orders = map[string]Order{
	"process": {
		[]string{"stack", "test-factor"},
		[]string{"domestic-factor", "turnaround", "foreign-factor", "mass-balance"},
	},
	"flare":                       {[]string{"flare", "mass-balance"}, nil},
	"wastewater-treatment":        {[]string{"stack"}, []string{"domestic-factor", "mass-balance"}},
	"equipment-leaks":             {[]string{"leaks", "mass-balance"}, nil},
	"loading":                     {[]string{"stack"}, []string{"loading", "mass-balance"}},
	"fixed-roof-tank":             tank("fixed-roof"),
	"internal-floating-roof-tank": tank("floating-roof"),
	"external-floating-roof-tank": tank("floating-roof"),
	"cooling-tower":               {[]string{"cooling-chemical"}, []string{"cooling-voc", "mass-balance"}},
	"wastewater":                  {[]string{"effluent"}, []string{"mass-balance"}},
	"solid-waste":                 {[]string{"solid"}, []string{"mass-balance"}},
	"waste-solvent":               {[]string{"solvent"}, []string{"mass-balance"}},
	"soil":                        {[]string{"solid"}, nil},
}

// Of gives the order for a type of source. It is empty where the guideline has no formula.
func Of(sourceType string) Order { return orders[sourceType] }
