package voc

import (
	"cmp"
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
	"github.com/emitlint/emitlint/internal/report/document"
)

// This file holds the rules on rows that are entered twice in one form.

var enteredTwice = &audit.Rule{
	ID:       "consistency/deducted-twice",
	Title:    text.Both("Deducted twice", "重複扣除"),
	Severity: audit.Warning,
	Clause:   audit.Plausibility,
	Doc: text.Both(
		"A stack, a shipment or another output is entered twice, and deducted each time.",
		"同一管道、同一批清運或其他輸出項目重複列入，且重複扣除。"),
	Stage: audit.OnResults,
	// A row that contradicts the VOC balance has its finding for that.
	After: speciesRowRules,
	Run:   checkDeductedOnce,
}

var deductedTwice = text.Define("deducted-twice",
	"It has the same mass and content as the row at {0}, so {1} kg is deducted a second time. Take it out, or show a record of each.",
	"這筆資料的數量、含量都與 {0} 相同，{1} 公斤因此重複扣除。請刪除，或分別提出紀錄。")

func checkDeductedOnce(p *audit.Pass) {
	for _, f := range outputForms {
		var byName merger[string]
		for b := range balance.Each(p.Record) {
			if mayHaveDuplicates(b, f) {
				reportDuplicates(p, b, f, &byName)
			}
		}
	}
	checkProductsAreNotRecovered(p)
}

// mayHaveDuplicates is a quick test that most forms fail. Duplicates share their amount, or are stacks with one id.
func mayHaveDuplicates(b balance.Balance, f *form) bool {
	amountKey := func(row derive.Record) int { return hundredths(f.amountOf(row)) }
	if anyRowsShare(b, f, amountKey) {
		return true
	}
	return f == stacks && anyRowsShare(b, f, f.nameOf)
}

// anyRowsShare reports whether two rows of a form have the same key.
func anyRowsShare[Key cmp.Ordered](b balance.Balance, f *form, keyOf func(derive.Record) Key) bool {
	count := b.Count(f.key)
	if count < 2 {
		return false
	}

	keys := make([]Key, 0, count)
	for row := range b.EachRow(f.key) {
		keys = append(keys, keyOf(row))
	}
	slices.Sort(keys)
	return len(slices.Compact(keys)) < count
}

// A duplicateFinder is shown the rows of a form one by one, and remembers them.
type duplicateFinder interface {
	// add returns the earlier row that this one repeats, with a message that says so, or nil.
	add(row derive.Record) (original *document.Node, message text.Text)
}

// reportDuplicates gives one finding for all the duplicates of a row.
func reportDuplicates(p *audit.Pass, b balance.Balance, f *form, byName *merger[string]) {
	finder := newDuplicateFinder(p, f)
	byOriginal := map[*document.Node]*audit.Finding{}
	for _, row := range f.countedRows(b) {
		if !f.hasAmount(row) || !row.Child(f.name).Given() {
			continue
		}
		original, message := finder.add(row)
		if original == nil || f.isReported(p, row) {
			continue
		}

		if earlier := byOriginal[original]; earlier != nil {
			earlier.Covering(row.Node)
		} else {
			byOriginal[original] = byName.flag(p, b, f.nameOf(row), problem{row.Node, message})
		}
		f.markReported(p, row)
	}
}

func newDuplicateFinder(p *audit.Pass, f *form) duplicateFinder {
	if f == stacks {
		return newStackFinder(p)
	}
	return batchFinder{form: f, seen: map[batchKey]*document.Node{}}
}

// A batchFinder finds a row with the name or date, the mass and the VOC of an earlier one.
type batchFinder struct {
	form *form
	seen map[batchKey]*document.Node
}

type batchKey struct {
	lotKey
	// amount is the VOC in the row, in hundredths of a kilogram.
	amount int
}

func (f batchFinder) add(row derive.Record) (*document.Node, text.Text) {
	amount := f.form.amountOf(row)
	key := batchKey{f.form.lotKeyOf(row), hundredths(amount)}
	if original := f.seen[key]; original != nil {
		return original, deductedTwice.With(audit.Where(original), amount)
	}
	f.seen[key] = row.Node
	return nil, nil
}

var repeatedRow = &audit.Rule{
	ID:       "consistency/repeated-row",
	Title:    text.Both("Repeated row", "資料列重複"),
	Severity: audit.Info,
	Clause:   audit.Plausibility,
	Doc: text.Both(
		"A row that lowers no total is repeated exactly.",
		"有一列資料完全重複，但不會使排放量降低。"),
	Stage: audit.OnResults,
	// A repeated row that lowers E gets the warning, and not this hint as well.
	After: []*audit.Rule{enteredTwice},
	Run:   eachBalance(checkRepeatedRows),
}

var sameAsRow = text.Define("same-as-row",
	"This row is the same as row {0} of the form. Check that it is not entered twice.",
	"這一列與本表第 {0} 筆完全相同，請確認是否重複填寫。")

func checkRepeatedRows(p *audit.Pass, b balance.Balance) {
	for _, f := range allForms {
		// Comparing whole rows is slow, and rows that differ in their quantity need none of it.
		if !anyRowsShare(b, f, f.massKeyOf) {
			continue
		}
		for row, original := range document.Repeats(b.Part(f.key).Child("rows")) {
			if !row.Faulty && !f.isReported(p, p.Ledger.Record(row)) {
				p.Flag(row, sameAsRow.With(rowNumber(original)))
			}
		}
	}
}

// rowNumber returns a row's position in its form as people count it, from 1.
func rowNumber(row *document.Node) text.Text { return text.Int(int(row.Index) + 1) }
