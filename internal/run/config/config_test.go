package config_test

import (
	"testing"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/run/config"
	"github.com/emitlint/emitlint/internal/testkit"
)

const whole = `version: 1
rules:
  screening/duplicate: error
  screening/*: off
tolerance_pct: 0.50
grid_factors: {115: 0.460}
waivers:
  - {rule: data-age/content, reason: agreed, year: 2024, quarter: Q3, file: "q*.json", path: /voc/waste}
carbon_fee_rate: 100
`

func TestEverySetting(t *testing.T) {
	s, err := config.Parse("c.yaml", []byte(whole))
	testkit.Must(t, err)
	got := []string{
		s.Severities["screening/duplicate"].String(),
		s.Severities["screening/year-on-year"].String(),
		s.Tolerance().String(),
		s.GridFactors[2026].String(),
		s.CarbonFeeRate.String(),
	}
	testkit.Equal(t, "settings", got, []string{"error", "off", "0.0050", "0.460", "100"})

	waiver := audit.Waiver{
		Rule: "data-age/content", Reason: "agreed",
		File: "q*.json", Path: "/voc/waste", Year: 2024, Quarter: 3,
		Line: 8,
	}
	if s.Waivers[0] != waiver {
		t.Errorf("the waiver is %+v", s.Waivers[0])
	}
}

func TestAWrongConfigurationIsAnErrorWithItsLine(t *testing.T) {
	for source, want := range map[string]string{
		"\ntolerance: 1":                                       "c.yaml:2: “tolerance” is not one of",
		"rules:\n  rounding/places: fatal":                     "c.yaml:2: “fatal”",
		"carbon_fee_rate: NT$300":                              "c.yaml:1: this must be a number from 0 to 100000",
		"carbon_fee_rate: -300":                                "c.yaml:1: this must be a number from 0 to 100000",
		"rules: [a]":                                           "c.yaml:1: this must be",
		"tolerance_pct: -1":                                    "c.yaml:1: this must be a number",
		"tolerance_pct: 1\ntolerance_pct: 2":                   "c.yaml:2: “tolerance_pct” is given twice",
		"grid_factors:\n  2026: 460":                           "c.yaml:2: this must be a number from 0 to 2",
		"waivers:\n  - rule: rounding/places":                  "c.yaml:2: a waiver needs “reason”",
		"waivers:\n  - rule: rounding/places\n    reason: ' '": "c.yaml:3: this must be the reason",
		"waivers:\n  - reason: x\n    path: voc":               "c.yaml:3: this must be a JSON Pointer",
		"rules:\n\ta: b":                                       "c.yaml:2: this is not valid YAML",
		"rules:\n---\nrules:":                                  "one YAML document",

		"rules:\n  rounding/place: off": "c.yaml:2: there is no rule “rounding/place”; did you mean “rounding/places”?",
	} {
		_, err := config.Parse("c.yaml", []byte(source))
		if err == nil {
			t.Fatalf("%q was accepted", source)
		}
		testkit.Contains(t, err.Error(), want)
	}
}

func FuzzParse(f *testing.F) {
	f.Add(whole)
	f.Add("waivers: &a [*a]")
	f.Fuzz(func(t *testing.T, source string) {
		if s, err := config.Parse("c.yaml", []byte(source)); err == nil && s.Tolerance().Sign() < 0 {
			t.Errorf("%q gives a negative tolerance", source)
		}
	})
}
