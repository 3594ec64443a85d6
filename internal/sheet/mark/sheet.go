package mark

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/sheet/markup"
	"github.com/emitlint/emitlint/internal/sheet/pack"
	"github.com/emitlint/emitlint/internal/sheet/xlsxedit"
)

// sheet is a sheet of any sort, with what one pass over it has found.
type sheet struct {
	name, part string
	marks      []Mark
	// highestStyle is the highest style that a cell, a row or a column asks for.
	highestStyle int
	isSelected   bool
	// drawingID names the relationship to the shapes of its comments and buttons.
	drawingID string
	// isReadable is false for a sheet that cannot be read. The audit may not have needed it.
	isReadable bool
}

// Excel has no more cell styles than this.
const mostStyles = 65_490

// scanSheet makes one pass over a sheet, for what must be known before any is changed.
func (b *book) scanSheet(name, part string) *sheet {
	s := &sheet{name: name, part: part}
	err := b.Walk(part, markup.Visitor{Open: func(e *markup.Element) error {
		style := 0
		switch e.Name {
		case "c", "row":
			style = intAttribute(e, "s")
		case "col":
			style = intAttribute(e, "style")
		case "sheetView":
			s.isSelected = s.isSelected || e.Is("tabSelected")
		case "legacyDrawing":
			s.drawingID = strings.Clone(e.Attribute("id"))
		}
		if style < mostStyles {
			s.highestStyle = max(s.highestStyle, style)
		}
		return nil
	}})
	s.isReadable = err == nil
	return s
}

// markSheet takes an earlier marking off a sheet, and puts the sheet's marks on it.
func (b *book) markSheet(s *sheet, styles *styles, continuations []string) error {
	if !s.isReadable && s.marks == nil {
		return nil
	}
	changes, err := b.editComments(s, continuations)
	if err != nil {
		return err
	}

	e := &sheetEdit{styles: styles, fills: map[place]string{}}
	for _, at := range changes.wereMarked {
		e.fills[at] = ""
	}
	for _, m := range s.marks {
		e.fills[placeOf(m.At)] = m.Fill
	}
	if len(e.fills) == 0 && !s.isSelected {
		return nil
	}

	if e.Content, err = b.XML(s.part); err != nil {
		return err
	}
	e.pending = slices.SortedFunc(maps.Keys(e.fills), place.compare)
	if err := markup.Walk(e.Content, markup.Visitor{Open: e.open, Close: e.close}); err != nil {
		return pack.Damage(s.part, err)
	}

	drawingID, err := b.editShapes(s, changes)
	if err != nil {
		return err
	}
	if drawingID != "" {
		e.link(b.dialect, drawingID)
	}
	b.Save(s.part, &e.Text)
	return nil
}

// sheetEdit is the pass over a sheet that colours its cells.
type sheetEdit struct {
	xlsxedit.Text
	styles *styles
	// fills holds the colour of each cell to change. It is "" for one that only loses an earlier mark.
	fills map[place]string
	// pending lists those cells that the pass has not reached, in order.
	pending []place

	root    *markup.Element
	columns []columnStyle
	inData  bool
	current place
	// row is the row that is open.
	row *markup.Element
	// oldLink is the sheet's legacyDrawing, and linkAt the offset at which a new one belongs.
	oldLink *markup.Element
	linkAt  int
}

// columnStyle is the style of the columns from first to last, which count from 1.
type columnStyle struct{ first, last, style int }

// afterLink lists what follows legacyDrawing in a sheet. Excel wraps buttons and objects in AlternateContent.
var afterLink = []string{
	"legacyDrawingHF", "drawingHF", "picture", "oleObjects", "controls", "webPublishItems", "tableParts", "extLst",
	"AlternateContent",
}

