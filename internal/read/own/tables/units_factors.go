package tables

import (
	"strings"

	"github.com/emitlint/emitlint/internal/read/own/words"
)

var (
	gasHeads       = words.Of("co2$|ch4$|n2o$|hfc|pfc|sf6|f-gas|含氟|二氧化碳|甲烷|氧化亞氮")
	potentialHeads = words.Of("gwp|潛勢")
)

// sharedFactorUnit is the unit that a record states once, after the factors of all its gases. Records may run
// either way.
//
//	CO2    | CH4 | N2O | factor unit
//	56,100 | 1   | 0.1 | kg/TJ
func (n *namer) sharedFactorUnit(f *Figure) words.Unit {
	if !isGasFactorHead(f.Name) || n.unitIn(f.Name).Known() {
		return words.Unit{}
	}
	for _, t := range f.RecordTexts() {
		isAfter := t.Row > f.Line.Row || t.Column > f.Column.Index
		unit := n.bareUnit(t)
		if _, isOfMass := words.MassPower(unit.Top); !isAfter || !isOfMass || unit.Per == "" {
			continue
		}
		if !unitHeader.In(f.HeadOf(t)) || !areGasFactorsUpTo(f, t) {
			break
		}
		return unit
	}
	return words.Unit{}
}

func isGasFactorHead(name string) bool {
	isResult := strings.Contains(name, "量") || (strings.Contains(name, "emission") && !factorWords.In(name))
	return gasHeads.In(name) && !potentialHeads.In(name) && !isResult
}

// areGasFactorsUpTo reports whether only the factors of other gases stand between a cell and a later text.
func areGasFactorsUpTo(f *Figure, t *Text) bool {
	for _, mate := range f.Mates() {
		isBefore := mate.Line.Row < t.Row || mate.Column.Index < t.Column
		if mate.ID > f.ID && isBefore && !isGasFactorHead(mate.Name) {
			return false
		}
	}
	return true
}

// nameGasFactors gives factors their shared unit, and takes from a GWP the unit of the line next to it.
func (n *namer) nameGasFactors(t *Table) {
	for _, f := range t.Figures {
		isBorrowed := t.Across && f.Unit == n.unitBelow(f)
		if f.Unit.Known() && !isBorrowed {
			continue
		}
		if unit := n.sharedFactorUnit(f); unit.Known() {
			f.Unit = unit
		} else if potentialHeads.In(f.Name) && f.Unit.Per != "" {
			f.Unit = words.Unit{}
		}
	}
}
