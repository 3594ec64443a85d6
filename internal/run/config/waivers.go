package config

import (
	"path"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/base/strictyaml"
	"github.com/emitlint/emitlint/internal/base/text"
)

var waiverNeeds = text.Define("config-waiver", "a waiver needs “{0}”", "豁免設定缺少「{0}」")

// What each field of a waiver must be.
var (
	aReason      = text.Both("the reason, in words", "豁免的理由")
	aFacility    = text.Both("a facility's id", "管制編號")
	aPointer     = text.Both("a JSON Pointer, such as /voc/waste", " JSON Pointer，如 /voc/waste")
	aFilePattern = text.Both("a file's name or a pattern", "檔名或萬用字元樣式")
	aQuarter     = text.Both("a quarter, from 1 to 4", "季別（1 至 4）")
)

func (p parser) waivers(node *yaml.Node) error {
	return p.Entries(node, func(entry *yaml.Node) error {
		waiver := audit.Waiver{Line: entry.Line}
		if err := p.Fields(entry, p.waiverReaders(&waiver)); err != nil {
			return err
		}
		if waiver.Rule == "" {
			return p.Fault(entry, waiverNeeds.With(text.InFull("rule")))
		}
		if waiver.Reason == "" {
			return p.Fault(entry, waiverNeeds.With(text.InFull("reason")))
		}
		p.settings.Waivers = append(p.settings.Waivers, waiver)
		return nil
	})
}

func (p parser) waiverReaders(w *audit.Waiver) strictyaml.Readers {
	return strictyaml.Readers{
		"rule": func(value *yaml.Node) error {
			w.Rule = value.Value
			return p.checkRuleID(value)
		},
		"reason":   p.textInto(&w.Reason, aReason, isAnyText),
		"facility": p.textInto(&w.Facility, aFacility, isAnyText),
		"path":     p.textInto(&w.Path, aPointer, isPointer),
		"file":     p.textInto(&w.File, aFilePattern, isFilePattern),
		"year": func(value *yaml.Node) (err error) {
			w.Year, err = p.year(value)
			return err
		},
		"quarter": func(value *yaml.Node) error {
			quarter, isQuarter := scalar.QuarterOf(value.Value)
			if !isQuarter {
				return p.mustBe(value, aQuarter)
			}
			w.Quarter = quarter
			return nil
		},
	}
}

// textInto makes the reader of a text. An empty one would widen the waiver to everything, so it is refused.
func (p parser) textInto(field *string, what text.Pair, isValid func(string) bool) func(*yaml.Node) error {
	return func(value *yaml.Node) error {
		*field = strings.TrimSpace(value.Value)
		if *field == "" || strictyaml.IsNull(value) || !isValid(*field) {
			return p.mustBe(value, what)
		}
		return nil
	}
}

func isAnyText(string) bool { return true }

func isPointer(s string) bool { return strings.HasPrefix(s, "/") && !strings.HasSuffix(s, "/") }

func isFilePattern(s string) bool {
	_, err := path.Match(s, "")
	return err == nil
}
