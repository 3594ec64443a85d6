package toxic

import "slices"

// sourceType is one row of the order of methods.
type sourceType struct {
	first, second []string
	// section is the type's part of the guideline, and order its item on priority.
	section, order string
	// enclosed is the item that makes measuring compulsory behind a stack of its own, and shared that on a process
	// stack.
	enclosed, shared string
}

func tank(formula string) sourceType {
	return sourceType{[]string{"stack"}, []string{formula, "tank-residue", "tank-degassing", "mass-balance"}, "二(六)", "1", "3", "4"}
}

var sourceTypes = map[string]sourceType{
	"process":                     {[]string{"stack", "test-factor"}, []string{"domestic-factor", "turnaround", "foreign-factor", "mass-balance"}, "二(一)", "1", "", ""},
	"flare":                       {[]string{"flare", "mass-balance"}, nil, "二(二)", "1", "", ""},
	"wastewater-treatment":        {[]string{"stack"}, []string{"domestic-factor", "mass-balance"}, "二(三)", "1", "2", "3"},
	"equipment-leaks":             {[]string{"leaks", "mass-balance"}, nil, "二(四)", "1", "", ""},
	"loading":                     {[]string{"stack"}, []string{"loading", "mass-balance"}, "二(五)", "1", "2", "3"},
	"fixed-roof-tank":             tank("fixed-roof"),
	"internal-floating-roof-tank": tank("floating-roof"),
	"external-floating-roof-tank": tank("floating-roof"),
	"pressure-tank":               {section: "二(六)", order: "2"},
	"cooling-tower":               {[]string{"cooling-chemical"}, []string{"cooling-voc", "mass-balance"}, "二(七)", "1", "", ""},
	"other-air":                   {section: "二(八)"},
	"wastewater":                  {[]string{"effluent"}, []string{"mass-balance"}, "三", "(一)", "", ""},
	"solid-waste":                 {[]string{"solid"}, []string{"mass-balance"}, "四", "(一)", "", ""},
	"waste-solvent":               {[]string{"solvent"}, []string{"mass-balance"}, "四", "(一)", "", ""},
	"soil":                        {[]string{"solid"}, nil, "五", "(一)", "", ""},
	"other":                       {section: "六"},
}

// formulas lists those that the type may use. Another method is allowed everywhere, last.
func (t sourceType) formulas() []string { return slices.Concat(t.first, t.second, []string{"other"}) }

func (t sourceType) allows(formula string) bool {
	return formula == "other" || slices.Contains(t.first, formula) || slices.Contains(t.second, formula)
}

// atStack reports whether the first method is a measurement, which needs the source to be enclosed.
func (t sourceType) atStack() bool { return slices.Contains(t.first, "stack") }

// measurable reports whether a stack measurement applies under a way of venting.
func (t sourceType) measurable(venting string) bool {
	return venting == "dedicated-stack" || (venting == "process-stack" && t.enclosed == "")
}
