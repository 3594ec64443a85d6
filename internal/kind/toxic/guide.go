package toxic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/kind/toxic/ranking"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/write/guide"
)

// A monthly form has room for ten pairs of a chemical and a source, over a year.
const (
	monthlyRows    = 10 * 12
	occasionalRows = 36
	sourceRows     = 60
)

var templateGuide = guide.Guide{
	Rows: monthlyRows,
	RowsOf: map[string]int{
		"T1":  sourceRows,
		"T5":  occasionalRows,  // Turnarounds.
		"T13": occasionalRows,  // The residue of a tank that is cleaned.
		"T14": occasionalRows,  // Its vapour.
		"T21": guide.UsualRows, // Totals.
	},
	NamesTabs:    true,
	AlsoRequired: []string{"calculation"},
	Steps: []string{
		"註：先填本頁，再到表T1 列出釋放源：每種毒化物的每個釋放源各填一列。",
		"註：接著依「" + guide.IndexSheet + "」選表，每種毒化物、每個釋放源、每個月各填一列；表T21 會自動加總。",
		"註：未檢出請填 ND，並填偵測極限；濃度單位為 ppm 時須填分子量；收集效率與處理效率須一起填。",
	},
	Index: indexBySource,
}

// usedFor says when each formula applies.
var usedFor = map[string]string{
	"stack":            "密閉集氣至獨立管道，以管道檢測的濃度與排氣量計算",
	"test-factor":      "密閉集氣至管道，以檢測的小時排放量與活動強度推估",
	"domestic-factor":  "以我國的 VOCs 排放係數與毒化物排放比率計算",
	"turnaround":       "石化製程歲修時的釋放，另外填報",
	"foreign-factor":   "以國外的毒化物排放係數計算",
	"mass-balance":     "以投入量減去各項輸出量計算；反應性製程不適用",
	"flare":            "以廢氣的熱值與流量計算",
	"leaks":            "依元件類別與洩漏濃度區間，各填一列",
	"loading":          "以裝載量、蒸氣壓與飽和係數計算",
	"fixed-roof":       "以儲槽尺寸、物料性質與儲存量計算",
	"floating-roof":    "以儲槽尺寸、密封型式與輸儲量計算",
	"tank-residue":     "清槽時殘留液體的釋放，另外填報",
	"tank-degassing":   "清槽時排空蒸氣的釋放，另外填報",
	"cooling-chemical": "以冷卻水中毒化物的檢測濃度計算",
	"cooling-voc":      "以冷卻水中的 VOCs 濃度與毒化物排放比率計算",
	"effluent":         "以廢水的檢測濃度與水量計算",
	"solid":            "以檢測濃度與數量計算",
	"solvent":          "以廢溶劑的檢測濃度與數量計算",
	"other":            "自行推估，須寫明計算過程並附佐證資料",
}

// A process may be measured at a stack that it shares: 二(一)2(1)A(A).
const atProcessStack = "密閉集氣至管道，以管道檢測的濃度與排氣量計算"

// These releases come on top of a source's usual ones, so they have no place in the order.
var occasional = []string{"turnaround", "tank-residue", "tank-degassing"}

const unranked = "—"

// indexBySource lists the forms of each type of source, in the guideline's order of priority.
func indexBySource(s *schema.Schema) guide.Index {
	sources := s.Forms[0]
	totals := s.Forms[len(s.Forms)-1]
	index := guide.Index{
		Headings: []string{"釋放源類別", "優先順序", "適用情形"},
		Widths:   []int{22, 11, 56},
		Lines: []guide.IndexLine{
			guide.Line(sources, "所有釋放源", "先填", "列出每種毒化物的釋放源、類別與集氣方式"),
		},
		Notes: []string{
			"註：優先順序依「指定毒性化學物質及其釋放量計算指引」。順序在前的方法適用卻未採用時，請在表T1 填寫理由。",
		},
	}
	types := sources.Row().Field("type")
	for _, option := range types.Options {
		index.Lines = append(index.Lines, linesOfType(s, option.Value, types.Word(option.Value))...)
	}
	index.Lines = append(index.Lines,
		guide.Line(formOf(s, "other"), "所有釋放源", "最後", usedFor["other"]),
		guide.Line(totals, "所有釋放源", "不必填", "依毒化物與介質自動加總全年釋放量"),
	)
	return index
}

func linesOfType(s *schema.Schema, sourceType, title string) []guide.IndexLine {
	order := ranking.Of(sourceType)
	if order.First == nil {
		return []guide.IndexLine{guide.Line(formOf(s, "other"), title, unranked, usedFor["other"])}
	}
	var usual, others []guide.IndexLine
	for _, formula := range slices.Concat(order.First, order.Second) {
		use := usedFor[formula]
		if formula == "stack" && sourceType == "process" {
			use = atProcessStack
		}

		form := formOf(s, formula)
		switch {
		case slices.Contains(occasional, formula):
			others = append(others, guide.Line(form, title, unranked, use))
		case slices.Contains(order.First, formula):
			usual = append(usual, guide.Line(form, title, "第一", use))
		default:
			usual = append(usual, guide.Line(form, title, "第二", use))
		}
	}
	return append(usual, others...)
}

func formOf(s *schema.Schema, formula string) *schema.Form {
	at := slices.IndexFunc(s.Forms, func(form *schema.Form) bool { return form.Variant == formula })
	return s.Forms[at]
}
