package output

import (
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/base/version"
	"github.com/emitlint/emitlint/internal/read/forms"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/sheet/workbook"
)

var severityFills = map[audit.Severity]string{audit.Error: "FFC7CE", audit.Warning: "FFE699", audit.Info: "DDEBF7"}

// writeXLSX gives a lone file its own workbook, marked. A batch, or an unreadable file, gets the overview.
func writeXLSX(w io.Writer, a *audit.Audit, o Options) error {
	var data []byte
	err := auditor.Guard(func() (err error) {
		if a.Batch || a.Count(audit.Unreadable) == len(a.Reports) {
			data, err = o.overviewWorkbook(a)
		} else {
			data, err = o.markedWorkbook(a)
		}
		return err
	})
	if err == nil {
		_, err = w.Write(data)
	}
	return err
}

// sheetWriter fills a sheet from the top down.
type sheetWriter struct {
	*workbook.Writer
	sheet  string
	widths []int
	row    int
}

func newSheet(w *workbook.Writer, name string, widths ...int) *sheetWriter {
	w.AddSheet(name, widths...)
	return &sheetWriter{Writer: w, sheet: name, widths: widths}
}

func (s *sheetWriter) cell(column int) document.Location {
	return document.Cell(s.sheet, s.row, column)
}

func (s *sheetWriter) paragraph(content string, look workbook.Look) {
	s.Text(s.cell(0), text.Printable(content), look)
	s.row++
}

func (s *sheetWriter) header(headings ...string) {
	for column, heading := range headings {
		s.Text(s.cell(column), heading, workbook.Heading)
	}
	s.row++
}

// values writes a row, tall enough for its longest text. Those of its numeric columns that are numbers are stored so.
func (s *sheetWriter) values(numeric []int, values ...string) {
	lines := 1
	for column, value := range values {
		if number, err := exact.Parse(value); err == nil && slices.Contains(numeric, column) {
			s.Number(s.cell(column), number, workbook.Body)
			continue
		}
		s.Text(s.cell(column), text.Printable(value), workbook.Body)
		lines = max(lines, len(wrap(value, s.widths[column]*9/10)))
	}
	s.Heighten(s.sheet, s.row, lines)
	s.row++
}

func (o Options) findingsTable(s *sheetWriter, findings []*audit.Finding, file string, where func(*audit.Finding) document.Location) {
	for _, f := range o.capped(findings) {
		at, message := where(f.Finding), o.say(f)
		if f.Waiver != "" {
			message = o.say(waivedFor.With(text.Whole(f.Waiver))) + " | " + message
		}
		if f.more > 0 {
			message += " " + o.say(f.repeats())
		}
		severity, place := s.cell(0), s.cell(1)
		row := []string{o.say(f.Severity), o.say(at), f.Stated, f.Expected, message, f.Rule.ID, o.clause(f.Finding)}
		if file != "" {
			row = append(row, file)
		}
		s.values([]int{2, 3}, row...)
		s.Style(severity, workbook.Look{Boxed: true, Centre: true, Fill: severityFills[f.Severity]})
		if file == "" && at.Known() {
			s.Do(s.File.SetCellHyperLink(s.sheet, place.CellName(), workbook.Quoted(at.Sheet)+at.CellName(), "Location"))
			s.Style(place, workbook.Look{Boxed: true, Link: true, Wrap: true})
		}
	}
}

var findingWidths = []int{12, 16, 16, 16, 72, 30, 26, 36}

func (o Options) findingHeadings() []string {
	return o.words("Severity", "Place", "Stated", "Expected", "Message", "Rule", "Clause")
}

// findingsSheet lists the findings of each filing in turn, each linked to its cell.
func (o Options) findingsSheet(w *workbook.Writer, a *audit.Audit, where func(*audit.Finding) document.Location) {
	s := newSheet(w, forms.FindingsSheet, findingWidths[:7]...)
	for _, r := range a.Reports {
		o.filingSection(s, r, where)
		s.row++
	}
	closing := append(o.notices(a), o.word("Scope"), "SHA-256 "+checksum(a.Reports[0]), "emitlint "+version.String())
	for _, line := range closing {
		s.paragraph(line, workbook.Remark)
	}
}

func (o Options) figuresTable(s *sheetWriter, r *audit.Report) {
	if r.Declined {
		s.paragraph(o.word("Declined"), workbook.Look{Bold: true})
	}
	if len(r.Figures) == 0 {
		return
	}
	s.header(o.words("Figure", "Unit", "Stated", "Recomputed", "Difference")...)
	for _, f := range r.Figures {
		remark := difference(f)
		if f.Estimated {
			remark += "  " + o.word("Estimated")
		}
		s.values([]int{2, 3}, o.say(f.Label), f.Unit, digits(f.Stated, "-"), digits(f.Recomputed, "?"), remark)
	}
}

