package voc

import (
	"slices"

	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
)

// A rowGroup is some rows of the VOC balance that cannot be told apart, with the species' rows that are paired
// with them. It is usually one lot: the rows of one name and one mass, of which there is mostly just one.
type rowGroup struct {
	vocRows     []derive.Record
	speciesRows []speciesRow
	// taken counts the VOC rows that are paired with rows of the species that is being paired now.
	taken int
}

// hasRoom reports whether the species that is being paired can have another row in the group.
func (g *rowGroup) hasRoom() bool { return g.taken < len(g.vocRows) }

// A speciesRow is a row of a species, paired with a rowGroup.
type speciesRow struct {
	derive.Record
	species balance.Balance
	// isSure is set where the row is surely about the same lot or test as the group. Only then is a mismatch an error.
	isSure bool
}

// A pairing pairs the rows that the species have in one form with those of the VOC balance.
//
// Nearly always a species' row has the name and the mass of a VOC row, and pairByNameAndMass is all that is needed.
// The rest is for rows that are split, merged or spelled another way, and needs a call of indexAll first.
type pairing struct {
	form    *form
	vocRows []derive.Record
	// paired lists the groups that have a species' row.
	paired []*rowGroup

	// lots holds the VOC rows by their name and mass, and lotKeys lists its keys in the order that they were added.
	lots    map[lotKey]*rowGroup
	lotKeys []lotKey
	// postponed are the VOC rows with a mass that no species has. To save time, only indexAll puts them in lots.
	postponed []derive.Record

	// The remaining fields are valid after indexAll.
	lotsByName map[string][]*rowGroup
	lotsByMass map[int][]*rowGroup
	// wideGroups has a group of all the rows with a name and, under anyName, one of the whole form.
	wideGroups map[string]*rowGroup
	// isComplete is false where a VOC row lacks its name or its mass, so that no row can be said to be missing.
	isComplete bool
}

// anyName is the key of the group that holds every row of the form.
const anyName = ""

func newPairing(f *form, voc balance.Balance, species []balance.Balance) *pairing {
	var speciesMasses []int
	for _, b := range species {
		for row := range b.EachRow(f.key) {
			speciesMasses = append(speciesMasses, f.massKeyOf(row))
		}
	}
	slices.Sort(speciesMasses)

	pairs := &pairing{form: f, vocRows: voc.Rows(f.key), lots: map[lotKey]*rowGroup{}, isComplete: true}
	pairs.postponed = make([]derive.Record, 0, len(pairs.vocRows))
	for _, row := range pairs.vocRows {
		if _, isWanted := slices.BinarySearch(speciesMasses, f.massKeyOf(row)); isWanted {
			pairs.addToLot(row)
		} else {
			pairs.postponed = append(pairs.postponed, row)
		}
	}
	return pairs
}

func (p *pairing) addToLot(vocRow derive.Record) {
	if !p.form.hasMass(vocRow) {
		p.isComplete = false
		return
	}
	key := p.form.lotKeyOf(vocRow)
	if key.name == "" {
		p.isComplete = false
	}

	lot := p.lots[key]
	if lot == nil {
		lot = &rowGroup{}
		p.lots[key] = lot
		p.lotKeys = append(p.lotKeys, key)
	}
	lot.vocRows = append(lot.vocRows, vocRow)
}

// pairByNameAndMass starts on a species. It pairs each row with the lot of its name and mass,
// and returns the rows that have none. A row without a mass has a finding already, and is left out.
func (p *pairing) pairByNameAndMass(species balance.Balance) []derive.Record {
	for _, group := range p.paired {
		group.taken = 0
	}

	var unpaired []derive.Record
	for row := range species.EachRow(p.form.key) {
		if !p.form.hasMass(row) {
			continue
		}
		key := p.form.lotKeyOf(row)
		lot := p.lots[key]
		if lot == nil || !lot.hasRoom() {
			unpaired = append(unpaired, row)
			continue
		}
		lot.taken++
		p.pair(lot, speciesRow{Record: row, species: species, isSure: key.name != ""})
	}
	return unpaired
}

func (p *pairing) pair(group *rowGroup, row speciesRow) {
	if group.speciesRows == nil {
		p.paired = append(p.paired, group)
	}
	group.speciesRows = append(group.speciesRows, row)
}

// indexAll makes every VOC row findable by its name alone, and by its mass alone.
func (p *pairing) indexAll() {
	if p.lotsByName != nil {
		return
	}
	for _, row := range p.postponed {
		p.addToLot(row)
	}

	p.lotsByName = map[string][]*rowGroup{}
	p.lotsByMass = map[int][]*rowGroup{}
	p.wideGroups = map[string]*rowGroup{}
	for _, key := range p.lotKeys {
		p.lotsByName[key.name] = append(p.lotsByName[key.name], p.lots[key])
		p.lotsByMass[key.mass] = append(p.lotsByMass[key.mass], p.lots[key])
	}
}

// pairByMass pairs a row whose name is spelled another way with the lot that has its mass.
// It reports whether it could.
func (p *pairing) pairByMass(species balance.Balance, row derive.Record) bool {
	lots := p.lotsByMass[p.form.massKeyOf(row)]
	switch {
	case len(lots) > 1:
		// The row may be any of them.
		p.pairWithAll(anyName, species, []derive.Record{row})
		return true
	case len(lots) == 1 && lots[0].hasRoom():
		lots[0].taken++
		p.pair(lots[0], speciesRow{Record: row, species: species})
		return true
	}
	return false
}

// pairWithAll pairs some rows of a species with all the VOC rows of a name together.
func (p *pairing) pairWithAll(name string, species balance.Balance, rows []derive.Record) {
	group := p.wideGroups[name]
	if group == nil {
		group = &rowGroup{vocRows: p.rowsNamed(name)}
		p.wideGroups[name] = group
	}
	for _, row := range rows {
		p.pair(group, speciesRow{Record: row, species: species})
	}
}

// rowsNamed lists the VOC rows with the given name, or all of them for anyName.
func (p *pairing) rowsNamed(name string) []derive.Record {
	if name == anyName {
		return p.vocRows
	}
	var rows []derive.Record
	for _, lot := range p.lotsByName[name] {
		rows = append(rows, lot.vocRows...)
	}
	return rows
}

// freeRowsNamed lists the VOC rows with the given name that the current species has not been paired with.
func (p *pairing) freeRowsNamed(name string) []derive.Record {
	var rows []derive.Record
	for _, lot := range p.lotsByName[name] {
		rows = append(rows, lot.vocRows[lot.taken:]...)
	}
	return rows
}
