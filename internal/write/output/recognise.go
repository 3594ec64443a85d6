package output

import (
	"archive/zip"
	"bytes"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/forms"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// headLength is how much of a file tells its format, unless that is the table.
const headLength = 2048

// The patterns are held against a text without its spaces, since the table wraps its lines.
var (
	auditHead = pattern.Lazy(`^(\{"reports":\[\{"file":` +
		`|\{"\$schema":"[^"]*sarif.*"name":"emitlint"` +
		`|<\?xml[^>]*><testsuitesname="emitlint"` +
		`|<!DOCTYPEhtml>.*<title>(Auditofemissionreports|排放申報檢核(結果|報告)))`)
	tableTally = pattern.Lazy(`;[\d,]+(values?)?checked,[\d,]+unchecked|[\d,]+unreadable;[\d,]+otherfiles?skipped` +
		`|；已檢核[\d,]+個數值|；未重算任何數值|無法讀取[\d,]+；略過[\d,]+個其他檔案`)
)

// IsAudit reports whether a file is an audit in one of the formats, which a new audit may replace.
// A workbook or CSV that a spreadsheet has saved since is not, as a person may have worked in it.
func IsAudit(data []byte) bool {
	if bytes.HasPrefix(data, []byte("PK")) {
		return isPackedHere(data) && hasAuditSheets(data)
	}
	head := string(data[:min(len(data), headLength)])
	if strings.HasPrefix(head, "\ufeff"+strings.Join(csvColumns, ",")+"\r\n") {
		return true
	}
	head = withoutSpaces(head)
	if auditHead().MatchString(head) {
		return true
	}
	// A report's note may quote a tally.
	return !strings.Contains(head, `{"`) && tableTally().MatchString(withoutSpaces(string(data)))
}

func withoutSpaces(s string) string { return strings.Join(strings.Fields(s), "") }

// isPackedHere knows the parts that emitlint adds: they have no real date, and their sizes come after their content.
// Excel puts the sizes first and packs with a later version, and other spreadsheets date their parts.
func isPackedHere(data []byte) bool {
	const (
		sizesFollow = 0x08
		firstYear   = 1980
		versionOfGo = 20
	)
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	return err == nil && slices.ContainsFunc(archive.File, func(entry *zip.File) bool {
		return entry.Modified.Year() <= firstYear && entry.Flags&sizesFollow != 0 && entry.CreatorVersion == versionOfGo
	})
}

func hasAuditSheets(data []byte) bool {
	book, err := grid.OpenZipped(data)
	if err != nil {
		return false
	}
	isOverview := func(lang text.Lang) bool {
		return book.Sheet(words["Overview"].In(lang)) != nil && book.Sheet(worklistTab.In(lang)) != nil
	}
	return book.Sheet(forms.FindingsSheet) != nil || isOverview(text.English) || isOverview(text.Chinese)
}
