// Package limit states how much of an untrusted file is read. Each limit is
// far above what a real filing needs; docs/limits.md lists them.
package limit

import (
	"io"

	"github.com/emitlint/emitlint/internal/base/text"
)

// Limit is a greatest count and the name that a refusal gives it.
type Limit struct {
	Most int
	Name text.Pair
}

const megabyte = 1 << 20

func newLimit(most int, en, zh string) Limit { return Limit{most, text.Both(en, zh)} }

// The limits on any file, and on what is read from it.
var (
	FileSize = newLimit(32*megabyte,
		"file size in bytes", "檔案大小（位元組）")
	Nesting = newLimit(64,
		"depth of nesting", "巢狀層數")
	Values = newLimit(1_000_000,
		"values in a JSON report", "JSON 申報檔的資料值數")
	Rows = newLimit(100_000,
		"rows in a sheet or a list", "工作表或清單的列數")
	Columns = newLimit(2_000,
		"columns in a sheet, or keys in an object", "工作表的欄數或物件的鍵數")
	Members = newLimit(1_000,
		"species or chemicals in a spreadsheet", "試算表中的物種或毒化物數")
	Faults = newLimit(150_000,
		"malformed or missing values in a report", "申報資料中格式錯誤或缺漏的資料數")
	Digits = newLimit(60,
		"digits in a number", "數值的位數")
	Exponent = newLimit(60,
		"exponent of a number", "數值的指數")
	LayoutSize = newLimit(50_000,
		"tables and columns in a layout", "判讀設定中的表格數與欄數")
)

// The limits on a workbook.
var (
	UnpackedSize = newLimit(256*megabyte,
		"bytes of a workbook held unpacked", "活頁簿解壓縮後保留的大小（位元組）")
	StreamedSize = newLimit(1024*megabyte,
		"bytes of a workbook's long sheets, unpacked", "活頁簿中大型工作表解壓縮後的大小（位元組）")
	Parts = newLimit(2_000,
		"parts or sheets in a workbook", "活頁簿的內部檔案或工作表數")
	Tag = newLimit(16*megabyte,
		"bytes of one XML tag or text", "單一 XML 標記或文字的長度（位元組）")
	Attributes = newLimit(100_000,
		"attributes of an XML element", "單一 XML 元素的屬性數")
	Cells = newLimit(1_500_000,
		"cells in a sheet", "工作表的儲存格數")
	BookCells = newLimit(4_000_000,
		"cells in a workbook", "活頁簿的儲存格數")
	CellText = newLimit(131_072,
		"bytes of text in a cell", "儲存格文字長度（位元組）")
	Repeats = newLimit(10_000,
		"repeats of a filled ODS row or cell", "ODS 檔中非空白列或儲存格的重複次數")
	Headers = newLimit(150_000,
		"cells tried as headers in a workbook", "活頁簿中待判斷是否為欄名的儲存格數")
)

// The limits on many files at once.
var (
	ArchiveSize = newLimit(1024*megabyte,
		"size of a zip of filings in bytes", "壓縮檔的大小（位元組）")
	Entries = newLimit(100_000,
		"entries in a zip of filings", "壓縮檔內的檔案數")
	Expansion = newLimit(2047*megabyte,
		"unpacked size of a zip of filings in bytes", "壓縮檔解壓縮後的大小（位元組）")
	PageSize = newLimit(512*megabyte,
		"bytes of all the files on the page", "本頁所有檔案的合計大小（位元組）")
)

// All lists the limits for the manual.
func All() []Limit {
	return []Limit{
		FileSize, UnpackedSize, StreamedSize, Parts, Tag, Attributes, Nesting, Values, Rows, Columns, Cells, BookCells,
		CellText, Repeats, Headers, Members, Faults, Digits, Exponent, LayoutSize, ArchiveSize, Entries, Expansion,
		PageSize,
	}
}

// Passed is the phrase of every refusal: a count has gone past a limit.
var Passed = text.Define("limit", "over the limit on {0}, which is {1}", "超過上限：{0}最多為 {1}")

// Check refuses a count that is past the limit, or that has overflowed.
func (l Limit) Check(count int) error {
	if count > l.Most || count < 0 {
		return l.Refusal()
	}
	return nil
}

// Refusal is the error that names the limit.
func (l Limit) Refusal() error { return Passed.With(l.Name, text.Of(l.String())) }

// String writes the limit with thousands separators.
func (l Limit) String() string { return text.Count(l.Most).In(text.English.ForPeople()) }

// ReadAll reads to the end, unless that is more bytes than the limit.
func (l Limit) ReadAll(r io.Reader) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, int64(l.Most)+1))
	if err != nil {
		return nil, err
	}
	return data, l.Check(len(data))
}
