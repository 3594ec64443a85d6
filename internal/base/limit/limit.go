// Package limit states how much of a stranger's file is read. Each limit is
// far above what a real filing needs; docs/limits.md lists them.
package limit

import (
	"io"
	"strconv"

	"github.com/emitlint/emitlint/internal/base/text"
)

// Limit is a greatest count and the name that a refusal gives it.
type Limit struct {
	Most int
	Name text.Pair
}

const megabyte = 1 << 20

// The limits.
var (
	FileSize     = Limit{32 * megabyte, text.Both("file size in bytes", "檔案大小（位元組）")}
	UnpackedSize = Limit{256 * megabyte, text.Both("bytes of a workbook held unpacked", "活頁簿解壓縮後保留的大小（位元組）")}
	StreamedSize = Limit{1024 * megabyte, text.Both("bytes of a workbook's long sheets, unpacked", "活頁簿中大型工作表解壓縮後的大小（位元組）")}
	Parts        = Limit{2_000, text.Both("parts or sheets in a workbook", "活頁簿的內部檔案或工作表數")}
	Tag          = Limit{16 * megabyte, text.Both("bytes of one XML tag or text", "單一 XML 標記或文字的長度（位元組）")}
	Attributes   = Limit{100_000, text.Both("attributes of an XML element", "單一 XML 元素的屬性數")}
	Nesting      = Limit{64, text.Both("depth of nesting", "巢狀層數")}
	Values       = Limit{1_000_000, text.Both("values in a JSON report", "JSON 申報檔的資料值數")}
	Rows         = Limit{100_000, text.Both("rows in a sheet or a list", "工作表或清單的列數")}
	Columns      = Limit{2_000, text.Both("columns in a sheet, or keys in an object", "工作表的欄數或物件的鍵數")}
	Cells        = Limit{1_500_000, text.Both("cells in a sheet", "工作表的儲存格數")}
	BookCells    = Limit{4_000_000, text.Both("cells in a workbook", "活頁簿的儲存格數")}
	CellText     = Limit{131_072, text.Both("bytes of text in a cell", "儲存格文字長度（位元組）")}
	Repeats      = Limit{10_000, text.Both("repeats of a filled ODS row or cell", "ODS 檔中非空白列或儲存格的重複次數")}
	Headers      = Limit{150_000, text.Both("cells tried as headers in a workbook", "活頁簿中待判斷是否為欄名的儲存格數")}
	Members      = Limit{1_000, text.Both("species or chemicals in a spreadsheet", "試算表中的物種或毒化物數")}
	Faults       = Limit{150_000, text.Both("malformed or missing values in a report", "申報資料中格式錯誤或缺漏的資料數")}
	Digits       = Limit{60, text.Both("digits in a number", "數值的位數")}
	Exponent     = Limit{60, text.Both("exponent of a number", "數值的指數")}
	LayoutSize   = Limit{50_000, text.Both("tables and columns in a layout", "判讀設定中的表格數與欄數")}
	ArchiveSize  = Limit{1024 * megabyte, text.Both("size of a zip of filings in bytes", "壓縮檔的大小（位元組）")}
	Entries      = Limit{100_000, text.Both("entries in a zip of filings", "壓縮檔內的檔案數")}
	PageSize     = Limit{512 * megabyte, text.Both("bytes of all the files on the page", "本頁所有檔案的合計大小（位元組）")}
	Expansion    = Limit{2047 * megabyte, text.Both("unpacked size of a zip of filings in bytes", "壓縮檔解壓縮後的大小（位元組）")}
)

// All lists the limits for the manual.
func All() []Limit {
	return []Limit{
		FileSize, UnpackedSize, StreamedSize, Parts, Tag, Attributes, Nesting, Values, Rows, Columns, Cells, BookCells,
		CellText, Repeats, Headers, Members, Faults, Digits, Exponent, LayoutSize, ArchiveSize, Entries, Expansion,
		PageSize,
	}
}

// Passed is the phrase of every refusal.
var Passed = text.Define("limit", "over the limit on {0}, which is {1}", "超過上限：{0}最多為 {1}")

// Check refuses a count that is past the limit.
func (l Limit) Check(count int) error {
	if count > l.Most || count < 0 {
		return l.Refusal()
	}
	return nil
}

// Refusal is the error that names the limit.
func (l Limit) Refusal() error { return Passed.With(l.Name, text.Of(l.String())) }

// String writes the limit with thousands separators.
func (l Limit) String() string {
	digits := strconv.Itoa(l.Most)
	for at := len(digits) - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

// ReadAll reads to the end, unless that is more bytes than the limit.
func (l Limit) ReadAll(r io.Reader) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, int64(l.Most)+1))
	if err != nil {
		return nil, err
	}
	return data, l.Check(len(data))
}
