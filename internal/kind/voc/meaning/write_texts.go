package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
	"github.com/emitlint/emitlint/internal/report/document"
)

var (
	nameHeader = words.Of("名稱|品名|品項|原料|物料|塗料|產品|東西|name|material|product|item|description")
	codeHeader = words.Of("編號|料號|no$|code")
	// eventHeader heads the day of a shipment or a sample.
	eventHeader = words.Of("清運|清除|出廠|採樣|取樣|單據|=日期|=date|日期 date|pick|ship|sampl")

	// sourceHeader heads a content's source, unless it has notSourceHeader too, as 污染來源 has.
	sourceHeader    = words.Of("來源|依據|根據|出處|佐證|憑證|=資料|報告|source|basis|reference|report")
	notSourceHeader = words.Of("污染|日期|date")
	// sourceWords name a source by themselves, under whatever header.
	sourceWords = words.Of("sds$|msds|安全資料|coa$|檢測|檢驗|化驗|分析|送驗|lab$|test")
	// sourceDateHeader heads the date of a source.
	sourceDateHeader = words.Of("檢測|檢驗|化驗|分析|送驗|來源|依據|佐證|文件|資料|報告|版次|發行|sds|lab$|" +
		"test|issue date|revision|analys")
)

// textFields are the texts of a row that only their headers tell.
var textFields = []struct {
	key    string
	header words.Set
}{
	{key: "treatment", header: words.Of("處理方|處理法|處置|去向|怎麼處理|=處理|treatment|route|" +
		"disposal method")},
	{key: "device", header: words.Of("設備名稱|=回收設備|=設備|=unit|device")},
	{key: "device_id", header: words.Of("編號|tag$")},
	{key: "material", header: words.Of("物種|溶劑|solvent")},
	{key: "origin", header: words.Of("污染來源|污染源|collected from|origin")},
	{key: "reuse_process", header: words.Of("再利用製程|回用製程|reused in")},
}

// writeTexts fills in the names, dates and source of a row. It asks for the source and its date if they are lacking.
func (w *writer) writeTexts(node *document.Node, row *contentRow) {
	cell := row.Cell
	hasField := func(key string) bool { return node.Field.Field(key) != nil }
	if hasField("name") {
		filing.Text(node.Child("name"), nameOf(cell))
	}
	for _, field := range textFields {
		if hasField(field.key) {
			filing.Text(node.Child(field.key), cell.Under(field.header))
		}
	}
	for _, key := range []string{"shipment_date", "sample_date"} {
		if hasField(key) {
			filing.SetDate(node.Child(key), cell.Under(eventHeader))
		}
	}

	// A content that is looked up has its source beside the cell that it comes from.
	writeSource(node, row.share)
	writeSource(node, w.Source(row.share))
	// The analysis of a sample is dated by the sample, if by nothing else.
	if hasField("sample_date") && node.Child("source_date").Absent() {
		filing.SetDate(node.Child("source_date"), cell.Under(eventHeader))
	}
	w.filing.Want(node, "source", "source_date")
}

// longestSerial is the most bytes that a row's serial number has.
const longestSerial = 2

// nameOf returns a record's text under a header for names, or else its first that is no serial number or date.
func nameOf(cell *tables.Figure) *tables.Text {
	texts := cell.RecordTexts()
	named := first(texts, func(t *tables.Text) bool {
		header := cell.HeadOf(t)
		return nameHeader.In(header) && !codeHeader.In(header)
	})
	if named != nil {
		return named
	}
	return first(texts, func(t *tables.Text) bool { return len(t.Normal) > longestSerial && len(filing.Dates(t)) == 0 })
}

// writeSource looks for a content's source and its date: in its record, and then in its table's title and notes.
func writeSource(node *document.Node, share *tables.Figure) {
	source := node.Child("source")
	for _, t := range share.RecordTexts() {
		header := share.HeadOf(t)
		isUnderSourceHeader := sourceHeader.In(header) && !notSourceHeader.In(header)
		isSource := isUnderSourceHeader || sourceWords.In(t.Normal)
		if isSource && source.Absent() {
			filing.Text(source, t)
		}
		isUnderDateHeader := sourceDateHeader.In(header) && !eventHeader.In(header)
		if isSource || isUnderDateHeader {
			filing.SetDate(node.Child("source_date"), t)
		}
	}

	table := share.Table()
	nearestTitle := table.Titles[:min(len(table.Titles), 1)]
	for _, t := range slices.Concat(nearestTitle, table.Notes) {
		if sourceWords.In(t.Normal) && source.Absent() {
			filing.Text(source, t)
			filing.SetDate(node.Child("source_date"), t)
		}
	}
}
