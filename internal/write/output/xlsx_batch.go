package output

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/xuri/excelize/v2"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/base/version"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/workbook"
)

// The names of a batch's sheets, where a heading is too long for a tab.
var (
	worklistTab = text.Both("Worklist", "優先查核清單")
	claimsTab   = text.Both("Claims", "待佐證事項")
	changesTab  = text.Both("Changes", "與前一年比較")
)

// The kind has a column to filter by, as amounts of two kinds cannot be compared.
var kindHeading = text.Both("Kind", "申報類別")

// asList freezes the first row of a sheet that is filled, and gives each of its headings a filter.
func (s *sheetWriter) asList() {
	s.Freeze(s.sheet, 1)
	corner := document.Cell(s.sheet, s.row-1, len(s.widths)-1)
	s.Do(s.File.AutoFilter(s.sheet, "A1:"+corner.CellName(), nil))
	// A filter resets the sheet's properties.
	s.Do(s.File.SetSheetProps(s.sheet, &excelize.SheetPropsOptions{FitToPage: new(true)}))
	s.Print(s.sheet, paperFor(s.widths))
}

// Columns of more characters than this are too small to read on one page.
const widestPage = 200

func paperFor(widths []int) workbook.Paper {
	total := 0
	for _, width := range widths {
		total += width
	}
	if total > widestPage {
		return workbook.Paper{Across: 2, Repeated: workbook.Heads{Rows: 1, Columns: 1}}
	}
	return workbook.Paper{Repeated: workbook.Heads{Rows: 1}}
}

func (o Options) overviewWorkbook(a *audit.Audit) ([]byte, error) {
	w := workbook.New()
	view := overviewOf(a)
	o.overviewSheet(w, a)
	o.worklistSheet(w, a, view)
	o.findingsOfBatch(w, a)
	o.claimsOfBatch(w, view.leads)
	o.changesSheet(w, changes(view.leads))
	o.skippedSheet(w, a)
	return w.Bytes()
}

func (o Options) overviewSheet(w *workbook.Writer, a *audit.Audit) {
	s := newSheet(w, o.word("Overview"), 48, 12, 12, 36)
	s.paragraph(o.word("Title"), workbook.Title)
	s.paragraph(o.say(tallyWithDoubts(a)), workbook.Remark)
	for _, line := range append(o.notices(a), "emitlint "+version.String()) {
		s.paragraph(line, workbook.Remark)
	}
	for _, r := range o.rankings(a) {
		s.row++
		s.header(o.rankingHeadings(r)...)
		if r.heading == "Rules" {
			o.chart(s, len(r.rows))
		}
		for _, f := range r.rows {
			s.values([]int{1, 2}, f.Name, strconv.Itoa(f.Filings), strconv.Itoa(f.Count), f.RuleID)
		}
	}
}

func (o Options) worklistSheet(w *workbook.Writer, a *audit.Audit, view overview) {
	s := newSheet(w, o.say(worklistTab), 7, 34, 30, 18, 12, 18, 16, 10, 24, 60, 60)
	defer s.asList()
	s.header(slices.Concat(
		o.words("Rank", "File", "Facility", "Period", "Verdict", "Understated", "AtStake", "Unit"),
		[]string{o.say(kindHeading)}, o.words("Why", "LargestClaim"))...)
	for i, l := range view.leads {
		verdict := s.cell(4)
		s.values([]int{0, 5, 6}, strconv.Itoa(i+1), l.Name(), facility(l.Report), o.say(l.Period()),
			o.say(outcomeOf(l.Report)), l.understatedCell(), l.atStake(), l.unit, o.say(schema.Of(l.Kind).Root.Title),
			o.whyCell(l), o.claimCell(l.claim))
		s.tint(verdict, l.fill())
	}
	for _, r := range view.unreadable {
		s.values(nil, "", r.Name(), "", "", o.say(r.Verdict), "", "", "", "", o.say(r.Error), "")
	}
	if !o.Details {
		return
	}
	// In full, the sheet serves as a register, so it ends with the filings that need no look.
	for _, r := range a.Reports {
		if r.Verdict == audit.Passed && newLead(r).group == unlisted {
			s.values(nil, "", r.Name(), facility(r), o.say(r.Period()), o.say(r.Verdict),
				"", "", "", o.say(schema.Of(r.Kind).Root.Title), "", "")
		}
	}
}

