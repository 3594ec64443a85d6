package emitlint

import (
	"strconv"

	"github.com/emitlint/emitlint/internal/read/layout"
	"github.com/emitlint/emitlint/internal/read/load"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/run/config"
)

// Options configure an audit. The zero Options audit by the defaults, in English.
type Options struct {
	// Lang is "en" or "zh-TW".
	Lang string
	// Config is the content of an emitlint.yaml.
	Config []byte
	// Layout is the content of a layout file, as `emitlint read --output` saves it.
	Layout []byte

	// The rest fill in what a spreadsheet does not state, as the flags of `emitlint check` do. They never replace
	// what it does state, and a JSON report ignores them. A kind that has no quarter or process ignores those.
	Facility Facility
	Period   Period
	Process  string
	Facts    []Fact
}

// Fact is something that a spreadsheet lacks, as --fact gives it.
type Fact struct {
	// Label is a field's key or its title in either language, such as "enclosed" or "廢水設施是否完全密閉".
	Label string
	// Value is written as it would be in a cell, such as "yes" or "是".
	Value string
}

func (o Options) auditor() (auditor.Auditor, error) {
	settings, err := config.Parse(config.DefaultFile, o.Config)
	if err != nil {
		return auditor.Auditor{}, err
	}
	a := auditor.Auditor{Settings: settings, Facts: o.facts()}
	if len(o.Layout) > 0 {
		a.Layout, err = layout.Parse("layout", o.Layout)
	}
	return a, err
}

func (o Options) facts() []load.Fact {
	var facts []load.Fact
	addIfGiven := func(label, value string) {
		if value != "" {
			facts = append(facts, load.Fact{Label: label, Value: value, Optional: true})
		}
	}
	addIfGiven(load.FacilityIDLabel, o.Facility.ID)
	addIfGiven(load.FacilityNameLabel, o.Facility.Name)
	addIfGiven(load.YearLabel, digitsUnlessZero(o.Period.Year))
	addIfGiven(load.QuarterLabel, digitsUnlessZero(o.Period.Quarter))
	addIfGiven(load.ProcessLabel, o.Process)

	for _, fact := range o.Facts {
		facts = append(facts, load.Fact{Label: fact.Label, Value: fact.Value})
	}
	return facts
}

func digitsUnlessZero(n int) string {
	if n == 0 {
		return ""
	}
	return strconv.Itoa(n)
}
