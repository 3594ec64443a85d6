// Package config reads emitlint.yaml. Whatever it does not understand is an error with its line.
package config

import (
	"slices"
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
	unknownRule = text.Define("config-rule",
		"there is no rule “{0}”; `emitlint rules` lists them",
		"沒有「{0}」這條規則；可用 `emitlint rules` 查詢",
	).OnPage(
		"there is no rule “{0}”",
		"沒有「{0}」這條規則")
	misspelt = text.Define("config-misspelt",
		"there is no rule “{0}”; did you mean “{1}”?",
		"沒有「{0}」這條規則；是否應為「{1}」？")
)

type parser struct {
	strictyaml.File
	settings *audit.Settings
}

// Parse reads a configuration. The name is for messages, and for the audit's record.
func Parse(name string, data []byte) (*audit.Settings, error) {
	settings := &audit.Settings{
		File:        name,
		Severities:  map[string]audit.Severity{},
		GridFactors: map[int]exact.Number{},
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
		"version":         p.Version,
		"rules":           p.rules,
		"tolerance_pct":   p.tolerance,
		"grid_factors":    p.gridFactors,
		"carbon_fee_rate": p.carbonFeeRate,
		"waivers":         p.waivers,
	}
}

// HasKey reports whether a configuration may have a key.
func HasKey(key string) bool { return parser{}.readers()[key] != nil }

// checkRuleID refuses an id that no rule has, and suggests the nearest.
func (p parser) checkRuleID(node *yaml.Node) error {
	var ids []string
	for _, rule := range checks.Rules() {
		ids = append(ids, rule.ID)
	}
	if slices.Contains(ids, node.Value) {
		return nil
	}
	if nearest := text.Nearest(node.Value, ids); nearest != "" {
		return p.Fault(node, misspelt.With(text.Of(node.Value), text.Of(nearest)))
	}
	return p.Fault(node, unknownRule.With(text.Of(node.Value)))
}

// idsInCategory lists the rules of a category, written as screening or screening/*. It is nil for anything else.
func idsInCategory(name string) []string {
	category := strings.TrimSuffix(name, "/*")
	var ids []string
	for _, rule := range checks.Rules() {
		if rule.Category() == category {
			ids = append(ids, rule.ID)
		}
	}
	return ids
}

func (p parser) rules(node *yaml.Node) error {
	hasOwnLine := map[string]bool{}
	return p.Pairs(node, func(key, value *yaml.Node) error {
		category := idsInCategory(key.Value)
		if category == nil {
			if err := p.checkRuleID(key); err != nil {
				return err
			}
		}
		severity, isKnown := audit.ParseSeverity(value.Value)
		if !isKnown {
			allowed := text.InFull("error, warning, info, off")
			return p.Fault(value, strictyaml.UnknownName.With(text.Of(value.Value), allowed))
		}

		// A rule's own line outranks its category's, whichever comes first.
		if category == nil {
			hasOwnLine[key.Value] = true
			p.settings.Severities[key.Value] = severity
		}
		for _, id := range category {
			if !hasOwnLine[id] {
				p.settings.Severities[id] = severity
			}
		}
		return nil
	})
}

// mustBe refuses a value, and says what belongs there.
func (p parser) mustBe(node *yaml.Node, what text.Pair) error {
	return p.Fault(node, strictyaml.MustBe.With(what))
}

func (p parser) number(node *yaml.Node, most int) (exact.Number, error) {
	number, err := exact.Parse(node.Value)
	if err != nil || number.Sign() < 0 || number.Above(exact.Int(most)) {
		digits := strconv.Itoa(most)
		return number, p.mustBe(node, text.Both("a number from 0 to "+digits, " 0 到 "+digits+" 之間的數值"))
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

// These bounds, too, only catch a slip of the keyboard.
const (
	earliestYear = 1990
	latestYear   = 2200
)

func (p parser) year(node *yaml.Node) (int, error) {
	year, isYear := scalar.YearOf(node.Value)
	if !isYear || year < earliestYear || year > latestYear {
		return 0, p.mustBe(node, text.Both("a year", "年度"))
	}
	return year, nil
}

func (p parser) gridFactors(node *yaml.Node) error {
	return p.Pairs(node, func(key, value *yaml.Node) error {
		year, err := p.year(key)
		if err != nil {
			return err
		}
		// The keys may differ and the year not, as with 113 and 2024.
		if _, isRepeated := p.settings.GridFactors[year]; isRepeated {
			return p.Fault(key, strictyaml.GivenTwice.With(text.Int(year)))
		}
		p.settings.GridFactors[year], err = p.number(value, highestGridFactor)
		return err
	})
}
