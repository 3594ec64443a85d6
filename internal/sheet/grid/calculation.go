package grid

import (
	"strings"

	"github.com/emitlint/emitlint/internal/sheet/formula"
	"github.com/emitlint/emitlint/internal/sheet/markup"
	"github.com/emitlint/emitlint/internal/sheet/pack"
)

// calculationSettings are what a file says of how its formulas are calculated.
type calculationSettings struct {
	// onOpening says that the file asks to be calculated when it is opened, so its writer vouches for no result.
	onOpening bool
	// manual says that formulas are calculated only when the user asks.
	manual bool
	// unfinished says that the file was saved before a calculation had ended.
	unfinished bool
	// skipsOnSaving says that saving does not calculate the book first, as it otherwise does in Excel.
	skipsOnSaving bool
	// precisionAsShown says that each result is rounded to the places that its format shows.
	precisionAsShown bool
	matching         formula.Matching
}

// mayLag is true where the stored results may have been left behind by an edit.
func (c calculationSettings) mayLag() bool { return c.manual || c.unfinished }

func calculationOf(e *markup.Element) calculationSettings {
	isOff := func(name string) bool { return e.Attribute(name) != "" && !e.Is(name) }
	return calculationSettings{
		onOpening:        e.Is("fullCalcOnLoad") || e.Is("forceFullCalc"),
		manual:           e.Attribute("calcMode") == "manual",
		unfinished:       isOff("calcCompleted"),
		skipsOnSaving:    isOff("calcOnSave"),
		precisionAsShown: isOff("fullPrecision"),
	}
}

// The records of an xls file that say how it is calculated, by their names in [MS-XLS].
const (
	recordCalcMode       = 0x000D
	recordCalcPrecision  = 0x000E
	recordUncalced       = 0x005E
	recordCalcSaveRecalc = 0x005F
)

// readRecord passes over a record of any other kind. Each sheet repeats the book's settings.
func (c *calculationSettings) readRecord(whole *record) {
	r := *whole
	isOff := func() bool { return r.uint16() == 0 && !r.short }
	switch r.kind {
	case recordCalcMode:
		c.manual = c.manual || isOff()
	case recordCalcPrecision:
		c.precisionAsShown = isOff()
	case recordUncalced:
		c.onOpening = true
	case recordCalcSaveRecalc:
		c.skipsOnSaving = c.skipsOnSaving || isOff()
	}
}

// odsCalculation reads the settings of an ods file. Head is the part of its content that comes before the sheets.
func odsCalculation(p *pack.Package, head string) calculationSettings {
	// These are the standard's defaults.
	c := calculationSettings{matching: formula.Matching{ByCase: true, ByExpression: true, WithoutWildcards: true}}
	if before, _, found := strings.Cut(head, ":calculation-settings"); found {
		start := max(0, strings.LastIndexByte(before, '<'))
		// The walk stops at the first element.
		_ = markup.Walk(head[start:], markup.Visitor{Open: func(e *markup.Element) error {
			c.readElement(e)
			return errStop
		}})
	}
	// A file without settings is calculated automatically.
	settings, _ := p.XML("settings.xml")
	if _, rest, found := strings.Cut(settings, "AutoCalculate"); found {
		_, value, _ := strings.Cut(rest, ">")
		c.manual = strings.HasPrefix(strings.TrimSpace(value), "false")
		c.skipsOnSaving = c.manual
	}
	return c
}

func (c *calculationSettings) readElement(e *markup.Element) {
	isOff := func(name string) bool { return e.Attribute(name) == "false" }
	c.precisionAsShown = e.Is("precision-as-shown")
	c.matching = formula.Matching{
		ByCase:           !isOff("case-sensitive"),
		WithoutWildcards: !e.Is("use-wildcards"),
		ByExpression:     !isOff("use-regular-expressions") && !e.Is("use-wildcards"),
		InPart:           isOff("search-criteria-must-apply-to-whole-cell"),
	}
}
