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

// AttachmentsOf finds what a file holds beside its cells. An audit needs none of this, so no reader keeps it.
func AttachmentsOf(format Format, data []byte) (Attachments, error) {
	var found Attachments
	var err error
	switch format {
	case XLSX:
		err = found.readXLSX(data)
	case ODS:
		err = found.readODS(data)
	case XLS:
		err = found.readXLS(data)
	case CSV:
		// It has only cells.
	}
	found.Sheets = slices.DeleteFunc(found.Sheets, func(s Attached) bool { return s.Comments+s.Drawings == 0 })
	return found, err
}

func (a *Attachments) readXLSX(data []byte) error {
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
		sheet.Sheet = FromXLSXText(e.Attribute("name"))
		a.Sheets = append(a.Sheets, sheet)
		return err
	}})
}

// attachedToPart counts the comments and the drawings of a sheet in an xlsx file.
func attachedToPart(p *pack.Package, part string) (Attached, error) {
	var sheet Attached
	related, err := p.Relationships(part)
	if err != nil {
		return sheet, err
	}
	// A threaded comment has a plain one as its stand-in, so it is counted too.
	sheet.Comments, err = countElements(p, related.First("comments"), "comment")
	if err != nil {
		return sheet, err
	}
	sheet.Drawings, err = countElements(p, related.First("drawing"), "twoCellAnchor", "oneCellAnchor", "absoluteAnchor")
	return sheet, err
}

// countElements counts the elements with any of some names, in a part that the package may lack.
func countElements(p *pack.Package, part string, names ...string) (int, error) {
	if !p.Has(part) {
		return 0, nil
	}
	count := 0
	err := p.Walk(part, markup.Visitor{Open: func(e *markup.Element) error {
		if slices.Contains(names, e.Name) {
			count++
		}
		return nil
	}})
	return count, err
}

func (a *Attachments) readODS(data []byte) error {
	p, err := pack.Open(data)
	if err != nil {
		return err
	}
	a.HasMacros = slices.ContainsFunc(p.Names(), func(name string) bool {
		// LibreOffice writes the folders and their lists (script-lb.xml, script-lc.xml) even without a macro.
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

// countODS counts an element if it is a comment or a drawing. A drawing is whatever floats over the sheet,
// and whatever a cell holds but its value.
func (s *Attached) countODS(parent, name string) {
	isOfValue := slices.Contains([]string{"p", "h", "list", "detective", "cell-range-source"}, name)
	isDrawnInCell := isODSCell(parent) && !isOfValue
	switch {
	case name == "annotation":
		s.Comments++
	case parent == "shapes" || isDrawnInCell:
		s.Drawings++
	}
}

// The types of an object in an xls file that are no drawings.
const (
	objectDropDown = 0x14
	objectNote     = 0x19
)

func (a *Attachments) readXLS(data []byte) error {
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
		return pack.Damage("xls", err)
	}
	for _, s := range x.listed {
		sheet := Attached{Sheet: s.name}
		if s.sheet == nil {
			// What is no worksheet is a chart, as a rule.
			sheet.Drawings++
			a.Sheets = append(a.Sheets, sheet)
			continue
		}
		if _, err := eachRecord(s.recordsIn(stream), sheet.countXLS); err != nil {
			return pack.Damage(s.name, err)
		}
		a.Sheets = append(a.Sheets, sheet)
	}
	return nil
}

func (s *Attached) countXLS(r *record) error {
	if r.kind != recordObj {
		return nil
	}
	r.skip(4) // the kind and the length of the first structure, FtCmo
	switch r.uint16() {
	case objectNote:
		s.Comments++
	case objectDropDown:
		// Excel makes one for each column of a filter.
	default:
		s.Drawings++
	}
	return nil
}
