package meaning

import (
	"cmp"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/lists"
	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// This file reads what a workbook's words say of the conditions for deducting wastewater, waste and products.

var (
	enclosedWords  = words.Of("完全密閉|密閉廢水|全程密閉|密閉管線|密閉式|全密閉|fully enclosed|closed pipe")
	certifiedWords = words.Of("妥善處理|妥處|處理證明|certificate|certified")
	sealedWords    = words.Of("不會直接排放|不會排放|密封|sealed|not released")
	// negations turn any of those into its opposite.
	negations = words.Of("未取得|未檢具|無妥|無證明|尚未|待補|非完全|未完全|not yet|pending|no certificate|" +
		"=否|=無|=n|=no")
	// pendingWords name a proof that is on its way, and so is neither there nor lacking.
	pendingWords = words.Of("尚未|待補|not yet|pending")
	// noProof matches a remark such as 無妥處證明 or "without a certificate".
	noProof = pattern.Lazy(`(?:無|沒有?|未|缺)[^,;。、]{0,8}(?:證明|妥處)|(?:no|without) [a-z ]{0,12}(?:certificate|proof)`)
)

// undeductedWords has, for each term, the words which say that it is not deducted.
var undeductedWords = map[string]words.Set{
	termOW: words.Of("不予扣|不扣|未扣|非密閉|未密閉|未加蓋|開放|併入逸散|納入逸散|not deducted|" +
		"not enclosed|open basin|no deduction|no credit"),
	termOS: words.Of("不予扣|未取得|無證明|無妥善|未檢具|not deducted|no certificate"),
	termOP: words.Of("不予扣|不扣|未扣|併入逸散|納入逸散|not deducted|no deduction|no credit"),
}

// affirms reports whether a row is said to meet a condition: in a column headed by it, or else in the words around.
func (c *contentRow) affirms(condition words.Set) bool {
	if answer := c.Cell.Under(condition); answer != nil {
		return !negations.In(answer.Normal)
	}
	texts := slices.Concat(c.Cell.Context(), c.massCell().OwnWords(), tables.Normals(c.Cell.Table().Notes))
	denies := func(t string) bool { return condition.In(t) && negations.In(t) }
	return condition.In(texts...) && !slices.ContainsFunc(texts, denies)
}

// lacksProof reports whether a shipment's own remark says so, or its answer under a header that asks for proof.
func (c *contentRow) lacksProof() bool {
	answer := c.Cell.Under(certifiedWords)
	isAnsweredNo := answer != nil && negations.In(answer.Normal)
	return isAnsweredNo || slices.ContainsFunc(tables.Normals(c.Cell.Line.Texts), noProof().MatchString)
}

// saysUndeducted reports whether a row's own words give a reason not to deduct it.
func (c *contentRow) saysUndeducted() bool {
	own := c.Cell.OwnWords()
	return c.lacksProof() || undeductedWords[termOS].In(own...) || undeductedWords[termOW].In(own...)
}

// textWith returns the nearest text that says one of some phrases of a row, or nil.
func (c *contentRow) textWith(phrases words.Set) *tables.Text {
	if answer := c.Cell.Under(phrases); answer != nil {
		return answer
	}
	table := c.Cell.Table()
	texts := slices.Concat(c.Cell.RecordTexts(), c.Cell.Column.Heads, c.Cell.Line.Sections, table.Titles, table.Notes)
	return first(texts, func(t *tables.Text) bool { return phrases.In(t.Normal) })
}

// isSaidUndeducted reports whether the words around a term's rows, its line in the summary, or a note anywhere
// say that it is not deducted.
func (b *balance) isSaidUndeducted(key, form string) bool {
	var texts []string
	for _, item := range b.itemsOf(form) {
		texts = append(texts, item.Cell.Context()...)
		for _, note := range item.Cell.Table().Notes {
			// A note that names a form may be about another one, and is read sentence by sentence below.
			if formWords.First(note.Normal) == "" {
				texts = append(texts, note.Normal)
			}
		}
	}
	if line := b.inSummary[key]; line != nil {
		texts = append(texts, line.OwnWords()...)
	}
	for _, sheet := range b.Sheets {
		for _, t := range sheet.Texts {
			if !t.InTable && undeductedWords[key].In(t.Normal) {
				texts = append(texts, sentencesOn(form, t.Normal)...)
			}
		}
	}
	return undeductedWords[key].In(texts...)
}

// sentencesOn lists the sentences of a note that speak of a form.
func sentencesOn(form, note string) []string {
	sentences := strings.FieldsFunc(note, func(r rune) bool { return r == '。' || r == ';' })
	return lists.Filter(sentences, func(sentence string) bool {
		return slices.Contains(formSymbols.All(sentence), form) || slices.Contains(formWords.All(sentence), form)
	})
}

// isListedToDeduct reports whether the filer surely means to deduct a form. Waste is listed for no other purpose.
// Wastewater and products must be said to meet their condition.
func (b *balance) isListedToDeduct(form string) bool {
	return every(b.itemsOf(form), func(item *arithmetic.Item) bool {
		texts := slices.Concat(item.Cell.Context(), tables.Normals(item.Cell.Table().Notes))
		switch {
		case negations.In(texts...):
			return false
		case form == wastewater:
			return enclosedWords.In(texts...)
		case form == products:
			return sealedWords.In(texts...)
		}
		return true
	})
}

// deducts reports whether the filer's F or E takes a form's rows away. Without either, the words decide.
func (b *balance) deducts(key, form string) bool {
	result := cmp.Or(b.inSummary[termF], b.inSummary[termE])
	if result == nil || b.itemGraph.Tally(result) == nil {
		return !b.isSaidUndeducted(key, form)
	}
	counts := b.itemGraph.Tally(result).Counts
	return slices.ContainsFunc(b.itemsOf(form), func(item *arithmetic.Item) bool { return counts[item] < 0 })
}
