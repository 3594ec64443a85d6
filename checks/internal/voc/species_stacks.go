package voc

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
)

var (
	numberDiffers = text.Define("number-differs",
		"{0} is {1} here, but {2} for the same stack at {3}. Make them agree.",
		"{0}在這裡填 {1}，同一管道在 {3} 卻填 {2}，請核對後統一。")
	gasAbove = text.Define("gas-above-voc",
		"{0} comes to {1} kg for the species in HM3, but to only {2} kg for all VOC in M3 ({3}). A species is part of the VOC: check both tests.",
		"個別物種的{0}在表 HM3 共 {1} 公斤，但表 M3 的 VOCs 只有 {2} 公斤（{3}）。個別物種是 VOCs 的一部分，請核對兩份檢測數據。")
)

// compareStacks holds HM3 against M3, stack by stack.
func (c *comparison) compareStacks() {
	if len(c.species) == 0 {
		return
	}
	byID := map[string]*pool{}
	isWhole := true
	for row := range c.voc.EachRow(stacks.key) {
		id := stacks.nameOf(row)
		if byID[id] == nil {
			byID[id] = &pool{}
		}
		byID[id].rows = append(byID[id].rows, row)
		isWhole = isWhole && id != ""
	}
	var used []*pool
	for _, species := range c.species {
		if len(byID) == 0 {
			c.reportFormAlone(stacks, species)
			continue
		}
		var alone []derive.Record
		for row := range species.EachRow(stacks.key) {
			id := stacks.nameOf(row)
			stack := byID[id]
			if stack == nil || id == "" {
				alone = append(alone, row)
				continue
			}
			if stack.parts == nil {
				used = append(used, stack)
			}
			stack.parts = append(stack.parts, part{row, species, !isInferred(c.Pass)})
		}
		c.reportRowsAlone(stacks, species, alone, isWhole)
	}
	for _, stack := range used {
		if c.sharesFacts(stack) {
			c.compareGas(stack)
		}
	}
}

// sharesFacts compares a stack that has one row in each balance, and reports whether all agree.
func (c *comparison) sharesFacts(stack *pool) bool {
	if len(stack.rows) > 1 {
		return true
	}
	agrees := true
	for i, one := range stack.parts {
		isOnlyRow := !isOf(one.species, stack.parts, i-1) && !isOf(one.species, stack.parts, i+1)
		if isOnlyRow && (c.deviceDiffers(one, stack.rows[0]) || c.testDiffers(one, stack.rows[0])) {
			stacks.settle(c.Pass, one.Record)
			agrees = false
		}
	}
	return agrees
}

func isOf(species balance.Balance, parts []part, at int) bool {
	return at >= 0 && at < len(parts) && parts[at].species.Node == species.Node
}

// deviceOf is a stack's kind of control device. Only a fixed bed uses the mean over a carbon change.
func deviceOf(row derive.Record) string {
	if row.Child("inlet_basis").Is("bed-average") && !isUntreated(row) {
		return "fixed-bed"
	}
	return row.Child("control").Value()
}

func (c *comparison) deviceDiffers(one part, other derive.Record) bool {
	own := one.Child("control")
	ofVOC := other.Child("control")
	isSame := own.Value() == ofVOC.Value() || deviceOf(one.Record) == deviceOf(other)
	// The reader guesses the device from what a table lacks.
	if isSame || own.Faulty || ofVOC.Faulty || isInferred(c.Pass) {
		return false
	}
	found := doubt{own, differsFrom(own, ofVOC)}
	c.seen.flag(c.Pass, one.species, [2]string{ofVOC.Path(), own.Text}, found).Under(speciesFacts)
	return true
}

// testDiffers compares the numbers that do not depend on what was measured.
func (c *comparison) testDiffers(one part, other derive.Record) bool {
	isAnnounced := func(row derive.Record) bool { return row.Child("inlet_basis").Is("announced-efficiency") }
	isOneUnit := hasSameUnit(one.Record, other)
	for _, shared := range []struct {
		key     string
		applies bool
		rule    *audit.Rule
	}{
		{"activity", isOneUnit, speciesUsage},
		{"test_activity", isOneUnit && isSameTest(one.Record, other), speciesUsage},
		{"efficiency_pct", isAnnounced(one.Record) && isAnnounced(other), speciesFacts},
	} {
		if !shared.applies || !differ(one.Num(shared.key), other.Num(shared.key)) {
			continue
		}
		blamed := one.Num(shared.key)
		witness := other.Num(shared.key)
		if isOverstated(c.Pass, other) && !isOverstated(c.Pass, one.Record) {
			blamed, witness = witness, blamed
			stacks.settle(c.Pass, other)
		}
		message := numberDiffers.With(blamed.Node.Title(), blamed.True, witness.True, audit.Where(witness.Node))
		c.contradict(shared.rule, one, other.Num(shared.key), doubt{blamed.Node, message})
		return true
	}
	return false
}

func hasSameUnit(a, b derive.Record) bool {
	first := a.Child("activity_unit").Value()
	second := b.Child("activity_unit").Value()
	return first == second || first == "" || second == "" || scalar.SameActivity(first, second)
}

func isSameTest(a, b derive.Record) bool {
	return a.Child("test_date").Given() && a.Child("test_date").Text == b.Child("test_date").Value()
}

// gasMasses are what a species is a part of, each with the rate that a finding points to.
var gasMasses = []struct{ mass, rate string }{
	{"outlet_kg", "outlet_kg_hr"}, {"inlet_kg", "inlet_kg_hr"}, {"removed_kg", "outlet_kg_hr"},
}

// Rates are given to few digits, so the species may be this much of the VOC.
var mostOfVOC = exact.Must("1.02")

// compareGas holds the species together against the VOC that a stack emits, takes in and removes.
func (c *comparison) compareGas(stack *pool) {
	rows := make([]derive.Record, len(stack.parts))
	for i, one := range stack.parts {
		rows[i] = one.Record
	}
	for _, gas := range gasMasses {
		room, isRoomKnown := massIn(stack.rows, gas.mass)
		held, isHeldKnown := massIn(rows, gas.mass)
		if !isRoomKnown || !isHeldKnown || !held.Above(room.Mul(mostOfVOC).Add(lastPlace)) {
			continue
		}
		largest := slices.MaxFunc(stack.parts, func(a, b part) int {
			return a.Num(gas.mass).True.Cmp(b.Num(gas.mass).True)
		})
		other := stack.rows[0]
		largest.isSure = largest.isSure && isSameTest(largest.Record, other) &&
			largest.Child("inlet_basis").Value() == other.Child("inlet_basis").Value()
		ofVOC := other.Num(gas.mass)
		message := gasAbove.With(ofVOC.Node.Title(), held, room, audit.Where(ofVOC.Node))
		c.contradict(c.Rule, largest, ofVOC, doubt{largest.Child(gas.rate), message})
		stacks.settle(c.Pass, largest.Record)
		return
	}
}

// massIn adds up a result over rows, and is false if any lacks it.
func massIn(rows []derive.Record, key string) (total exact.Number, _ bool) {
	for _, row := range rows {
		if key != "outlet_kg" && (isUntreated(row) || row.Child("control").Faulty) {
			return total, false
		}
		mass := row.Num(key)
		if !mass.Known() {
			return total, false
		}
		total = total.Add(mass.True)
	}
	return total, true
}
