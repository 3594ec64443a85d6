package kind_test

// This file adds a small, fictional kind of report, as docs/contributing.md says to add one.

import (
	"os"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind"
)

const waterUse = "water-use"

func init() {
	kind.Add(waterKind, waterSuite)
}

var waterKind = kind.Kind{
	Name:     waterUse,
	Schema:   func() ([]byte, error) { return os.ReadFile("testdata/water-use.json") },
	Example:  []byte(waterExample),
	Formulas: deriveWater,
}

const waterExample = `{
  "kind": "water-use",
  "version": 1,
  "facility": {"id": "X0000001", "name": "範例廠"},
  "period": {"year": 2024},
  "wells": {
    "rows": [
      {"name": "東井", "flow_m3_hr": 12.5, "hours": 400, "drawn_m3": 5000.0},
      {"name": "西井", "flow_m3_hr": 3.2, "hours": 150, "drawn_m3": 480.0}
    ],
    "total_m3": 5480.0
  }
}`

func deriveWater(report derive.Record, _ *audit.Settings) {
	wells := report.Part("wells")
	drawn := func(well derive.Record) derive.Term {
		return well.Derive("drawn_m3", "§1", well.Num("flow_m3_hr").Times(well.Num("hours")))
	}
	wells.Derive("total_m3", "§2", derive.SumOf(wells.List("rows"), drawn))
}

var waterSuite = audit.Suite{
	Rules:    []*audit.Rule{pumpingHours},
	Describe: describeWater,
}

func describeWater(p *audit.Pass) {
	p.Total(p.Part("wells").Num("total_m3"), text.Both("total drawn", "總抽水量"), "m3")
}

var pumpingHours = &audit.Rule{
	ID:       "consistency/pumping-hours",
	Severity: audit.Error,
	Clause:   audit.Contradiction,
	Stage:    audit.OnInputs,
	Title:    text.Both("More hours than a year has", "時數超過全年"),
	Doc:      text.Both("A well pumps for longer than a year.", "水井的抽水時數超過全年時數。"),
	Run:      checkPumpingHours,
}

var (
	hoursInLeapYear = exact.Int(366 * 24)
	tooManyHours    = text.Define("too-many-pumping-hours", "A year has {0} hours at most.", "全年最多 {0} 小時。")
)

func checkPumpingHours(p *audit.Pass) {
	for _, well := range p.Part("wells").List("rows") {
		hours := well.Num("hours")
		if hours.Known() && hours.True.Above(hoursInLeapYear) {
			p.Reject(hours, tooManyHours.With(hoursInLeapYear))
		}
	}
}
