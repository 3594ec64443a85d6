package ghg

import "github.com/emitlint/emitlint/internal/kind/ghg/inventory"

const generationClause = inventory.Form + " 表八"

var kindsOfPower = []string{
	"thermal", "wind", "hydro", "geothermal", "tidal", "other_renewable", "nuclear", "other",
}

// deriveGeneration adds up the power that the site generates.
func (m summary) deriveGeneration() {
	generation, isStated := partIfStated(m.Record, "generation")
	if !isStated {
		return
	}

	var stated []string
	for _, kind := range kindsOfPower {
		if !generation.Child(kind).Absent() {
			stated = append(stated, kind)
		}
	}
	// A total that is stated without its parts has no formula.
	if len(stated) == 0 && generation.Num("all").Positive() {
		return
	}
	generation.Derive("all", generationClause, sumOfTable(generation, stated))
}
