package toxic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

var orderOfMethods = text.InFull("二(一)1–二(七)1, 三(一), 四(一), 五(一)")

var formulaOfType = &audit.Rule{
	ID: "branch/source-type", Severity: audit.Error, Clause: orderOfMethods,
	Title: text.Both("Formula of another source type", "公式與釋放源類別不符"),
	Doc:   text.Both("A release uses a formula that is not one of its source type's.", "所用公式不屬於該釋放源類別。"),
}

var reactiveBalance = &audit.Rule{
	ID: "method/reactive-balance", Severity: audit.Error, Clause: text.InFull("二(一)2(2)C(A)"),
	Title: text.Both("Mass balance for a reaction", "反應性製程誤用質量平衡法"),
	Doc:   text.Both("A mass balance is used for a process with a reaction.", "反應性製程不適用質量平衡法。"),
}

var undocumentedOther = &audit.Rule{
	ID: "method/other-undocumented", Severity: audit.Error, Clause: text.InFull("二(一)2(3)"),
	Title: text.Both("Other method not documented", "其他推估方法缺少佐證"),
	Doc:   text.Both("Another method is used without its calculation or its attachments.", "採其他推估方法，卻未列計算過程或未附佐證資料。"),
}

var notEnclosed = &audit.Rule{
	ID: "method/not-enclosed", Severity: audit.Error, Clause: text.InFull("二(一)2(1)A(A), 二(三)4(1)A, 二(五)4(1)A, 二(六)6(1)A"),
	Title: text.Both("Stack measured without full enclosure", "不符管道檢測的集氣條件"),
	Doc:   text.Both("A stack measurement is used for a source that is not wholly enclosed or, outside a process, has no stack of its own.", "釋放源未完全密閉集氣（製程以外須為獨立管道），卻採用管道檢測。"),
}

var ventingUnknown = &audit.Rule{
	ID: "method/venting-unknown", Severity: audit.Warning, Clause: notEnclosed.Clause,
	Title: text.Both("Venting not stated", "未填集氣方式"),
	Doc:   text.Both("A stack measurement is used, and the source's venting is not stated.", "採用管道檢測，但未填集氣方式。"),
}

var mustMeasure = &audit.Rule{
	ID: "method/must-measure", Severity: audit.Error, Clause: text.InFull("二(三)2, 二(五)2, 二(六)3"),
	Title: text.Both("Must be measured", "應直接量測而未量測"),
	Doc:   text.Both("Wastewater treatment, loading or a tank has a stack of its own, and is not measured.", "廢水處理設施、裝載操作或儲槽已密閉集氣至獨立管道，卻未直接量測。"),
}

var countedTwice = &audit.Rule{
	ID: "method/counted-twice", Severity: audit.Warning, Clause: text.InFull("二(三)3, 二(五)3, 二(六)4"),
	Title: text.Both("Release counted twice", "釋放量重複計算"),
	Doc:   text.Both("A source vents to a process stack that is measured, and is counted again.", "釋放源排入已檢測的製程管道，又另行計算而重複計入。"),
}

var priority = &audit.Rule{
	ID: "method/priority", Severity: audit.Error, Clause: orderOfMethods,
	Title: text.Both("Order of methods not followed", "未依計算方法優先順序"),
	Doc:   text.Both("A lower method is used where a higher one applies, with no reason given.", "有較優先的計算方法可用，卻採用順位較後的方法，且未說明理由。"),
	// One pass serves every rule on the choice of method, since a source gets only the most specific.
	Run: checkMethods,
}

var priorityExplained = &audit.Rule{
	ID: "method/priority-explained", Severity: audit.Info, Clause: orderOfMethods,
	Title: text.Both("Lower method, with a reason", "採順位較後的方法並附理由"),
	Doc:   text.Both("A lower method is used where a higher one applies, for a reason that the reviewer should weigh.", "採用順位較後的計算方法並附有理由，須由審查人員判斷是否合理。"),
}

var (
	notOfType     = text.Define("not-of-type", "“{0}” is no formula for a source of type “{1}”. Use one of: {2}.", "「{0}」不是「{1}」適用的公式，請改用：{2}。")
	reacts        = text.Define("reacts", "A mass balance does not hold for a process with a reaction. Use another method.", "反應性製程不適用質量平衡法，請改用其他方法。")
	lacksDocument = text.Define("document-other", "Another method needs both its calculation and attachments. Add the {0}: a dash or “none” does not count.", "其他推估方法須詳列計算過程並附佐證資料，請補上{0}；只填「-」或「無」視同未填。")
	escapesStack  = text.Define("escapes-stack", "The venting is “{0}”, so a stack test does not give this source's release. Use one of: {1}.", "集氣方式為「{0}」，管道檢測無法代表該釋放源的釋放量，請改用：{1}。")
	stateVenting  = text.Define("state-venting", "A stack test applies only to a source that is wholly enclosed. State its venting.", "管道檢測只適用於完全密閉集氣的釋放源，請填寫集氣方式。")
	ownStack      = text.Define("own-stack", "It is enclosed and has a stack of its own, so it must be measured there.", "該釋放源已密閉集氣至獨立管道，必須以直接量測法計算。")
	alreadyIn     = text.Define("already-measured", "It vents to {0}, which is measured, so it is counted twice. File it as another method, or with capture and control of 100%, and attach the evidence.", "該釋放源的廢氣排入已檢測的 {0}，會重複計入。請改以其他推估方法說明，或以收集與處理效率 100% 計算，並附佐證資料。")
	lowerMethod   = text.Define("lower-method", "“{0}” is used, but these come first: {1}. Use one of them, or give the reason.", "採用了「{0}」，但應優先採用：{1}。請改用，或說明理由。")
	lowerWithWhy  = text.Define("lower-with-reason", "“{0}” is used ahead of {1}, for this reason: {2}", "採用「{0}」而未採用{1}，理由為：{2}")
	needsVenting  = text.Define("needs-venting", "The venting is not stated, so it is not known whether measuring applies.", "未填集氣方式，無法判斷是否應優先量測。")
	needsReactive = text.Define("needs-reactive", "It is not stated whether the process has a reaction.", "未註明是否為反應性製程。")
	needsVentsTo  = text.Define("needs-vents-to", "The stack that it vents to is not named in the report, so double counting cannot be ruled out.", "申報資料中找不到所排入的管道，無法排除重複計入。")
)

