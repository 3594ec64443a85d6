package voc

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
)

// This file holds the rules on how a stack's inlet rate was obtained: measured, or worked back from the outlet.

// isUntreated reports whether a stack has no control device. Its gas is OA2, which counts as fugitive.
func isUntreated(row derive.Record) bool { return row.Child("control").Is("none") }

// mayBeUntreated reports whether a stack has no control device, or names one that cannot be read.
func mayBeUntreated(row derive.Record) bool { return isUntreated(row) || row.Child("control").Faulty }

// isFixedBed reports whether a stack's device is a fixed-bed adsorber (固定床式吸附塔).
func isFixedBed(row derive.Record) bool { return row.Child("control").Is("fixed-bed") }

// usesBedAverage reports whether the inlet is worked back from the mean efficiency over a carbon change.
func usesBedAverage(row derive.Record) bool { return row.Child("inlet_basis").Is("bed-average") }

// usesAnnouncedEfficiency reports whether the inlet is worked back from the efficiency that the ministry announces.
func usesAnnouncedEfficiency(row derive.Record) bool {
	return row.Child("inlet_basis").Is("announced-efficiency")
}

var fixedBed = &audit.Rule{
	ID:       "method/fixed-bed",
	Title:    text.Both("Fixed bed without its mean efficiency", "固定床未採平均處理效率"),
	Severity: audit.Error,
	Clause:   text.InFull("二(三)5, 四(三)5"),
	Doc: text.Both(
		"A fixed-bed adsorber must use its mean efficiency over a carbon change.",
		"固定床式吸附塔須採用換碳前後的平均處理效率。"),
	Stage: audit.OnInputs,
	Run:   eachRow(stacks, checkBedUsesAverage),
}

var useBedAverage = text.Define("use-bed-average",
	"A fixed bed's inlet must come from the mean of its efficiencies before and after the carbon is changed.",
	"固定床式吸附塔的前端排放量，須以換碳前後處理效率的平均值回推。")

func checkBedUsesAverage(p *audit.Pass, b balance.Balance, row derive.Record) {
	if isFixedBed(row) && !usesBedAverage(row) {
		message := text.Sentences(useBedAverage.With(), audit.ChosenBy(row.Child("control")))
		p.Flag(row.Child("inlet_basis"), message).Citing(b.Clause("(三)5"))
	}
}

var notABed = &audit.Rule{
	ID:       "method/not-a-bed",
	Title:    text.Both("Bed's method for another device", "非固定床卻採換碳平均效率"),
	Severity: audit.Warning,
	Clause:   text.InFull("二(三)5, 四(三)5"),
	Doc: text.Both(
		"The mean efficiency over a carbon change is used for a device that is stated not to be a fixed bed.",
		"非固定床式吸附塔的防制設備，卻以換碳前後的平均效率回推。"),
	Stage: audit.OnInputs,
	Run:   eachRow(stacks, checkAverageIsOfBed),
}

var onlyForBeds = text.Define("only-for-beds",
	"The mean over a carbon change is for fixed beds only. Measure the inlet, or correct the kind of device.",
	"換碳前後的平均效率只適用於固定床式吸附塔。請實測前端排放量，或更正防制設備種類。")

func checkAverageIsOfBed(p *audit.Pass, b balance.Balance, row derive.Record) {
	control := row.Child("control")
	// "other" is also the default, and a device that is not stated may well be a bed.
	isStatedAsOther := control.Given() && control.Is("other")
	if isStatedAsOther && usesBedAverage(row) {
		message := text.Sentences(onlyForBeds.With(), audit.ChosenBy(control))
		p.Flag(row.Child("inlet_basis"), message).Citing(b.Clause("(三)5"))
	}
}

var backCalculation = &audit.Rule{
	ID:       "method/back-calculation",
	Title:    text.Both("Inlet worked back, not tested", "以公告效率回推前端排放量"),
	Severity: audit.Warning,
	Clause:   text.InFull("二(三)3, 四(三)3"),
	Doc: text.Both(
		"The announced efficiency may stand in for an inlet test only where that cannot be made.",
		"只有在無法檢測前端時，才可用公告處理效率回推。"),
	Stage: audit.OnInputs,
	Run:   eachRow(stacks, checkReasonForNotMeasuring),
}

var measureFirst = text.Define("measure-first",
	"The inlet is worked back from the announced efficiency. Measure it, or say why that cannot be done.",
	"前端排放量以公告處理效率回推。請實測，或說明無法檢測的原因。")

func checkReasonForNotMeasuring(p *audit.Pass, b balance.Balance, row derive.Record) {
	// A fixed bed may not use the announced efficiency at all, and fixedBed says so.
	if !usesAnnouncedEfficiency(row) || isFixedBed(row) {
		return
	}
	if row.Child("inlet_reason").Absent() {
		p.Flag(row.Child("inlet_basis"), measureFirst.With()).Citing(b.Clause("(三)3"))
	}
}
