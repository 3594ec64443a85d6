package voc

import (
	"cmp"
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
	"github.com/emitlint/emitlint/internal/report/document"
)

var (
	sameAsRow = text.Define("same-as-row",
		"This row is the same as row {0} of the form. Check that it is not entered twice.",
		"這一列與本表第 {0} 筆完全相同，請確認是否重複填寫。")
	deductedTwice = text.Define("deducted-twice",
		"It has the same mass and content as the row at {0}, so {1} kg is deducted a second time. Take it out, or show a record of each.",
		"這筆資料的數量、含量都與 {0} 相同，{1} 公斤因此重複扣除。請刪除，或分別提出紀錄。")
	stackTwice = text.Define("stack-twice",
		"This stack is at {0} already, with the same activity, so {1} kg is removed a second time. List it once, or share the quarter's activity among its rows.",
		"這個管道已列於 {0}，且活動強度相同，{1} 公斤的削減量因此重複計算。請只列一次，或將本季活動強度分配到各列。")
	stackOverQuarter = text.Define("stack-over-quarter",
		"This stack is at {0} already, and its rows come to {1} hours, but the quarter has {2}. Share the quarter's activity among them.",
		"這個管道已列於 {0}，各列合計運轉 {1} 小時，但本季只有 {2} 小時。請將本季活動強度分配到各列。")
	testTwice = text.Define("test-twice",
		"Its test date, rates and activity are those of the stack at {0}, so {1} kg may be removed a second time. Cite each stack's own test.",
		"這個管道的檢測日期、排放量與活動強度都和 {0} 的管道相同，{1} 公斤的削減量可能重複計算。請引用各管道個別的檢測結果。")
	sameAsStock = text.Define("same-as-recovered",
		"Its mass and content are those of recovered material at {0}, so {1} kg is deducted twice. Count the lot in M2 or in {2}, not in both.",
		"這筆資料的數量、含量都與 {0} 的回收物料相同，{1} 公斤因此重複扣除。同一批物料只能列於表 M2 或表 {2} 其中之一。")
)

var enteredTwice = &audit.Rule{
	ID: "consistency/deducted-twice", Severity: audit.Warning, Clause: audit.Plausibility, Stage: audit.OnResults,
	Title: text.Both("Deducted twice", "重複扣除"),
	Doc: text.Both(
		"A stack, a shipment or another output is entered twice, and deducted each time.",
		"同一管道、同一批清運或其他輸出項目重複列入，且重複扣除。"),
	Run: func(p *audit.Pass) {
		for _, f := range outputForms {
			var seen repeats[string]
			for b := range balance.Each(p.Record) {
				findTwins(p, b, f, &seen)
			}
		}
	},
}

// twin is a row that repeats an earlier one.
type twin struct {
	first   *document.Node
	message text.Text
}

// findTwins gives one finding for all the repeats of a row.
func findTwins(p *audit.Pass, b balance.Balance, f *form, seen *repeats[string]) {
	if !mayHaveTwins(b, f) {
		return
	}
	twinOf := batchTwins(f)
	if f == stacks {
		twinOf = stackTwins(p)
	}
	findings := map[*document.Node]*audit.Finding{}
	for _, row := range f.counted(b) {
		if f.amountOf(row).Sign() <= 0 || !row.Child(f.name).Given() {
			continue
		}
		found := twinOf(row)
		switch {
		case found.first == nil || f.isSettled(p, row):
			continue
		case findings[found.first] != nil:
			findings[found.first].Covering(row.Node)
		default:
			findings[found.first] = seen.flag(p, b, f.nameOf(row), doubt{row.Node, found.message})
		}
		f.settle(p, row)
	}
}

// mayHaveTwins is a quick test that most forms fail: twins share their amount, or are stacks that share an id.
func mayHaveTwins(b balance.Balance, f *form) bool {
	amount := func(row derive.Record) int { return hundredths(f.amountOf(row)) }
	return anyShare(b, f, amount) || (f == stacks && anyShare(b, f, f.nameOf))
}

