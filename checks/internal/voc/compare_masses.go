package voc

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
)

var (
	massDiffers = text.Define("usage-differs",
		"The mass is {0} kg in H{2}, but {1} kg in {2} ({3}). Make them agree.",
		"這筆資料在表 H{2} 的數量為 {0} 公斤，表 {2} 卻是 {1} 公斤（{3}），請核對後統一。")
	listLots = text.Define("list-lots",
		"If only some lots hold the species, give each lot a row in {0}.",
		"若只有部分批次含該物種，請在表 {0} 分批列出。")
)

// compareUnpaired looks at the rows of a species for which the VOC balance has no lot of the same name and mass.
func (c *comparison) compareUnpaired(pairs *pairing, species balance.Balance, unpaired []derive.Record) {
	f := pairs.form
	pairs.indexAll()

	// One stream of wastewater or waste may be cut into other batches for a species.
	if f.isByDate() && areAlike(f.massOf(species.Rows(f.key)), f.massOf(pairs.vocRows)) {
		pairs.pairWithAll(anyName, species, unpaired)
		return
	}

	var names []string
	byName := map[string][]derive.Record{}
	var missing []derive.Record
	for _, row := range unpaired {
		name := f.nameOf(row)
		if name != "" && pairs.lotsByName[name] != nil {
			if byName[name] == nil {
				names = append(names, name)
			}
			byName[name] = append(byName[name], row)
			continue
		}
		isPaired := pairs.pairByMass(species, row)
		if !isPaired {
			missing = append(missing, row)
		}
	}

	for _, name := range names {
		c.compareMasses(pairs, species, name, byName[name])
	}
	c.addMissingRows(f, species, missing, pairs.isComplete)
}

// compareMasses looks at rows of a species that have the name of VOC rows, but not their mass. They are sound if
// together they are some of those rows: HM1 may have one row of 300 kg where M1 has lots of 100, 200 and 400 kg.
func (c *comparison) compareMasses(pairs *pairing, species balance.Balance, name string, rows []derive.Record) {
	f := pairs.form
	vocRows := pairs.freeRowsNamed(name)
	speciesMass := f.massOf(rows)
	if f.someAddUpTo(vocRows, speciesMass) {
		pairs.pairWithAll(name, species, rows)
		return
	}
	if !pairs.isComplete {
		return
	}

	hasOneCandidate := len(vocRows) == 1
	if vocRows == nil {
		// The species has every lot already, so these rows come on top of them. The message gives both totals.
		vocRows = pairs.rowsNamed(name)
		speciesMass = speciesMass.Add(f.massOf(vocRows))
	}
	vocMass := f.massOf(vocRows)
	inVOC := vocRows[0].Num(f.quantity)

	code := text.InFull(f.code)
	var message text.Text = massDiffers.With(speciesMass, vocMass, code, audit.Where(inVOC.Node))
	if f == materials && vocMass.Above(speciesMass) {
		message = text.Sentences(message, listLots.With(code))
	}

	// A smaller mass may be a part of one of several lots, but a larger one cannot be right.
	isSure := hasOneCandidate || speciesMass.Above(vocMass)
	own := speciesRow{Record: rows[0], species: species, isSure: isSure && !isOwnLayout(c.pass)}
	c.addConflict(own, inVOC, &mismatch{
		problem: problem{own.Child(f.quantity), message},
		kind:    otherQuantity,
		form:    f,
		rows:    rows,
	})
}

// mostLotsTried is the number of lots up to which every selection is tried.
// Among more, nearly any smaller mass is the sum of some.
const mostLotsTried = 10

// someAddUpTo reports whether a mass is that of one or more of the rows together.
func (f *form) someAddUpTo(rows []derive.Record, mass exact.Number) bool {
	if len(rows) > mostLotsTried {
		return isAtLeastAbout(f.massOf(rows), mass)
	}

	// Each row doubles the sums: those so far, and each of them with this row.
	var empty exact.Number
	sums := []exact.Number{empty}
	for _, row := range rows {
		for _, sum := range sums {
			sums = append(sums, sum.Add(row.Num(f.quantity).True))
		}
	}
	return slices.ContainsFunc(sums[1:], func(sum exact.Number) bool { return areAlike(sum, mass) })
}

// compareStoredAndSold holds what each species stores and sells of one recovered lot against what the VOC does.
func (c *comparison) compareStoredAndSold(group *rowGroup) {
	if len(group.vocRows) > 1 {
		return
	}
	vocRow := group.vocRows[0]
	for _, own := range group.speciesRows {
		isWholeLot := areAlike(own.Num("recovered_kg").True, vocRow.Num("recovered_kg").True)
		if !isWholeLot {
			continue
		}
		if isOwnLayout(c.pass) {
			// The reader may take stored for sold, as both are deducted alike. Only their sum can be trusted.
			if areAlike(storedAndSold(own.Record), storedAndSold(vocRow)) {
				continue
			}
			own.isSure = false
		}
		c.compareKeptMasses(own, vocRow)
	}
}

// compareKeptMasses records the first of the two masses that differs.
func (c *comparison) compareKeptMasses(own speciesRow, vocRow derive.Record) {
	for _, key := range []string{"stored_kg", "sold_kg"} {
		inSpecies := own.Num(key)
		inVOC := vocRow.Num(key)
		if !differ(inSpecies, inVOC) {
			continue
		}

		message := massDiffers.With(inSpecies.True, inVOC.True, text.InFull(recovery.code), audit.Where(inVOC.Node))
		c.addConflict(own, inVOC, &mismatch{
			problem: problem{inSpecies.Node, message},
			kind:    otherQuantity,
			form:    recovery,
			rows:    []derive.Record{own.Record},
		})
		return
	}
}
