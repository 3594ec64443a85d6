package ministry

import (
	"slices"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// label is the words that a label of 表八 has, and the field of the figure that goes with it.
type label struct{ words, key string }

var (
	bandNames = []string{"第一級", "第二級", "第三級"}

	// In each list of labels, the more particular come first.
	powerLabels = []label{
		{"火力", "thermal"}, {"風力", "wind"}, {"水力", "hydro"}, {"地熱", "geothermal"}, {"潮汐", "tidal"},
		{"其他再生能源", "other_renewable"}, {"核能", "nuclear"}, {"其他發電量", "other"}, {"全廠電力", "all"},
	}
	uncertaintyLabels = []label{
		{"比例", "assessed_pct"}, {"評估之排放量", "assessed_co2e"}, {"排放總量", "all_co2e"},
		{"下限", "lower_pct"}, {"上限", "upper_pct"},
	}
)

// readLabelled reads a table whose figures each stand beneath their own label.
func (w *workbook) readLabelled(summary *document.Node, b *block, object string, labels []label) {
	for _, c := range b.texts() {
		at := slices.IndexFunc(labels, func(l label) bool { return strings.Contains(c.Plain, l.words) })
		if at < 0 || strings.Contains(c.Plain, "備註") {
			continue
		}
		figure := b.beneath(c)
		isReported := figure.Kind == grid.Error && object == "uncertainty" && len(w.lostRows) > 0
		if !isReported {
			w.stateFigure(summary, b, c, figure, object, labels[at].key)
		}
	}
}

// readScores reads 彙整表五: the number of sources in each band, and the site's score and band.
func (w *workbook) readScores(summary *document.Node, b *block) {
	texts := b.texts()
	for _, c := range texts {
		switch {
		case strings.Contains(c.Plain, "平均分數"):
			w.stateFigure(summary, b, c, b.valueOf(c, cell.Cell.IsFigure), "quality", "score")
		case strings.Contains(c.Plain, "級別"):
			w.readBand(summary, b, c)
		case slices.Contains(bandNames, c.Plain) && c.At.Row == texts[0].At.Row:
			key := inventory.BandCounts[slices.Index(bandNames, c.Plain)]
			w.stateFigure(summary, b, c, b.under(c, b.amounts[:min(1, len(b.amounts))], false), "quality", key)
		}
	}
}

// readBand reads the site's band, which the form writes as a word.
func (w *workbook) readBand(summary *document.Node, b *block, label cell.Cell) {
	c := b.valueOf(label, func(c cell.Cell) bool { return c.IsFigure() || slices.Contains(bandNames, c.Plain) })
	at := slices.Index(bandNames, c.Plain)
	if at < 0 {
		w.stateFigure(summary, b, label, c, "quality", "band")
		return
	}
	w.stateFigure(summary, b, label, c.With(strconv.Itoa(at+1)), "quality", "band").Detail().Words = bandNames
}

// texts lists the cells of a table that hold words.
func (b *block) texts() (texts []cell.Cell) {
	for row := b.top + 1; row <= b.bottom; row++ {
		texts = append(texts, slices.DeleteFunc(cell.Filled(b.sheet, row), cell.Cell.IsFigure)...)
	}
	return texts
}

// beneath is the next cell under a label that holds anything, if that is a figure.
func (b *block) beneath(label cell.Cell) cell.Cell {
	for row := int(label.At.Row); row <= b.bottom; row++ {
		if c := cell.In(b.sheet, row, label.Column()); c.IsFigure() {
			return c
		} else if c.Kind != grid.Empty {
			break
		}
	}
	return cell.Cell{}
}

// valueOf is the cell to the right of a label, or else the one under it, if it fits.
func (b *block) valueOf(label cell.Cell, fits func(cell.Cell) bool) cell.Cell {
	row, column := int(label.At.Row)-1, label.Column()
	for _, c := range []cell.Cell{cell.In(b.sheet, row, column+1), cell.In(b.sheet, row+1, column)} {
		if fits(c) {
			return c
		}
	}
	return cell.Cell{}
}
