package filing

import (
	"slices"
	"strings"
	"time"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
	"github.com/emitlint/emitlint/internal/report/document"
)

var (
	// facilityID matches a control number, such as X0000202, within any text.
	facilityID = pattern.Lazy(`(?:^|[^A-Za-z0-9])([A-Z]\d{2}[A-Z\d]\d{4})(?:$|[^A-Za-z0-9])`)
	nameLabels = words.Of("公私場所|事業名稱|公司名稱|工廠名稱|機構名稱|組織名稱|運作人|運作場所|盤查場所|廠區名稱|" +
		"廠名|公司別|廠別|=工廠|委託單位|營運據點|facility|=company|company name|reporting company|=site")
	// companyName matches the name that starts a title: a company and maybe its plant, a plant, or an English name.
	companyName = pattern.Lazy(
		`^[^\s:：]*?(?:有限公司|\(股\)公司|\(股\)|企業社|工業社|醫院|大學|工坊|商行|公司)(?: ?\S{1,6}廠)?` +
			`|^\S{2,14}廠` +
			`|^[A-Z][\w .&-]+? (?:Ltd|Inc|Corp|Co)\b\.?`)
	// otherFirms mark a name that is not the filer's.
	otherFirms = words.Of("顧問|輔導|編製|代辦|執行單位|consult|供應商")
)

// Identify fills in who filed, and for when. The filing's own sheets are searched first.
func (f *Filing) Identify() {
	facility := f.Root.Make("facility")
	sheets := slices.Concat(f.Sheets, f.book.Sheets)
	findID(facility, sheets)
	findName(facility.Child("name"), sheets)
	f.Want(facility, "id", "name")
	f.SetPeriod(f.book.PeriodOf(f.Sheets))
}

func findID(facility *document.Node, sheets []*tables.Sheet) {
	for _, sheet := range sheets {
		for _, t := range firstTexts(sheet, mostFactTexts) {
			if parts := facilityID().FindStringSubmatch(t.Plain); parts != nil && facility.Child("id").Absent() {
				setText(facility.Child("id"), parts[1], t.At)
			}
		}
	}
}

// findName takes the facility's name from a label or, failing that, from a title.
func findName(node *document.Node, sheets []*tables.Sheet) {
	if value := Labelled(sheets, nameLabels); value != nil {
		// After two spaces, the cell goes on to something else.
		name, _, _ := strings.Cut(value.Plain, "  ")
		setText(node, name, value.At)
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

func firstTexts(sheet *tables.Sheet, most int) []*tables.Text {
	return sheet.Texts[:min(len(sheet.Texts), most)]
}

func setText(node *document.Node, value string, at document.Location) {
	node.SetText(value)
	node.At = at
}

// dateInText matches 113.3.12 or 2024年3月12日 anywhere in a text, and 1130312 or 20240312 as all of one.
var dateInText = pattern.Lazy(`(?:^|[^\d.])(` +
	`(?:20\d\d|1[01]\d)\s*[-/.年]\s*\d{1,2}\s*[-/.月]\s*\d{1,2}` +
	`|^1[01]\d{5}$|^20\d{6}$)`)

// Dates lists the dates in a text, as in SDS 113.3.12版.
func Dates(t *tables.Text) (dates []time.Time) {
	// Every year that is read starts with 1 or 2, so most texts are spared the pattern.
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
