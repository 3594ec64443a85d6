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
	GWP    exact.Number
	// AR4, AR6 and the rest are the values of other IPCC reports. They are zero where unknown.
	AR4, AR6, SAR, TAR, AR5WithFeedbacks exact.Number
	// BelowOne marks an entry of "<1", whose GWP here is zero.
	BelowOne    bool
	Unannounced bool
	Blend       bool
	// OzoneDepleting marks an HCFC or a CFC, which an inventory does not count.
	OzoneDepleting bool
}

// Component is one gas of a blend, and its percentage by mass.
type Component struct {
	Gas *Gas
	Pct exact.Number
}

// Mix weighs a blend's HFCs and PFCs. Everything else in it counts as zero.
func Mix(name string, components []Component) *Gas {
	blend := &Gas{Name: name, Family: "HFCs", Blend: true}
	for _, edition := range Editions {
		*edition.field(blend) = weigh(components, edition)
	}
	return blend
}

// weigh gives zero where the edition lacks one of the components that count.
func weigh(components []Component, edition *Edition) (total exact.Number) {
	for _, part := range components {
		counts := part.Gas != nil && (part.Gas.Family == "HFCs" || part.Gas.Family == "PFCs")
		if !counts || part.Gas.BelowOne {
			continue
		}
		gwp := edition.Of(part.Gas)
		if gwp.IsZero() {
			return exact.Number{}
		}
		total = total.Add(gwp.Mul(part.Pct).Shift(-2)).Trim()
	}
	return total
}

// FindGas matches a gas or a blend by code, then by name. It returns nil if the tables do not have it,
// or if the name could mean another.
func FindGas(code, name string) *Gas {
	if gas := gases().exactly(code, name); gas != nil {
		return gas
	}
	return gasNamed(name)
}

var (
	// A refrigerant's number identifies it, whichever prefix it is given.
	refrigerantPrefix = pattern.Lazy(`^(?:r|hfc|pfc|hcfc|cfc|hfo|hc)(\d)`)
	zeroFamily        = pattern.Lazy(`^(?:hcfc|cfc|hc|he|hfo|r(?:170|290|600|1270|717|e170))`)
)

func gasKey(name string) string {
	return refrigerantPrefix().ReplaceAllString(strings.ReplaceAll(text.Fold(name), "冷媒", ""), "r$1")
}

// CountsAsZero reports whether a name is that of an HCFC, a CFC or a hydrocarbon, listed or not.
func CountsAsZero(name string) bool { return zeroFamily().MatchString(text.Fold(name)) }

func isOzoneDepleting(name string) bool {
	return strings.HasPrefix(name, "HCFC") || strings.HasPrefix(name, "CFC") || name == "蒙特婁列管冷媒"
}

var gases = sync.OnceValue(func() *index[Gas] {
	x := newIndex[Gas](gasKey)
	optional := func(digits string) exact.Number {
		n, _ := exact.Parse(digits) // An empty cell, or "<1", is zero.
		return n
	}
	for _, row := range rows("gwp") {
		names := strings.Split(row[8], "|")
		gas := &Gas{
			Name: names[0], Family: row[1], GWP: optional(row[2]), BelowOne: row[2] == "<1",
			AR4: optional(row[3]), AR6: optional(row[4]),
			SAR: optional(row[5]), TAR: optional(row[6]), AR5WithFeedbacks: optional(row[7]),
		}
		if row[1] == "latest" || row[1] == "none" {
			gas.Family, gas.Unannounced = "", true
		}
		gas.OzoneDepleting = slices.ContainsFunc(names, isOzoneDepleting)
		x.add(gas, row[0], names...)
	}
	for _, row := range rows("blends") {
		var components []Component
		shares := strings.Split(row[3], "/")
		for i, name := range strings.Split(row[2], "/") {
			components = append(components, Component{x.exactly("", name), exact.Must(shares[i])})
		}
		x.add(Mix(row[1], components), row[0], row[1])
	}
	return x
})
