package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

var (
	formSymbols = words.Meanings{
		{Name: materials, Words: words.Of("m1$|hm1$|i1$|hi1$")},
		{Name: recovery, Words: words.Of("hm2$|表m2$|表 m2$|=m2|i2$|hi2$|hor$")},
		{Name: wastewater, Words: words.Of("m4$|hm4$|ow$|how$")},
		{Name: waste, Words: words.Of("m5$|hm5$|os$|hos$")},
		{Name: products, Words: words.Of("m6$|hm6$|op$|hop$")},
	}
	// rowCodes stand in a column of their own, in a ledger that has rows of all forms.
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
	formWords = words.Meanings{
		{Name: recovery, Words: words.Of("回收|冷凝|蒸餾|精餾|再生|再利用|回用|售出|外售|recover|reclaim|recycl|reuse|condens|sold")},
		{Name: wastewater, Words: words.Of("廢水|污水|放流|排水|wastewater|waste water|effluent|sewer|water")},
		{Name: waste, Words: words.Of("廢棄|廢溶|廢液|廢油|廢膠|廢漆|廢墨|廢料|廢物|渣|污泥|清運|清除|載走|聯單|出廠|委外|waste$|wastes$|spent|dispos|sludge|manifest|pick")},
		{Name: products, Words: words.Of("產品|成品|出貨|入庫|殘留|finished|residual|retained|in product|sealed product|products out|goods")},
		{Name: materials, Words: words.Of("原料|原物料|原(物)料|物料|投入|用量|使用|耗用|領用|領料|用掉|用漆|進貨|投料|存貨|sds$|msds|安全資料|material|usage|used|consum|input|issued|purchas|chemical")},
	}
	// groupWords head a column that says which form each row is of.
	groupWords = words.Of("類別|區分|流向|分類|類型|進出|屬性|type|category|class|flow|movement")

	takenByWords = text.Define("taken-voc-form",
		"a mass times its content; the words around it point to {0}",
		"數量乘以含量；依周圍的文字判讀為 {0}")
	takenBySign = text.Define("taken-voc-input",
		"a mass times its content, which the balance adds",
		"數量乘以含量，且在質量平衡中為加項")
	takenAsStack = text.Define("taken-voc-stack",
		"a tested rate times the period's activity, over the activity in the test",
		"檢測排放率乘以統計期間活動強度，再除以檢測當時活動強度")
	noForm = text.Define("doubt-no-form",
		"It could not be told whether “{0}” ({1}) is a material, waste, wastewater, a product or recovered solvent. Say so in the table's title, or in a layout.",
		"無法判斷「{0}」（{1}）屬於原物料、廢棄物、廢水、產品或回收溶劑。請在表格標題或判讀設定中註明。").OnPage(
		"It could not be told whether “{0}” ({1}) is a material, waste, wastewater, a product or recovered solvent. Say what its table is.",
		"無法判斷「{0}」（{1}）屬於原物料、廢棄物、廢水、產品或回收溶劑。請到「判讀」指定這個表格的用途。").InNotice(
		"It is not clear whether “{0}” ({1}) is a material, waste, wastewater, a product or recovered solvent. Please say so in the table's title.",
		"無法判斷「{0}」（{1}）屬於原物料、廢棄物、廢水、產品或回收溶劑，請於表格標題註明。")
)

// How much each place's words count towards a form.
const (
	weightOfSymbol  = 8.0
	weightOfGroup   = 5.0
	weightOfTotal   = 4.0
	weightOfTitle   = 4.0
	weightOfHeader  = 2.0
	weightOfRemark  = 1.0
	weightOfBalance = 20.0
)

type scores map[string]float64

// add shares a weight among the forms that a text points to, the narrowest first.
func (s scores) add(meanings words.Meanings, weight float64, texts ...string) {
	for _, t := range texts {
		found := meanings.All(t)
		for i, name := range found {
			s[name] += weight / float64(len(found)+i)
		}
	}
}

