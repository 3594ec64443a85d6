// Package config reads emitlint.yaml. Whatever it does not understand is an error with its line.
package config

import (
	"path"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/emitlint/emitlint/checks"
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/base/strictyaml"
	"github.com/emitlint/emitlint/internal/base/text"
)

// DefaultFile is read from the working folder when no other is named.
const DefaultFile = "emitlint.yaml"

var (
	unknownRule = text.Define("config-rule", "there is no rule “{0}”; `emitlint rules` lists them", "沒有「{0}」這條規則；可用 `emitlint rules` 查詢").OnPage(
		"there is no rule “{0}”",
		"沒有「{0}」這條規則")
	misspelt    = text.Define("config-misspelt", "there is no rule “{0}”; did you mean “{1}”?", "沒有「{0}」這條規則；是否應為「{1}」？")
	waiverNeeds = text.Define("config-waiver", "a waiver needs “{0}”", "豁免設定缺少「{0}」")
)

type parser struct {
	strictyaml.File
	settings *audit.Settings
}

// Parse reads a configuration. The name is for messages, and for the audit's record.
func Parse(name string, data []byte) (*audit.Settings, error) {
	settings := &audit.Settings{
		File: name, Severities: map[string]audit.Severity{}, GridFactors: map[int]exact.Number{},
	}
	p := parser{strictyaml.File(name), settings}
	root, err := p.Parse(data)
	if err != nil {
		return nil, err
	}
	if err := p.Fields(root, p.readers()); err != nil {
		return nil, err
	}
	return settings, nil
}

func (p parser) readers() strictyaml.Readers {
	return strictyaml.Readers{
		"version": p.Version, "rules": p.rules, "tolerance_pct": p.tolerance, "grid_factors": p.gridFactors,
		"carbon_fee_rate": p.carbonFeeRate, "waivers": p.waivers,
	}
}

// HasKey reports whether a configuration may have a key.
func HasKey(key string) bool { return parser{}.readers()[key] != nil }

// ruleIDs resolves a rule's id or, if allowed, a whole category such as screening/*.
func (p parser) ruleIDs(node *yaml.Node, categories bool) ([]string, error) {
	var all, matched []string
	for _, rule := range checks.Rules() {
		if all = append(all, rule.ID); rule.ID == node.Value || categories && rule.Category() == strings.TrimSuffix(node.Value, "/*") {
			matched = append(matched, rule.ID)
		}
	}
	if matched != nil {
		return matched, nil
	}
	if nearest := text.Nearest(node.Value, all); nearest != "" {
		return nil, p.Fault(node, misspelt.With(text.Of(node.Value), text.Of(nearest)))
	}
	return nil, p.Fault(node, unknownRule.With(text.Of(node.Value)))
}

func (p parser) rules(node *yaml.Node) error {
	named := map[string]bool{}
	return p.Pairs(node, func(key, value *yaml.Node) error {
		ids, err := p.ruleIDs(key, true)
		if err != nil {
			return err
		}
		severity, ok := audit.ParseSeverity(value.Value)
		if !ok {
			return p.Fault(value, strictyaml.UnknownName.With(text.Of(value.Value), text.InFull("error, warning, info, off")))
		}
		// A rule's own line outranks its category's, whichever comes first.
		for _, id := range ids {
			if named[id] = named[id] || id == key.Value; id == key.Value || !named[id] {
				p.settings.Severities[id] = severity
			}
		}
		return nil
	})
}

func (p parser) number(node *yaml.Node, most int) (exact.Number, error) {
	number, err := exact.Parse(node.Value)
	if err != nil || number.Sign() < 0 || number.Above(exact.Int(most)) {
		return number, p.Fault(node, strictyaml.MustBe.With(text.Both("a number from 0 to "+strconv.Itoa(most), " 0 到 "+strconv.Itoa(most)+" 之間的數值")))
	}
	return number, nil
}

// A tolerance wider than this would pass real mistakes, and a grid factor above it is in the wrong unit.
const (
	widestTolerancePct = 10
	highestGridFactor  = 2
)

func (p parser) tolerance(node *yaml.Node) error {
	number, err := p.number(node, widestTolerancePct)
	p.settings.TolerancePct = &number
	return err
}

// This bound on NT$ a tonne is emitlint's own, and only catches a slip of the keyboard.
const highestFeeRate = 100000

func (p parser) carbonFeeRate(node *yaml.Node) error {
	number, err := p.number(node, highestFeeRate)
	p.settings.CarbonFeeRate = &number
	return err
}

func (p parser) year(node *yaml.Node) (int, error) {
	year, ok := scalar.YearOf(node.Value)
	if !ok || year < 1990 || year > 2200 {
		return 0, p.Fault(node, strictyaml.MustBe.With(text.Both("a year", "年度")))
	}
	return year, nil
}

func (p parser) gridFactors(node *yaml.Node) error {
	return p.Pairs(node, func(key, value *yaml.Node) error {
		year, err := p.year(key)
		if _, twice := p.settings.GridFactors[year]; twice {
			return p.Fault(key, strictyaml.GivenTwice.With(text.Int(year)))
		}
		if err == nil {
			p.settings.GridFactors[year], err = p.number(value, highestGridFactor)
		}
		return err
	})
}

func (p parser) waivers(node *yaml.Node) error {
	return p.Entries(node, func(entry *yaml.Node) error {
		waiver, err := p.waiver(entry)
		p.settings.Waivers = append(p.settings.Waivers, waiver)
		return err
	})
}

func (p parser) waiver(node *yaml.Node) (audit.Waiver, error) {
	w := audit.Waiver{Line: node.Line}
	// An empty field would widen the waiver to everything, so it is refused.
	into := func(field *string, what text.Pair, valid func(string) bool) func(*yaml.Node) error {
		return func(value *yaml.Node) error {
			*field = strings.TrimSpace(value.Value)
			empty := *field == "" || strictyaml.IsNull(value)
			if empty || (valid != nil && !valid(*field)) {
				return p.Fault(value, strictyaml.MustBe.With(what))
			}
			return nil
		}
	}
	err := p.Fields(node, strictyaml.Readers{
		"rule": func(value *yaml.Node) error {
			w.Rule = value.Value
			_, err := p.ruleIDs(value, false)
			return err
		},
		"reason":   into(&w.Reason, text.Both("the reason, in words", "豁免的理由"), nil),
		"facility": into(&w.Facility, text.Both("a facility's id", "管制編號"), nil),
		"path":     into(&w.Path, text.Both("a JSON Pointer, such as /voc/waste", " JSON Pointer，如 /voc/waste"), func(s string) bool { return s[0] == '/' && !strings.HasSuffix(s, "/") }),
		"file": into(&w.File, text.Both("a file's name or a pattern", "檔名或萬用字元樣式"), func(s string) bool {
			_, err := path.Match(s, "")
			return err == nil
		}),
		"year": func(value *yaml.Node) (err error) {
			w.Year, err = p.year(value)
			return err
		},
		"quarter": func(value *yaml.Node) error {
			var ok bool
			if w.Quarter, ok = scalar.QuarterOf(value.Value); !ok {
				return p.Fault(value, strictyaml.MustBe.With(text.Both("a quarter, from 1 to 4", "季別（1 至 4）")))
			}
			return nil
		},
	})
	switch {
	case err != nil:
	case w.Rule == "":
		err = p.Fault(node, waiverNeeds.With(text.InFull("rule")))
	case w.Reason == "":
		err = p.Fault(node, waiverNeeds.With(text.InFull("reason")))
	}
	return w, err
}