// anyShare reports whether two rows have one key.
func anyShare[Key cmp.Ordered](b balance.Balance, f *form, keyOf func(derive.Record) Key) bool {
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

// hundredths makes a map's key of a number with two places.
func hundredths(n exact.Number) int { return n.Shift(2).Round(0).IntPart() }

// batchTwins finds a row with the name or date, the mass and the content of an earlier one.
func batchTwins(f *form) func(derive.Record) twin {
	type batch struct {
		lotKey
		amount int
	}
	first := map[batch]*document.Node{}
	return func(row derive.Record) twin {
		lot, _ := f.keyOf(row)
		key := batch{lot, hundredths(f.amountOf(row))}
		if first[key] == nil {
			first[key] = row.Node
			return twin{}
		}
		return twin{first[key], deductedTwice.With(audit.Where(first[key]), f.amountOf(row))}
	}
}

// stackTwins lets a stack have several rows, such as one for each month, if they share the quarter between them.
func stackTwins(p *audit.Pass) func(derive.Record) twin {
	type test struct {
		date                    string
		activity, inlet, outlet int
	}
	type stack struct {
		first *document.Node
		hours exact.Number
	}
	byActivity := map[lotKey]*document.Node{}
	byTest := map[test]*document.Node{}
	byID := map[string]stack{}
	return func(row derive.Record) twin {
		lot, _ := stacks.keyOf(row)
		tested := test{
			row.Child("test_date").Value(), lot.mass,
			hundredths(row.Num("inlet_kg").True), hundredths(row.Num("outlet_kg").True),
		}
		hours, _ := hoursOf(row)
		earlier := byID[lot.name]
		hours = hours.Decimal().Add(earlier.hours)
		removed := stacks.amountOf(row)
		// The reader may give two stacks one id, so in the filer's own layout only the numbers count.
		isIDStated := !isInferred(p)
		switch {
		case byActivity[lot] != nil && isIDStated:
			return twin{byActivity[lot], stackTwice.With(audit.Where(byActivity[lot]), removed)}
		case byTest[tested] != nil:
			return twin{byTest[tested], testTwice.With(audit.Where(byTest[tested]), removed)}
		case earlier.first != nil && isIDStated && exceedsQuarter(p, hours) && !exceedsQuarter(p, earlier.hours):
			message := stackOverQuarter.With(audit.Where(earlier.first), hours.Round(0), hoursInQuarter(p))
			return twin{earlier.first, message}
		}
		byActivity[lot] = row.Node
		byTest[tested] = row.Node
		byID[lot.name] = stack{cmp.Or(earlier.first, row.Node), hours}
		return twin{}
	}
}

var repeatedRow = &audit.Rule{
	ID: "consistency/repeated-row", Severity: audit.Info, Clause: audit.Plausibility, Stage: audit.OnResults,
	Title: text.Both("Repeated row", "資料列重複"),
	Doc:   text.Both("A row that lowers no total is repeated exactly.", "有一列資料完全重複，但不會使排放量降低。"),
	Run: eachBalance(func(p *audit.Pass, b balance.Balance) {
		for _, f := range allForms {
			quantity := func(row derive.Record) int { return hundredths(row.Num(f.quantity).True) }
			if !anyShare(b, f, quantity) {
				continue
			}
			for row, first := range document.Repeats(b.Part(f.key).Child("rows")) {
				if !row.Faulty && !f.isSettled(p, p.Ledger.Record(row)) {
					p.Flag(row, sameAsRow.With(text.Int(int(first.Index)+1)))
				}
			}
		}
	}),
}

var wasteIsRecovered = &audit.Rule{
	ID: "consistency/waste-is-recovered", Severity: audit.Warning, Clause: text.InFull("一(二)4, 三(二)4"), Stage: audit.OnResults,
	Title: text.Both("Deducted as waste and as recovered", "廢棄物與回收量重複扣除"),
	Doc: text.Both(
		"A waste shipment equals a stored or sold amount of M2 in mass and content, and both are deducted.",
		"某筆廢棄物的數量與含量和表 M2 的儲存量或售出量相同，且兩者都已扣除。"),
	Run: func(p *audit.Pass) {
		var seen repeats[lotKey]
		for b := range balance.Each(p.Record) {
			findRecoveredWaste(p, b, &seen)
		}
	},
}

func findRecoveredWaste(p *audit.Pass, b balance.Balance, seen *repeats[lotKey]) {
	type lot struct{ mass, content int }
	kept := map[lot]*document.Node{}
	for row := range b.EachRow(recovery.key) {
		stored := row.Num("stored_kg")
		sold := row.Num("sold_kg")
		if !stored.Known() || !sold.Known() || !contentOf(row).Known() {
			continue
		}
		content := hundredths(contentOf(row).True)
		kept[lot{hundredths(stored.True.Add(sold.True)), content}] = row.Node
		kept[lot{hundredths(stored.True), content}] = stored.Node
		kept[lot{hundredths(sold.True), content}] = sold.Node
	}
	if len(kept) == 0 {
		return
	}
	// Recovered solvent that is sold may also have been listed as a product.
	for _, f := range []*form{waste, products} {
		for _, row := range f.counted(b) {
			same := kept[lot{hundredths(row.Num(f.quantity).True), hundredths(contentOf(row).True)}]
			if same == nil || f.amountOf(row).Sign() <= 0 || f.isSettled(p, row) {
				continue
			}
			key, _ := f.keyOf(row)
			message := sameAsStock.With(audit.Where(same), f.amountOf(row), text.InFull(f.code))
			switch finding := seen.flag(p, b, key, doubt{row.Node, message}); {
			case finding.Node != row.Node:
			case f == waste:
				finding.Citing(b.Definition("(二)4"))
			default:
				finding.Under(enteredTwice)
			}
		}
	}
}
