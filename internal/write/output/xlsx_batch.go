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

func (o Options) overviewWorkbook(a *audit.Audit) ([]byte, error) {
	w := workbook.New()
	items := worklist(a)
	o.overviewSheet(w, a)
	o.worklistSheet(w, a, items)
	o.findingsOfBatch(w, a)
	o.claimsOfBatch(w, items)
	o.changesSheet(w, changes(items))
	o.skippedSheet(w, a)
	return w.Bytes()
}

func (o Options) overviewSheet(w *workbook.Writer, a *audit.Audit) {
	s := newSheet(w, o.say(wordOverview), 48, 12, 12, 36)
	s.paragraph(o.say(wordTitle), workbook.Title)
	s.paragraph(o.say(tallyWithDoubts(a)), workbook.Remark)
	for _, line := range append(o.notices(a), "emitlint "+version.String()) {
		s.paragraph(line, workbook.Remark)
	}

	for _, table := range o.frequencyTables(a) {
		s.row++
		s.header(o.frequencyHeadings(table)...)
		if table.heading == wordRules {
			o.chart(s, len(table.rows))
		}
		for _, f := range table.rows {
			s.values([]int{1, 2}, f.Name, strconv.Itoa(f.Filings), strconv.Itoa(f.Count), f.RuleID)
		}
	}
}

func (o Options) worklistSheet(w *workbook.Writer, a *audit.Audit, items []*workItem) {
	s := newSheet(w, o.say(worklistTab), 7, 34, 30, 18, 12, 18, 16, 10, 24, 60, 60)
	defer s.asList()
	s.header(o.sayEach(
		wordRank, wordFile, wordFacility, wordPeriod, wordVerdict,
		wordUnderstated, wordAtStake, wordUnit, kindHeading, wordWhy, wordLargestClaim)...)

	for i, item := range items {
		verdictCell := s.cell(worklistVerdictColumn)
		s.worklistLine(item.Report, worklistLine{
			rank:        strconv.Itoa(i + 1),
			facility:    facility(item.Report),
			period:      o.say(item.Period()),
			verdict:     o.say(outcomeOf(item.Report)),
			understated: item.understatedCell(),
			atStake:     item.atStake(),
			unit:        item.unit,
			kind:        o.kindTitle(item.Report),
			why:         o.whyCell(item),
			claim:       o.claimCell(item.claim),
		})
		s.tint(verdictCell, item.fill())
	}
	for _, r := range unreadable(a) {
		s.worklistLine(r, worklistLine{verdict: o.say(r.Verdict), why: o.say(r.Error)})
	}
	if !o.Details {
		return
	}

	// In full, the sheet serves as a register, so it ends with the filings that need no look.
	for _, r := range a.Reports {
		if r.Verdict == audit.Passed && newWorkItem(r).group == unlisted {
			s.worklistLine(r, worklistLine{
				facility: facility(r),
				period:   o.say(r.Period()),
				verdict:  o.say(r.Verdict),
				kind:     o.kindTitle(r),
			})
		}
	}
}

// worklistLine is a row of the worklist's sheet, apart from the name of its file.
type worklistLine struct {
	rank        string
	facility    string
	period      string
	verdict     string
	understated string
	atStake     string
	unit        string
	kind        string
	why         string
	claim       string
}

const worklistVerdictColumn = 4

func (s *sheetWriter) worklistLine(r *audit.Report, line worklistLine) {
	numeric := []int{0, 5, 6}
	s.values(numeric,
		line.rank, r.Name(), line.facility, line.period, line.verdict,
		line.understated, line.atStake, line.unit, line.kind, line.why, line.claim)
}

func (o Options) kindTitle(r *audit.Report) string { return o.say(schema.Of(r.Kind).Root.Title) }

func (item *workItem) fill() string {
	switch {
	case isInDoubt(item.Report):
		return severityFills[audit.Warning]
	case item.Verdict == audit.Failed:
		return severityFills[audit.Error]
	case item.passesWarned():
		return severityFills[audit.Warning]
	case item.claim != nil:
		return claimFill
	}
	return severityFills[audit.Info]
}

