package ministry

import (
	"slices"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// This file reads the tables of 表八 in which each figure stands under, or beside, a label of its own.

// labelRule gives the field of the figure whose label has some words.
type labelRule struct{ words, key string }

// The first rule that fits a label wins, so in each list the more particular come first.
var (
	generationRules = []labelRule{
		{"火力", "thermal"},
		{"風力", "wind"},
		{"水力", "hydro"},
		{"地熱", "geothermal"},
		{"潮汐", "tidal"},
		{"其他再生能源", "other_renewable"},
		{"核能", "nuclear"},
		{"其他發電量", "other"},
		{"全廠電力", "all"},
	}
	siteUncertaintyRules = []labelRule{
		{"比例", "assessed_pct"},
		{"評估之排放量", "assessed_co2e"},
		{"排放總量", "all_co2e"},
		{"下限", "lower_pct"},
		{"上限", "upper_pct"},
	}
)

// keyOfLabel returns the key of a label's field, or "".
func keyOfLabel(label cell.Cell, rules []labelRule) string {
	if strings.Contains(label.Plain, "備註") {
		return ""
	}
	for _, rule := range rules {
		if strings.Contains(label.Plain, rule.words) {
			return rule.key
		}
	}
	return ""
}

// readGeneration reads 彙整表一, the power that the site makes.
func (s summaryReader) readGeneration() {
	for _, label := range s.texts() {
		if key := keyOfLabel(label, generationRules); key != "" {
			s.fillFigure(label, s.figureBeneath(label), "generation", key)
		}
	}
}

// readSiteUncertainty reads 彙整表六, which sums up 表七.
func (s summaryReader) readSiteUncertainty() {
	if s.isPartlyRead[uncertaintySheet] {
		return
	}
	for _, label := range s.texts() {
		key := keyOfLabel(label, siteUncertaintyRules)
		figure := s.figureBeneath(label)
		// An error that follows from a lost reference has its finding in 表七.
		isReported := figure.Kind == grid.Error && len(s.hasLostReference) > 0
		if key != "" && !isReported {
			s.fillFigure(label, figure, "uncertainty", key)
		}
	}
}

var bandNames = []string{"第一級", "第二級", "第三級"}

// readScores reads 彙整表五, which sums up 表六:
//
//	等級               | 第一級 | 第二級   | 第三級
//	個數               | 2      | 1        | 0
//	清冊等級總平均分數 | 6.25   | 清冊級別 | 第一級
func (s summaryReader) readScores() {
	if s.isPartlyRead[qualitySheet] {
		return
	}

	texts := s.texts()
	countRows := s.amountRows[:min(1, len(s.amountRows))]
	for _, label := range texts {
		bandIndex := slices.Index(bandNames, label.Plain)
		isInTopRow := label.Row() == texts[0].Row()
		switch {
		case strings.Contains(label.Plain, "平均分數"):
			s.fillFigure(label, s.valueOf(label, cell.Cell.IsFigure), "quality", "score")
		case strings.Contains(label.Plain, "級別"):
			s.readSiteBand(label)
		case bandIndex >= 0 && isInTopRow:
			s.fillFigure(label, s.firstUnder(label, countRows), "quality", inventory.BandCounts[bandIndex])
		}
	}
}

// readSiteBand reads the site's band, which the form writes as a word. A filer may have typed its number.
func (s summaryReader) readSiteBand(label cell.Cell) {
	isBand := func(c cell.Cell) bool { return c.IsFigure() || slices.Contains(bandNames, c.Plain) }
	value := s.valueOf(label, isBand)
	index := slices.Index(bandNames, value.Plain)
	if index < 0 {
		s.fillFigure(label, value, "quality", "band")
		return
	}

	node := s.fillFigure(label, value.With(strconv.Itoa(index+1)), "quality", "band")
	node.MakeDetail().Words = bandNames
}

// texts lists the cells under a table's title that hold words.
func (t *summaryTable) texts() []cell.Cell {
	var texts []cell.Cell
	for row := t.top + 1; row <= t.bottom; row++ {
		texts = append(texts, slices.DeleteFunc(cell.Filled(t.sheet, row), cell.Cell.IsFigure)...)
	}
	return texts
}

// figureBeneath returns the next filled cell under a label if that is a figure, or else a cell that is nowhere.
func (t *summaryTable) figureBeneath(label cell.Cell) cell.Cell {
	for row := label.Row() + 1; row <= t.bottom; row++ {
		c := cell.In(t.sheet, row, label.Column())
		if c.IsFigure() {
			return c
		}
		if isFilled(c) {
			break
		}
	}
	return cell.Cell{}
}

// valueOf returns the cell to the right of a label if it fits, or else the one under it if that does.
func (t *summaryTable) valueOf(label cell.Cell, fits func(cell.Cell) bool) cell.Cell {
	if right := cell.In(t.sheet, label.Row(), label.Column()+1); fits(right) {
		return right
	}
	if under := cell.In(t.sheet, label.Row()+1, label.Column()); fits(under) {
		return under
	}
	return cell.Cell{}
}