func (s scores) best() (best string) {
	for _, meaning := range formWords {
		if s[meaning.Name] > s[best] {
			best = meaning.Name
		}
	}
	return best
}

// isSurelyOutput is true where the words point to something that leaves, as strongly as a title does, and hardly to
// a material.
func (s scores) isSurelyOutput() bool {
	best := s.best()
	return best != materials && best != recovery && s[best] >= weightOfHeader && s[best] > 2*s[materials]
}

func (r *reader) assignForms() {
	for _, c := range r.contents {
		r.spareZeros(c)
	}
	for _, c := range r.contents {
		c.role = r.formOf(c)
		if c.role == recovery {
			c.role = recoveryRole(c)
		}
	}
	r.keepDeducted()
	r.setAsideUndeducted()
	for _, c := range r.contents {
		c.Tags = append(c.Tags, arithmetic.Tag{Respect: byRole, Value: c.role})
	}
	for _, s := range r.stacks {
		for _, item := range s.items() {
			item.Tags = append(item.Tags, arithmetic.Tag{Respect: byRole, Value: s.roleOf(item)})
		}
		r.Take(s.out.Host.Table(), stacks, takenAsStack.With())
	}
}

func (r *reader) formOf(c *content) string {
	t := c.Host.Table()
	if slices.Contains([]string{materials, recovery, wastewater, waste, products}, t.TakenFor) {
		r.Take(t, t.TakenFor, nil)
		return t.TakenFor
	}
	s := r.scoresOf(c)
	switch sign := r.signOf(c); {
	case sign > 0 && s.isSurelyOutput() && slices.ContainsFunc(r.contents, r.mayBeMaterial):
		// The balance adds what it should take away.
	case sign > 0 && s.best() != recovery:
		r.Take(t, materials, takenBySign.With())
		return materials
	case sign > 0 && !r.hasOtherMaterials(t):
		s[materials] += weightOfBalance
	case sign < 0:
		s[materials] = 0
	}
	form := s.best()
	if form == "" && t == r.contents[0].Host.Table() && r.signOf(c) == 0 {
		form = materials
	}
	if form == "" {
		form = r.formOfLikeTable(c)
	}
	if form == "" {
		r.Doubt(c.Host, noForm)
		return waste
	}
	r.Take(t, form, takenByWords.With(r.titleOf(form)))
	return form
}

// formOfLikeTable is materials for a table that repeats the header of the materials above it, name column and all.
func (r *reader) formOfLikeTable(c *content) string {
	hasSameHeader := func(a, b *tables.Column) bool { return a.Normal == b.Normal }
	for _, other := range r.contents[:slices.Index(r.contents, c)] {
		isAlike := slices.EqualFunc(other.Host.Table().Columns, c.Host.Table().Columns, hasSameHeader)
		if isAlike && other.role == materials && r.addsTogether(other, c) {
			return materials
		}
	}
	return ""
}

// addsTogether reports whether some sum is made of a row and of the total that closes another's run.
func (r *reader) addsTogether(row, other *content) bool {
	closer := r.closerOf(other)
	return closer != nil && slices.ContainsFunc(r.Users(closer), func(user *tables.Figure) bool {
		return r.Rule(user).IsSum() && r.Downstream(row.Host)[user]
	})
}

func (r *reader) mayBeMaterial(c *content) bool { return !r.scoresOf(c).isSurelyOutput() }

func (r *reader) hasOtherMaterials(t *tables.Table) bool {
	return slices.ContainsFunc(r.contents, func(c *content) bool {
		return c.Host.Table() != t && r.scoresOf(c).best() == materials
	})
}