// understatedCell gives the shortfall as digits, so that its cell is a number. It is "?" if that is not known.
func (s shortfall) understatedCell() string {
	if s.understated.IsZero() {
		return s.shortfallInWords(text.English)
	}
	return s.rounded().String()
}

func (o Options) whyCell(item *workItem) string {
	switch {
	case item.finding != nil:
		return o.why(item) + " | " + o.say(item.finding)
	case item.change != nil:
		return o.say(item.change.Rule.Title) + " | " + o.say(item.change)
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
	s := newSheet(w, o.say(wordFindings), findingWidths...)
	defer s.asList()
	s.header(append(o.findingHeadings(), o.say(wordFile))...)
	for _, r := range a.Reports {
		o.findingsTable(s, slices.Concat(r.Findings, r.Waived), r.Name(), asFiled)
	}
}

// claimsOfBatch lists each filing's claims, in the order of the worklist.
func (o Options) claimsOfBatch(w *workbook.Writer, items []*workItem) {
	if !slices.ContainsFunc(items, func(item *workItem) bool { return len(item.Claims) > 0 }) {
		return
	}

	s := newSheet(w, o.say(claimsTab), 34, 16, 16, 10, 24, 60, 48)
	defer s.asList()
	s.header(o.sayEach(wordFile, wordPlace, wordAtStake, wordUnit, wordShare, wordMessage, wordEvidence)...)
	for _, item := range items {
		listed, more := o.listedClaims(item.Report)
		for _, c := range listed {
			s.values([]int{2}, item.Name(), o.say(c.Location), digits(c.AtStake, o.say(wordNotKnown)), c.Figure.Unit,
				o.say(shareAtStake(c)), o.say(c.Message), o.say(c.Evidence))
		}
		if more != "" {
			s.values(nil, item.Name(), "", "", "", "", more, "")
		}
	}
}

func (o Options) changesSheet(w *workbook.Writer, items []*workItem) {
	if len(items) == 0 {
		return
	}
	s := newSheet(w, o.say(changesTab), 6, 34, 30, 16, 12, 16, 10, 72)
	defer s.asList()
	s.header(o.sayEach(wordRank, wordFile, wordFacility, wordPeriod, wordVerdict, wordChange, wordUnit, wordMessage)...)
	for i, item := range items {
		s.values([]int{0, 5},
			strconv.Itoa(i+1), item.Name(), facility(item.Report), o.say(item.Period()), o.say(item.Verdict),
			item.change.Change.String(), item.unit, o.say(item.change))
	}
}

// chart draws the rows that are about to be written as bars, beside them.
func (o Options) chart(s *sheetWriter, rows int) {
	const (
		leftColumn = 5
		textColour = "1C2530"
		barColour  = "1F5FA8"
	)
	// The sheet's next row counts from 0, so as a row's number it is that of the header.
	headerRow := s.row
	sheet := workbook.Quoted(s.sheet)
	span := func(column string) string {
		return fmt.Sprintf("%s$%s$%d:$%s$%d", sheet, column, headerRow+1, column, headerRow+rows)
	}

	chart := &excelize.Chart{
		Type:       excelize.Bar,
		VaryColors: new(false),
		Dimension:  excelize.ChartDimension{Width: 640, Height: 400},
		Series: []excelize.ChartSeries{{
			Name:       sheet + "$B$" + strconv.Itoa(headerRow),
			Categories: span("A"),
			Values:     span("B"),
			Fill:       workbook.Solid(barColour),
		}},
		Title:    excelize.ChartTitle{Paragraph: []excelize.RichTextRun{{Text: o.say(wordRules)}}},
		Legend:   excelize.ChartLegend{Position: "none"},
		PlotArea: excelize.ChartPlotArea{ShowVal: true},
		XAxis:    excelize.ChartAxis{ReverseOrder: true, Font: excelize.Font{Color: textColour}},
		YAxis:    excelize.ChartAxis{None: true},
	}
	corner := document.Cell("", s.row-1, leftColumn)
	s.Do(s.File.AddChart(s.sheet, corner.CellName(), chart))
}
