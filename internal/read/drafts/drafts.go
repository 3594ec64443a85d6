// Package drafts gives the signs by which the readers tell a draft or a backup from a sheet that is filed.
package drafts

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/emitlint/emitlint/internal/read/own/words"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

var draftWords = words.Of("備份|副本|複本|舊版|舊表|(舊)|作廢|勿用|草稿|試算|驗證|驗算|測試|填寫範例|=範例|=範本|" +
	"backup|bak$|copy$|old$|draft|scratch|trial|sandbox|=test|=example|=sample")

// IsNamed reports whether a sheet is named as a backup, an example or a trial.
func IsNamed(sheet *grid.Sheet) bool { return draftWords.In(words.Normal(sheet.Name)) }

// Reads reports whether a formula of one sheet reads another sheet.
func Reads(reader, source *grid.Sheet) bool {
	return slices.ContainsFunc(reader.Rows, func(cells []grid.Cell) bool {
		return slices.ContainsFunc(cells, func(c grid.Cell) bool { return refersTo(c.Source, source.Name) })
	})
}

// refersTo does not take 舊表四!A1 for a cell of 表四.
func refersTo(formula, sheet string) bool {
	if !strings.Contains(formula, "!") {
		return false
	}
	if strings.Contains(formula, "'"+strings.ReplaceAll(sheet, "'", "''")+"'!") {
		return true
	}
	pieces := strings.Split(formula, sheet+"!")
	return slices.ContainsFunc(pieces[:len(pieces)-1], func(before string) bool {
		last, _ := utf8.DecodeLastRuneInString(before)
		return !unicode.IsLetter(last) && !unicode.IsDigit(last) && last != '_'
	})
}
