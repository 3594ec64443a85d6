package voc

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
)

var numberDiffers = text.Define("number-differs",
	"{0} is {1} here, but {2} for the same stack at {3}. Make them agree.",
	"{0}在這裡填 {1}，同一管道在 {3} 卻填 {2}，請核對後統一。")

// compareStacks holds HM3 against M3. Rows are paired by the stack's id.
func (c *comparison) compareStacks() {
	for _, stack := range c.pairStacks() {
		factsAgree := c.compareStackFacts(stack)
		// The gas is worked out from those facts, so it is compared only where they agree.
		if factsAgree {
			c.compareGas(stack)
		}
	}
}

// pairStacks returns a group for each stack that a species has too, and records the stacks that M3 lacks.
func (c *comparison) pairStacks() []*rowGroup {
	byID := map[string]*rowGroup{}
	isComplete := true
	for row := range c.voc.EachRow(stacks.key) {
		id := stacks.nameOf(row)
		if id == "" {
			isComplete = false
			continue
		}
		if byID[id] == nil {
			byID[id] = &rowGroup{}
		}
		byID[id].vocRows = append(byID[id].vocRows, row)
	}

	var paired []*rowGroup
	for _, species := range c.species {
		var missing []derive.Record
		for row := range species.EachRow(stacks.key) {
			stack := byID[stacks.nameOf(row)]
			if stack == nil {
				missing = append(missing, row)
				continue
			}
			if stack.speciesRows == nil {
				paired = append(paired, stack)
			}
			own := speciesRow{Record: row, species: species, isSure: !isOwnLayout(c.pass)}
			stack.speciesRows = append(stack.speciesRows, own)
		}
		c.addMissingRows(stacks, species, missing, isComplete)
	}
	return paired
}

// compareStackFacts compares what does not depend on the substance that was measured, and reports whether all agrees.
// It can do so only between balances that have one row each for the stack.
func (c *comparison) compareStackFacts(stack *rowGroup) bool {
	if len(stack.vocRows) > 1 {
		return true
	}
	vocRow := stack.vocRows[0]

	agrees := true
	for i, own := range stack.speciesRows {
		if !stack.isOnlyRowOfItsSpecies(i) {
			continue
		}
		if c.devicesDiffer(own.Record, vocRow) {
			c.addDeviceMismatch(own, vocRow)
			agrees = false
			continue
		}
		if key, kind := firstDifferentNumber(own.Record, vocRow); key != "" {
			c.addNumberMismatch(own, vocRow, key, kind)
			agrees = false
		}
	}
	return agrees
}

// isOnlyRowOfItsSpecies looks at the neighbours of a species' row, since those of one species stand together.
func (g *rowGroup) isOnlyRowOfItsSpecies(i int) bool {
	rows := g.speciesRows
	species := rows[i].species.Node
	followsAnother := i > 0 && rows[i-1].species.Node == species
	precedesAnother := i+1 < len(rows) && rows[i+1].species.Node == species
	return !followsAnother && !precedesAnother
}

func (c *comparison) devicesDiffer(own, vocRow derive.Record) bool {
	// In a filer's own layout, the reader guesses the device from what a table lacks.
	if isOwnLayout(c.pass) {
		return false
	}
	inSpecies := own.Child("control")
	inVOC := vocRow.Child("control")
	if inSpecies.Faulty || inVOC.Faulty {
		return false
	}
	return inSpecies.Value() != inVOC.Value() && impliedDevice(own) != impliedDevice(vocRow)
}

// impliedDevice returns a stack's kind of control device. Only a fixed bed uses the mean over a carbon change.
func impliedDevice(row derive.Record) string {
	if usesBedAverage(row) && !isUntreated(row) {
		return "fixed-bed"
	}
	return row.Child("control").Value()
}

func (c *comparison) addDeviceMismatch(own speciesRow, vocRow derive.Record) {
	inSpecies := own.Child("control")
	inVOC := vocRow.Child("control")
	c.add(mismatchKey{inVOC.Path(), inSpecies.Text}, &mismatch{
		problem: problem{inSpecies, answersDiffer(inSpecies, inVOC)},
		kind:    otherFact,
		species: own.species,
		form:    stacks,
		rows:    []derive.Record{own.Record},
	})
}

// firstDifferentNumber returns the key of a number that the two rows of a stack should share and do not, or "".
func firstDifferentNumber(own, vocRow derive.Record) (string, mismatchKind) {
	differs := func(key string) bool { return differ(own.Num(key), vocRow.Num(key)) }
	isOneUnit := haveSameActivityUnit(own, vocRow)
	areBothAnnounced := usesAnnouncedEfficiency(own) && usesAnnouncedEfficiency(vocRow)
	switch {
	case isOneUnit && differs("activity"):
		return "activity", otherQuantity
	case isOneUnit && citeSameTest(own, vocRow) && differs("test_activity"):
		return "test_activity", otherQuantity
	case areBothAnnounced && differs("efficiency_pct"):
		return "efficiency_pct", otherFact
	}
	return "", otherFact
}

// haveSameActivityUnit takes a unit that is not stated to be the other row's.
func haveSameActivityUnit(a, b derive.Record) bool {
	first := a.Child("activity_unit").Value()
	second := b.Child("activity_unit").Value()
	if first == "" || second == "" {
		return true
	}
	return first == second || scalar.SameActivity(first, second)
}

func citeSameTest(a, b derive.Record) bool {
	date := a.Child("test_date")
	return date.Given() && date.Text == b.Child("test_date").Value()
}

// addNumberMismatch blames the species' number, unless only the VOC's row is implausible.
func (c *comparison) addNumberMismatch(own speciesRow, vocRow derive.Record, key string, kind mismatchKind) {
	blamed := own.Num(key)
	other := vocRow.Num(key)
	rows := []derive.Record{own.Record}
	if c.isOverstated(vocRow) && !c.isOverstated(own.Record) {
		blamed, other = other, blamed
		rows = append(rows, vocRow)
	}

	message := numberDiffers.With(blamed.Node.Title(), blamed.True, other.True, audit.Where(other.Node))
	c.addConflict(own, vocRow.Num(key), &mismatch{
		problem: problem{blamed.Node, message},
		kind:    kind,
		form:    stacks,
		rows:    rows,
	})
}

// isOverstated reports whether a stack runs for too many hours, or removes too much, to be believed.
func (c *comparison) isOverstated(row derive.Record) bool {
	return exceedsQuarter(c.pass, hoursOf(row)) || findDoubtfulRemoval(row) != nil
}
