package grid

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/sheet/markup"
	"github.com/emitlint/emitlint/internal/sheet/pack"
)

// Attached counts what a sheet holds beside its cells' values. Drawings are pictures, charts and shapes.
type Attached struct {
	Sheet              string
	Comments, Drawings int
}

// Attachments is what a workbook holds beside its cells' values.
type Attachments struct {
	// Sheets lists only those that have something.
	Sheets []Attached
	// HasCellPictures is set for pictures that are cells' values, which an xlsx keeps for the whole workbook.
	HasCellPictures bool
	HasMacros       bool
}

// IsEmpty is true of a workbook that has only cells.
func (a Attachments) IsEmpty() bool { return len(a.Sheets) == 0 && !a.HasCellPictures && !a.HasMacros }

// AttachmentsOf surveys the file that a book was read from. An audit needs none of this, so no reader keeps it.
func AttachmentsOf(format Format, data []byte) (found Attachments, err error) {
	switch format {
	case XLSX:
		err = found.surveyXLSX(data)
	case ODS:
		err = found.surveyODS(data)
	case XLS:
		err = found.surveyXLS(data)
	case CSV:
	}
	found.Sheets = slices.DeleteFunc(found.Sheets, func(s Attached) bool { return s.Comments+s.Drawings == 0 })
	return found, err
}

func (a *Attachments) surveyXLSX(data []byte) error {
	p, err := pack.Open(data)
	if err != nil {
		return err
	}
	workbook, err := p.Workbook()
	if err != nil {
		return err
	}
	related, err := p.Relationships(workbook)
	if err != nil {
		return err
	}
	a.HasMacros = related.First("vbaProject") != ""
	// The first is Excel's way, and the second that of WPS.
	a.HasCellPictures = related.First("richValueRel") != "" || related.First("cellImage") != ""
	parts := map[string]string{}
	for _, r := range related {
		parts[r.ID] = r.Target
	}
	return p.Walk(workbook, markup.Visitor{Open: func(e *markup.Element) error {
		part := parts[e.Attribute("id")]
		if e.Name != "sheet" || part == "" {
			return nil
		}
		sheet, err := attachedToPart(p, part)
		sheet.Sheet = withoutEscapes(e.Attribute("name"))
		a.Sheets = append(a.Sheets, sheet)
		return err
	}})
}

func attachedToPart(p *pack.Package, part string) (sheet Attached, err error) {
	related, err := p.Relationships(part)
	if err != nil {
		return sheet, err
	}
	count := func(kind string, total *int, names ...string) error {
		if !p.Has(related.First(kind)) {
			return nil
		}
		return p.Walk(related.First(kind), markup.Visitor{Open: func(e *markup.Element) error {
			if slices.Contains(names, e.Name) {
				*total++
			}
			return nil
		}})
	}
	// A threaded comment has a plain one as its stand-in, so it is counted too.
	if err := count("comments", &sheet.Comments, "comment"); err != nil {
		return sheet, err
	}
	err = count("drawing", &sheet.Drawings, "twoCellAnchor", "oneCellAnchor", "absoluteAnchor")
	return sheet, err
}

func (a *Attachments) surveyODS(data []byte) error {
	p, err := pack.Open(data)
	if err != nil {
		return err
	}
	a.HasMacros = slices.ContainsFunc(p.Names(), func(name string) bool {
		isListing := strings.HasSuffix(name, "/") || strings.Contains(name, "/script-l")
		return strings.HasPrefix(name, "Basic/") && !isListing
	})
	// The elements above a sheet are document-content, body and spreadsheet.
	const sheetDepth = 3
	var parents []string
	return p.Walk(contentPart, markup.Visitor{Open: func(e *markup.Element) error {
		parents = append(parents[:e.Depth], e.Name)
		switch {
		case e.Depth == sheetDepth && e.Name == "table":
			a.Sheets = append(a.Sheets, Attached{Sheet: strings.Clone(e.Attribute("name"))})
		case e.Depth > sheetDepth && parents[sheetDepth] == "table":
			a.Sheets[len(a.Sheets)-1].countODS(parents[e.Depth-1], e.Name)
		}
		return nil
	}})
}

// countODS takes whatever a cell holds but its paragraphs, and whatever floats over the sheet.
func (s *Attached) countODS(parent, name string) {
	isInCell := parent == "table-cell" || parent == "covered-table-cell"
	isOfValue := slices.Contains([]string{"p", "h", "list", "detective", "cell-range-source"}, name)
	switch {
	case name == "annotation":
		s.Comments++
	case parent == "shapes", isInCell && !isOfValue:
		s.Drawings++
	}
}

// Facts of [MS-XLS]: two records, and the kinds of object that are no drawings.
const (
	recordObj    = 0x005D
	recordObProj = 0x00D3

	objectDropDown = 0x14
	objectNote     = 0x19
)

func (a *Attachments) surveyXLS(data []byte) error {
	stream, err := workbookStream(data)
	if err != nil {
		return err
	}
	x := &xlsReader{book: &Book{}}
	_, err = eachRecord(stream, func(r *record) error {
		a.HasMacros = a.HasMacros || r.kind == recordObProj
		if r.kind == recordBoundSheet {
			return x.listSheet(r)
		}
		return nil
	})
	if err != nil {
		return damage("xls", err)
	}
	for _, s := range x.listed {
		sheet := Attached{Sheet: s.name}
		// What is no worksheet is a chart, as a rule.
		if s.sheet == nil {
			sheet.Drawings++
		} else if _, err := eachRecord(stream[min(s.offset, len(stream)):], sheet.countXLS); err != nil {
			return damage(s.name, err)
		}
		a.Sheets = append(a.Sheets, sheet)
	}
	return nil
}

func (s *Attached) countXLS(r *record) error {
	if r.kind != recordObj {
		return nil
	}
	r.skip(recordHeader)
	switch r.uint16() {
	case objectNote:
		s.Comments++
	case objectDropDown:
	default:
		s.Drawings++
	}
	return nil
}