func (l *lead) fill() string {
	switch {
	case isInDoubt(l.Report):
		return severityFills[audit.Warning]
	case l.Verdict == audit.Failed:
		return severityFills[audit.Error]
	case l.passesWarned():
		return severityFills[audit.Warning]
	case l.claim != nil:
		return claimFill
	}
	return severityFills[audit.Info]
}

func (s shortfall) understatedCell() string {
	if s.understated.IsZero() {
		return s.understatedInWords(text.English)
	}
	return s.rounded().String()
}

func (o Options) whyCell(l *lead) string {
	switch {
	case l.finding != nil:
		return o.why(l) + " | " + o.say(l.finding)
	case l.change != nil:
		return o.say(l.change.Rule.Title) + " | " + o.say(l.change)
	}
	return ""
}

func (o Options) claimCell(c *audit.Claim) string {
	if c == nil {
		return ""
	}
	return joined(" | ", o.say(c.Location), o.say(claimInFull(c)))
}

// asFiled leaves a place as it is, where the workbook that is written is not the filer's.
func asFiled(_ string, at document.Location) document.Location { return at }

func (o Options) findingsOfBatch(w *workbook.Writer, a *audit.Audit) {
	s := newSheet(w, o.word("Findings"), findingWidths...)
	defer s.asList()
	s.header(append(o.findingHeadings(), o.word("File"))...)
	for _, r := range a.Reports {
		o.findingsTable(s, slices.Concat(r.Findings, r.Waived), r.Name(), asFiled)
	}
}

// claimsOfBatch lists each filing's claims, in the order of the worklist.
func (o Options) claimsOfBatch(w *workbook.Writer, leads []*lead) {
	if !slices.ContainsFunc(leads, func(l *lead) bool { return len(l.Claims) > 0 }) {
		return
	}
	s := newSheet(w, o.say(claimsTab), 34, 16, 16, 10, 24, 60, 48)
	defer s.asList()
	s.header(o.words("File", "Place", "AtStake", "Unit", "Share", "Message", "Evidence")...)
	for _, l := range leads {
		listed, more := o.listedClaims(l.Report)
		for _, c := range listed {
			s.values([]int{2}, l.Name(), o.say(c.Location), digits(c.AtStake, o.word("NotKnown")), c.Figure.Unit,
				o.say(shareAtStake(c)), o.say(c.Message), o.say(c.Evidence))
		}
		if more != "" {
			s.values(nil, l.Name(), "", "", "", "", more, "")
		}
	}
}

func (o Options) changesSheet(w *workbook.Writer, leads []*lead) {
	if len(leads) == 0 {
		return
	}
	s := newSheet(w, o.say(changesTab), 6, 34, 30, 16, 12, 16, 10, 72)
	defer s.asList()
	s.header(o.words("Rank", "File", "Facility", "Period", "Verdict", "Change", "Unit", "Message")...)
	for i, l := range leads {
		s.values([]int{0, 5}, strconv.Itoa(i+1), l.Name(), facility(l.Report), o.say(l.Period()), o.say(l.Verdict),
			l.change.Change.String(), l.unit, o.say(l.change))
	}
}

// chart draws the rows that are about to be written, beside them.
func (o Options) chart(s *sheetWriter, rows int) {
	span := func(column string) string {
		return fmt.Sprintf("%s$%s$%d:$%[2]s$%[4]d", workbook.Quoted(s.sheet), column, s.row+1, s.row+rows)
	}
	ink := excelize.Font{Color: "1C2530"}
	s.Do(s.File.AddChart(s.sheet, document.Cell("", s.row-1, 5).CellName(), &excelize.Chart{
		Type: excelize.Bar, VaryColors: new(false), Dimension: excelize.ChartDimension{Width: 640, Height: 400},
		Series: []excelize.ChartSeries{{
			Name:       workbook.Quoted(s.sheet) + "$B$" + strconv.Itoa(s.row),
			Categories: span("A"), Values: span("B"), Fill: workbook.Solid("1F5FA8"),
		}},
		Title:  excelize.ChartTitle{Paragraph: []excelize.RichTextRun{{Text: o.word("Rules")}}},
		Legend: excelize.ChartLegend{Position: "none"}, PlotArea: excelize.ChartPlotArea{ShowVal: true},
		XAxis: excelize.ChartAxis{ReverseOrder: true, Font: ink}, YAxis: excelize.ChartAxis{None: true},
	}))
}
