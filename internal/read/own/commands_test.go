package own_test

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/load"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/sheet/grid"
	"github.com/emitlint/emitlint/internal/testkit"
	"github.com/emitlint/emitlint/internal/write/explain"
	"github.com/emitlint/emitlint/internal/write/fix"
	"github.com/emitlint/emitlint/internal/write/output"
	"github.com/emitlint/emitlint/internal/write/template"
)

func sheetsOf(t *testing.T, data []byte) []*grid.Sheet {
	t.Helper()
	file, err := load.Open(data)
	testkit.Must(t, err)
	for _, sheet := range file.Book.Sheets {
		testkit.Must(t, sheet.Load())
	}
	return file.Book.Sheets
}

// values lists what each cell of a workbook holds.
func values(t *testing.T, data []byte) (cells []string) {
	t.Helper()
	for _, sheet := range sheetsOf(t, data) {
		for r, row := range sheet.Rows {
			for c, cell := range row {
				if cell.Text != "" {
					cells = append(cells, sheet.Location(r, c).In(text.English)+" "+cell.Text)
				}
			}
		}
	}
	return cells
}

func TestFixKeepsASoundBookAndMendsASlip(t *testing.T) {
	eachBook(t, func(t *testing.T, b book) {
		result, err := fix.Fix(auditor.Default(), b.name, b.data)
		testkit.Must(t, err)
		if b.isSound() {
			testkit.Equal(t, "cells", values(t, result.Data), values(t, b.data))
		}
		if isKept := len(result.Changes) == 0; isKept != b.isSound() {
			t.Errorf("%d values were changed", len(result.Changes))
		}
		reports := testkit.AuditAll(t, result.Data)
		testkit.Equal(t, "faults of the copy", describe(faults(reports)), nil)
		b.requireTotals(t, reports)
	})
}

func explained(t *testing.T, place string, reports ...*audit.Report) string {
	t.Helper()
	found, err := explain.Find(place, reports...)
	testkit.Must(t, err)
	var tree strings.Builder
	testkit.Must(t, explain.Print(&tree, explain.Tree(found.Value, text.English, 200)))
	return ungrouped(tree.String())
}

// ungrouped takes the thousands separators out of a display.
func ungrouped(shown string) string { return thousands.ReplaceAllString(shown, "$1") }

var thousands = regexp.MustCompile(`,(\d{3})`)

func TestExplainDerivesEachTotalAndEachSlip(t *testing.T) {
	eachBook(t, func(t *testing.T, b book) {
		reports := testkit.AuditAll(t, b.data)
		for _, r := range reports {
			for _, figure := range r.Figures {
				testkit.Contains(t, explained(t, figure.Path, r), "= "+figure.Recomputed.Trim().String())
			}
		}

		for _, f := range faults(reports) {
			tree := explained(t, f.Location.In(text.English), reports...)
			rightValue := "= " + exact.Must(f.Expected).Trim().String()
			testkit.Contains(t, tree, f.Location.CellName(), rightValue, "which is wrong")
		}
	})
}

// conversion is the audits of a workbook's reports once they are converted, and the remarks made on converting them.
type conversion struct {
	fromJSON, fromXLSX []*audit.Report
	remarks            []text.Text
}

func convert(t *testing.T, reports []*audit.Report, source *grid.Book) (c conversion) {
	t.Helper()
	for _, r := range reports {
		remarks, err := template.Portable(r, source)
		testkit.Must(t, err)
		c.remarks = append(c.remarks, remarks...)
		c.fromJSON = append(c.fromJSON, testkit.Audit(t, template.JSON(r.Doc)))

		data, err := template.Workbook(r.Doc)
		testkit.Must(t, err)
		c.fromXLSX = append(c.fromXLSX, testkit.Audit(t, data))
	}
	return c
}

func TestAConvertedBookKeepsItsTotalsAndItsSlip(t *testing.T) {
	eachBook(t, func(t *testing.T, b book) {
		reports, file, err := auditor.Default().Open(b.name, b.data)
		testkit.Must(t, err)
		isOwnStep := func(f *audit.Finding) bool { return f.Node.IsWorking() || !f.Node.Field.Derived }
		isSlipLeftBehind := slices.ContainsFunc(faults(reports), isOwnStep)
		c := convert(t, reports, file.Book)

		// The forms have no field for a step such as the sum of the months, so its result becomes a raw input.
		if isSlipLeftBehind {
			remarks := text.Sentences(c.remarks...).In(text.English)
			testkit.Contains(t, remarks, "not carried over", b.Findings[0].Location.Cell)
			return
		}

		for _, converted := range [][]*audit.Report{c.fromJSON, c.fromXLSX} {
			b.requireTotals(t, converted)
			// The standard forms require facts that a filer's own may lack.
			found := slices.DeleteFunc(faults(converted), func(f *audit.Finding) bool { return f.Expected == "" })
			if len(found) != len(b.Findings) {
				t.Errorf("found %q, not %v", describe(found), b.Findings)
			}
		}
	})
}

func TestTheMarkedWorkbookHasACommentOnTheSlipAndAuditsAlike(t *testing.T) {
	format, _ := output.Named("xlsx")
	eachBook(t, func(t *testing.T, b book) {
		audited := &audit.Audit{Reports: testkit.AuditAll(t, b.data), Settings: &audit.Settings{}}
		var marked bytes.Buffer
		testkit.Must(t, format.Write(&marked, audited, output.Options{}))

		again := testkit.AuditAll(t, marked.Bytes())
		b.requireTotals(t, again)
		found := faults(again)
		if len(found) != len(b.Findings) {
			t.Fatalf("found %q, not %v", describe(found), b.Findings)
		}

		for i, f := range found {
			want := b.Findings[i]
			isAtCell := f.Location.CellName() == want.Location.Cell
			if !isAtCell || !b.near(exact.Must(f.Expected), exact.Must(want.Expected)) {
				t.Errorf("found %q, not %v", describe(found), want)
			}
			comment := commentAt(t, marked.Bytes(), f.Location.Sheet, want.Location.Cell)
			testkit.Contains(t, ungrouped(comment), f.Expected)
		}
	})
}

func commentAt(t *testing.T, data []byte, sheet, cell string) string {
	t.Helper()
	file, err := excelize.OpenReader(bytes.NewReader(data))
	testkit.Must(t, err)
	comments, err := file.GetComments(sheet)
	testkit.Must(t, err)

	var all strings.Builder
	for _, comment := range comments {
		if comment.Cell != cell {
			continue
		}
		all.WriteString(comment.Text)
		for _, run := range comment.Paragraph {
			all.WriteString(run.Text)
		}
	}
	return all.String()
}
