package output

import (
	"io"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/base/version"
	"github.com/emitlint/emitlint/internal/read/forms"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/sheet/workbook"
	"github.com/emitlint/emitlint/internal/sheet/xlsxedit"
)

var severityFills = map[audit.Severity]string{audit.Error: "FFC7CE", audit.Warning: "FFE699", audit.Info: "DDEBF7"}

// A claim is no fault, so it is lilac, which no severity is.
const claimFill = "E4D7F5"

// writeXLSX gives a lone file its own workbook, marked. A batch, or an unreadable file, gets the overview.
func writeXLSX(w io.Writer, a *audit.Audit, o Options) error {
	var data []byte
	err := auditor.Guard(func() (err error) {
		if isMarkable(a) {
			data, err = o.markedWorkbook(a)
		} else {
			data, err = o.overviewWorkbook(a)
		}
		if err == nil {
			data, err = o.variant().Save(data)
		}
		return err
	})
	if err == nil {
		_, err = w.Write(data)
	}
	return err
}

func isMarkable(a *audit.Audit) bool { return !a.Batch && a.Count(audit.Unreadable) < len(a.Reports) }

func (o Options) variant() xlsxedit.Variant {
	variant, _ := xlsxedit.VariantOf(o.Ending) // Any other name gets a plain workbook.
	return variant
}

// sheetWriter fills a sheet from the top down.
type sheetWriter struct {
	*workbook.Writer
	sheet  string
	widths []int
	row    int
	links  int
}

// Excel opens no sheet with more links.
const mostLinks = 65_530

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
		if number, err := exact.Parse(text.Noiseless(value)); err == nil && slices.Contains(numeric, column) {
			look := workbook.Body
			// The blank keeps a number from running into the text beside it.
			look.Format = workbook.Places(number.Places()) + "_ "
			s.Number(s.cell(column), number, look)
			continue
		}
		s.Text(s.cell(column), text.Printable(value), workbook.Body)
		lines = max(lines, len(wrap(value, s.widths[column]*9/10)))
	}
	s.Heighten(s.sheet, s.row, lines)
	s.row++
}

func (o Options) findingsTable(s *sheetWriter, findings []*audit.Finding, file string, where placer) {
	for _, f := range o.capped(findings) {
		at := where(f.Path, f.Location)
		message := o.say(f)
		if f.Waiver != "" {
			message = o.say(waivedFor.With(text.InFull(f.Waiver))) + " | " + message
		}
		if f.more > 0 {
			message += " " + o.say(f.repeats())
		}
		severity, place := s.cell(0), s.cell(1)
		rule := o.say(glossed.With(f.Rule.Title, text.InFull(f.Rule.ID)))
		row := []string{o.say(f.Severity), o.say(at), f.Stated, f.Expected, message, rule, o.clause(f.Finding)}
		numeric := o.showValues(row, 2, f.StatedText(), f.ExpectedText())
		if file != "" {
			row = append(row, file)
		}
		s.values(numeric, row...)
		s.tint(severity, severityFills[f.Severity])
		if file == "" {
			s.link(place, at)
		}
	}
}

// showValues words a row's values from one column on, and lists the columns that hold amounts, which it leaves as digits.
func (o Options) showValues(row []string, first int, values ...text.Text) (numeric []int) {
	for i, value := range values {
		column := first + i
		if said := o.say(value); said == o.say(text.Number(row[column])) {
			numeric = append(numeric, column)
		} else {
			row[column] = said
		}
	}
	return numeric
}

func (s *sheetWriter) tint(at document.Location, fill string) {
	s.Style(at, workbook.Look{Boxed: true, Centre: true, Fill: fill})
}

func (s *sheetWriter) link(from, to document.Location) {
	if to.Known() && s.links < mostLinks {
		s.links++
		s.Do(s.File.SetCellHyperLink(s.sheet, from.CellName(), workbook.Quoted(to.Sheet)+to.CellName(), "Location"))
		s.Style(from, workbook.Look{Boxed: true, Link: true, Wrap: true})
	}
}

// claimsTable shares the columns of the findings above it. Its first column is the key to the cells' colour.
func (o Options) claimsTable(s *sheetWriter, r *audit.Report, where placer) {
	listed, more := o.listedClaims(r)
	if len(listed) == 0 {
		return
	}
	s.row++
	s.paragraph(o.word("RestsOn"), workbook.Look{Bold: true})
	s.paragraph(o.word("AboutClaims"), workbook.Remark)
	s.header(o.words("Mark", "Place", "AtStake", "Unit", "Message", "Evidence", "Share")...)
	for _, c := range listed {
		at := where(c.Path, c.Location)
		key := s.cell(0)
		place := s.cell(1)
		s.values([]int{2}, o.word("Claim"), o.say(at), digits(c.AtStake, o.word("NotKnown")), c.Figure.Unit,
			o.say(c.Message), o.say(c.Evidence), o.say(shareAtStake(c)))
		s.tint(key, claimFill)
		s.link(place, at)
	}
	if more != "" {
		s.paragraph(more, workbook.Remark)
	}
}

var findingWidths = []int{22, 18, 20, 20, 64, 36, 30, 36}

func (o Options) findingHeadings() []string {
	return o.words("Severity", "Place", "Stated", "Expected", "Message", "Rule", "Clause")
}

// findingsSheet lists the findings of each filing in turn, each linked to its cell.
func (o Options) findingsSheet(w *workbook.Writer, a *audit.Audit, where placer) {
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
		s.paragraph(o.declined(), workbook.Look{Bold: true})
	}
	if len(r.Figures) == 0 {
		return
	}
	s.header(o.words("Figure", "Unit", "Stated", "Recomputed", "Difference")...)
	for _, f := range headlines(r) {
		remark := o.difference(f)
		if f.Estimated {
			remark += "  " + o.word("Estimated")
		}
		s.values([]int{2, 3}, o.say(text.Sentence(f.Label)), f.Unit,
			digits(f.Stated, "-"), digits(f.Recomputed, "?"), remark)
	}
}

func (o Options) filingSection(s *sheetWriter, r *audit.Report, where placer) {
	s.paragraph(o.say(verdictLine.With(r.Verdict, text.InFull(r.Name()))), workbook.Title)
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
	o.claimsTable(s, r, where)
	if groups := o.uncheckedByReason(r); groups != nil {
		s.row++
		s.paragraph(o.word("Unchecked"), workbook.Look{Bold: true})
		for _, group := range groups {
			s.paragraph(group.Reason, workbook.Look{})
			s.paragraph("    "+strings.Join(group.Items, o.word("Semicolon")), workbook.Remark)
		}
	}
}

var declinedOnPage = text.Both(
	"Nothing was recomputed, as the reading is in doubt. Settle that on the page, under Reading.",
	"判讀結果有疑義，因此未重算任何數值。請在網頁的「判讀」中釐清。")

func (o Options) declined() string { return o.say(text.OnPage(words["Declined"], declinedOnPage)) }
