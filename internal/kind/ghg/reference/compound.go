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

var carbonMass = exact.Int(12)

// CarbonPct is the share of a molecule's mass that its carbon makes up. It is false for a molar mass of zero.
func CarbonPct(atoms, molarMass exact.Number) (exact.Number, bool) {
	return atoms.Mul(carbonMass).PercentOf(molarMass)
}

// FindCompound matches a material by code, by name, or by a part of a name such as "乙炔 (焊接)". It may return nil.
func FindCompound(code, name string) *Compound {
	if compound := compounds().find(code, name); compound != nil {
		return compound
	}
	isSeparator := func(r rune) bool { return strings.ContainsRune("(),、", r) }
	for _, part := range strings.FieldsFunc(text.Plain(name), isSeparator) {
		if compound := compounds().withName(part); compound != nil {
			return compound
		}
	}
	return nil
}

var compounds = sync.OnceValue(readCompounds)

func readCompounds() *index[Compound] {
	table := newIndex[Compound](text.Fold)
	for _, row := range readTable("compounds") {
		names := strings.Split(row.text("names"), "|")
		compound := &Compound{
			Formula:     names[0],
			CarbonAtoms: row.number("carbon_atoms"),
			MolarMass:   row.number("molar_mass"),
			Mineral:     row.text("form") == "mineral",
		}
		compound.CarbonPct, _ = CarbonPct(compound.CarbonAtoms, compound.MolarMass) // No row has a mass of zero.
		table.addCodes(compound, row.text("code"))
		table.addNames(compound, names...)
	}
	return table
}
