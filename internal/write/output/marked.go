package output

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/forms"
	"github.com/emitlint/emitlint/internal/read/load"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/sheet/grid"
	"github.com/emitlint/emitlint/internal/sheet/workbook"
	"github.com/emitlint/emitlint/internal/write/template"
)

// Comments are slow to add and to open, so past this many the cells are only coloured.
const mostComments = 500

// markedWorkbook colours and comments the faulty cells of the filer's own workbook, and adds the sheet of findings.
func (o Options) markedWorkbook(a *audit.Audit) ([]byte, error) {
	w, where, err := ownWorkbook(a.Reports[0])
	if err != nil {
		return nil, err
	}
	w.Do(w.File.DeleteSheet(forms.FindingsSheet))
	var cells []document.Location
	byCell := map[document.Location][]*audit.Finding{}
	for _, f := range gravestFirst(a.Reports) {
		if at := where(f); at.Known() {
			if byCell[at] = append(byCell[at], f); len(byCell[at]) == 1 {
				cells = append(cells, at)
			}
		}
	}
	m := marker{w, map[[2]int]int{}, map[document.Location]string{}}
	m.clearComments()
	for i, at := range cells {
		if m.colour(at, byCell[at][0].Severity); i < mostComments {
			m.comment(at, o.comment(byCell[at]))
		}
	}
	o.findingsSheet(w, a, where)
	index, err := w.File.GetSheetIndex(forms.FindingsSheet)
	w.Do(err)
	w.File.SetActiveSheet(index)
	return w.Bytes()
}

// gravestFirst lists the findings of all filings, so that a cell which several share gets the gravest colour.
func gravestFirst(reports []*audit.Report) (findings []*audit.Finding) {
	for _, r := range reports {
		findings = append(findings, r.Findings...)
	}
	slices.SortStableFunc(findings, func(a, b *audit.Finding) int { return cmp.Compare(a.Severity, b.Severity) })
	return findings
}

// ownWorkbook opens the report as xlsx, and tells where each finding is in it.
func ownWorkbook(r *audit.Report) (*workbook.Writer, func(*audit.Finding) document.Location, error) {
	file, err := load.Open(r.Data)
	if err != nil {
		return nil, nil, err
	}
	data, where := r.Data, func(f *audit.Finding) document.Location { return f.Location }
	switch {
	case file.Book == nil:
		if data, err = template.Workbook(r.Doc); err != nil {
			return nil, nil, err
		}
		if _, file, err = auditor.Default().Open(r.File, data); err != nil {
			return nil, nil, err
		}
		where = func(f *audit.Finding) document.Location { return file.Docs[0].Root.Lookup(f.Path).Place() }
	case file.Book.Format == grid.XLS:
		if data, err = file.Book.AsXLSX(); err != nil {
			return nil, nil, err
		}
	case file.Book.Format != grid.XLSX:
		w, names, err := copyOf(file.Book)
		return w, func(f *audit.Finding) document.Location {
			at := f.Location
			at.Sheet = names[at.Sheet]
			return at
		}, err
	}
	opened, err := grid.OpenExcel(data)
	return workbook.Extend(opened), where, err
}

