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
	formWords = words.Meanings{
		{Name: recovery, Words: words.Of("回收|冷凝|蒸餾|精餾|再生|再利用|回用|售出|外售|recover|reclaim|recycl|reuse|condens|sold")},
		{Name: wastewater, Words: words.Of("廢水|污水|放流|排水|wastewater|waste water|effluent|sewer|water")},
		{Name: waste, Words: words.Of("廢棄|廢溶|廢液|廢油|廢膠|廢漆|廢墨|廢料|廢物|渣|污泥|清運|清除|載走|聯單|出廠|委外|waste$|wastes$|spent|dispos|sludge|manifest|pick")},
		{Name: products, Words: words.Of("產品|成品|出貨|入庫|殘留|finished|residual|retained|in product|products out|goods")},
		{Name: materials, Words: words.Of("原料|原物料|原(物)料|物料|投入|用量|使用|耗用|領用|領料|用掉|用漆|進貨|投料|存貨|sds$|msds|安全資料|material|usage|used|consum|input|issued|purchas|chemical")},
	}
	recoveryRoles = words.Meanings{
		{Name: reused, Words: words.Of("再生利用|再利用|回用|再用|回製程|reuse|re-use|returned|i2$")},
		{Name: stored, Words: words.Of("儲存|庫存|存放|暫存|結存|留存|留槽|存槽|暫放|store|stock|inventory")},
		{Name: sold, Words: words.Of("售|賣|sold|sale")},
	}
	notReused = words.Of("非投入|未再|未回用|不再|非再|not reused|or$")

	takenByWords = text.Define("taken-voc-form", "a mass times its content; the words around it point to {0}", "數量乘以含量；周圍的文字指向 {0}")
	takenBySign  = text.Define("taken-voc-input", "a mass times its content, which the balance adds", "數量乘以含量，且在質量平衡中為加項")
	takenAsStack = text.Define("taken-voc-stack", "a tested rate times the period's activity, over the activity in the test", "檢測排放率乘以統計期間活動強度，再除以檢測當時活動強度")
	noForm       = text.Define("doubt-no-form",
		"It could not be told whether “{0}” ({1}) is a material, waste, wastewater, a product or recovered solvent. Say so in the table's title, or in a layout.",
		"無法判斷「{0}」（{1}）屬於原物料、廢棄物、廢水、產品或回收溶劑。請在表格標題或版面設定檔中註明。")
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

func (r *reader) assignForms() {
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
			role := inlet
			if item == s.out.Item {
				role = outlet
			} else if item == s.removal {
				role = removal
			}
			item.Tags = append(item.Tags, arithmetic.Tag{Respect: byRole, Value: role})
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
	case sign > 0 && s.best() != recovery:
		r.Take(t, materials, takenBySign.With())
		return materials
	case sign > 0 && !r.hasOtherMaterials(t):
		s[materials] += weightOfBalance
	case sign < 0:
		s[materials] = 0
	}
	form := s.best()
	if form == "" && (t == r.contents[0].Host.Table() && r.signOf(c) == 0) {
		form = materials
	}
	if form == "" {
		r.Doubt(c.Host, noForm)
		return waste
	}
	r.Take(t, form, takenByWords.With(text.Whole(form)))
	return form
}

func (r *reader) scoresOf(c *content) scores {
	f, s := c.Host, scores{}
	around := f.Around()
	headings, sheet := around[:len(around)-1], around[len(around)-1]
	weight := weightOfTitle
	for i, heading := range headings {
		if i == len(f.Line.Sections) {
			weight = min(weight, weightOfTitle)
		}
		s.add(formSymbols, weightOfSymbol*weight/weightOfTitle, heading)
		s.add(formWords, weight, heading)
		weight /= 2
	}
	s.add(formSymbols, weightOfSymbol/2, sheet)
	s.add(formWords, weightOfHeader, sheet)
	s.add(formWords, weightOfHeader, f.Name, c.mass.Operands()[0].Name)
	for _, t := range f.RecordTexts() {
		s.add(formWords, weightOfRemark, f.HeadOf(t))
		if groupWords.In(f.HeadOf(t)) || t.Row != f.Line.Row && !f.Table().Across {
			s.add(formWords, weightOfGroup, t.Normal)
		} else {
			s.add(formWords, weightOfRemark, t.Normal)
		}
	}
	for _, total := range r.ledger.Totals(c.Item) {
		if r.ledger.Form(total).IsSum() && r.ledger.Form(total).IsOfOneTable() {
			s.add(formSymbols, weightOfSymbol, total.Label)
			s.add(formWords, weightOfTotal, total.Label)
		}
	}
	return s
}

var groupWords = words.Of("類別|區分|流向|分類|類型|進出|屬性|type|category|class|flow|movement")

