// Package checks holds the rules, and the engine that turns a report into an audit.
// It is a part of emitlint's engine; programs that embed the auditor use package emitlint.
package checks

import (
	"cmp"
	"slices"

	"github.com/emitlint/emitlint/checks/internal/common"
	"github.com/emitlint/emitlint/checks/internal/ghg"
	"github.com/emitlint/emitlint/checks/internal/screening"
	"github.com/emitlint/emitlint/checks/internal/toxic"
	"github.com/emitlint/emitlint/checks/internal/voc"
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/report/validate"
	"github.com/emitlint/emitlint/recompute"
)

var kinds = map[string]audit.Kind{schema.VOC: voc.Kind, schema.Toxic: toxic.Kind, schema.GHG: ghg.Kind}

// catalogue lists the rules in the order that they run within a stage.
var catalogue = func() []*audit.Rule {
	var rules []*audit.Rule
	for _, name := range schema.Kinds() {
		for _, rule := range kinds[name].Rules {
			rule.Kinds, rule.Source = []string{name}, kinds[name].Source
			rules = append(rules, rule)
		}
	}
	return slices.Concat(rules, common.Rules, screening.Rules)
}()

// Rules lists every rule, by id.
func Rules() []*audit.Rule {
	return slices.SortedFunc(slices.Values(catalogue), func(a, b *audit.Rule) int { return cmp.Compare(a.ID, b.ID) })
}

// Audit validates a document, recomputes it once, and runs every rule on it. The settings' Conclude gives the verdict.
func Audit(doc *document.Document, settings *audit.Settings) (*audit.Report, error) {
	if doc.Own != nil && doc.Own.Declined {
		return auditDeclined(doc, settings), nil
	}
	if err := validate.Document(doc); err != nil {
		return nil, err
	}
	p := audit.NewPass(doc, settings)
	p.Ledger.Source = kinds[doc.Schema.Kind].Source
	deriveStepsBefore(p)
	run(p, audit.OnInputs)
	recompute.Report(doc.Schema.Kind, p.Record, settings.Grid())
	deriveStepsAfter(p)
	run(p, audit.OnResults)
	kinds[doc.Schema.Kind].Describe(p)
	run(p, audit.OnValues)

	p.Report.Filing, p.Report.Traits.PeriodAt = filing(p), p.Part("period").Child("year").Place()
	mergeMissingColumns(p.Report)
	mergeByCell(p.Report)
	mergeSpreadErrors(p.Report)
	if declineUnconfirmed(p.Report) {
		return auditDeclined(doc, settings), nil
	}
	showWhole(p)
	slices.SortStableFunc(p.Report.Findings, (*audit.Finding).Compare)
	trace(p.Report)
	account(p)
	if claims := kinds[doc.Schema.Kind].Claims; claims != nil {
		claims(p)
		p.Report.RankClaims()
	}
	restateInCellUnits(p.Report)
	return p.Report, nil
}

// Screen compares each filing with the others, and adds what it finds to their reports.
func Screen(reports []*audit.Report) { screening.Run(reports) }

func run(p *audit.Pass, stage audit.Stage) {
	for _, rule := range catalogue {
		if rule.Stage == stage && rule.Run != nil && rule.AppliesTo(p.Report.Kind) {
			p.Rule = rule
			rule.Run(p)
		}
	}
}

func filing(p *audit.Pass) audit.Filing {
	facility, period := p.Part("facility"), p.Part("period")
	f := audit.Filing{
		FacilityID:   text.Short(facility.Child("id").Value()),
		FacilityName: text.Short(facility.Child("name").Value()),
		Year:         p.Year(),
	}
	if period.Field.Field("quarter") != nil {
		f.Quarter = period.Child("quarter").Integer()
	}
	if p.Field.Field("process") != nil {
		f.Process = text.Short(p.Child("process").Value())
	}
	return f
}
