package tables

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

var (
	totalWords = words.Of("合計|小計|總計|共計|總和|加總|累計|總共|總額|總量|總排|總釋|加起來|一共|年計|季計|σ|∑|" +
		"=全年|=全年度|=年度|=本季|=全季|=全廠|=全公司|=全行|=全院|=全校|=全館|=全集團|=計|=共|=整年|" +
		"total|subtotal|sub-total|sum$|full year|ytd$|=all|=both|=year|=annual|=site|=company|=quarter")
	// endsAsTotal matches 一廠計 and 本季共, but not 設計, 溫度計 or 共用.
	endsAsTotal = pattern.Lazy(`[^設估統會量度壓位]計$|.共$|^共[^用同通幾]`)
)

// IsTotalWord reports whether a normal text marks a total.
func IsTotalWord(normal string) bool {
	bare, _, _ := strings.Cut(normal, "(")
	bare = strings.TrimSpace(bare)
	return totalWords.In(bare) || endsAsTotal().MatchString(bare)
}

// A text of so many bytes is a remark, which may speak of a total without marking one.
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

// sumWords are those of totalWords that can mean nothing but a sum.
var sumWords = words.Of("合計|小計|總計|共計|加總|total|subtotal|sum$|σ")

// unmarkFalseTotals takes the mark of a total off the lines whose units show them to be records.
func (t *Table) unmarkFalseTotals() {
	for _, line := range t.Lines {
		line.IsTotal = line.IsTotal && !isRecordNamedAsTotal(line)
	}
}

// A record that is named like a total has at least so many numbers: an amount, a rate and their product.
const fewestFiguresOfRecord = 3

// isRecordNamedAsTotal is true of a line that is only named like a total, and has a rate or a factor.
//
//	廠區 | 用電(度) | 係數  | 排放量
//	全廠 | 91400    | 0.474 | 43.3
func isRecordNamedAsTotal(line *Line) bool {
	if line.Table.Across || sumWords.In(line.Figures[0].Label) || len(line.Figures) < fewestFiguresOfRecord {
		return false
	}

	// A total may have its share too, so a percentage tells only in a first line that is like the second.
	lines := line.Table.Lines
	isFirstOfMany := line.Index == 0 && len(lines) > 1 && len(line.Figures) == len(lines[1].Figures)
	return slices.ContainsFunc(line.Figures, func(f *Figure) bool {
		isRate := f.Unit.Per != "" || isFactor(f)
		return isRate || (f.IsShare() && isFirstOfMany)
	})
}

// isOnlyPeriod is true of a column headed 本季 or 全年 that is no total, since all the other columns are of earlier
// periods.
//
//	項目 | 上季 | 本季
func isOnlyPeriod(column *Column, t *Table) bool {
	others := slices.DeleteFunc(t.NumberColumns(), func(other *Column) bool { return other == column })
	isCurrent := func(other *Column) bool { return !other.Figures[0].IsPast }
	return len(others) > 0 && !slices.ContainsFunc(others, isCurrent)
}

// isBelowTotals is true of a line that comes after the last total of its table.
func isBelowTotals(line *Line) bool {
	isTotal := func(other *Line) bool { return other.IsTotal }
	lines := line.Table.Lines
	return slices.ContainsFunc(lines[:line.Index], isTotal) && !slices.ContainsFunc(lines[line.Index:], isTotal)
}
