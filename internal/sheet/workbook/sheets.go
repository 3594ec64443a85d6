package workbook

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"

	"github.com/emitlint/emitlint/internal/base/text"
)

// Cut shortens a text to a length as Excel counts it, in which a rare character is two.
func Cut(s string, most int) string {
	length := 0
	for at, character := range s {
		length += utf16.RuneLen(character)
		if length > most {
			return s[:at]
		}
	}
	return s
}

var notInSheetName = strings.NewReplacer(":", "_", `\`, "_", "/", "_", "?", "_", "*", "_", "[", "(", "]", ")")

// SheetNames hands out names that Excel accepts for the sheets of one workbook.
type SheetNames map[string]bool

// Take gives the free name that is nearest to the one wanted.
func (taken SheetNames) Take(wanted string) string {
	// A name may not start or end with an apostrophe.
	stem := notInSheetName.Replace(text.Printable(wanted))
	stem = cmp.Or(strings.Trim(stem, "'"), "Sheet1")
	name := strings.TrimRight(Cut(stem, excelize.MaxSheetNameLength), "'")
	for number := 2; !taken.isFree(name); number++ {
		suffix := "~" + strconv.Itoa(number)
		name = Cut(stem, excelize.MaxSheetNameLength-len(suffix)) + suffix
	}
	taken[strings.ToLower(name)] = true
	return name
}

func (taken SheetNames) isFree(name string) bool {
	// Excel keeps the name History for itself.
	return !taken[strings.ToLower(name)] && !strings.EqualFold(name, "History")
}

// Hide hides sheets, once all have been added. One sheet always stays in view.
func (w *Writer) Hide(sheets ...string) {
	// The sheet that the workbook opens at cannot be hidden.
	inView := slices.IndexFunc(w.File.GetSheetList(), func(name string) bool { return !slices.Contains(sheets, name) })
	w.File.SetActiveSheet(max(0, inView))
	for _, sheet := range sheets {
		w.Do(w.File.SetSheetVisible(sheet, false))
	}
}
