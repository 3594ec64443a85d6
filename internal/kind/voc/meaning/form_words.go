package meaning

import (
	"github.com/emitlint/emitlint/internal/base/lists"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// This file weighs the words around a row, to tell which form it is of.

var (
	formSymbols = words.Meanings{
		{Name: materials, Words: words.Of("m1$|hm1$|i1$|hi1$")},
		{Name: recovery, Words: words.Of("hm2$|表m2$|表 m2$|=m2|i2$|hi2$|hor$")},
		{Name: wastewater, Words: words.Of("m4$|hm4$|ow$|how$")},
		{Name: waste, Words: words.Of("m5$|hm5$|os$|hos$")},
		{Name: products, Words: words.Of("m6$|hm6$|op$|hop$")},
	}
	// rowCodes stand in a column of their own, in a table that has rows of all forms.
	rowCodes = words.Meanings{
		{Name: materials, Words: words.Of("=i1")},
		{Name: recovery, Words: words.Of("=i2|=or")},
		{Name: wastewater, Words: words.Of("=ow")},
		{Name: waste, Words: words.Of("=os")},
		{Name: products, Words: words.Of("=op")},
	}
	// outputSymbols may end a row's own label, in one table of all the outputs.
	outputSymbols = words.Meanings{
		{Name: wastewater, Words: words.Of("ow$")},
		{Name: waste, Words: words.Of("os$")},
		{Name: products, Words: words.Of("op$")},
	}

	wastewaterWords = words.Of("廢水|污水|放流|排水|wastewater|waste water|effluent|sewer|water")
	wasteWords      = words.Of("廢棄|廢溶|廢液|廢油|廢膠|廢漆|廢墨|廢料|廢物|渣|污泥|清運|清除|載走|聯單|出廠|" +
		"委外|waste$|wastes$|spent|dispos|sludge|manifest|pick")
	// formWords lists the narrowest first.
	formWords = words.Meanings{
		{Name: recovery, Words: words.Of("回收|冷凝|蒸餾|精餾|再生|再利用|回用|售出|外售|recover|reclaim|" +
			"recycl|reuse|condens|sold")},
		{Name: wastewater, Words: wastewaterWords},
		{Name: waste, Words: wasteWords},
		{Name: products, Words: words.Of("產品|成品|出貨|入庫|殘留|finished|residual|retained|in product|" +
			"sealed product|products out|goods")},
		{Name: materials, Words: words.Of("原料|原物料|原(物)料|物料|投入|用量|使用|耗用|領用|領料|用掉|" +
			"用漆|進貨|投料|存貨|sds$|msds|安全資料|material|usage|used|consum|input|issued|purchas|chemical")},
	}
	// groupWords head a column that says which form each row is of.
	groupWords = words.Of("類別|區分|流向|分類|類型|進出|屬性|type|category|class|flow|movement")
)

// How much a word counts towards a form, by where it stands.
const (
	weightOfSymbol = 8.0
	weightOfGroup  = 5.0
	weightOfTotal  = 4.0
	weightOfTitle  = 4.0
	weightOfHeader = 2.0
	weightOfRemark = 1.0
)

// formScores has the weight of the evidence for each form.
type formScores map[string]float64

// add shares a weight among the forms that each text points to. The narrowest of them gets the most.
func (s formScores) add(meanings words.Meanings, weight float64, texts ...string) {
	for _, t := range texts {
		forms := meanings.All(t)
		for i, form := range forms {
			s[form] += weight / float64(len(forms)+i)
		}
	}
}

// best returns the form with the highest score, or "" if nothing points to any.
func (s formScores) best() string {
	best := ""
	for _, form := range formWords {
		if s[form.Name] > s[best] {
			best = form.Name
		}
	}
	return best
}

// isSurelyOutput reports whether the words point to wastewater, waste or products at least as strongly as a header
// does, and over twice as strongly as to a material.
func (s formScores) isSurelyOutput() bool {
	best := s.best()
	return isOutput(best) && s[best] >= weightOfHeader && s[best] > 2*s[materials]
}

// isOutput reports whether a form, or a role, is one that F deducts on a condition.
func isOutput(form string) bool { return form == wastewater || form == waste || form == products }

func (r *reader) scoresOf(row *contentRow) formScores {
	cell := row.Cell
	scores := formScores{}
	scores.addHeadings(cell)
	scores.add(formWords, weightOfHeader, cell.Name, row.massCell().Name)
	if !cell.Table().Across {
		scores.add(outputSymbols, weightOfSymbol, cell.Label)
	}
	scores.addRecordTexts(cell)
	for _, total := range r.totalsOf(row) {
		scores.add(formSymbols, weightOfSymbol, subscripts.Replace(total.Label))
		scores.add(formWords, weightOfTotal, total.Label)
	}
	return scores
}

// addHeadings weighs the headings above a cell, each half as much as the nearer one, and then its sheet's name.
func (s formScores) addHeadings(cell *tables.Figure) {
	around := cell.Headings()
	headings := around[:len(around)-1]
	sheetName := around[len(around)-1]

	nearness := 1.0
	for _, heading := range headings {
		s.add(formSymbols, weightOfSymbol*nearness, heading)
		s.add(formWords, weightOfTitle*nearness, heading)
		nearness /= 2
	}
	s.add(formSymbols, weightOfSymbol/2, sheetName)
	s.add(formWords, weightOfHeader, sheetName)
}

// addRecordTexts weighs the texts of a cell's record, and their headers.
func (s formScores) addRecordTexts(cell *tables.Figure) {
	for _, t := range cell.RecordTexts() {
		header := cell.HeadOf(t)
		s.add(formWords, weightOfRemark, header)
		s.add(rowCodes, weightOfSymbol, subscripts.Replace(t.Normal))

		// A text that is merged down from a row above names a group of rows.
		isFromOtherRow := t.Row != cell.Line.Row && !cell.Table().Across
		if groupWords.In(header) || isFromOtherRow {
			s.add(formWords, weightOfGroup, t.Normal)
		} else {
			s.add(formWords, weightOfRemark, t.Normal)
		}
	}
}

// totalsOf lists the sums of a row and others of its table or, where there is none, the cell that should be one.
func (r *reader) totalsOf(row *contentRow) []*tables.Figure {
	totals := lists.Filter(r.itemGraph.Totals(row.Item), func(total *tables.Figure) bool {
		tally := r.itemGraph.Tally(total)
		return tally.IsSum() && tally.IsOfOneTable()
	})
	if len(totals) > 0 {
		return totals
	}
	if closing := r.closingTotalOf(row); closing != nil && !isResultTerm(termOfLine(closing)) {
		return []*tables.Figure{closing}
	}
	return nil
}
