package reference

import (
	"strings"
	"sync"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
)

// Compound is a substance whose formula fixes its carbon content.
type Compound struct {
	Formula                           string
	CarbonAtoms, MolarMass, CarbonPct exact.Number
	// Mineral marks a material that is only mostly the compound, and may hold a little more carbon.
	Mineral bool
}

// CarbonPct is the share of a molecule's mass that its carbon makes up. It is false for a molar mass of zero.
func CarbonPct(atoms, molarMass exact.Number) (exact.Number, bool) {
	return atoms.Mul(exact.Int(12)).PercentOf(molarMass)
}

// FindCompound matches a material by code, then by name, or returns nil.
func FindCompound(code, name string) *Compound { return compounds().find(code, name) }

var compounds = sync.OnceValue(func() *index[Compound] {
	x := newIndex[Compound](text.Fold)
	for _, row := range rows("compounds") {
		names := strings.Split(row[4], "|")
		compound := &Compound{
			Formula:     names[0],
			CarbonAtoms: exact.Must(row[1]),
			MolarMass:   exact.Must(row[2]),
			Mineral:     row[3] == "mineral",
		}
		compound.CarbonPct, _ = CarbonPct(compound.CarbonAtoms, compound.MolarMass) // No row has a mass of zero.
		x.add(compound, row[0], names...)
	}
	return x
})
