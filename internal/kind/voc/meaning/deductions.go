package meaning

import (
	"cmp"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

var (
	enclosedWords  = words.Of("完全密閉|密閉廢水|全程密閉|密閉管線|密閉式|全密閉|fully enclosed|closed pipe")
	certifiedWords = words.Of("妥善處理|妥處|處理證明|certificate|certified")
	negations      = words.Of("未取得|未檢具|無妥|無證明|尚未|待補|非完全|未完全|not yet|pending|no certificate|=否|=無|=n|=no")
	// A proof that is on its way is neither there nor lacking.
	pendingWords = words.Of("尚未|待補|not yet|pending")
	sealedWords  = words.Of("不會直接排放|不會排放|密封|sealed|not released")
)

var undeducted = map[string]words.Set{
	inWater:    words.Of("不予扣|不扣|未扣|非密閉|未密閉|未加蓋|開放|併入逸散|納入逸散|not deducted|not enclosed|open basin|no deduction|no credit"),
	inWaste:    words.Of("不予扣|未取得|無證明|無妥善|未檢具|not deducted|no certificate"),
	inProducts: words.Of("不予扣|不扣|未扣|併入逸散|納入逸散|not deducted|no deduction|no credit"),
}

// affirms reports whether a row is said to meet a condition: in a column headed by it, or else in the words around.
func (c *content) affirms(condition words.Set) bool {
	if answer := c.Host.Under(condition); answer != nil {
		return !negations.In(answer.Normal)
	}
	texts := slices.Concat(c.Host.Context(), c.mass.Operands()[0].Own(), tables.Normals(c.Host.Table().Notes))
	denies := func(t string) bool { return condition.In(t) && negations.In(t) }
	return condition.In(texts...) && !slices.ContainsFunc(texts, denies)
}

// lacksProof is true of a shipment whose own remark says so, or its answer under a header that asks for proof.
func (c *content) lacksProof() bool {
	answer := c.Host.Under(certifiedWords)
	isAnsweredNo := answer != nil && negations.In(answer.Normal)
	return isAnsweredNo || slices.ContainsFunc(tables.Normals(c.Host.Line.Texts), noProof().MatchString)
}

// saysUndeducted is true of a row whose own words give a reason not to deduct it.
func (c *content) saysUndeducted() bool {
	return c.lacksProof() || undeducted[inWaste].In(c.Host.Own()...) || undeducted[inWater].In(c.Host.Own()...)
}

var noProof = pattern.Lazy(`(?:無|沒有?|未|缺)[^,;。、]{0,8}(?:證明|妥處)|(?:no|without) [a-z ]{0,12}(?:certificate|proof)`)

// textWith finds the cell that says something of a row, the nearest first. It is nil if there is none.
func (c *content) textWith(phrases words.Set) *tables.Text {
	if answer := c.Host.Under(phrases); answer != nil {
		return answer
	}
	table := c.Host.Table()
	texts := slices.Concat(c.Host.RecordTexts(), c.Host.Column.Heads, c.Host.Line.Sections, table.Titles, table.Notes)
	at := slices.IndexFunc(texts, func(t *tables.Text) bool { return phrases.In(t.Normal) })
	if at < 0 {
		return nil
	}
	return texts[at]
}

// isSaidUndeducted reports whether the words around a term's rows or its line say that it is not deducted.
func (b *balance) isSaidUndeducted(key, role string) bool {
	var texts []string
	for _, item := range b.itemsOf(role) {
		texts = append(texts, item.Host.Context()...)
		for _, note := range item.Host.Table().Notes {
			if formWords.First(note.Normal) == "" {
				texts = append(texts, note.Normal)
			}
		}
	}
	if cell := b.carried[key]; cell != nil {
		texts = append(texts, cell.Own()...)
	}
	for _, sheet := range b.Sheets {
		for _, t := range sheet.Texts {
			if !t.InTable && undeducted[key].In(t.Normal) {
				texts = append(texts, clausesOn(role, t.Normal)...)
			}
		}
	}
	return undeducted[key].In(texts...)
}

// clausesOn lists the sentences of a note that speak of a form.
func clausesOn(form, note string) []string {
	sentences := strings.FieldsFunc(note, func(r rune) bool { return r == '。' || r == ';' })
	return slices.DeleteFunc(sentences, func(s string) bool {
		return !slices.Contains(slices.Concat(formSymbols.All(s), formWords.All(s)), form)
	})
}

// isListedToDeduct is true of waste, and of a form whose rows are said to meet the condition for deducting them.
func (b *balance) isListedToDeduct(key, form string) bool {
	condition := map[string]words.Set{inWater: enclosedWords, inProducts: sealedWords}[key]
	return every(b.itemsOf(form), func(item *arithmetic.Item) bool {
		texts := slices.Concat(item.Host.Context(), tables.Normals(item.Host.Table().Notes))
		return (key == inWaste || condition.In(texts...)) && !negations.In(texts...)
	})
}

// deductions lists the lawful ways to take away what leaves other than by air, the likeliest first.
func (b *balance) deductions(from *arithmetic.Expr) []*arithmetic.Expr {
	for _, key := range []string{abated, notReusedSum} {
		if e := b.amount(key); e != nil {
			from = from.Minus(e)
		}
	}
	ways := []*arithmetic.Expr{from}
	for _, term := range terms[len(terms)-optionalTerms:] {
		e := b.amount(term.key)
		if e == nil {
			continue
		}
		taken := make([]*arithmetic.Expr, len(ways))
		for i, way := range ways {
			taken[i] = way.Minus(e)
		}
		switch {
		case b.isSaidUndeducted(term.key, term.form):
			ways = slices.Concat(ways, taken)
		case b.isListedToDeduct(term.key, term.form):
			ways = taken
		default:
			ways = slices.Concat(taken, ways)
		}
	}
	return ways
}

// deducts reports whether the filer's F or E takes a form's rows away. Without either, the words decide.
func (b *balance) deducts(key, role string) bool {
	result := cmp.Or(b.carried[fugitive], b.carried[emission])
	if result == nil || b.ledger.Form(result) == nil {
		return !b.isSaidUndeducted(key, role)
	}
	return slices.ContainsFunc(b.itemsOf(role), func(item *arithmetic.Item) bool {
		return b.ledger.Form(result).Counts[item] < 0
	})
}
