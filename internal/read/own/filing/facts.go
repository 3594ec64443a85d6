package filing

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
	"github.com/emitlint/emitlint/internal/report/document"
)

var (
	facilityID  = pattern.Lazy(`(?:^|[^A-Za-z0-9])([A-Z]\d{2}[A-Z\d]\d{4})(?:$|[^A-Za-z0-9])`)
	nameLabels  = words.Of("公私場所|事業名稱|公司名稱|工廠名稱|機構名稱|組織名稱|運作人|運作場所|盤查場所|廠區名稱|廠名|公司別|廠別|=工廠|委託單位|營運據點|facility|=company|company name|reporting company|=site")
	companyName = pattern.Lazy(`^[^\s:：]*?(?:有限公司|\(股\)公司|\(股\)|企業社|工業社|醫院|大學|工坊|商行|公司)(?: ?\S{1,6}廠)?|^\S{2,14}廠|^[A-Z][\w .&-]+? (?:Ltd|Inc|Corp|Co)\b\.?`)
	otherFirms  = words.Of("顧問|輔導|編製|代辦|執行單位|consult|供應商")
)

// Identify fills in who filed, and for when. The filing's own sheets are searched first.
func (f *Filing) Identify() {
	facility := f.Root.Make("facility")
	sheets := slices.Concat(f.Sheets, f.book.Sheets)
	for _, sheet := range sheets {
		for _, t := range sheet.Texts[:min(len(sheet.Texts), mostFactTexts)] {
			if parts := facilityID().FindStringSubmatch(t.Plain); parts != nil && facility.Child("id").Absent() {
				setText(facility.Child("id"), parts[1], t.At)
			}
		}
	}
	f.findName(facility.Child("name"), sheets)
	f.Want(facility, "id", "name")
	f.SetPeriod(f.book.PeriodOf(f.Sheets))
}

// Facts about the whole filing stand among a sheet's first texts.
const mostFactTexts = 60

func setText(node *document.Node, value string, at document.Location) {
	node.SetText(value)
	node.At = at
}

func (f *Filing) findName(node *document.Node, sheets []*tables.Sheet) {
	if name := Labelled(sheets, nameLabels); name != nil {
		setText(node, strings.Split(name.Plain, "  ")[0], name.At)
		return
	}
	for _, sheet := range sheets {
		for _, t := range sheet.Heading {
			if name := companyName().FindString(t.Plain); name != "" && !otherFirms.In(t.Normal) {
				setText(node, name, t.At)
				return
			}
		}
	}
}

// A label is a few words.
const longestLabel = 48

// Labelled finds the text that a label introduces, after its colon or in the next cell. It is nil if there is none.
func Labelled(sheets []*tables.Sheet, labels words.Set) *tables.Text {
	for _, sheet := range sheets {
		for _, t := range factTexts(sheet) {
			if value := ValueOf(sheet, t, labels); value != nil {
				return value
			}
		}
	}
	return nil
}

var nextLabel = pattern.Lazy(`[ |,;]+(\p{Han}+:|[A-Z]{2,}:)`)

// factTexts lists a sheet's first texts. One with several labels, as 年度:113 管制編號:X0000105 has, gives one for each.
func factTexts(sheet *tables.Sheet) (texts []*tables.Text) {
	for _, t := range sheet.Texts[:min(len(sheet.Texts), mostFactTexts)] {
		if !strings.Contains(t.Plain, ":") {
			texts = append(texts, t)
			continue
		}
		for part := range strings.SplitSeq(nextLabel().ReplaceAllString(t.Plain, "\n$1"), "\n") {
			texts = append(texts, partOf(t, part))
		}
	}
	return texts
}

func partOf(t *tables.Text, plain string) *tables.Text {
	part := *t
	part.Plain = plain
	part.Normal = words.Normal(plain)
	return &part
}

// ValueOf returns what a text introduces if it is one of the labels, and otherwise nil.
func ValueOf(sheet *tables.Sheet, t *tables.Text, labels words.Set) *tables.Text {
	label, value, _ := strings.Cut(t.Plain, ":")
	if len(label) > longestLabel || !labels.In(words.Normal(label)) {
		return nil
	}
	if value = strings.TrimSpace(value); value != "" {
		return &tables.Text{At: t.At, Row: t.Row, Column: t.Column, Plain: value, Normal: words.Normal(value)}
	}
	right := nextText(sheet, t)
	below := sheet.Text(t.Row+1, t.Column)
	if right == nil || below == nil {
		return cmp.Or(right, below)
	}
	// In a row of labels, each value stands below its own.
	isAmongLabels := t.InTable || isRowOfLabels(sheet, t.Row)
	if isAmongLabels && !strings.ContainsAny(right.Normal, "0123456789") {
		return below
	}
	return right
}

var factWords = words.Of("編號|名稱|年度|行業|期間")

// A row of labels starts with so many of them.
const fewestLabels = 2

func isRowOfLabels(sheet *tables.Sheet, row int) bool {
	labels := 0
	for column := range sheet.Rows[row] {
		t := sheet.Text(row, column)
		if t == nil {
			continue
		}
		if !factWords.In(t.Normal) {
			return false
		}
		labels++
		if labels == fewestLabels {
			return true
		}
	}
	return false
}

func nextText(sheet *tables.Sheet, t *tables.Text) *tables.Text {
	const widestLabel = 3
	for column := t.Column + 1; column <= t.Column+widestLabel; column++ {
		if next := sheet.Text(t.Row, column); next != nil {
			return next
		}
		if f := sheet.Figure(t.Row, column); f != nil {
			return &tables.Text{At: f.At, Plain: f.Number.String(), Normal: f.Number.String()}
		}
	}
	return nil
}

var dateInText = pattern.Lazy(`(?:^|[^\d.])((?:20\d\d|1[01]\d)\s*[-/.年]\s*\d{1,2}\s*[-/.月]\s*\d{1,2}|^1[01]\d{5}$|^20\d{6}$)`)

// Dates lists the dates in a text, as in SDS 113.3.12版.
func Dates(t *tables.Text) (dates []time.Time) {
	if t == nil || len(t.Plain) < len("1130101") || !strings.ContainsAny(t.Plain, "12") {
		return nil
	}
	if day, isDate := scalar.ISODate(t.Plain); isDate {
		return []time.Time{day}
	}
	for _, parts := range dateInText().FindAllStringSubmatch(t.Plain, -1) {
		if day, err := scalar.Date(parts[1]); err == nil {
			dates = append(dates, day)
		}
	}
	return dates
}

// SetDate fills a field that is still absent with the first date in a text, if it has one.
func SetDate(node *document.Node, t *tables.Text) {
	if dates := Dates(t); len(dates) > 0 && node.Absent() {
		setText(node, dates[0].Format(time.DateOnly), t.At)
	}
}

// SetPeriod fills in the year, and the quarter where the kind has one. What is there already stays.
func (f *Filing) SetPeriod(p Period) {
	period := f.Root.Make("period")
	set := func(key string, value int) {
		if period.Field.Field(key) != nil && value > 0 && period.Child(key).Absent() {
			period.Child(key).SetNumber(exact.Int(value))
			period.Child(key).At = p.At
		}
	}
	set("year", p.Year)
	set("quarter", p.Quarter)
}

// Year is the filing's year, or 0 if none was found.
func (f *Filing) Year() int { return f.Root.Make("period").Child("year").Integer() }
