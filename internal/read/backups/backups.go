// Package backups gives the signs by which the readers tell a backup sheet from a sheet that is filed.
// A backup is any sheet that the filer keeps beside the real one: an old copy, a trial or an example.
package backups

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/emitlint/emitlint/internal/read/own/words"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

var backupWords = words.Of("備份|副本|複本|舊版|舊表|(舊)|作廢|勿用|草稿|試算|驗證|驗算|測試|填寫範例|=範例|=範本|" +
	"backup|bak$|copy$|old$|draft|scratch|trial|sandbox|=test|=example|=sample")

// IsNamed reports whether a sheet is named as a backup.
func IsNamed(sheet *grid.Sheet) bool { return backupWords.In(words.Normal(sheet.Name)) }

// Reads reports whether a formula of one sheet reads another sheet.
// A sheet that a filed sheet reads is in use, whatever its name.
func Reads(reader, source *grid.Sheet) bool {
	for _, row := range reader.Rows {
		for _, c := range row {
			if refersTo(c.Source, source.Name) {
				return true
			}
		}
	}
	return false
}

// refersTo reports whether a formula names a cell of a sheet, as in 表四!A1 or '表 四'!A1.
func refersTo(formula, sheet string) bool {
	if !strings.Contains(formula, "!") {
		return false
	}

	quoted := "'" + strings.ReplaceAll(sheet, "'", "''") + "'!"
	if strings.Contains(formula, quoted) {
		return true
	}

	// The name must not be the end of a longer one: 舊表四!A1 is no cell of 表四.
	pieces := strings.Split(formula, sheet+"!")
	for _, before := range pieces[:len(pieces)-1] {
		last, _ := utf8.DecodeLastRuneInString(before)
		if !isPartOfName(last) {
			return true
		}
	}
	return false
}

func isPartOfName(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' }
