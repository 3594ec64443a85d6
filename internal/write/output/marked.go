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

// markedWorkbook colours and comments the faults and claims in the filer's workbook, and adds the sheet of findings.
func (o Options) markedWorkbook(a *audit.Audit) ([]byte, error) {
	w, where, err := ownWorkbook(a.Reports[0])
	if err != nil {
		return nil, err
	}
	w.Do(w.File.DeleteSheet(forms.FindingsSheet))
	m := marker{w, map[tint]int{}, map[document.Location]string{}}
	m.clearComments()
	for i, cell := range markedCells(a.Reports, where) {
		m.colour(cell.at, cell.fill())
		if i < mostComments {
			m.comment(cell.at, o.comment(cell))
		}
	}
	o.findingsSheet(w, a, where)
	index, err := w.File.GetSheetIndex(forms.FindingsSheet)
	w.Do(err)
	w.File.SetActiveSheet(index)
	return w.Bytes()
}

// markedCell is a cell with what there is to say of it. Its findings come gravest first.
type markedCell struct {
	at       document.Location
	findings []*audit.Finding
	claims   []*audit.Claim
}

// fill lets an error or a warning outweigh a claim, and a claim a mere remark.
func (c *markedCell) fill() string {
	isFaulty := len(c.findings) > 0 && c.findings[0].Severity != audit.Info
	if len(c.claims) > 0 && !isFaulty {
		return claimFill
	}
	return severityFills[c.findings[0].Severity]
}

// markedCells lists the cells that have findings, and then those that have only claims.
func markedCells(reports []*audit.Report, where placer) (cells []*markedCell) {
	byPlace := map[document.Location]*markedCell{}
	cellAt := func(at document.Location) *markedCell {
		if byPlace[at] == nil {
			byPlace[at] = &markedCell{at: at}
			cells = append(cells, byPlace[at])
		}
		return byPlace[at]
	}
	for _, f := range gravestFirst(reports) {
		cell := cellAt(where(f.Path, f.Location))
		cell.findings = append(cell.findings, f)
	}
	for _, r := range reports {
		for _, c := range r.Claims {
			cell := cellAt(where(c.Path, c.Location))
			cell.claims = append(cell.claims, c)
		}
	}
	return slices.DeleteFunc(cells, func(c *markedCell) bool { return !c.at.Known() })
}

// gravestFirst lists the findings of all filings, so that a cell which several share gets the gravest colour.
func gravestFirst(reports []*audit.Report) (findings []*audit.Finding) {
	for _, r := range reports {
		findings = append(findings, r.Findings...)
	}
	slices.SortStableFunc(findings, func(a, b *audit.Finding) int { return cmp.Compare(a.Severity, b.Severity) })
	return findings
}

// placer tells where a finding or a claim is in the workbook that is written, given its path and its place as filed.
type placer func(path string, at document.Location) document.Location

// ownWorkbook opens the report as xlsx.
func ownWorkbook(r *audit.Report) (*workbook.Writer, placer, error) {
	file, err := load.Open(r.Data)
	if err != nil {
		return nil, nil, err
	}
	data := r.Data
	where := placer(asFiled)
	switch {
	case file.Book == nil:
		if data, err = template.Workbook(r.Doc); err != nil {
			return nil, nil, err
		}
		if _, file, err = auditor.Default().Open(r.File, data); err != nil {
			return nil, nil, err
		}
		where = func(path string, _ document.Location) document.Location {
			return nearestPlace(file.Docs[0].Root, path)
		}
	case file.Book.Format == grid.XLS:
		if data, err = file.Book.AsXLSX(); err != nil {
			return nil, nil, err
		}
	case file.Book.Format != grid.XLSX:
		w, names, err := copyOf(file.Book)
		return w, func(_ string, at document.Location) document.Location {
			at.Sheet = names[at.Sheet]
			return at
		}, err
	}
	opened, err := grid.OpenExcel(data)
	return workbook.Extend(opened), where, err
}

// nearestPlace is the cell of a path or, for a field that is left out, that of its row.
func nearestPlace(root *document.Node, path string) document.Location {
	for root.Lookup(path) == nil {
		path = path[:max(0, strings.LastIndexByte(path, '/'))]
	}
	return root.Lookup(path).Place()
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

func (o Options) comment(cell *markedCell) string {
	var lines []string
	for _, f := range cell.findings[:min(len(cell.findings), mostRepeats)] {
		lines = append(lines, commentLead+o.say(verdictLine.With(f.Severity, f)))
		if f.Expected != "" {
			lines = append(lines, o.say(verdictLine.With(words["Expected"], text.Whole(f.Expected))))
		}
	}
	for _, c := range cell.claims[:min(len(cell.claims), mostClaims)] {
		lines = append(lines, commentLead+o.say(verdictLine.With(words["Claim"], claimInFull(c))))
	}
	return strings.Join(lines, "\n")
}

// tint is a style of the filer's, and the fill to lay over it.
type tint struct {
	style int
	fill  string
}

type marker struct {
	*workbook.Writer
	// tinted holds the styles that were made.
	tinted map[tint]int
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

func (m marker) colour(at document.Location, fill string) {
	id, err := m.File.GetCellStyle(at.Sheet, at.CellName())
	m.Do(err)
	key := tint{id, fill}
	if _, known := m.tinted[key]; !known {
		style, err := m.File.GetStyle(id)
		if err != nil {
			style = &excelize.Style{}
		}
		style.Fill = workbook.Solid(fill)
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
