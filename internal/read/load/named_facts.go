package load

import "github.com/emitlint/emitlint/internal/base/text"

// The labels of the facts that say whose a filing is, and for when.
const (
	FacilityIDLabel   = "facility id"
	FacilityNameLabel = "facility name"
	YearLabel         = "year"
	QuarterLabel      = "quarter"
	ProcessLabel      = "process"
)

// IsUnknownFact reports whether a file was refused because a fact was given that its kind of report does not have.
func IsUnknownFact(refusal text.Text) bool { return text.Includes(refusal, unknownFact) }
