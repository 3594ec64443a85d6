package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
	"github.com/emitlint/emitlint/internal/report/document"
)

var (
	nameHeader      = words.Of("名稱|品名|品項|原料|物料|塗料|產品|東西|name|material|product|item|description")
	sourceHeader    = words.Of("來源|依據|根據|出處|佐證|憑證|=資料|報告|source|basis|reference|report")
	sourceWords     = words.Of("sds$|msds|安全資料|coa$|檢測|檢驗|化驗|分析|送驗|lab$|test")
	sourceDated     = words.Of("檢測|檢驗|化驗|分析|送驗|來源|依據|佐證|文件|資料|報告|版次|發行|sds|lab$|test|issue date|revision|analys")
	eventHeader     = words.Of("清運|清除|出廠|採樣|取樣|單據|=日期|=date|日期 date|pick|ship|sampl")
	treatmentHeader = words.Of("處理方|處理法|處置|去向|怎麼處理|=處理|treatment|route|disposal method")
	testHeader      = words.Of("檢測|測定|採樣|量測|test|sampl")
	reasonWords     = words.Of("無法|不足|無採樣|沒有採樣|cannot|no sampling|no port|not accessible")
	codeHeader      = words.Of("編號|料號|no$|code")
	notSourceHeader = words.Of("污染|日期|date")

	textFields = []struct {
		key    string
		header words.Set
	}{
		{key: "treatment", header: treatmentHeader},
		{key: "device", header: words.Of("設備名稱|=回收設備|=設備|=unit|device")},
		{key: "device_id", header: words.Of("編號|tag$")},
		{key: "material", header: words.Of("物種|溶劑|solvent")},
		{key: "origin", header: words.Of("污染來源|污染源|collected from|origin")},
		{key: "reuse_process", header: words.Of("再利用製程|回用製程|reused in")},
	}
)

// writeFacts fills in the texts of a row. Those that the schema demands are asked for where they are lacking.
func (w *writer) writeFacts(row *document.Node, c *content) {
	f := c.Host
	has := func(key string) bool { return row.Field.Field(key) != nil }
	if has("name") {
		filing.Text(row.Child("name"), nameOf(f))
	}
	for _, t := range textFields {
		if has(t.key) {
			filing.Text(row.Child(t.key), f.Under(t.header))
		}
	}
	for _, key := range []string{"shipment_date", "sample_date"} {
		if has(key) {
			filing.SetDate(row.Child(key), f.Under(eventHeader))
		}
	}
	// A content that is looked up has its source beside the cell that it comes from.
	for _, cell := range []*tables.Figure{c.share, w.Source(c.share)} {
		writeSource(row, cell)
	}
	if has("sample_date") && row.Child("source_date").Absent() {
		filing.SetDate(row.Child("source_date"), f.Under(eventHeader))
	}
	w.filing.Want(row, "source", "source_date")
}

// nameOf is a record's text under a header for names, or else its first that is no serial number or date.
func nameOf(f *tables.Figure) *tables.Text {
	var named, first *tables.Text
	for _, t := range f.RecordTexts() {
		head := f.HeadOf(t)
		if named == nil && nameHeader.In(head) && !codeHeader.In(head) {
			named = t
		}
		if first == nil && len(t.Normal) > longestSerial && len(filing.Dates(t)) == 0 {
			first = t
		}
	}
	if named != nil {
		return named
	}
	return first
}

const longestSerial = 2

func writeSource(row *document.Node, f *tables.Figure) {
	source := row.Child("source")
	for _, t := range f.RecordTexts() {
		head := f.HeadOf(t)
		isSource := (sourceHeader.In(head) && !notSourceHeader.In(head)) || sourceWords.In(t.Normal)
		if isSource && source.Absent() {
			filing.Text(source, t)
		}
		if isSource || (sourceDated.In(head) && !eventHeader.In(head)) {
			filing.SetDate(row.Child("source_date"), t)
		}
	}
	for _, t := range slices.Concat(f.Table().Titles[:min(len(f.Table().Titles), 1)], f.Table().Notes) {
		if sourceWords.In(t.Normal) && source.Absent() {
			filing.Text(source, t)
			filing.SetDate(row.Child("source_date"), t)
		}
	}
}

func (w *writer) writeStackFacts(row *document.Node, s *stack) {
	f := s.out.Host
	if id := stackID(f); id != "" {
		row.Child("stack_id").SetText(id)
	} else {
		filing.Text(row.Child("stack_id"), nameOf(f))
	}
	for _, t := range f.RecordTexts() {
		switch head := f.HeadOf(t); {
		case efficiencyWords.In(head):
			filing.SetDate(row.Child("efficiency_date"), t)
		case testHeader.In(head):
			filing.SetDate(row.Child("test_date"), t)
		}
	}
	for _, t := range slices.Concat(f.Line.Sections, f.Table().Titles, f.Table().Notes, f.RecordTexts()) {
		if testHeader.In(t.Normal) && !efficiencyWords.In(t.Normal) {
			filing.SetDate(row.Child("test_date"), t)
		}
		if reasonWords.In(t.Normal) && row.Child("inlet_basis").Is("announced-efficiency") {
			filing.Text(row.Child("inlet_reason"), t)
		}
	}
	switch row.Child("inlet_basis").Value() {
	case "announced-efficiency":
		w.filing.Want(row, "inlet_reason")
	case "bed-average":
		w.filing.Want(row, "efficiency_date")
	}
}
