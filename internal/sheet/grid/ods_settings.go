package grid

import (
	"strings"

	"github.com/emitlint/emitlint/internal/sheet/formula"
	"github.com/emitlint/emitlint/internal/sheet/markup"
	"github.com/emitlint/emitlint/internal/sheet/pack"
)

// odsCalculation reads the settings of an ods file. Head is the part of its content that comes before the sheets.
func odsCalculation(p *pack.Package, head string) calculationSettings {
	// These are the standard's defaults.
	c := calculationSettings{matching: formula.Matching{ByCase: true, ByExpression: true, WithoutWildcards: true}}
	if before, _, found := strings.Cut(head, ":calculation-settings"); found {
		start := max(0, strings.LastIndexByte(before, '<'))
		// The walk stops at the first element.
		_ = markup.Walk(head[start:], markup.Visitor{Open: func(e *markup.Element) error {
			c.readODSElement(e)
			return errStop
		}})
	}

	// Manual calculation is written <config:config-item config:name="AutoCalculate" …>false</config:config-item>.
	settings, _ := p.XML("settings.xml") // A file without settings is calculated automatically.
	if _, rest, found := strings.Cut(settings, "AutoCalculate"); found {
		_, value, _ := strings.Cut(rest, ">")
		c.manual = strings.HasPrefix(strings.TrimSpace(value), "false")
		c.skipsOnSaving = c.manual
	}
	return c
}

// readODSElement reads the calculation-settings element.
func (c *calculationSettings) readODSElement(e *markup.Element) {
	isOff := func(name string) bool { return e.Attribute(name) == "false" }
	c.precisionAsShown = e.Is("precision-as-shown")
	c.matching = formula.Matching{
		ByCase:           !isOff("case-sensitive"),
		WithoutWildcards: !e.Is("use-wildcards"),
		ByExpression:     !isOff("use-regular-expressions") && !e.Is("use-wildcards"),
		InPart:           isOff("search-criteria-must-apply-to-whole-cell"),
	}
}
