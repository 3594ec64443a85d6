package toxic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/kind/toxic/ranking"
)

// sourceType is one row of the order of methods.
type sourceType struct {
	first, second []string
	// section is the type's part of the guideline, and order its item on priority.
	section, order string
	// enclosed is the item that makes measuring compulsory behind a stack of its own, and shared that on a process
	// stack.
	enclosed, shared string
}

var tank = sourceType{section: "二(六)", order: "1", enclosed: "3", shared: "4"}

var sourceTypes = withMethods(map[string]sourceType{
	"process":                     {section: "二(一)", order: "1"},
	"flare":                       {section: "二(二)", order: "1"},
	"wastewater-treatment":        {section: "二(三)", order: "1", enclosed: "2", shared: "3"},
	"equipment-leaks":             {section: "二(四)", order: "1"},
	"loading":                     {section: "二(五)", order: "1", enclosed: "2", shared: "3"},
	"fixed-roof-tank":             tank,
	"internal-floating-roof-tank": tank,
	"external-floating-roof-tank": tank,
	"pressure-tank":               {section: "二(六)", order: "2"},
	"cooling-tower":               {section: "二(七)", order: "1"},
	"other-air":                   {section: "二(八)"},
	"wastewater":                  {section: "三", order: "(一)"},
	"solid-waste":                 {section: "四", order: "(一)"},
	"waste-solvent":               {section: "四", order: "(一)"},
	"soil":                        {section: "五", order: "(一)"},
	"other":                       {section: "六"},
})

func withMethods(types map[string]sourceType) map[string]sourceType {
	for name, t := range types {
		t.first = ranking.Of(name).First
		t.second = ranking.Of(name).Second
		types[name] = t
	}
	return types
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
