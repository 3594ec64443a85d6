package grid

import (
	"slices"
	"strings"
	"sync"

	"github.com/emitlint/emitlint/internal/sheet/formula"
)

// Excel opens no file with a longer formula.
const longestExcelFormula = 8192

// since2007 lists the functions that xlsx has and xls lacks. Later ones are written with a prefix.
var since2007 = []string{"IFERROR", "SUMIFS", "COUNTIFS", "AVERAGEIF", "AVERAGEIFS"}

// argumentCounts gives the number of arguments of each function that xls has, by its name.
var argumentCounts = sync.OnceValue(func() map[string]int {
	counts := map[string]int{}
	for _, f := range xlsFunctions {
		counts[f.name] = f.arguments
	}
	return counts
})

// FitsExcel reports whether a formula from another program calls only functions that Excel has, in Excel's way.
// LibreOffice allows ROUND(A1), for which Excel would call the file damaged.
func FitsExcel(source string) bool {
	if source == "" || len(source) > longestExcelFormula {
		return false
	}
	// WithResult uses these brackets.
	if strings.ContainsAny(source, "⟦⟧") {
		return false
	}
	calls, isSound := formula.Calls(source)
	return isSound && !slices.ContainsFunc(calls, isForeignCall)
}

// isForeignCall reports whether Excel lacks a function, or takes another number of arguments for it.
func isForeignCall(call formula.Call) bool {
	if count, isOld := argumentCounts()[call.Name]; isOld {
		return count != varies && count != call.Arguments
	}
	return !strings.HasPrefix(call.Name, "_XLFN.") && !slices.Contains(since2007, call.Name)
}
