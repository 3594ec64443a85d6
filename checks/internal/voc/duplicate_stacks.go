package voc

import (
	"cmp"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

// A stackFinder is the duplicateFinder for M3.
// A stack may have several rows, such as one for each month, as long as they share the quarter between them.
type stackFinder struct {
	pass       *audit.Pass
	byActivity map[lotKey]*document.Node
	byTest     map[testKey]*document.Node
	byID       map[string]stackRows
}

// A testKey is what two rows share when they cite one test for one activity. The numbers are in hundredths.
type testKey struct {
	date                    string
	activity, inlet, outlet int
}

// stackRows sums up the rows so far that have one stack id.
type stackRows struct {
	first *document.Node
	hours exact.Number
}

var (
	stackTwice = text.Define("stack-twice",
		"This stack is at {0} already, with the same activity, so {1} kg is removed a second time. List it once, or share the quarter's activity among its rows.",
		"這個管道已列於 {0}，且活動強度相同，{1} 公斤的削減量因此重複計算。請只列一次，或將本季活動強度分配到各列。")
	testTwice = text.Define("test-twice",
		"Its test date, rates and activity are those of the stack at {0}, so {1} kg may be removed a second time. Cite each stack's own test.",
		"這個管道的檢測日期、排放量與活動強度都和 {0} 的管道相同，{1} 公斤的削減量可能重複計算。請引用各管道個別的檢測結果。")
	stackOverQuarter = text.Define("stack-over-quarter",
		"This stack is at {0} already, and its rows come to {1} hours, but the quarter has {2}. Share the quarter's activity among them.",
		"這個管道已列於 {0}，各列合計運轉 {1} 小時，但本季只有 {2} 小時。請將本季活動強度分配到各列。")
)

func newStackFinder(p *audit.Pass) stackFinder {
	return stackFinder{
		pass:       p,
		byActivity: map[lotKey]*document.Node{},
		byTest:     map[testKey]*document.Node{},
		byID:       map[string]stackRows{},
	}
}

func (f stackFinder) add(row derive.Record) (*document.Node, text.Text) {
	// In a filer's own layout the reader may give two stacks one id, so there only the numbers count.
	trustsIDs := !isOwnLayout(f.pass)

	idAndActivity := stacks.lotKeyOf(row)
	if original := f.byActivity[idAndActivity]; original != nil && trustsIDs {
		return original, stackTwice.With(audit.Where(original), stacks.amountOf(row))
	}

	test := testKeyOf(row)
	if original := f.byTest[test]; original != nil {
		return original, testTwice.With(audit.Where(original), stacks.amountOf(row))
	}

	id := idAndActivity.name
	earlier := f.byID[id]
	hours := hoursOf(row).Decimal().Add(earlier.hours)
	if earlier.first != nil && trustsIDs && f.crossesQuarter(earlier.hours, hours) {
		message := stackOverQuarter.With(audit.Where(earlier.first), hours.Round(0), hoursInQuarter(f.pass))
		return earlier.first, message
	}

	f.byActivity[idAndActivity] = row.Node
	f.byTest[test] = row.Node
	f.byID[id] = stackRows{first: cmp.Or(earlier.first, row.Node), hours: hours}
	return nil, nil
}

// crossesQuarter reports whether a row is the one that takes its stack's hours beyond those of the quarter.
// A first row that is too long by itself is left to tooManyHours.
func (f stackFinder) crossesQuarter(before, after exact.Number) bool {
	return exceedsQuarter(f.pass, after) && !exceedsQuarter(f.pass, before)
}

func testKeyOf(row derive.Record) testKey {
	return testKey{
		date:     row.Child("test_date").Value(),
		activity: stacks.massKeyOf(row),
		inlet:    hundredths(row.Num("inlet_kg").True),
		outlet:   hundredths(row.Num("outlet_kg").True),
	}
}