func (r *reader) scoresOf(c *content) scores {
	f := c.Host
	s := scores{}
	around := f.Around()
	headings := around[:len(around)-1]
	sheet := around[len(around)-1]
	weight := weightOfTitle
	// Each heading counts half as much as the nearer one.
	for _, heading := range headings {
		s.add(formSymbols, weightOfSymbol*weight/weightOfTitle, heading)
		s.add(formWords, weight, heading)
		weight /= 2
	}
	s.add(formSymbols, weightOfSymbol/2, sheet)
	s.add(formWords, weightOfHeader, sheet)
	s.add(formWords, weightOfHeader, f.Name, c.mass.Operands()[0].Name)
	if !f.Table().Across {
		s.add(outputSymbols, weightOfSymbol, f.Label)
	}
	for _, t := range f.RecordTexts() {
		s.add(formWords, weightOfRemark, f.HeadOf(t))
		s.add(rowCodes, weightOfSymbol, subscripts.Replace(t.Normal))
		isFromOtherRow := t.Row != f.Line.Row && !f.Table().Across
		if groupWords.In(f.HeadOf(t)) || isFromOtherRow {
			s.add(formWords, weightOfGroup, t.Normal)
		} else {
			s.add(formWords, weightOfRemark, t.Normal)
		}
	}
	for _, total := range r.totalsOf(c) {
		s.add(formSymbols, weightOfSymbol, subscripts.Replace(total.Label))
		s.add(formWords, weightOfTotal, total.Label)
	}
	return s
}

// totalsOf lists the sums of a row and others of its table or, where there is none, the cell that should be one.
func (r *reader) totalsOf(c *content) []*tables.Figure {
	totals := those(r.ledger.Totals(c.Item), func(total *tables.Figure) bool {
		form := r.ledger.Form(total)
		return form.IsSum() && form.IsOfOneTable()
	})
	closer := r.closerOf(c)
	if len(totals) == 0 && closer != nil && !isResultTerm(termOfLine(closer)) {
		return []*tables.Figure{closer}
	}
	return totals
}

// signOf is 1 where a balance adds an item, −1 where it takes it away, and 0 where none has it.
// A balance is the greatest difference that the item is in.
func (r *reader) signOf(c *content) (sign int) {
	most := 0
	for _, total := range r.ledger.Totals(c.Item) {
		form := r.ledger.Form(total)
		if !form.TakesAway() || len(form.Counts) <= most {
			continue
		}
		if r.isWithinRecord(form) || r.isOfRecovery(total) || !r.addsContent(form) {
			continue
		}
		most = len(form.Counts)
		sign = 1
		if form.Counts[c.Item] < 0 {
			sign = -1
		}
	}
	return sign
}

// addsContent tells a balance, whose greatest term is an input, from a sum of deductions, whose greatest is an inlet.
func (r *reader) addsContent(form *arithmetic.Form) bool {
	for _, s := range r.stacks {
		if s.in != nil && form.Counts[s.in.Item] > 0 {
			return false
		}
	}
	return slices.ContainsFunc(r.contents, func(c *content) bool { return form.Counts[c.Item] > 0 })
}

// setAsideUndeducted takes a row out of its form where its own line says that it is not deducted, and the balance
// deducts others of that form.
func (r *reader) setAsideUndeducted() {
	isDeducted := map[string]bool{}
	for _, c := range r.contents {
		isDeducted[c.role] = isDeducted[c.role] || !c.saysUndeducted()
	}
	for _, c := range r.contents {
		isOutput := c.role == waste || c.role == wastewater || c.role == products
		isException := isOutput && isDeducted[c.role] && c.saysUndeducted()
		// A row of a mixed table may be taken for a material only because it stands among them.
		isNoted := c.role == materials && isDeducted[materials] && undeducted[inProducts].In(c.Host.Own()...)
		if (isException || isNoted) && r.signOf(c) == 0 {
			c.role = setAside
		}
	}
}

// spareZeros lets a row that is not deducted have nothing under a header such as 可扣除量, whatever the others have.
func (r *reader) spareZeros(c *content) {
	if !c.saysUndeducted() {
		return
	}
	for _, f := range c.Host.Mates() {
		if f.Approx == 0 && f != c.Host && !f.Live {
			r.Unset(f)
		}
	}
}

// titleOf names a form. Its key is an English word already.
func (r *reader) titleOf(form string) text.Text {
	return text.Displayed(text.InFull(form), text.Both(form, r.Schema.Root.Field("voc").Field(form).Title.ZH))
}
