package arithmetic

import (
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

const (
	opening   = "opening"
	closing   = "closing"
	purchased = "purchased"
	used      = "used"
)

var stockWords = words.Meanings{
	{Name: opening, Words: words.Of("期初|年初|季初|月初|上期結|上季結|上月結|前期結|opening|beginning|begin$|start$")},
	{Name: closing, Words: words.Of("期末|年底|年末|季末|季底|月底|月末|closing|ending|end$")},
	{Name: purchased, Words: words.Of("進貨|購入|採購|進料|購買|入庫|purchas|receipt|received|bought")},
	{Name: used, Words: words.Of("用量|耗用|使用|消耗|用掉|領用|used|usage|consum")},
}

// findStockUse holds usage to opening stock plus purchases less closing stock, where the four stand together.
func (g *Graph) findStockUse() {
	for _, f := range g.Figures {
		if stockWords.First(f.Name) != used || isTotalOfSeries(f) {
			continue
		}
		terms := stockBefore(f)
		if terms == nil {
			continue
		}
		e := Ref(terms[opening]).Plus(Ref(terms[purchased])).Minus(Ref(terms[closing]))
		rule := g.Rule(f)
		isOwnWay := rule != nil && (g.Holds(f, e) || !g.readsOnly(rule.Expr, e))
		if !isOwnWay {
			g.suspect(f, e)
		}
	}
}

// stockBefore names the three cells before one by their parts in a stock account, or returns nil.
func stockBefore(f *tables.Figure) map[string]*tables.Figure {
	const parts = 3
	cells := before(f.Mates(), f)
	terms := map[string]*tables.Figure{}
	for _, cell := range cells[:min(len(cells), parts)] {
		if part := stockWords.First(cell.Name); part != "" && part != used && cell.Unit == f.Unit {
			terms[part] = cell
		}
	}
	if len(terms) < parts {
		return nil
	}
	return terms
}
