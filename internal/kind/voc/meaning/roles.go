package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// This file gives each item its role, from the words around it and from whether the filer's balance adds or deducts it.

var (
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

func (r *reader) assignRoles() {
	for _, row := range r.contents {
		r.excuseZeros(row)
	}
	for _, row := range r.contents {
		row.role = r.chooseForm(row)
		if row.role == recovery {
			row.role = recoveryRole(row)
		}
	}
	r.reassignDeductedRecovery()
	r.setAsideUndeducted()

	for _, row := range r.contents {
		row.Tags = append(row.Tags, arithmetic.Tag{Grouping: byRole, Value: row.role})
	}
	for _, s := range r.stacks {
		for _, item := range s.items() {
			item.Tags = append(item.Tags, arithmetic.Tag{Grouping: byRole, Value: s.roleOf(item)})
		}
		r.Take(s.out.Cell.Table(), stacks, takenAsStack.With())
	}
}

// excuseZeros lets a row that is not deducted have a zero under a header such as 可扣除量, whatever the others have.
func (r *reader) excuseZeros(row *contentRow) {
	if !row.saysUndeducted() {
		return
	}
	for _, sibling := range row.Cell.Record() {
		if sibling.Approx == 0 && sibling != row.Cell && !sibling.Live {
			r.Unset(sibling)
		}
	}
}

// weightOfOnlyInput outweighs the words of a table that the balance adds, where no other table can be the materials.
const weightOfOnlyInput = 20.0

// chooseForm returns the form of a row, and records why its table is taken for that.
func (r *reader) chooseForm(row *contentRow) string {
	table := row.Cell.Table()
	if told := table.TakenFor; told == materials || told == recovery || isOutput(told) {
		r.Take(table, told, nil)
		return told
	}

	scores := r.scoresOf(row)
	sign := r.signOf(row)
	if sign == deducted {
		scores[materials] = 0
	}
	if sign == added && !r.isAddedByMistake(scores) {
		// Recovered solvent that is reused is added too.
		if scores.best() != recovery {
			r.Take(table, materials, takenBySign.With())
			return materials
		}
		if !r.hasOtherMaterials(table) {
			scores[materials] += weightOfOnlyInput
		}
	}

	form := scores.best()
	if form == "" && r.isMaterialByPosition(row, sign) {
		form = materials
	}
	if form == "" {
		r.Doubt(row.Cell, noForm)
		return waste
	}
	r.Take(table, form, takenByWords.With(r.titleOf(form)))
	return form
}

// isAddedByMistake reports whether a row that the balance adds is surely an output, while others may be the materials.
func (r *reader) isAddedByMistake(scores formScores) bool {
	mayBeMaterial := func(row *contentRow) bool { return !r.scoresOf(row).isSurelyOutput() }
	return scores.isSurelyOutput() && slices.ContainsFunc(r.contents, mayBeMaterial)
}

func (r *reader) hasOtherMaterials(table *tables.Table) bool {
	return slices.ContainsFunc(r.contents, func(row *contentRow) bool {
		return row.Cell.Table() != table && r.scoresOf(row).best() == materials
	})
}

// isMaterialByPosition decides for a row whose words say nothing. It is a material if it is in the first table,
// or if its table repeats the whole header of the materials above it, and the two are added up.
func (r *reader) isMaterialByPosition(row *contentRow, sign balanceSign) bool {
	table := row.Cell.Table()
	if table == r.contents[0].Cell.Table() && sign == notInBalance {
		return true
	}

	haveSameHeader := func(a, b *tables.Column) bool { return a.Normal == b.Normal }
	for _, earlier := range r.contents[:slices.Index(r.contents, row)] {
		isAlike := slices.EqualFunc(earlier.Cell.Table().Columns, table.Columns, haveSameHeader)
		if isAlike && earlier.role == materials && r.isAddedToTotalOf(earlier, row) {
			return true
		}
	}
	return false
}

// isAddedToTotalOf reports whether some sum is made of a row, and of the total that closes another row's run.
func (r *reader) isAddedToTotalOf(row, other *contentRow) bool {
	total := r.closingTotalOf(other)
	return total != nil && slices.ContainsFunc(r.Users(total), func(user *tables.Figure) bool {
		return r.Relation(user).IsSum() && r.Downstream(row.Cell)[user]
	})
}

// titleOf names a form. Its key is an English word already.
func (r *reader) titleOf(form string) text.Text {
	chinese := r.Schema.Root.Field("voc").Field(form).Title.ZH
	return text.Displayed(text.InFull(form), text.Both(form, chinese))
}

// A balanceSign is what the filer's balance does with a row.
type balanceSign int

const (
	notInBalance balanceSign = iota
	added
	deducted
)

// signOf looks at the filer's balance, which is taken to be the difference of the most items that the row is in.
func (r *reader) signOf(row *contentRow) balanceSign {
	sign := notInBalance
	mostItems := 0
	for _, total := range r.itemGraph.Totals(row.Item) {
		tally := r.itemGraph.Tally(total)
		if !tally.TakesAway() || len(tally.Counts) <= mostItems {
			continue
		}
		if r.isWithinRecord(tally) || r.isOfRecovery(total) || !r.startsFromInput(tally) {
			continue
		}

		mostItems = len(tally.Counts)
		sign = added
		if tally.Counts[row.Item] < 0 {
			sign = deducted
		}
	}
	return sign
}

// startsFromInput tells a balance, which adds contents, from a sum of deductions, which adds the inlets of stacks.
func (r *reader) startsFromInput(tally *arithmetic.Tally) bool {
	for _, s := range r.stacks {
		if s.in != nil && tally.Counts[s.in.Item] > 0 {
			return false
		}
	}
	return slices.ContainsFunc(r.contents, func(row *contentRow) bool { return tally.Counts[row.Item] > 0 })
}

// setAsideUndeducted takes a row out of its form where its own line says that it is not deducted,
// other rows of that form do not say so, and the balance indeed leaves it out.
func (r *reader) setAsideUndeducted() {
	hasOrdinaryRow := map[string]bool{}
	for _, row := range r.contents {
		if !row.saysUndeducted() {
			hasOrdinaryRow[row.role] = true
		}
	}
	for _, row := range r.contents {
		if hasOrdinaryRow[row.role] && row.isMarkedAsException() && r.signOf(row) == notInBalance {
			row.role = setAside
		}
	}
}

func (c *contentRow) isMarkedAsException() bool {
	// A row of a mixed table may have been taken for a material only because it stands among them.
	if c.role == materials {
		return undeductedWords[termOP].In(c.Cell.OwnWords()...)
	}
	return isOutput(c.role) && c.saysUndeducted()
}