// objection is what may be said against the method of one release.
type objection struct {
	rule    *audit.Rule
	clause  string
	message text.Text
}

func checkMethods(p *audit.Pass) {
	mostSpecific := []*audit.Rule{
		formulaOfType, reactiveBalance, notEnclosed, mustMeasure, undocumentedOther, countedTwice,
		p.Rule, ventingUnknown, priorityExplained,
	}
	isGraver := func(rule, than *audit.Rule) bool {
		return than == nil || slices.Index(mostSpecific, rule) < slices.Index(mostSpecific, than)
	}
	for _, entries := range plantOf(p).sources {
		var gravest objection
		var places []*document.Node
		for _, s := range *entries {
			for _, release := range s.releases {
				o := judge(p, s, release)
				if o.rule != nil && isGraver(o.rule, gravest.rule) {
					gravest, places = o, nil
				}
				if o.rule != nil && o.rule == gravest.rule {
					places = append(places, release.Child("formula"))
				}
			}
		}
		if gravest.rule != nil {
			f := p.Flag(places[0], gravest.message).Under(gravest.rule).Citing(gravest.clause)
			for _, other := range places[1:] {
				f.Covering(other)
			}
		}
	}
}

func named(formula *document.Node, names []string) text.Text {
	said := make([]text.Text, len(names))
	for i, name := range names {
		said[i] = formula.Field.Say(name)
	}
	return text.List(said...)
}

func judge(p *audit.Pass, s *source, release derive.Record) objection {
	formula, venting := release.Child("formula"), s.fact("venting")
	t, typed := sourceTypes[s.Child("type").Value()]
	if uses(release, "mass-balance") && s.fact("reactive").Absent() && s.Child("type").Is("process") {
		p.Skip(s.Child("reactive"), needsReactive.With())
	}
	switch {
	case !typed || !formula.Given():
		return objection{}
	case !t.allows(formula.Value()):
		message := notOfType.With(formula.ValueText(), s.Child("type").ValueText(), named(formula, t.formulas()))
		return objection{formulaOfType, t.section + t.order, text.Sentences(message, audit.ChosenBy(s.Child("type")))}
	case uses(release, "mass-balance") && s.fact("reactive").Yes():
		return objection{reactiveBalance, "二(一)2(2)C(A)", text.Sentences(reacts.With(), audit.ChosenBy(s.fact("reactive")))}
	}
	ordered := !isOccasional(release) && !venting.Faulty
	switch {
	case ordered && t.enclosed != "" && venting.Is("dedicated-stack") && !uses(release, "stack"):
		return objection{mustMeasure, t.section + t.enclosed, text.Sentences(ownStack.With(), audit.ChosenBy(venting))}
	case uses(release, "other") && isUnsaid(release.Child("calculation")):
		return objection{undocumentedOther, t.section, lacksDocument.With(release.Child("calculation").Title())}
	case uses(release, "other") && !documented(s):
		return objection{undocumentedOther, t.section, lacksDocument.With(s.Child("attachments").Title())}
	case !ordered:
		return objection{}
	case uses(release, "stack", "test-factor") && venting.Absent():
		return objection{ventingUnknown, t.section, stateVenting.With()}
	case uses(release, "stack", "test-factor") && !t.measurable(venting.Value()):
		return objection{notEnclosed, t.section, escapesStack.With(venting.ValueText(), named(formula, t.second))}
	case t.shared != "" && venting.Is("process-stack"):
		return judgeShared(p, s, release, t)
	}
	return judgePriority(p, s, release, t)
}

var whole = exact.Int(100)

// judgeShared is for a source that vents into a process stack, where its release may be measured already.
func judgeShared(p *audit.Pass, s *source, release derive.Record, t sourceType) objection {
	target := s.fact("vents_to")
	switch {
	case documented(s) && (uses(release, "other") || isWhollyControlled(release)):
		return objection{}
	case slices.ContainsFunc(s.outlets(), isMeasured):
		s.isMisdescribed = true
		return objection{countedTwice, t.section + t.shared, alreadyIn.With(target.ValueText())}
	case target.Absent():
		p.Skip(target, needsVentsTo.With())
	}
	return judgePriority(p, s, release, t)
}

func judgePriority(p *audit.Pass, s *source, release derive.Record, t sourceType) objection {
	formula, venting := release.Child("formula"), s.fact("venting")
	var higher []string
	if !formula.Is(t.first...) && (!t.atStack() || t.measurable(venting.Value())) {
		higher = t.first
	} else if uses(release, "other") {
		higher = t.second
	}
	switch reason := s.fact("method_reason"); {
	case higher != nil && isUnsaid(reason):
		return objection{p.Rule, t.section + t.order, lowerMethod.With(formula.ValueText(), named(formula, higher))}
	case higher != nil:
		message := lowerWithWhy.With(formula.ValueText(), named(formula, higher), reason.ValueText())
		return objection{priorityExplained, t.section + t.order, message}
	case t.atStack() && venting.Absent():
		p.Skip(venting, needsVenting.With())
	}
	return objection{}
}
