package ministry

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

var (
	neverQuantified = text.Define("never-quantified",
		"{0} is identified here, but has no row in {1} or {2}, so its emissions are in no total. Quantify it there.",
		"{0}已鑑別為排放源，但{1}與{2}都沒有對應的列，排放量因此未計入總量。請補上量化資料。")
	neverIdentified = text.Define("never-identified",
		"This source is quantified, but is not in {0}. Add it there.",
		"這個排放源已量化，但未列於{0}，請補上。")
	tickedOnly = text.Define("ticked-only",
		"These gases are ticked here, but are not quantified in {1}: {0}. Quantify them, or clear the ticks.",
		"這裡勾選了 {0}，但 {1} 所在的列未量化。請補上量化資料，或取消勾選。")
	tickedOther = text.Define("ticked-other",
		"The tick here is for {0}, but {1} quantifies {2}. Make them agree.",
		"這裡勾選的是 {0}，{1} 所在的列量化的卻是 {2}，請核對後統一。")
	notTicked = text.Define("not-ticked",
		"These gases are quantified in {1}, but are not ticked here: {0}. Tick them.",
		"{1} 所在的列量化了 {0}，但這裡未勾選，請補勾。")
	noTicks = text.Define("no-ticks",
		"No gas is ticked, so the form quantifies nothing for this source. Tick the gases that it gives off.",
		"未勾選任何溫室氣體，表單無法量化這個排放源。請勾選會產生的氣體。")
)

// gasCell is a gas, and the cell of 表三 that is for it.
type gasCell struct {
	gas string
	cell.Cell
}

func (w *workbook) gasField() *schema.Field {
	return w.doc.Schema.Root.Field("sources").Items.Field("gases").Items.Field("gas")
}

// readIdentification holds 表三 against the sources that are quantified.
func (w *workbook) readIdentification(sheet *grid.Sheet) error {
	t, err := readHeadings(sheet, identificationSigns, deviceID)
	if err != nil {
		return err
	}
	t.findNames(t.header + 1)
	w.recordTable(t, "sources")
	headings := w.gasHeadings(t)
	for i, s := range w.match(t) {
		row := t.rows[i]
		boxes := boxesIn(t, row, headings)
		for _, box := range boxes {
			w.used[box.At] = true
		}
		if s == nil {
			w.reportUnquantified(t, row, boxes)
			continue
		}
		s.three = t
		s.rowThree = row
		if s.node != nil && boxes != nil {
			w.compareTicks(s, boxes)
		} else if s.isOnlyListed() && !s.reported && slices.ContainsFunc(boxes, isTicked) {
			w.reportUnquantified(t, row, boxes)
		}
	}
	for _, s := range w.sources {
		if t.rows != nil && s.three == nil && s.node != nil && !s.reported {
			w.doc.Complain(document.NotIdentified, s.node, s.node.At, neverIdentified.With(text.Of(sheet.Name)))
		}
	}
	return nil
}

// gasHeadings finds the columns 產生CO2 to 產生NF3. Bare names serve only without those: the form's lookup table has some.
func (w *workbook) gasHeadings(t *table) []gasCell {
	var full, bare []gasCell
	for _, c := range t.headings {
		name, isFull := strings.CutPrefix(text.Fold(c.Plain), "產生")
		gas, isGas := w.gasField().Option(name)
		if isGas && isFull {
			full = append(full, gasCell{gas, c})
		} else if isGas {
			bare = append(bare, gasCell{gas, c})
		}
	}
	if full == nil {
		return bare
	}
	return full
}

func boxesIn(t *table, row int, headings []gasCell) (boxes []gasCell) {
	for _, h := range headings {
		boxes = append(boxes, gasCell{h.gas, cell.In(t.sheet, row, h.Column())})
	}
	return boxes
}

// isTicked takes any mark, as the form does, but for one that says no.
func isTicked(box gasCell) bool {
	answer, isAnswer := scalar.YesNo(box.Plain)
	return !box.IsNought() && (answer || !isAnswer)
}

func (w *workbook) reportUnquantified(t *table, row int, boxes []gasCell) {
	list, at := w.doc.Root.Child("sources"), t.at(row, deviceID).At
	if boxes != nil && !slices.ContainsFunc(boxes, isTicked) {
		w.doc.Complain(document.Remark, list, at, onlyListed.With(t.name(row)))
		return
	}
	said := neverQuantified.With(t.name(row), text.Of(w.sheets[activities].Name), text.Of(w.sheets[quantities].Name))
	w.doc.Complain(document.NotQuantified, list, at, said)
}

// compareTicks gives at most one finding for a source whose gases are not the ticked ones.
func (w *workbook) compareTicks(s *source, boxes []gasCell) {
	quantified, isClear := w.gasesOf(s)
	if !isClear || s.isUnfilled() {
		return
	}
	var lacking, unticked []gasCell
	for _, box := range boxes {
		switch isThere := slices.Contains(quantified, box.gas); {
		case isTicked(box) && !isThere:
			lacking = append(lacking, box)
		case !isTicked(box) && isThere:
			unticked = append(unticked, box)
		}
	}
	switch row := s.node.At; {
	case quantified == nil && lacking == nil:
		list := s.node.Child("gases")
		list.At = boxes[0].At
		w.doc.MarkFaulty(document.MissingValue, list, noTicks.With())
	case quantified == nil:
		// The source's want of any gas has its own finding.
	case lacking != nil && unticked != nil:
		said := tickedOther.With(gasList(lacking), row, gasList(unticked))
		w.doc.Complain(document.NotQuantified, s.node, lacking[0].At, said)
	case lacking != nil:
		w.doc.Complain(document.NotQuantified, s.node, lacking[0].At, tickedOnly.With(gasList(lacking), row))
	case unticked != nil:
		w.doc.Complain(document.NotIdentified, s.node, unticked[0].At, notTicked.With(gasList(unticked), row))
	}
}

// gasesOf lists a source's gases. They are not clear if one cannot be read, or stands for several.
func (w *workbook) gasesOf(s *source) (names []string, isClear bool) {
	for group, gas := range s.gases {
		if gas == nil {
			continue
		}
		name, known := w.gasField().Option(s.ofGas(group, gasName).Plain)
		if !known || name == "CO2e" {
			return nil, false
		}
		names = append(names, name)
	}
	return names, true
}

func gasList(boxes []gasCell) text.Text {
	names := make([]string, len(boxes))
	for i, box := range boxes {
		names[i] = box.gas
	}
	return text.ListOf(names)
}
