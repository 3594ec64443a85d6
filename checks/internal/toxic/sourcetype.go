package toxic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/kind/toxic/ranking"
	"github.com/emitlint/emitlint/internal/report/document"
)

// sourceType is what the guideline says about the choice of method for one type of source.
type sourceType struct {
	ranking.Order

	// section is the type's part of the guideline. The items below are numbered within it.
	section string
	// priorityItem gives the order of methods.
	priorityItem string
	// ownStackItem makes measuring compulsory behind a stack of the source's own, and processStackItem says how to
	// file a source that vents to a process stack. Only wastewater treatment, loading and tanks have these two.
	ownStackItem, processStackItem string
}

var roofedTank = sourceType{section: "二(六)", priorityItem: "1", ownStackItem: "3", processStackItem: "4"}

var sourceTypes = withOrderOfMethods(map[string]sourceType{
	"process":                     {section: "二(一)", priorityItem: "1"},
	"flare":                       {section: "二(二)", priorityItem: "1"},
	"wastewater-treatment":        {section: "二(三)", priorityItem: "1", ownStackItem: "2", processStackItem: "3"},
	"equipment-leaks":             {section: "二(四)", priorityItem: "1"},
	"loading":                     {section: "二(五)", priorityItem: "1", ownStackItem: "2", processStackItem: "3"},
	"fixed-roof-tank":             roofedTank,
	"internal-floating-roof-tank": roofedTank,
	"external-floating-roof-tank": roofedTank,
	"pressure-tank":               {section: "二(六)", priorityItem: "2"},
	"cooling-tower":               {section: "二(七)", priorityItem: "1"},
	"other-air":                   {section: "二(八)"},
	"wastewater":                  {section: "三", priorityItem: "(一)"},
	"solid-waste":                 {section: "四", priorityItem: "(一)"},
	"waste-solvent":               {section: "四", priorityItem: "(一)"},
	"soil":                        {section: "五", priorityItem: "(一)"},
	"other":                       {section: "六"},
})

func withOrderOfMethods(types map[string]sourceType) map[string]*sourceType {
	complete := map[string]*sourceType{}
	for name, t := range types {
		t.Order = ranking.Of(name)
		complete[name] = &t
	}
	return complete
}

// typeOf returns nil for a source whose type could not be read.
func typeOf(s *source) *sourceType { return sourceTypes[s.Child("type").Value()] }

func (t *sourceType) priorityClause() string { return t.section + t.priorityItem }

// formulas lists those that the type may use. Another method is allowed everywhere, last.
func (t *sourceType) formulas() []string { return slices.Concat(t.First, t.Second, []string{"other"}) }

func (t *sourceType) allows(formula string) bool {
	return formula == "other" || slices.Contains(t.First, formula) || slices.Contains(t.Second, formula)
}

// prefersStackTest reports whether the first method is a test of the stack, which needs the source to be enclosed.
func (t *sourceType) prefersStackTest() bool { return slices.Contains(t.First, "stack") }

// needsOwnStack reports whether the type is measured only behind a stack of its own, and must be measured there.
func (t *sourceType) needsOwnStack() bool { return t.ownStackItem != "" }

// allowsStackTest reports whether a test of the stack gives the release of a source that vents in this way.
func (t *sourceType) allowsStackTest(venting *document.Node) bool {
	if t.needsOwnStack() {
		return venting.Is("dedicated-stack")
	}
	return venting.Is("dedicated-stack", "process-stack")
}

// ventsToProcessStack reports whether the source is of a type that may be counted at a process stack, and vents to one.
func (s *source) ventsToProcessStack() bool {
	t := typeOf(s)
	return t != nil && t.needsOwnStack() && s.fact("venting").Is("process-stack")
}
