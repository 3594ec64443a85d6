package testkit

import (
	"strings"
	"testing"

	"github.com/emitlint/emitlint/checks"
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/read/forms"
	"github.com/emitlint/emitlint/internal/read/load"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// quarter is a sound filing: 50% of 100 kg and 30% of 10 kg are 53 kg.
const quarter = `管制編號|X1|公私場所名稱|甲廠|申報期間|113年第3季
表M1
名稱|VOCs含量(%)|用量(kg)|VOCs投入量(kg)|資料來源|資料來源日期
漆|#50|#100|#50|SDS|113/01/01
膠|#30|#10|=B5*C5/100|SDS|113/01/01
合計|||=SUM(D4:D5)
表M7
I1|=D6
F|=B8
E|=B9`

// Quarter is a sheet that holds a VOC filing with E = 53 kg, after pairs of an old text and a new one are replaced.
func Quarter(name string, replacements ...string) Sheet {
	return Sheet{name, Rows(strings.NewReplacer(replacements...).Replace(quarter))}
}

// Parts audits each sheet of a workbook as a filing of its own, in the filer's own layout, whatever the
// reader would make of it. So what is done with such filings is tested apart from how they are told.
func Parts(t testing.TB, data []byte) (reports []*audit.Report, file *load.File) {
	t.Helper()
	file, err := load.Open(data)
	Must(t, err)
	for _, sheet := range file.Book.Sheets {
		doc, err := forms.Read(&grid.Book{Sheets: []*grid.Sheet{sheet}})
		Must(t, err)
		report, err := checks.Audit(doc, &audit.Settings{})
		Must(t, err)
		doc.Own = &document.Own{}
		report.File = "book.xlsx"
		report.Part = sheet.Name
		report.Reading = doc.Reading
		report.Data = data
		reports = append(reports, report)
	}
	return reports, file
}

// Decline makes a report a declined one: with its findings, a doubt at B4, and nothing recomputed.
func Decline(r *audit.Report) {
	doubt := text.Both("This could be either.", "兩者皆有可能。")
	r.Doc.Complain(document.BadLayout, r.Doc.Root, document.Cell(r.Part, 3, 1), doubt)
	r.Declined = true
	r.Figures = nil
	r.Flows = nil
	r.Ledger = nil
}

// Working adds a step of the filer's own to a report's ledger: a cell whose number should equal a formula.
func Working(r *audit.Report, at document.Location, stated string, formula derive.Term) *derive.Value {
	workings := &document.Node{Key: "workings", Type: document.Object, Parent: r.Doc.Root}
	field := &schema.Field{Type: schema.Number, Derived: true, Title: text.Both("subtotal", "小計")}
	step := &document.Node{Key: "0", Parent: workings, Field: field, At: at}
	step.SetNumber(exact.Must(stated))
	workings.Children = append(workings.Children, step)
	return r.Ledger.Record(workings).Derive("0", "", formula)
}