func (s *sheetEdit) open(e *markup.Element) error {
	switch {
	case e.Depth == 0:
		s.root = e.Clone()
	case s.inData && e.Name == "row":
		s.openRow(e)
	case s.inData && e.Name == "c":
		s.openCell(e)
	case e.Name == "sheetData":
		s.inData = true
	case e.Name == "col":
		s.columns = append(s.columns, columnStyle{
			first: intAttribute(e, "min"),
			last:  intAttribute(e, "max"),
			style: intAttribute(e, "style"),
		})
	case e.Name == "sheetView" && e.Is("tabSelected"):
		// The added sheet is selected. Two selected sheets make a group, in which typing changes both.
		s.Set(e, xlsxedit.Setting{Name: "tabSelected"})
	}
	return nil
}

func (s *sheetEdit) close(e *markup.Element) error {
	switch {
	case s.inData && e.Name == "row":
		s.Append(e, s.newCells(place{row: s.current.row + 1}))
		s.row = nil
	case e.Name == "sheetData":
		s.inData = false
		s.Append(e, s.newRows(pastLastRow))
	case e.Name == "legacyDrawing":
		s.oldLink = e.Clone()
	}
	if e.Depth == 1 && !slices.Contains(afterLink, e.Name) {
		s.linkAt = e.End
	}
	return nil
}

// pastLastRow follows the last row of a sheet in Excel, counting from 1.
const pastLastRow = 1<<20 + 1

func (s *sheetEdit) openRow(e *markup.Element) {
	s.current = place{row: max(s.current.row+1, intAttribute(e, "r"))}
	s.insertBefore(e, s.newRows(s.current.row))
	s.row = e
}

func (s *sheetEdit) openCell(e *markup.Element) {
	s.current.column = max(s.current.column+1, placeNamed(e.Attribute("r")).column)
	s.insertBefore(e, s.newCells(s.current))
	if len(s.pending) == 0 || s.pending[0] != s.current {
		return
	}
	s.pending = s.pending[1:]
	style := s.styles.markedStyle(intAttribute(e, "s"), s.fills[s.current])
	s.Set(e, xlsxedit.Setting{Name: "s", Value: strconv.Itoa(style)})
}

func (s *sheetEdit) insertBefore(e *markup.Element, xml string) {
	if xml != "" {
		s.Insert(e.Start, xlsxedit.Prefixed(e.Prefix, xml))
	}
}

// newRows writes the pending rows above a row, which the sheet lacks.
func (s *sheetEdit) newRows(before int) string {
	var out strings.Builder
	for len(s.pending) > 0 && s.pending[0].row < before {
		row := s.pending[0].row
		fmt.Fprintf(&out, `<row r="%d">%s</row>`, row, s.newCells(place{row: row + 1}))
	}
	return out.String()
}

// newCells writes the pending cells before a cell, which the sheet lacks.
func (s *sheetEdit) newCells(before place) string {
	var out strings.Builder
	for ; len(s.pending) > 0 && s.pending[0].compare(before) < 0; s.pending = s.pending[1:] {
		at := s.pending[0]
		style := s.styles.markedStyle(s.inheritedStyle(at.column), s.fills[at])
		fmt.Fprintf(&out, `<c r="%s" s="%d"/>`, at.name(), style)
	}
	return out.String()
}

// inheritedStyle is the style in which a cell that is not stored shows: its row's, or else its column's.
func (s *sheetEdit) inheritedStyle(column int) int {
	if s.row != nil && s.row.Is("customFormat") {
		return intAttribute(s.row, "s")
	}
	for _, run := range s.columns {
		if run.first <= column && column <= run.last {
			return run.style
		}
	}
	return 0
}

// link ties the sheet to a new part of shapes.
func (s *sheetEdit) link(d dialect, id string) {
	link := "<legacyDrawing " + d.reference(s.root, id) + "/>"
	if s.oldLink != nil {
		s.Replace(s.oldLink, link)
		return
	}
	link = xlsxedit.Prefixed(s.root.Prefix, link)
	// The Strict schema has no legacyDrawing, so there it is offered only to the programs that know VML.
	if d == strict {
		link = `<mc:AlternateContent xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006"` +
			` xmlns:v="` + vmlNamespace + `"><mc:Choice Requires="v">` + link + `</mc:Choice></mc:AlternateContent>`
	}
	s.Insert(s.linkAt, link)
}
