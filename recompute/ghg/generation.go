package ghg

import (
	"slices"

	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
)

var kindsOfPower = []string{"thermal", "wind", "hydro", "geothermal", "tidal", "other_renewable", "nuclear", "other"}

// deriveGeneration adds up the site's power. A total that is stated without its parts has no formula.
func (m summary) deriveGeneration() {
	power, stated := partIfStated(m.Record, "generation")
	if !stated {
		return
	}
	parts := slices.DeleteFunc(slices.Clone(kindsOfPower), func(key string) bool { return power.Child(key).Absent() })
	if len(parts) > 0 || !power.Num("all").Positive() {
		power.Derive("all", inventory.Form+" 表八", ofTable(power, parts))
	}
}

// partIfStated opens one of the objects that few reports have, and adds no node to the others.
func partIfStated(r derive.Record, key string) (part derive.Record, stated bool) {
	if node := r.Find(key); r.Faulty || node == nil || node.Absent() {
		return part, false
	}
	return r.Part(key), true
}
