package meaning

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

var (
	correctedWords = words.Of(corrected)
	bareHeight     = words.Of("=高度(m)|=高度|=高(m)|=height (m)|=h(m)|=h (m)")
)

// nameByColumns completes the names and the units that a cell's own header leaves open.
func (r *reader) nameByColumns() {
	for _, f := range r.Figures {
		// 濃度(ppm) | 2.4 | 3.2, under 實測值 and 校正後.
		if f.Table().Across && !f.Table().IsList() && correctedWords.In(f.Column.Normal) {
			f.Name = words.Join(f.Name, f.Column.Normal)
		}
		// 殘液 ET1 | 0.01 and 排空 ET2 | 7.2, under 高度(m).
		if !f.Table().Across && bareHeight.In(f.Name) {
			f.Name = words.Join(f.Name, f.Label)
		}
		if !f.Unit.Known() && !f.Table().Across {
			f.Unit = unitInOwnColumn(f)
		}
	}
}

// unitInOwnColumn reads a quantity's unit from a column that is named after it, as 數量單位 is, wherever that stands.
func unitInOwnColumn(f *tables.Figure) words.Unit {
	at := slices.IndexFunc(f.Line.Texts, func(t *tables.Text) bool {
		quantity, isUnit := strings.CutSuffix(f.HeadOf(t), "單位")
		return isUnit && quantity != "" && strings.HasSuffix(f.Name, quantity)
	})
	if at < 0 {
		return words.Unit{}
	}
	if unit, isUnit := words.ParseUnit(f.Line.Texts[at].Normal); isUnit {
		return unit
	}
	return words.Unit{}
}
