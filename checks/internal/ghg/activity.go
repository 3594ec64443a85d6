package ghg

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
)

// activityKey is alike for the rows that may share one activity: the users of a meter, or the gases of one material.
type activityKey struct{ amount, unit string }

func activityOf(s inventory.Source) activityKey {
	return activityKey{
		amount: s.Num("activity").Stated.Trim().String(),
		unit:   s.Child("activity_unit").Value(),
	}
}

// mostSharingRows is how many rows are taken to share an activity at most. It keeps a long inventory's audit linear.
const mostSharingRows = 100

var sourcesByActivity = &audit.Shared[map[activityKey][]inventory.Source]{Work: groupByActivity}

func groupByActivity(p *audit.Pass) map[activityKey][]inventory.Source {
	groups := map[activityKey][]inventory.Source{}
	for _, s := range allSources.Of(p) {
		key := activityOf(s)
		if len(groups[key]) < mostSharingRows {
			groups[key] = append(groups[key], s)
		}
	}
	return groups
}

// rowsOfOneActivity lists a source, and the others with the same amount of the same material.
func rowsOfOneActivity(p *audit.Pass, s inventory.Source) []inventory.Source {
	rows := []inventory.Source{s}
	for _, other := range sourcesByActivity.Of(p)[activityOf(s)] {
		if other.Node != s.Node && haveSameMaterial(s, other) {
			rows = append(rows, other)
		}
	}
	return rows
}

func haveSameMaterial(a, b inventory.Source) bool {
	return a.Child("material").Value() == b.Child("material").Value()
}
