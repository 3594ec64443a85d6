package ministry_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/testkit"
)

// withCopy puts a copy of 表四 first, with another activity, and gives the live sheet a name.
func withCopy(t *testing.T, book []testkit.Sheet, copyName, liveName string) []testkit.Sheet {
	t.Helper()
	backup := sheetNamed(asValues(t, live(t, 0, edits{"表四!D3": "#99"})), "表四")
	backup.Name = copyName
	return slices.Insert(renamed(book, "表四", liveName), 0, *backup)
}

// renamed changes the formulas too, as a spreadsheet does.
func renamed(book []testkit.Sheet, from, to string) []testkit.Sheet {
	sheetNamed(book, from).Name = to
	for _, sheet := range book {
		for _, row := range sheet.Rows {
			for i := range row {
				row[i] = strings.ReplaceAll(row[i], from+"!", "'"+to+"'!")
			}
		}
	}
	return book
}

func hide(t *testing.T, data []byte, name string) []byte {
	t.Helper()
	return testkit.Rezip(t, data, func(_, content string) string {
		return strings.Replace(content, `<sheet name="`+name+`"`, `<sheet state="hidden" name="`+name+`"`, 1)
	})
}

func TestTabsMayHaveAnyName(t *testing.T) {
	book := live(t, 0, edits{"表六!H3": "#7"})
	for i, sheet := range liveSheets {
		// Each takes the name of the next.
		book = renamed(book, sheet.name, liveSheets[(i+1)%len(liveSheets)].name+" ")
	}
	testkit.Equal(t, "findings", verdicts(auditOf(t, book)), []string{"表七 !H3" + derived + "12"})
}

func TestTheLiveSheetIsToldFromItsCopy(t *testing.T) {
	for name, c := range map[string]struct {
		hasFormulas        bool
		copyName, liveName string
		// hidden is the name of the sheet that is hidden, if one is.
		hidden string
		// isTold is false where the workbook must be refused.
		isTold bool
	}{
		"by Excel's name for a copy": {
			copyName: "表四 (2)", liveName: "表四", isTold: true,
		},
		"by the word for a backup": {
			copyName: "備份", liveName: "活動數據", isTold: true,
		},
		"by the usual name": {
			copyName: "表四112", liveName: "表四", isTold: true,
		},
		"by being hidden": {
			copyName: "表四", liveName: "今年", hidden: "表四", isTold: true,
		},
		"by the formulas": {
			hasFormulas: true, copyName: "表四", liveName: "今年", isTold: true,
		},
		"by formulas, of two copies": {
			hasFormulas: true, copyName: "表四 (2)", liveName: "表四 (3)", isTold: true,
		},
		"by nothing": {
			copyName: "甲", liveName: "乙",
		},
		"the other is named a copy": {
			copyName: "表四", liveName: "表四 (2)", hidden: "表四",
		},
		"formulas read the old one": {
			hasFormulas: true, copyName: "表四", liveName: "舊表四",
		},
	} {
		t.Run(name, func(t *testing.T) {
			book := live(t, 0, nil)
			if !c.hasFormulas {
				book = asValues(t, book)
			}
			data := hide(t, testkit.XLSX(t, withCopy(t, book, c.copyName, c.liveName)...), c.hidden)
			if !c.isTold {
				testkit.Contains(t, testkit.Refusal(t, data), "cannot be told", c.copyName+", "+c.liveName)
				return
			}
			report := testkit.Audit(t, data)
			testkit.Equal(t, "findings", verdicts(report), nil)
			remark := report.Findings[0]
			testkit.Equal(t, "read", []string{remark.Location.Sheet}, []string{c.liveName})
			testkit.Contains(t, remark.In(text.English), "read as 表四", c.copyName)
			testkit.Contains(t, strings.Join(unchecked(report), " "), c.copyName+"!A1")
		})
	}
}

func TestCopiesThatAreAlikeNeedNoTelling(t *testing.T) {
	book := renamed(asValues(t, live(t, 0, nil)), "表五", "甲")
	book = append(book, testkit.Sheet{Name: "乙", Rows: sheetNamed(book, "甲").Rows})
	testkit.Equal(t, "findings", verdicts(auditOf(t, book)), nil)
}
