package main

import (
	"cmp"
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/write/fix"
	"github.com/emitlint/emitlint/internal/write/output"
)

var (
	corrected = text.Define("corrected",
		"Values corrected: {0}. Written to {1}.", "已修正 {0} 個計算值，並存成 {1}。")
	recalculated = text.Define("results-updated",
		"Other formulas that now store a new result: {0} ({1}).", "另有 {0} 個公式的計算結果已更新（{1}）。")
	formulaReplaced = text.Define("formula-replaced", "replaces the formula ={0}", "取代原公式 ={0}")
	formulaRounded  = text.Define("formula-rounded", "puts ROUND around the formula ={0}", "原公式 ={0} 已加上 ROUND")
	shouldHold      = text.Define("should-hold", "{0} (should be {1})", "{0}（應為 {1}）")
	leftBecause     = text.Define("left-because", "{0}: {1}", "{0}：{1}")

	leftHeading  = text.Both("What fix left, and why:", "未能自動修正的項目及原因：")
	needsAPerson = text.Both("These still need a person:", "以下仍需人工處理：")
	plainCopy    = text.Both(
		"The copy is an .xlsx with the values and formulas of the .xls, but not its fonts, borders, pictures or macros.",
		"副本為 .xlsx，保留原 .xls 的數值與公式，但不含字型、框線、圖片與巨集。")

	changeHeadings = []text.Pair{
		text.Both("Place", "位置"), text.Both("Was", "原值"), text.Both("Now", "修正為"), text.Both("Field", "欄位"),
	}
)

// fixScreen tells what fix changed, what it left, and how the copy stands.
func (a *app) fixScreen(result *fix.Result, destination string) *output.Screen {
	screen := &output.Screen{Options: a.display()}
	showChanges(screen, result.Changes)
	screen.Say(0, corrected.With(text.Count(len(result.Changes)), text.InFull(destination)))
	if others := result.Recalculated; len(others) > 0 {
		screen.Say(0, recalculated.With(text.Count(len(others)), firstPlaces(others)))
	}
	if result.FromXLS {
		screen.Say(0, plainCopy)
	}

	showTasks(screen, result.Left)
	for _, report := range result.Reports {
		showRemaining(screen, report)
	}
	return screen
}

func showChanges(screen *output.Screen, changes []fix.Change) {
	if len(changes) == 0 {
		return
	}

	table := output.Table{Header: text.Each(screen.Lang, changeHeadings...), Numeric: []int{1, 2}}
	for _, change := range changes {
		field := change.Label.In(screen.Lang)
		if !change.Location.InGrid {
			field = change.Path
		}
		was := text.Number(cmp.Or(change.From, "-")).In(screen.Lang)
		now := text.Number(change.To).In(screen.Lang)
		table.Rows = append(table.Rows, []string{change.Location.In(screen.Lang), was, now, field})
	}
	table.Beneath = func(row int) {
		change := changes[row]
		if change.Formula == "" {
			return
		}
		phrase := formulaReplaced
		if change.Rounded {
			phrase = formulaRounded
		}
		screen.Say(4, phrase.With(text.Of(change.Formula)))
	}
	screen.Table(table)
	screen.WriteString("\n")
}

// mostPlacesNamed cuts the list of recalculated cells short. A workbook that was exported with placeholders
// for its results has a new one in every formula, and a list of them all would tell nothing.
const mostPlacesNamed = 8

func firstPlaces(changes []fix.Change) text.Text {
	var places []text.Text
	for _, change := range changes[:min(len(changes), mostPlacesNamed)] {
		places = append(places, change.Location)
	}
	if len(changes) > mostPlacesNamed {
		places = append(places, text.InFull("…"))
	}
	return text.List(places...)
}

// showTasks names the cells that were left, and gives each reason once.
func showTasks(screen *output.Screen, tasks []fix.Task) {
	if len(tasks) == 0 {
		return
	}

	var reasons []string
	places := map[string][]text.Text{}
	for _, task := range tasks {
		reason := task.Reason.In(screen.Lang)
		if places[reason] == nil {
			reasons = append(reasons, reason)
		}
		places[reason] = append(places[reason], placeOf(task))
	}

	screen.WriteString("\n")
	screen.Say(0, leftHeading)
	for _, reason := range reasons {
		screen.Say(2, leftBecause.With(text.List(places[reason]...), text.InFull(reason)))
	}
}

func placeOf(task fix.Task) text.Text {
	switch {
	case !task.Location.Known():
		return text.Of(task.Location.Sheet)
	case task.Expected == "":
		return task.Location
	}
	return shouldHold.With(task.Location, text.Number(task.Expected))
}

// showRemaining shows what is left to do in one filing, and its verdict.
func showRemaining(screen *output.Screen, report *audit.Report) {
	isInfo := func(f *audit.Finding) bool { return f.Severity == audit.Info }
	left := slices.DeleteFunc(slices.Clone(report.Findings), isInfo)
	if len(left) > 0 || report.Part != "" {
		screen.WriteString("\n")
	}
	if report.Part != "" {
		screen.Line(0, "["+report.Part+"]")
	}
	if len(left) > 0 {
		screen.Say(0, needsAPerson)
		screen.Findings(left)
	}
	screen.Verdict(report)
}
