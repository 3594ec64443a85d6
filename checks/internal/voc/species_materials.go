package voc

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
	"github.com/emitlint/emitlint/internal/kind/voc/solvent"
)

var omittedMaterial = &audit.Rule{
	ID:       "plausibility/species-omits-material",
	Title:    text.Both("Species leaves out a material", "物種漏列原物料"),
	Severity: audit.Warning,
	Clause:   audit.Plausibility,
	Doc: text.Both(
		"HM1 leaves out a material of M1 that is named after the species.",
		"表 M1 有以該物種命名的原物料，表 HM1 卻未列入。"),
	Stage: audit.OnResults,
	// A row of HM1 that disagrees with M1 may be the very material that seems to be missing.
	After: speciesRowRules,
	Run:   checkOmittedMaterials,
}

var materialOmitted = text.Define("material-omitted",
	"M1 uses {0} kg of “{1}” ({2}), but HM1 leaves it out. Add it, with its content of this species.",
	"表 M1 使用了 {0} 公斤的「{1}」（{2}），但表 HM1 未列入。請補列，並填上該物種的含量。")

func checkOmittedMaterials(p *audit.Pass) {
	if !hasSpecies(p) {
		return
	}
	solventRows := rowsNamedAfterSolvents(balance.OfVOC(p.Record))
	if solventRows == nil {
		return
	}

	for _, species := range speciesOf(p).distinct {
		chemical := chemicalOf(species)
		if chemical != nil && hasSoundMaterials(p, species) {
			reportOmitted(p, species, chemical, solventRows)
		}
	}
}

// rowsNamedAfterSolvents lists the rows of M1 that are used, and whose name has a solvent in it.
func rowsNamedAfterSolvents(voc balance.Balance) []derive.Record {
	var rows []derive.Record
	for row := range voc.EachRow(materials.key) {
		if materialName(row).Solvents != nil && row.Num("usage_kg").Positive() {
			rows = append(rows, row)
		}
	}
	return rows
}

func isNamedAfter(row derive.Record, chemical *solvent.Solvent) bool {
	return slices.ContainsFunc(materialName(row).Solvents, chemical.Covers)
}

// hasSoundMaterials reports whether HM1 has rows, each with a mass and without a finding.
// An HM1 with no row at all has its finding from noMaterials.
func hasSoundMaterials(p *audit.Pass, species balance.Balance) bool {
	for row := range species.EachRow(materials.key) {
		if !materials.hasMass(row) || materials.isReported(p, row) {
			return false
		}
	}
	return species.Count(materials.key) > 0
}

// reportOmitted reports each of the rows of M1 that is named after the chemical, and has no counterpart in HM1.
func reportOmitted(p *audit.Pass, species balance.Balance, chemical *solvent.Solvent, solventRows []derive.Record) {
	listed := listMaterials(species, chemical)
	for _, row := range solventRows {
		if !isNamedAfter(row, chemical) {
			continue
		}
		isListed := listed.take(row)
		if !isListed {
			name := row.Child("name")
			message := materialOmitted.With(row.Num("usage_kg").True, name.ValueText(), audit.Where(name))
			p.Flag(species.Child(materials.key), message)
		}
	}
}

// listedMaterials is what HM1 lists, less what has been matched with a row of M1 so far.
type listedMaterials struct {
	usageByName map[string]exact.Number
	rowsByMass  map[int]int
	// hasChemical is set where one of the materials is the chemical itself, under whatever name.
	hasChemical bool
}

func listMaterials(species balance.Balance, chemical *solvent.Solvent) listedMaterials {
	listed := listedMaterials{usageByName: map[string]exact.Number{}, rowsByMass: map[int]int{}}
	for row := range species.EachRow(materials.key) {
		key := materials.lotKeyOf(row)
		listed.usageByName[key.name] = listed.usageByName[key.name].Add(row.Num("usage_kg").True)
		listed.rowsByMass[key.mass]++

		isNearlyPure := contentOf(row).True.Above(exact.Int(chemical.LeastPct))
		listed.hasChemical = listed.hasChemical || isNearlyPure || isNamedAfter(row, chemical)
	}
	return listed
}

// take looks for a row of M1 by its name, or else by its mass, and uses up what it finds. It reports whether it did.
func (l listedMaterials) take(row derive.Record) bool {
	key := materials.lotKeyOf(row)
	remaining, isListed := l.usageByName[key.name]
	if !isListed {
		return l.takeByMass(key.mass)
	}

	// Some lots of a mixture may lack the species, but every lot of the pure solvent must be there.
	if materialName(row).Pure() == nil {
		return true
	}
	usage := row.Num("usage_kg").True
	if !isAtLeastAbout(remaining, usage) {
		return false
	}
	l.usageByName[key.name] = remaining.Sub(usage)
	return true
}

// takeByMass finds a material that HM1 lists under another name.
func (l listedMaterials) takeByMass(mass int) bool {
	if !l.hasChemical || l.rowsByMass[mass] == 0 {
		return false
	}
	l.rowsByMass[mass]--
	return true
}
