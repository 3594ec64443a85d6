package toxic

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
)

// enclosureClauses allow a test of the stack only for a source that is wholly enclosed.
var enclosureClauses = text.InFull("二(一)2(1)A(A), 二(三)4(1)A, 二(五)4(1)A, 二(六)6(1)A")

var notEnclosed = &audit.Rule{
	ID:       "method/not-enclosed",
	Title:    text.Both("Stack measured without full enclosure", "不符管道檢測的集氣條件"),
	Severity: audit.Error,
	Clause:   enclosureClauses,
	Doc: text.Both(
		"A stack measurement is used for a source that is not wholly enclosed or, outside a process, has no stack of its own.",
		"釋放源未完全密閉集氣（製程以外須為獨立管道），卻採用管道檢測。"),
	Run: onPlant(checkNotEnclosed),
}

var escapesStack = text.Define("escapes-stack",
	"The venting is “{0}”, so a stack test does not give this source's release. Use one of: {1}.",
	"集氣方式為「{0}」，管道檢測無法代表該釋放源的釋放量，請改用：{1}。")

func checkNotEnclosed(p *pass) {
	flagMethodFault(p, measuredThoughNotEnclosed, func(r release) (text.Text, string) {
		t := typeOf(r.source)
		venting := r.source.fact("venting")
		return escapesStack.With(venting.ValueText(), formulaNames(r, t.Second)), t.section
	})
}

var ventingUnknown = &audit.Rule{
	ID:       "method/venting-unknown",
	Title:    text.Both("Venting not stated", "未填集氣方式"),
	Severity: audit.Warning,
	Clause:   enclosureClauses,
	Doc: text.Both(
		"A stack measurement is used, and the source's venting is not stated.",
		"採用管道檢測，但未填集氣方式。"),
	Run: onPlant(checkVentingUnknown),
}

var stateVenting = text.Define("state-venting",
	"A stack test applies only to a source that is wholly enclosed. State its venting.",
	"管道檢測只適用於完全密閉集氣的釋放源，請填寫集氣方式。")

func checkVentingUnknown(p *pass) {
	flagMethodFault(p, ventingNotStated, func(r release) (text.Text, string) {
		return stateVenting.With(), typeOf(r.source).section
	})
}

var mustMeasure = &audit.Rule{
	ID:       "method/must-measure",
	Title:    text.Both("Must be measured", "應直接量測而未量測"),
	Severity: audit.Error,
	Clause:   text.InFull("二(三)2, 二(五)2, 二(六)3"),
	Doc: text.Both(
		"Wastewater treatment, loading or a tank has a stack of its own, and is not measured.",
		"廢水處理設施、裝載操作或儲槽已密閉集氣至獨立管道，卻未直接量測。"),
	Run: onPlant(checkMustMeasure),
}

var ownStack = text.Define("own-stack",
	"It is enclosed and has a stack of its own, so it must be measured there.",
	"該釋放源已密閉集氣至獨立管道，必須以直接量測法計算。")

func checkMustMeasure(p *pass) {
	flagMethodFault(p, ownStackNotMeasured, func(r release) (text.Text, string) {
		t := typeOf(r.source)
		venting := r.source.fact("venting")
		return text.Sentences(ownStack.With(), audit.ChosenBy(venting)), t.section + t.ownStackItem
	})
}

var countedTwice = &audit.Rule{
	ID:       "method/counted-twice",
	Title:    text.Both("Release counted twice", "釋放量重複計算"),
	Severity: audit.Warning,
	Clause:   text.InFull("二(三)3, 二(五)3, 二(六)4"),
	Doc: text.Both(
		"A source vents to a process stack that is measured, and is counted again.",
		"釋放源排入已檢測的製程管道，又另行計算而重複計入。"),
	Run: onPlant(checkCountedTwice),
}

var alreadyMeasured = text.Define("already-measured",
	"It vents to {0}, which is measured, so it is counted twice. File it as another method, or with capture and control of 100%, and attach the evidence.",
	"該釋放源的廢氣排入已檢測的 {0}，會重複計入。請改以其他推估方法說明，或以收集與處理效率 100% 計算，並附佐證資料。")

func checkCountedTwice(p *pass) {
	flagMethodFault(p, measuredAtOutletToo, func(r release) (text.Text, string) {
		t := typeOf(r.source)
		target := r.source.fact("vents_to")
		return alreadyMeasured.With(target.ValueText()), t.section + t.processStackItem
	})
	for _, s := range reviewedMethods.Of(p.Pass).countedTwice {
		s.isDisputed = true
	}
}