// signOf is 1 where a balance adds an item, −1 where it takes it away, and 0 where none has it.
// A balance is the greatest difference that the item is in.
func (r *reader) signOf(c *content) (sign int) {
	most := 0
	for _, total := range r.ledger.Totals(c.Item) {
		form := r.ledger.Form(total)
		if form.TakesAway() && len(form.Counts) > most && !r.isWithinRecord(form) && !r.isOfRecovery(total) && r.addsContent(form) {
			most, sign = len(form.Counts), 1
			if form.Counts[c.Item] < 0 {
				sign = -1
			}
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

// isWithinRecord is true of recovered less stored and sold, whose terms share their cell of content.
func (r *reader) isWithinRecord(form *arithmetic.Form) bool {
	signs := map[*tables.Figure]float64{}
	for _, c := range r.contents {
		if count := form.Counts[c.Item]; count*signs[c.share] < 0 && c.share.Approx != 100 {
			return true
		} else if count != 0 {
			signs[c.share] = count
		}
	}
	return false
}

func recoveryRole(c *content) string {
	mass := c.mass.Operands()[0]
	for _, t := range slices.Concat([]string{c.Host.Name, mass.Name}, tables.Normals(c.Host.Column.Heads, c.Host.Line.Texts)) {
		switch roles := recoveryRoles.All(t); {
		case notReused.In(t) || slices.Contains(roles, stored) && slices.Contains(roles, sold):
			return kept
		case len(roles) > 0:
			return roles[0]
		case words.Of("回收量|recovered|reclaimed").In(t):
			return recovered
		}
	}
	return recovered
}

// isAllRecovery is true of a difference whose terms all stand in a table of recovery.
func (r *reader) isAllRecovery(form *arithmetic.Form) bool {
	return !slices.ContainsFunc(r.contents, func(c *content) bool {
		return form.Counts[c.Item] != 0 && r.scoresOf(c).best() != recovery
	})
}

// keepDeducted takes recovered solvent that the balance takes away as it stands for stored or sold, whatever its
// words. Where the balance adds back what is reused, the recovered amount is the whole.
func (r *reader) keepDeducted() {
	addsBack := slices.ContainsFunc(r.contents, func(c *content) bool { return c.role == reused && r.signOf(c) > 0 })
	// What is named as stored or sold, and not taken away, shows that the balance takes the wrong amount.
	missesKept := slices.ContainsFunc(r.contents, func(c *content) bool {
		return slices.Contains([]string{stored, sold, kept}, c.role) && r.signOf(c) >= 0 && c.Host.Approx != 0
	})
	for _, c := range r.contents {
		if c.role == recovered && (!addsBack && !missesKept && r.signOf(c) < 0 || r.isTakenFromRecovered(c)) {
			c.role = kept
		}
	}
}

// setAsideUndeducted takes a row out of its form where its own line says that it is not deducted, and the balance
// deducts others of that form.
func (r *reader) setAsideUndeducted() {
	saysSo := func(c *content) bool {
		return undeducted[inWaste].In(c.Host.Own()...) || undeducted[inWater].In(c.Host.Own()...)
	}
	isDeducted := map[string]bool{}
	for _, c := range r.contents {
		isDeducted[c.role] = isDeducted[c.role] || !saysSo(c)
	}
	for _, c := range r.contents {
		isOutput := c.role == waste || c.role == wastewater || c.role == products
		if isOutput && isDeducted[c.role] && saysSo(c) && r.signOf(c) == 0 {
			c.role = setAside
		}
	}
}

func (r *reader) isTakenFromRecovered(c *content) bool {
	return slices.ContainsFunc(r.ledger.Totals(c.Item), func(total *tables.Figure) bool {
		form := r.ledger.Form(total)
		return form.Counts[c.Item] < 0 && r.isAllRecovery(form)
	})
}

// isOfRecovery is true of a difference that takes away nothing but recovered solvent, and is not named as F or E.
func (r *reader) isOfRecovery(total *tables.Figure) bool {
	form := r.ledger.Form(total)
	takesOther := slices.ContainsFunc(r.contents, func(c *content) bool {
		return form.Counts[c.Item] < 0 && r.scoresOf(c).best() != recovery
	})
	takesStack := slices.ContainsFunc(r.stacks, func(s *stack) bool { return form.Counts[s.out.Item] != 0 || s.in != nil && form.Counts[s.in.Item] != 0 })
	isResult := termOf(total) == emission || termOf(total) == fugitive
	return r.isAllRecovery(form) || !takesOther && !takesStack && !isResult
}

func (r *reader) hasOtherMaterials(t *tables.Table) bool {
	return slices.ContainsFunc(r.contents, func(c *content) bool {
		return c.Host.Table() != t && r.scoresOf(c).best() == materials
	})
}
