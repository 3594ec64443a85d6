package tables

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

var (
	totalWords = words.Of("合計|小計|總計|共計|總和|加總|累計|總共|總額|總量|總排|總釋|加起來|一共|年計|季計|σ|∑|=全年|=全年度|=年度|=本季|=全季|=全廠|" +
		"=全公司|=全行|=全院|=全校|=全館|=全集團|=計|=共|=整年|total|subtotal|sub-total|sum$|full year|ytd$|=all|=both|=year|=annual|=site|=company|=quarter")
	endsAsTotal = pattern.Lazy(`[^設估統會量度壓位]計$|.共$|^共[^用同通幾]`)
)

// IsTotalWord reports whether a normal text marks a total.
func IsTotalWord(normal string) bool {
	bare, _, _ := strings.Cut(normal, "(")
	bare = strings.TrimSpace(bare)
	return totalWords.In(bare) || endsAsTotal().MatchString(bare)
}

// A remark may speak of a total without being one.
const longestTotalLabel = 80

func isTotalLine(line *Line) bool {
	for _, t := range line.Texts {
		isLabel := t.Column < line.Figures[0].Column.Index && len(t.Normal) < longestTotalLabel
		if isLabel && IsTotalWord(t.Normal) {
			return true
		}
	}
	return false
}

var sumWords = words.Of("合計|小計|總計|共計|加總|total|subtotal|sum$|σ")

// isRecordNamedAsTotal is true of a line that is only named like a total, as 全廠 may be, and has a rate or a factor.
func isRecordNamedAsTotal(line *Line) bool {
	lines := line.Table.Lines
	isFirstOfMany := line.Index == 0 && len(lines) > 1 && len(line.Figures) == len(lines[1].Figures)
	isRate := func(f *Figure) bool { return f.Unit.Per != "" || isFactor(f) || (f.IsShare() && isFirstOfMany) }
	if line.Table.Across || sumWords.In(line.Figures[0].Label) {
		return false
	}
	return len(line.Figures) > 2 && slices.ContainsFunc(line.Figures, isRate)
}

// isOnlyPeriod is true of a column headed 本季 or 全年 that has no other to add up, but those of earlier periods.
func isOnlyPeriod(column *Column, t *Table) bool {
	others := slices.DeleteFunc(t.NumberColumns(), func(other *Column) bool { return other == column })
	isCurrent := func(other *Column) bool { return !other.Figures[0].IsPast }
	return len(others) > 0 && !slices.ContainsFunc(others, isCurrent)
}

func isBelowTotals(line *Line) bool {
	isTotal := func(other *Line) bool { return other.IsTotal }
	lines := line.Table.Lines
	return slices.ContainsFunc(lines[:line.Index], isTotal) && !slices.ContainsFunc(lines[line.Index:], isTotal)
}

// unmarkFalseTotals takes the mark of a total off the lines whose units show them to be records.
func (t *Table) unmarkFalseTotals() {
	for _, line := range t.Lines {
		line.IsTotal = line.IsTotal && !isRecordNamedAsTotal(line)
	}
}
