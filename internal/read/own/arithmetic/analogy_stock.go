package arithmetic

import (
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// The parts of a stock account.
const (
	opening   = "opening"
	closing   = "closing"
	purchased = "purchased"
	used      = "used"
)

var stockWords = words.Meanings{
	{Name: opening, Words: words.Of("期初|年初|季初|月初|上期|上季|上月|前期|前季|前月|opening|beginning|begin$|start$")},
	{Name: closing, Words: words.Of("期末|年底|年末|季末|季底|月底|月末|結存|結餘|盤存|庫存|存量|剩|closing|ending|end$")},
	{Name: purchased, Words: words.Of("進貨|購入|採購|進料|購買|入庫|purchas|receipt|received|bought")},
	{Name: used, Words: words.Of("用量|補充|耗用|使用|消耗|用掉|領用|used|usage|consum")},
}

// findStockUse holds usage to opening stock plus purchases less closing stock, where the four stand together.
//
//	期初 | 進貨 | 期末 | 用量
//	200  | 1500 | 300  | 1400
func (g *Graph) findStockUse() {
	for _, f := range g.Figures {
		named := stockWords.First(f.Name)
		if (named != used && named != "") || isTotalOfSeries(f) {
			continue
		}

		e := stockUseBefore(f)
		if e == nil {
			continue
		}

		relation := g.Relation(f)
		hasOwnRelation := relation != nil && (g.Holds(f, e) || !g.readsOnly(relation.Expr, e))
		// A cell that is not named as the usage is taken for it only where it is made of the same three.
		if !hasOwnRelation && (named == used || relation != nil) {
			g.holdTo(f, e)
		}
	}
}

// stockUseBefore works out usage from the three cells before one, or returns nil if they are no stock account.
func stockUseBefore(f *tables.Figure) *Expr {
	const parts = 3
	var atStart, bought, atEnd *tables.Figure
	cells := cellsBefore(f.Record(), f)
	for _, cell := range atMost(cells, parts) {
		if cell.Unit != f.Unit {
			return nil
		}
		switch stockWords.First(cell.Name) {
		case opening:
			atStart = cell
		case purchased:
			bought = cell
		case closing:
			atEnd = cell
		}
	}

	if atStart == nil || bought == nil || atEnd == nil {
		return nil
	}
	return Ref(atStart).Plus(Ref(bought)).Minus(Ref(atEnd))
}
