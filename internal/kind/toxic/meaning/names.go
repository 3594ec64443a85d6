package meaning

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

var (
	correctedWords  = words.Of(correctedList)
	bareHeightWords = words.Of("=高度(m)|=高度|=高(m)|=height (m)|=h(m)|=h (m)")
)

// completeNames completes the names and the units that a cell's own header leaves open.
func (r *reader) completeNames() {
	for _, f := range r.Figures {
		if f.Table().Across {
			nameByColumn(f)
			continue
		}
		nameByLabel(f)
		if !f.Unit.Known() {
			f.Unit = unitInOwnColumn(f)
		}
	}
}

// nameByColumn tells a corrected value from the measured one on the same line:
//
//	          | 實測值 | 校正後
//	濃度(ppm) | 2.4    | 3.2
func nameByColumn(f *tables.Figure) {
	if !f.Table().IsList() && correctedWords.In(f.Column.Normal) {
		f.Name = words.Join(f.Name, f.Column.Normal)
	}
}

// nameByLabel tells the height of the liquid from that of the vapour in the same column:
//
//	         | 高度(m)
//	殘液 ET1 | 0.01
//	排空 ET2 | 7.2
func nameByLabel(f *tables.Figure) {
	if bareHeightWords.In(f.Name) {
		f.Name = words.Join(f.Name, f.Label)
	}
}

// unitInOwnColumn reads a quantity's unit from a column that is named after it, wherever that stands:
//
//	數量 | 濃度 | 數量單位
//	4.2  | 310  | 公噸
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
