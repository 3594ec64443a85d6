package reference

import (
	"slices"
	"strings"
	"sync"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
)

// Gas is a greenhouse gas or a blend, with its global warming potentials.
type Gas struct {
	Name string
	// Family is the gas as an inventory names it, such as HFCs. It is empty for one outside the seven.
	Family string
	// GWP is the announced one, which is AR5's, or else the code book's.
	GWP exact.Number
	// BelowOne marks an entry of "<1", whose GWP here is zero.
	BelowOne bool
	// Unannounced marks a gas that only the code book has.
	Unannounced bool
	Blend       bool
	// OzoneDepleting marks an HCFC or a CFC, which an inventory does not count.
	OzoneDepleting bool

	// These are the values of the other IPCC reports, which an Edition reads. They are zero where unknown.
	ar4, ar6, sar, tar, ar5WithFeedbacks exact.Number
}

var combustionGases = []string{"CO2", "CH4", "N2O"}

// Component is one gas of a blend, and its percentage by mass. Gas is nil for one that the tables lack.
type Component struct {
	Gas *Gas
	Pct exact.Number
}

// counts reports whether a component adds to its blend's GWP. Only HFCs and PFCs do.
func (c Component) counts() bool {
	if c.Gas == nil || c.Gas.BelowOne {
		return false
	}
	return c.Gas.Family == "HFCs" || c.Gas.Family == "PFCs"
}

// Mix makes a blend, whose GWP in each edition is the weighted sum of those of its HFCs and PFCs.
func Mix(name string, components []Component) *Gas {
	blend := &Gas{Name: name, Family: "HFCs", Blend: true}
	for _, edition := range Editions {
		*edition.field(blend) = weightedGWP(components, edition)
	}
	return blend
}

// weightedGWP is zero where the edition lacks one of the components that count.
func weightedGWP(components []Component, edition *Edition) exact.Number {
	var total exact.Number
	for _, component := range components {
		if !component.counts() {
			continue
		}
		gwp := edition.Of(component.Gas)
		if gwp.IsZero() {
			return exact.Number{}
		}
		total = total.Add(gwp.Mul(component.Pct).Shift(-2)).Trim()
	}
	return total
}

// FindGas matches a gas or a blend by code, then by name. It returns nil if the tables do not have it,
// or if the name could mean another.
func FindGas(code, name string) *Gas {
	if gas := gases().find(code, name); gas != nil {
		return gas
	}
	return gasInName(name)
}

var (
	// refrigerantPrefix matches what stands before a refrigerant's number, which identifies it whatever the prefix.
	refrigerantPrefix = pattern.Lazy(`^(?:r|hfc|pfc|hcfc|cfc|hfo|hc)(\d)`)
	// uncountedName matches the families that count as zero, and the numbers of ethane, propane, butane, propylene,
	// ammonia and dimethyl ether.
	uncountedName = pattern.Lazy(`^(?:hcfc|cfc|hc|he|hfo|r(?:170|290|600|1270|717|e170))`)
)

// gasKey spells 冷媒R-134A and HFC-134a alike.
func gasKey(name string) string {
	bare := strings.ReplaceAll(text.Fold(name), "冷媒", "")
	return refrigerantPrefix().ReplaceAllString(bare, "r$1")
}

// CountsAsZero reports whether a name, listed or not, is that of a refrigerant that an inventory does not count:
// an HCFC, a CFC, an HFO, a hydrocarbon, an ether or ammonia.
func CountsAsZero(name string) bool { return uncountedName().MatchString(text.Fold(name)) }

var gases = sync.OnceValue(readGases)

func readGases() *index[Gas] {
	table := newIndex[Gas](gasKey)
	for _, row := range readTable("gwp") {
		names := strings.Split(row.text("names"), "|")
		gas := readGas(row, names)
		table.addCodes(gas, row.text("codes"))
		table.addNames(gas, names...)
	}

	for _, row := range readTable("blends") {
		var components []Component
		shares := strings.Split(row.text("shares"), "/")
		for i, name := range strings.Split(row.text("components"), "/") {
			components = append(components, Component{Gas: table.withName(name), Pct: exact.Must(shares[i])})
		}
		blend := Mix(row.text("name"), components)
		table.addCodes(blend, row.text("code"))
		table.addNames(blend, blend.Name)
	}
	return table
}

func readGas(r row, names []string) *Gas {
	gas := &Gas{
		Name:           names[0],
		GWP:            r.numberOrZero("gwp"),
		BelowOne:       r.text("gwp") == "<1",
		OzoneDepleting: slices.ContainsFunc(names, isOzoneDepleting),

		ar4:              r.numberOrZero("ar4"),
		ar6:              r.numberOrZero("ar6"),
		sar:              r.numberOrZero("sar"),
		tar:              r.numberOrZero("tar"),
		ar5WithFeedbacks: r.numberOrZero("ar5_feedbacks"),
	}
	// For a gas that only the code book has, the column says which GWP it is given: the IPCC's latest, or none.
	if family := r.text("family"); family == "latest" || family == "none" {
		gas.Unannounced = true
	} else {
		gas.Family = family
	}
	return gas
}

func isOzoneDepleting(name string) bool {
	return strings.HasPrefix(name, "HCFC") || strings.HasPrefix(name, "CFC") || name == "蒙特婁列管冷媒"
}