func (o Options) filingSection(s *sheetWriter, r *audit.Report, where func(*audit.Finding) document.Location) {
	s.paragraph(o.say(verdictLine.With(r.Verdict, text.Whole(r.Name()))), workbook.Title)
	if r.Error != nil {
		s.paragraph(o.say(text.Sentence(r.Error)), workbook.Look{})
		return
	}
	s.paragraph(o.subject(r), workbook.Look{})
	s.paragraph(o.say(tallyOf(r)), workbook.Remark)
	s.row++
	o.figuresTable(s, r)
	s.row++
	if findings := slices.Concat(r.Findings, r.Waived); len(findings) > 0 {
		s.header(o.findingHeadings()...)
		o.findingsTable(s, findings, "", where)
	} else {
		s.paragraph(o.word("NoFindings"), workbook.Look{})
	}
	if groups := o.uncheckedByReason(r); groups != nil {
		s.row++
		s.paragraph(o.word("Unchecked"), workbook.Look{Bold: true})
		for _, group := range groups {
			s.paragraph(group.Reason, workbook.Look{})
			s.paragraph("    "+strings.Join(group.Items, "; "), workbook.Remark)
		}
	}
}

func (o Options) overviewWorkbook(a *audit.Audit) ([]byte, error) {
	w, view := workbook.New(), overviewOf(a)
	s := newSheet(w, o.word("Overview"), 48, 12, 12)
	s.paragraph(o.word("Title"), workbook.Title)
	for _, line := range append([]string{o.say(tallyOfBatch(a))}, append(o.notices(a), "emitlint "+version.String())...) {
		s.paragraph(line, workbook.Remark)
	}
	for i, list := range [][]frequency{view.rules, view.causes, waivers(a)} {
		if len(list) > 0 {
			s.row++
			s.header(o.words([]string{"Rules", "Causes", "Waived"}[i], "Filings", "Count")...)
			if i == 0 {
				o.chart(s, len(list))
			}
		}
		for _, f := range list {
			s.values([]int{1, 2}, f.Name, strconv.Itoa(f.Filings), strconv.Itoa(f.Count))
		}
	}

	s = newSheet(w, text.Both("Worklist", "優先查核清單").In(o.Lang), 6, 40, 36, 16, 14, 16, 10, 60)
	s.Freeze(s.sheet, 1)
	s.header(append([]string{"#"}, o.words("File", "Facility", "Period", "Verdict", "Understated", "Unit", "Why")...)...)
	for i, l := range view.leads {
		amount := l.understated.String()
		if l.Declined {
			amount = "?"
		}
		s.values([]int{0, 5}, strconv.Itoa(i+1), l.Name(), facility(l.Report), o.say(l.Period()), o.say(l.Verdict),
			amount, l.unit, l.why(o)+" | "+o.say(l.main()))
	}
	for _, r := range view.unreadable {
		s.values(nil, "", r.Name(), "", "", o.say(r.Verdict), "", "", o.say(r.Error))
	}

	s = newSheet(w, o.word("Findings"), findingWidths...)
	s.Freeze(s.sheet, 1)
	s.header(append(o.findingHeadings(), o.word("File"))...)
	where := func(f *audit.Finding) document.Location { return f.Location }
	for _, r := range a.Reports {
		o.findingsTable(s, slices.Concat(r.Findings, r.Waived), r.Name(), where)
	}
	return w.Bytes()
}

// chart draws the rows that are about to be written, beside them.
func (o Options) chart(s *sheetWriter, rows int) {
	span := func(column string) string {
		return workbook.Quoted(s.sheet) + "$" + column + "$" + strconv.Itoa(s.row+1) + ":$" + column + "$" + strconv.Itoa(s.row+rows)
	}
	ink := excelize.Font{Color: "1C2530"}
	s.Do(s.File.AddChart(s.sheet, document.Cell("", s.row-1, 4).CellName(), &excelize.Chart{
		Type: excelize.Bar, VaryColors: new(false), Dimension: excelize.ChartDimension{Width: 640, Height: 400},
		Series: []excelize.ChartSeries{{Name: workbook.Quoted(s.sheet) + "$B$" + strconv.Itoa(s.row), Categories: span("A"), Values: span("B"), Fill: workbook.Solid("1F5FA8")}},
		Title:  excelize.ChartTitle{Paragraph: []excelize.RichTextRun{{Text: o.word("Rules")}}},
		Legend: excelize.ChartLegend{Position: "none"}, PlotArea: excelize.ChartPlotArea{ShowVal: true},
		XAxis: excelize.ChartAxis{ReverseOrder: true, Font: ink}, YAxis: excelize.ChartAxis{None: true},
	}))
}
