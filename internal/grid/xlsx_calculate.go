package grid

import (
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"
)

// excelize follows a formula into the formulas that it reads, and cannot be interrupted. So results
// are only worked out in a workbook whose every formula is tame; elsewhere the cell is reported.
const (
	mostFormulas     = 20_000
	longestFormula   = 8192
	largestRange     = 50_000
	calculationLimit = 10 * time.Second
)

var (
	tameFunctions = strings.Fields("ABS AND AVERAGE COUNT COUNTA DATE IF IFERROR INT ISBLANK ISNUMBER ISTEXT MAX MIN N NOT OR PI POWER PRODUCT " +
		"ROUND ROUNDDOWN ROUNDUP ROW SQRT SUBTOTAL SUM SUMIF SUMIFS SUMPRODUCT TRUNC VLOOKUP INDEX MATCH")
	quoted       = regexp.MustCompile(`"[^"]*"|(?:'[^']*'|[\pL\pN_.]+)!|\$`)
	functionCall = regexp.MustCompile(`([\pL\pN_.]+)\s*\(`)
	cellRange    = regexp.MustCompile(`([A-Z]+\d+):([A-Z]+\d+)`)
	plainTerms   = regexp.MustCompile(`^(?:[A-Z]{1,3}\d+|TRUE|FALSE|\d*\.?\d+(?:E[+-]?\d+)?|[-+*/^%<>=(),\s])*$`)
)

func tame(formula string) bool {
	if len(formula) > longestFormula {
		return false
	}
	bounded := true
	bare := strings.ToUpper(quoted.ReplaceAllString(formula, ""))
	bare = functionCall.ReplaceAllStringFunc(bare, func(call string) string {
		bounded = bounded && slices.Contains(tameFunctions, strings.TrimRight(call, " ("))
		return "("
	})
	bare = cellRange.ReplaceAllStringFunc(bare, func(span string) string {
		first, last, _ := strings.Cut(span, ":")
		left, top, firstErr := excelize.CellNameToCoordinates(first)
		right, bottom, lastErr := excelize.CellNameToCoordinates(last)
		bounded = bounded && firstErr == nil && lastErr == nil && right >= left && bottom >= top && (right-left+1)*(bottom-top+1) <= largestRange
		return first
	})
	return bounded && plainTerms.MatchString(bare)
}

// calculate fills in the results that a program which wrote the workbook left out.
func (x *xlsxReader) calculate() {
	if !x.worthCalculating() {
		return
	}
	deadline := time.Now().Add(calculationLimit)
	for _, s := range x.surveys {
		for _, c := range s.cells {
			if s.sheet.At(c.row, c.column).Kind != Uncalculated || time.Now().After(deadline) {
				continue
			}
			result, err := x.file.CalcCellValue(s.sheet.Name, s.sheet.Location(c.row, c.column).CellName(), excelize.Options{RawCellValue: true})
			cell := x.format(c.style).read(result, x.dayOffset)
			switch {
			case err != nil && strings.HasPrefix(err.Error(), "#"):
				cell = Cell{Text: err.Error(), Kind: Error}
			case err != nil:
				continue
			case result == "":
				cell = Cell{}
			}
			cell.Formula, cell.Linked = true, c.linked()
			s.sheet.Rows[c.row][c.column] = cell
		}
	}
}

func (x *xlsxReader) worthCalculating() bool {
	var formulas []string
	lacking := false
	for _, s := range x.surveys {
		for _, c := range s.cells {
			if c.hasFormula {
				formulas, lacking = append(formulas, c.formula), lacking || c.lacksResult()
			}
		}
	}
	return lacking && len(formulas) <= mostFormulas && !slices.ContainsFunc(formulas, func(formula string) bool { return !tame(formula) })
}