var notInSheetName = strings.NewReplacer(":", "_", `\`, "_", "/", "_", "?", "_", "*", "_", "[", "(", "]", ")", "'", "_")

// copyOf writes the values of an ods or CSV file into the same cells of a new workbook, and returns its sheets' new names.
func copyOf(book *grid.Book) (*workbook.Writer, map[string]string, error) {
	w, names, taken := workbook.New(), map[string]string{}, map[string]bool{}
	for i, sheet := range book.Sheets {
		if sheet.IsLink() {
			continue
		}
		if err := sheet.Load(); err != nil {
			return nil, nil, err
		}
		name := cmp.Or(notInSheetName.Replace(text.Printable(sheet.Name)), "Sheet1")
		if runes := []rune(name); len(runes) > excelize.MaxSheetNameLength/2 && len(name) > excelize.MaxSheetNameLength || taken[strings.ToLower(name)] {
			name = string(runes[:min(len(runes), 12)]) + "~" + strconv.Itoa(i+1)
		}
		names[sheet.Name], taken[strings.ToLower(name)] = name, true
		w.AddSheet(name)
		w.Do(w.File.SetColWidth(name, "A", "BZ", 18))
		for row, cells := range sheet.Rows {
			for column, c := range cells {
				copyCell(w, document.Cell(name, row, column), c)
			}
		}
		for _, span := range sheet.Merges {
			if span.Bottom < len(sheet.Rows) && span.Right < excelize.MaxColumns {
				w.Merge(document.Cell(name, span.Top, span.Left), document.Cell(name, span.Bottom, span.Right))
			}
		}
	}
	return w, names, nil
}

func copyCell(w *workbook.Writer, at document.Location, c grid.Cell) {
	number, numberErr := exact.Parse(c.Text)
	day, dateErr := time.Parse(time.DateOnly, c.Text)
	switch {
	case c.Text == "":
	case c.Kind == grid.Number && numberErr == nil && c.Percent:
		w.Number(at, number, workbook.Look{Format: workbook.Places(number.Places()-2) + "%"})
	case c.Kind == grid.Number && numberErr == nil:
		w.Number(at, number, workbook.Look{Format: strings.TrimPrefix(workbook.Places(number.Places()), "#,##")})
	case c.Kind == grid.Date && dateErr == nil:
		w.Date(at, day, workbook.Look{})
	default:
		w.Text(at, c.Text, workbook.Look{})
	}
}

// commentLead starts emitlint's own part of a comment, so that marking a workbook again replaces it.
const commentLead = "[emitlint] "

func (o Options) comment(findings []*audit.Finding) string {
	var lines []string
	for _, f := range findings[:min(len(findings), mostRepeats)] {
		lines = append(lines, commentLead+o.say(verdictLine.With(f.Severity, f)))
		if f.Expected != "" {
			lines = append(lines, o.say(verdictLine.With(words["Expected"], text.Whole(f.Expected))))
		}
	}
	return strings.Join(lines, "\n")
}

type marker struct {
	*workbook.Writer
	// tinted maps a style and a severity to that style with the severity's fill.
	tinted map[[2]int]int
	// comments holds the filer's own, which are kept.
	comments map[document.Location]string
}

func (m marker) clearComments() {
	for _, sheet := range m.File.GetSheetList() {
		comments, _ := m.File.GetComments(sheet) // A chart's sheet has none.
		for _, comment := range comments {
			content := comment.Text
			for _, run := range comment.Paragraph {
				content += run.Text
			}
			column, row, _ := excelize.CellNameToCoordinates(comment.Cell) // A bad name matches no finding.
			at := document.Cell(sheet, row-1, column-1)
			own, _, marked := strings.Cut(content, commentLead)
			if m.comments[at] = strings.TrimSpace(own); marked {
				m.comment(at, "")
			}
		}
	}
}

func (m marker) colour(at document.Location, severity audit.Severity) {
	id, err := m.File.GetCellStyle(at.Sheet, at.CellName())
	m.Do(err)
	key := [2]int{id, int(severity)}
	if _, known := m.tinted[key]; !known {
		style, err := m.File.GetStyle(id)
		if err != nil {
			style = &excelize.Style{}
		}
		style.Fill = workbook.Solid(severityFills[severity])
		m.tinted[key], err = m.File.NewStyle(style)
		m.Do(err)
	}
	m.Do(m.File.SetCellStyle(at.Sheet, at.CellName(), at.CellName(), m.tinted[key]))
}

func (m marker) comment(at document.Location, content string) {
	if own, exists := m.comments[at]; exists {
		m.Do(m.File.DeleteComment(at.Sheet, at.CellName()))
		content = strings.TrimSpace(own + "\n" + content)
	}
	if content != "" {
		height := uint(min(400, 40+18*len(wrap(content, 48)))) //nolint:gosec // It is small and positive.
		m.Do(m.File.AddComment(at.Sheet, excelize.Comment{Cell: at.CellName(), Author: "emitlint", Text: content, Width: 380, Height: height}))
	}
}
