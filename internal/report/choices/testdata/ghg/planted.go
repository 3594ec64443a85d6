// Package ghg has mistakes for the test to find. A comment that begins with "want" names the one on its line.
package ghg

import (
	"slices"

	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

const sulphurHexafluoride = "SF-6"

var (
	indirectTypes = []string{"electricity", "heat"}
	weights       = map[string]int{"CO2": 1, "N20": 265}
)

func direct(gas derive.Record) {
	gas.Child("gas").Is("HFCs", "PFCs", "")
	gas.Child("gas").Is("HFCs", "PFC")       // want PFC
	gas.Child("gas").Is(sulphurHexafluoride) // want SF-6
	gas.Child("gas").Is("mobile")            // want mobile
	gas.Child("gas").SetText("Co2")          // want Co2
	gas.Child("biomass").Is("yes")           // want yes
	gas.Child("name").Is("any text")
}

// A type that the schema of toxic releases has is none of an inventory's.
func ofAnotherKind(source derive.Record) {
	source.Child("type").Is("flare") // want flare
}

func texts(gas derive.Record) {
	name := gas.Child("gas").Value()
	_ = name == "CH4"
	_ = name == "ch4"                                // want ch4
	_ = "NF" != gas.Find("gas").Text                 // want NF
	_ = weights[name]                                // want N20
	_ = slices.Contains([]string{"CO2", "CO"}, name) // want CO
	switch name {                                    // want HFC
	case "CO2", "HFC":
	}
}

func conditions(source derive.Record) {
	derive.Is(source.Child("type"), "mobile", "moving") // want moving
	derive.Is(source.Child("type"), indirectTypes...)   // want heat
	derive.Where(source.Child("type"), func(choice string) bool {
		return choice == "leak" // want leak
	})
	derive.Pick(source.Num("type").Node, branchFor)
}

func branchFor(choice string) derive.Term {
	if choice == "vapour" { // want vapour
		return derive.Zero
	}
	return derive.One
}

type source struct {
	derive.Record
	kind *document.Node
}

func (s source) uses(methods ...string) bool {
	return s.Child("method").Is(methods...) // want burning
}

func (s source) method() *document.Node { return s.Child("method") }

func throughOthers(row derive.Record, unnamed *document.Node) {
	s := source{Record: row, kind: row.Child("type")}
	s.uses("combustion", "burning")
	s.method().Is("steam") // want steam
	s.kind.Is("refill")    // want refill

	// Where the field cannot be told, the choice must at least be some field's.
	unnamed.Is("refill")
	unnamed.Is("refil") // want refil
}
