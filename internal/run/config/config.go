// Package config reads emitlint.yaml. Whatever it does not understand is an error with its line.
package config

import (
	"errors"
	"io"
	"maps"
	"path"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/emitlint/emitlint/checks"
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/charset"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/base/text"
)

// DefaultFile is read from the working folder when no other is named.
const DefaultFile = "emitlint.yaml"

var (
	atLine      = text.Define("config-line", "{0}:{1}: {2}", "{0}:{1}：{2}")
	notYAML     = text.Define("config-syntax", "this is not valid YAML: {0}", "不是有效的 YAML：{0}")
	unknownName = text.Define("config-unknown", "“{0}” is not one of: {1}", "「{0}」不在可用的選項內：{1}")
	unknownRule = text.Define("config-rule", "there is no rule “{0}”; `emitlint rules` lists them", "沒有「{0}」這條規則；可用 `emitlint rules` 查詢")
	misspelt    = text.Define("config-misspelt", "there is no rule “{0}”; did you mean “{1}”?", "沒有「{0}」這條規則；是否應為「{1}」？")
	givenTwice  = text.Define("config-twice", "“{0}” is given twice", "「{0}」重複出現")
	mustBe      = text.Define("config-type", "this must be {0}", "此處須為{0}")
	waiverNeeds = text.Define("config-waiver", "a waiver needs “{0}”", "豁免必須填寫「{0}」")

	syntaxLine = pattern.Lazy(`^yaml: (?:line (\d+): )?`)
)

type parser struct{ settings *audit.Settings }

func (p parser) fault(node *yaml.Node, cause text.Text) error {
	return atLine.With(text.Whole(p.settings.File), text.Int(node.Line), cause)
}

// Parse reads a configuration. The name is for messages, and for the audit's record.
func Parse(name string, data []byte) (*audit.Settings, error) {
	p := parser{&audit.Settings{File: name, Severities: map[string]audit.Severity{}, GridFactors: map[int]exact.Number{}}}
	content, _, err := charset.Decode(data)
	if err != nil {
		return nil, p.fault(&yaml.Node{Line: 1}, text.OfError(err))
	}
	decoder := yaml.NewDecoder(strings.NewReader(content))
	for documents := 0; ; documents++ {
		var document yaml.Node
		switch err := decoder.Decode(&document); {
		case errors.Is(err, io.EOF):
			return p.settings, nil
		case err != nil:
			line := 1
			if found := syntaxLine().FindStringSubmatch(err.Error()); found != nil && found[1] != "" {
				line, _ = strconv.Atoi(found[1]) // The pattern lets only digits through.
			}
			return nil, p.fault(&yaml.Node{Line: line}, notYAML.With(text.Of(syntaxLine().ReplaceAllString(err.Error(), ""))))
		case documents > 0:
			return nil, p.fault(&document, mustBe.With(text.Both("one YAML document", "單一 YAML 文件")))
		}
		if err := p.fields(document.Content[0], map[string]func(*yaml.Node) error{
			"version": p.version, "rules": p.rules, "tolerance_pct": p.tolerance, "grid_factors": p.gridFactors, "waivers": p.waivers,
		}); err != nil {
			return nil, err
		}
	}
}

func resolved(node *yaml.Node) *yaml.Node {
	if node.Kind == yaml.AliasNode {
		return node.Alias
	}
	return node
}

// pairs visits a mapping's keys and values. A key with nothing under it is an empty mapping.
func (p parser) pairs(node *yaml.Node, visit func(key, value *yaml.Node) error) error {
	if node.Kind != yaml.MappingNode && node.Tag != "!!null" {
		return p.fault(node, mustBe.With(text.Both("lines of “name: value”", "「名稱: 值」格式")))
	}
	seen := map[string]bool{}
	for pair := range slices.Chunk(node.Content, 2) {
		if seen[pair[0].Value] {
			return p.fault(pair[0], givenTwice.With(text.Of(pair[0].Value)))
		}
		seen[pair[0].Value] = true
		if err := visit(pair[0], resolved(pair[1])); err != nil {
			return err
		}
	}
	return nil
}

func (p parser) fields(node *yaml.Node, readers map[string]func(*yaml.Node) error) error {
	return p.pairs(node, func(key, value *yaml.Node) error {
		if read := readers[key.Value]; read != nil {
			return read(value)
		}
		return p.fault(key, unknownName.With(text.Of(key.Value), text.ListOf(slices.Sorted(maps.Keys(readers)))))
	})
}

func (p parser) version(node *yaml.Node) error {
	if node.Value != "1" {
		return p.fault(node, mustBe.With(text.Int(1)))
	}
	return nil
}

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
		return nil, p.fault(node, misspelt.With(text.Of(node.Value), text.Of(nearest)))
	}
	return nil, p.fault(node, unknownRule.With(text.Of(node.Value)))
}

func (p parser) rules(node *yaml.Node) error {
	named := map[string]bool{}
	return p.pairs(node, func(key, value *yaml.Node) error {
		ids, err := p.ruleIDs(key, true)
		if err != nil {
			return err
		}
		severity, ok := audit.ParseSeverity(value.Value)
		if !ok {
			return p.fault(value, unknownName.With(text.Of(value.Value), text.Whole("error, warning, info, off")))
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
		return number, p.fault(node, mustBe.With(text.Both("a number from 0 to "+strconv.Itoa(most), " 0 到 "+strconv.Itoa(most)+" 之間的數值")))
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

func (p parser) year(node *yaml.Node) (int, error) {
	year, ok := scalar.YearOf(node.Value)
	if !ok || year < 1990 || year > 2200 {
		return 0, p.fault(node, mustBe.With(text.Both("a year", "年度")))
	}
	return year, nil
}

func (p parser) gridFactors(node *yaml.Node) error {
	return p.pairs(node, func(key, value *yaml.Node) error {
		year, err := p.year(key)
		if _, twice := p.settings.GridFactors[year]; twice {
			return p.fault(key, givenTwice.With(text.Int(year)))
		}
		if err == nil {
			p.settings.GridFactors[year], err = p.number(value, highestGridFactor)
		}
		return err
	})
}

func (p parser) waivers(node *yaml.Node) error {
	if node.Kind != yaml.SequenceNode && node.Tag != "!!null" {
		return p.fault(node, mustBe.With(text.Both("a list, each entry starting with “- ”", "清單，每筆以「- 」開頭")))
	}
	for _, entry := range node.Content {
		waiver, err := p.waiver(resolved(entry))
		if err != nil {
			return err
		}
		p.settings.Waivers = append(p.settings.Waivers, waiver)
	}
	return nil
}

func (p parser) waiver(node *yaml.Node) (audit.Waiver, error) {
	w := audit.Waiver{Line: node.Line}
	// An empty field would widen the waiver to everything, so it is refused.
	into := func(field *string, what text.Pair, valid func(string) bool) func(*yaml.Node) error {
		return func(value *yaml.Node) error {
			if *field = strings.TrimSpace(value.Value); *field == "" || value.Tag == "!!null" || valid != nil && !valid(*field) {
				return p.fault(value, mustBe.With(what))
			}
			return nil
		}
	}
	err := p.fields(node, map[string]func(*yaml.Node) error{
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
				return p.fault(value, mustBe.With(text.Both("a quarter, from 1 to 4", "季別 1 到 4")))
			}
			return nil
		},
	})
	switch {
	case err != nil:
	case w.Rule == "":
		err = p.fault(node, waiverNeeds.With(text.Whole("rule")))
	case w.Reason == "":
		err = p.fault(node, waiverNeeds.With(text.Whole("reason")))
	}
	return w, err
}
