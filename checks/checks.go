// Package checks holds the rules, and the engine that turns a report into an audit.
//
// Audit, in this file, is the place to start reading. The rules of each kind are in the folder of its name under
// internal, and those that every kind shares are in internal/common.
//
// It is a part of emitlint's engine; programs that embed the auditor use package emitlint.
package checks

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/kind"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/validate"
	"github.com/emitlint/emitlint/recompute"
)

// Audit validates a document, recomputes it once, and runs every rule on it. The settings' Conclude gives the verdict.
func Audit(doc *document.Document, settings *audit.Settings) (*audit.Report, error) {
	if doc.Own != nil && doc.Own.Declined {
		return auditDeclined(doc, settings), nil
	}
	k := kind.Of(doc.Schema)
	if err := validate.Document(doc, k.Validate); err != nil {
		return nil, err
	}

	p := audit.NewPass(doc, settings)
	recomputeAndRunRules(p, k.Suite)
	identifyFiling(p)
	mergeFindings(p.Report, k.Suite)

	if doubt := doubtAboutReading(p.Report); doubt != nil {
		decline(doc, doubt)
		return auditDeclined(doc, settings), nil
	}

	addGrandTotal(p)
	slices.SortStableFunc(p.Report.Findings, (*audit.Finding).Compare)
	traceFaults(p.Report)
	accountForValues(p)
	if k.Suite.Claims != nil {
		k.Suite.Claims(p)
		p.Report.RankClaims()
	}
	restateInCellUnits(p.Report)
	return p.Report, nil
}

// recomputeAndRunRules takes a report through the stages, with the work that comes between them.
func recomputeAndRunRules(p *audit.Pass, suite audit.Suite) {
	p.Ledger.Source = suite.Source
	deriveOwnStepsBefore(p)
	runStage(p, audit.OnInputs)

	recompute.Report(p.Report.Kind, p.Record, p.Settings)
	deriveOwnStepsAfter(p)
	runStage(p, audit.OnResults)

	suite.Describe(p)
	runStage(p, audit.OnValues)
}

func runStage(p *audit.Pass, stage audit.Stage) {
	for _, rule := range rulesOf(p.Doc.Schema) {
		if rule.Stage == stage {
			p.Run(rule)
		}
	}
}

// identifyFiling records whose filing it is, and for when.
func identifyFiling(p *audit.Pass) {
	facility := p.Part("facility")
	period := p.Part("period")
	filing := audit.Filing{
		FacilityID:   text.Short(facility.Child("id").Value()),
		FacilityName: text.Short(facility.Child("name").Value()),
		Year:         p.Year(),
	}

	// Only some kinds are filed by the quarter, or by the process.
	if period.Field.Field("quarter") != nil {
		filing.Quarter = period.Child("quarter").Integer()
	}
	if p.Field.Field("process") != nil {
		filing.Process = text.Short(p.Child("process").Value())
	}
	p.Report.Filing = filing
	p.Report.Traits.PeriodAt = period.Child("year").Place()
}
