package ministry

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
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

// gasCell is a cell of 表三 that is for one gas: a heading such as 產生CO2, or the box under it in a source's row.
type gasCell struct {
	gas string
	cell.Cell
}

// readIdentification holds 表三 against the sources that are quantified:
//
//	設備編號 | 原(燃)物料或產品名稱 | 產生CO2 | 產生CH4 | 產生HFCS
//	G1       | 柴油                 | v       | v       |
func (r *reader) readIdentification(sheet *grid.Sheet) error {
	t, err := readHeadings(sheet, identificationRules, deviceID)
	if err != nil {
		return err
	}
	t.findNamedRows(t.header + 1)
	r.recordTable(t, "sources")
	if len(t.rows) == 0 {
		return nil
	}

	headings := r.gasHeadings(t)
	for i, s := range r.matchSources(t) {
		r.readIdentifiedRow(t.rows[i], s, headings)
	}
	for _, s := range r.sources {
		if s.isInReport() && !s.three.exists() && !s.hasDisagreement {
			r.doc.Complain(document.NotIdentified, s.node, s.node.At, neverIdentified.With(text.Of(sheet.Name)))
		}
	}
	return nil
}

// gasHeadings finds the columns 產生CO2 to 產生NF3. Bare names such as CO2 serve only where those are lacking,
// since the form has a table for look-ups beside them with such headings.
func (r *reader) gasHeadings(t *table) []gasCell {
	var full, bare []gasCell
	for _, c := range t.headings {
		name, isFull := strings.CutPrefix(text.Fold(c.Plain), "產生")
		gas, isGas := r.gasField().Option(name)
		if !isGas {
			continue
		}
		if isFull {
			full = append(full, gasCell{gas, c})
		} else {
			bare = append(bare, gasCell{gas, c})
		}
	}

	if full == nil {
		return bare
	}
	return full
}

// readIdentifiedRow holds a row of 表三 against its source, which is nil if the other sheets lack it.
func (r *reader) readIdentifiedRow(row tableRow, s *source, headings []gasCell) {
	var boxes []gasCell
	for _, heading := range headings {
		box := gasCell{heading.gas, cell.In(row.table.sheet, row.index, heading.Column())}
		boxes = append(boxes, box)
		r.isAccountedFor[box.At] = true
	}
	if s == nil {
		r.reportUnquantified(row, boxes)
		return
	}

	s.three = row
	switch {
	case boxes == nil, s.hasDisagreement && !s.isInReport():
		// There are no ticks to compare, or the source's lack of emissions has its finding.
	case s.isInReport():
		r.compareTicks(s, boxes)
	case slices.ContainsFunc(boxes, isTicked):
		// 表五 only lists the source.
		r.reportUnquantified(row, boxes)
	}
}

// isTicked takes any mark for a tick, as the form does, except one that says no.
func isTicked(box gasCell) bool {
	if box.IsNought() {
		return false
	}
	isYes, isAnswer := scalar.YesNo(box.Plain)
	return isYes || !isAnswer
}

// reportUnquantified is for a row of 表三 that has no emissions. That is right if it has boxes and none is ticked.
func (r *reader) reportUnquantified(row tableRow, boxes []gasCell) {
	list := r.doc.Root.Child("sources")
	at := row.at(deviceID).At
	if boxes != nil && !slices.ContainsFunc(boxes, isTicked) {
		r.doc.Complain(document.Remark, list, at, onlyListed.With(row.name()))
		return
	}

	four := text.Of(r.sheets[activitySheet].Name)
	five := text.Of(r.sheets[emissionSheet].Name)
	r.doc.Complain(document.NotQuantified, list, at, neverQuantified.With(row.name(), four, five))
}

// compareTicks gives at most one finding for a source whose gases are not the ticked ones.
func (r *reader) compareTicks(s *source, boxes []gasCell) {
	quantified, areKnown := r.gasesOf(s)
	if !areKnown || s.isUnfilled() {
		return
	}
	if quantified == nil {
		// Validation reports the lack of any gas. Where no tick is its cause, the finding belongs here.
		if !slices.ContainsFunc(boxes, isTicked) {
			list := s.node.Child("gases")
			list.At = boxes[0].At
			r.doc.MarkFaulty(document.MissingValue, list, noTicks.With())
		}
		return
	}

	var onlyTicked, onlyQuantified []gasCell
	for _, box := range boxes {
		isQuantified := slices.Contains(quantified, box.gas)
		switch {
		case isTicked(box) && !isQuantified:
			onlyTicked = append(onlyTicked, box)
		case !isTicked(box) && isQuantified:
			onlyQuantified = append(onlyQuantified, box)
		}
	}

	switch {
	case onlyTicked != nil && onlyQuantified != nil:
		message := tickedOther.With(gasList(onlyTicked), s.node.At, gasList(onlyQuantified))
		r.doc.Complain(document.NotQuantified, s.node, onlyTicked[0].At, message)
	case onlyTicked != nil:
		message := tickedOnly.With(gasList(onlyTicked), s.node.At)
		r.doc.Complain(document.NotQuantified, s.node, onlyTicked[0].At, message)
	case onlyQuantified != nil:
		message := notTicked.With(gasList(onlyQuantified), s.node.At)
		r.doc.Complain(document.NotIdentified, s.node, onlyQuantified[0].At, message)
	}
}

// gasesOf lists a source's gases. It returns false if one cannot be read, or is CO2e, which stands for several.
func (r *reader) gasesOf(s *source) ([]string, bool) {
	var names []string
	for group, gas := range s.gases {
		if gas == nil {
			continue
		}
		name, isKnown := r.gasField().Option(s.five.ofGas(group, gasName).Plain)
		if !isKnown || name == "CO2e" {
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
