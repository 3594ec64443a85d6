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

// The patterns are matched against a text without its spaces, since the table wraps its lines.
var (
	// auditHead matches the start of an audit in JSON, SARIF, JUnit and HTML, in that order.
	auditHead = pattern.Lazy(`^(\{"reports":\[\{"file":` +
		`|\{"\$schema":"[^"]*sarif.*"name":"emitlint"` +
		`|<\?xml[^>]*><testsuitesname="emitlint"` +
		`|<!DOCTYPEhtml>.*<title>(Auditofemissionreports|排放申報檢核(結果|報告)))`)
	// tableTally matches the counts at the end of a table, of one filing or of a batch, in either language.
	tableTally = pattern.Lazy(`;[\d,]+(values?)?checked,[\d,]+unchecked|[\d,]+unreadable;[\d,]+otherfiles?skipped` +
		`|；已檢核[\d,]+個數值|；未重算任何數值|無法讀取[\d,]+；略過[\d,]+個其他檔案`)
)

// IsAudit reports whether a file is an audit in one of the formats, which a new audit may replace.
// A workbook or CSV that a spreadsheet has saved since is not, as a person may have worked in it.
func IsAudit(data []byte) bool {
	if bytes.HasPrefix(data, []byte("PK")) {
		return isPackedHere(data) && hasAuditSheets(data)
	}

	head := string(firstOf(data, headLength))
	csvHeader := byteOrderMark + strings.Join(csvColumns, ",") + "\r\n"
	if strings.HasPrefix(head, csvHeader) {
		return true
	}
	head = withoutSpaces(head)
	if auditHead().MatchString(head) {
		return true
	}

	// A report in JSON is no table, though its note may quote a tally.
	if strings.Contains(head, `{"`) {
		return false
	}
	return tableTally().MatchString(withoutSpaces(string(data)))
}

func withoutSpaces(s string) string { return strings.Join(strings.Fields(s), "") }

// isPackedHere reports whether a zip has a part that emitlint packed, and that no spreadsheet has packed again since.
func isPackedHere(data []byte) bool {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	return err == nil && slices.ContainsFunc(archive.File, isOwnEntry)
}

// isOwnEntry knows the parts that emitlint adds: they have no real date, and their sizes come after their content.
// Excel puts the sizes first and packs with a later version, and other spreadsheets date their parts.
func isOwnEntry(entry *zip.File) bool {
	const (
		sizesFollow = 0x08
		firstYear   = 1980
		versionOfGo = 20
	)
	isUndated := entry.Modified.Year() <= firstYear
	return isUndated && entry.Flags&sizesFollow != 0 && entry.CreatorVersion == versionOfGo
}

// hasAuditSheets looks for a marked copy's sheet of findings, or for the first two sheets of a batch's workbook.
func hasAuditSheets(data []byte) bool {
	book, err := grid.OpenZipped(data)
	if err != nil {
		return false
	}
	isOverview := func(lang text.Lang) bool {
		return book.Sheet(wordOverview.In(lang)) != nil && book.Sheet(worklistTab.In(lang)) != nil
	}
	return book.Sheet(forms.FindingsSheet) != nil || isOverview(text.English) || isOverview(text.Chinese)
}
