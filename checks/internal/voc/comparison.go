package voc

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
	"github.com/emitlint/emitlint/internal/report/document"
)

// This file holds the comparison of the species with the VOC balance, which reports nothing itself.
// pairing.go pairs the rows, and the files compare_*.go compare what has been paired.

// A mismatchKind is the way in which a species disagrees with the VOC balance. Each has its rule in species_rows.go.
type mismatchKind int

const (
	moreThanVOC    mismatchKind = iota // a row holds more of the species than of all VOC
	otherQuantity                      // a mass or an activity differs
	otherFact                          // a condition, a device or an announced efficiency differs
	unsurePair                         // one of those, between rows that may not be of the same lot or test
	missingFromVOC                     // the VOC balance lacks the row, or the whole form
)

// A mismatch is one disagreement between a species and the VOC balance.
type mismatch struct {
	problem
	kind    mismatchKind
	species balance.Balance
	// rows are those of the form that the mismatch accounts for, and that later rules should pass over.
	form *form
	rows []derive.Record
	// alsoAt lists the places where other species disagree in the same way.
	alsoAt []*document.Node
}

// A mismatchKey is the same for species that disagree with the VOC balance in the same way, which is one mistake.
type mismatchKey struct {
	// inVOC is the path of the VOC balance's field or, for something missing, the key of its form.
	inVOC string
	// stated is what the species says in its place.
	stated string
}

// A comparisonResult is all that the rules need of a comparison.
type comparisonResult struct {
	mismatches []*mismatch
	// unchecked are the rows of species that could be neither paired, nor shown to be missing from the VOC balance.
	unchecked []problem
}

// A comparison is the state of the work on one report.
type comparison struct {
	comparisonResult
	pass    *audit.Pass
	voc     balance.Balance
	species []balance.Balance
	byKey   map[mismatchKey]*mismatch
}

var sharedComparison = &audit.Shared[comparisonResult]{Work: compareSpecies}

func comparisonOf(p *audit.Pass) comparisonResult {
	if !hasSpecies(p) {
		return comparisonResult{}
	}
	return sharedComparison.Of(p)
}

func compareSpecies(p *audit.Pass) comparisonResult {
	c := &comparison{
		pass:    p,
		voc:     balance.OfVOC(p.Record),
		species: speciesOf(p).distinct,
		byKey:   map[mismatchKey]*mismatch{},
	}
	for _, f := range allForms {
		switch {
		case !c.anySpeciesFills(f):
			continue
		case c.voc.Count(f.key) == 0:
			for _, species := range c.species {
				c.addMissingForm(f, species)
			}
		case f == stacks:
			c.compareStacks()
		default:
			c.compareForm(f)
		}
	}
	return c.comparisonResult
}

func (c *comparison) anySpeciesFills(f *form) bool {
	return slices.ContainsFunc(c.species, func(b balance.Balance) bool { return b.Count(f.key) > 0 })
}

// compareForm holds one form of every species against the VOC's: first the masses, then the contents, then the facts.
func (c *comparison) compareForm(f *form) {
	pairs := newPairing(f, c.voc, c.species)
	for _, species := range c.species {
		if unpaired := pairs.pairByNameAndMass(species); unpaired != nil {
			c.compareUnpaired(pairs, species, unpaired)
		}
	}
	for _, group := range pairs.paired {
		if f == recovery {
			c.compareStoredAndSold(group)
		}
		c.compareContents(f, group)
	}
	if f.deduction != nil {
		c.compareFacts(pairs)
	}
}

// add records a mismatch, or merges it into that of another species with the same key.
func (c *comparison) add(key mismatchKey, m *mismatch) {
	earlier := c.byKey[key]
	if earlier == nil || earlier.species.Node == m.species.Node {
		c.byKey[key] = m
		c.mismatches = append(c.mismatches, m)
		return
	}

	earlier.alsoAt = append(earlier.alsoAt, m.node)
	earlier.rows = append(earlier.rows, m.rows...)
	// Where several species blame one field of the VOC balance, the last of them decides the kind.
	if earlier.node == m.node {
		earlier.kind = m.kind
	}
}

// addConflict records that a number in a species' row cannot be true together with one of the VOC balance.
func (c *comparison) addConflict(own speciesRow, inVOC *derive.Value, m *mismatch) {
	m.species = own.species
	if !own.isSure {
		m.kind = unsurePair
	}
	c.add(mismatchKey{inVOC.Node.Path(), m.node.Text}, m)
}

var (
	formAlone = text.Define("form-alone",
		"H{0} counts {1} kg, but the VOC balance has nothing in {0}. A species is part of the VOC: fill in {0}, or take these rows out.",
		"表 H{0} 計入 {1} 公斤，但 VOCs 的表 {0} 沒有任何資料。個別物種是 VOCs 的一部分，請補填表 {0}，或刪除這些資料。")
	rowAlone = text.Define("row-alone",
		"H{0} counts {1} kg in this row, but {0} has no such row. A species is part of the VOC: add the row there, or correct this one.",
		"表 H{0} 的這一筆計入 {1} 公斤，但表 {0} 沒有對應的資料。個別物種是 VOCs 的一部分，請在表 {0} 補列，或更正這筆資料。")
	notInVOC = text.Define("not-in-m1",
		"{0} has no such row to compare it with.",
		"表 {0} 沒有對應的資料可供比對。")
)

// addMissingForm records a form that a species counts, and that the VOC balance leaves empty.
func (c *comparison) addMissingForm(f *form, species balance.Balance) {
	// A VOC balance with no material has its finding from noMaterials.
	if f == materials {
		return
	}
	var amount exact.Number
	for _, row := range f.countedRows(species) {
		amount = amount.Add(f.amountOf(row))
	}
	if amount.Sign() <= 0 {
		return
	}

	c.add(mismatchKey{inVOC: f.key}, &mismatch{
		problem: problem{species.Child(f.key), formAlone.With(text.InFull(f.code), amount)},
		kind:    missingFromVOC,
		species: species,
	})
}

// addMissingRows records the unpaired rows that a species counts. They can be called missing only where
// the VOC's form is complete: where each of its rows has all that is needed to pair it.
func (c *comparison) addMissingRows(f *form, species balance.Balance, unpaired []derive.Record, isComplete bool) {
	if unpaired == nil {
		return
	}
	counts := map[derive.Record]bool{}
	for _, row := range f.countedRows(species) {
		counts[row] = f.hasAmount(row)
	}

	code := text.InFull(f.code)
	for _, row := range unpaired {
		if !counts[row] {
			continue
		}
		name := f.nameOf(row)
		if name == "" || !isComplete || isOwnLayout(c.pass) {
			c.unchecked = append(c.unchecked, problem{row.Child(f.quantity), notInVOC.With(code)})
			continue
		}
		c.add(mismatchKey{f.key, name}, &mismatch{
			problem: problem{row.Node, rowAlone.With(code, f.amountOf(row))},
			kind:    missingFromVOC,
			species: species,
		})
	}
}
