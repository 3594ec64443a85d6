package workbench

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/write/explain"
)

// valueID is the place of a value in its filing's ledger. It holds until the file's audit changes.
type valueID struct {
	filingID
	Index int `json:"index"`
}

// filingValues are the values of one filing.
type filingValues struct {
	filing filingID
	all    []*derive.Value
}

func valuesOf(id filingID, r *audit.Report) filingValues {
	if r.Ledger == nil {
		return filingValues{filing: id}
	}
	return filingValues{id, r.Ledger.Values}
}

// idOf is nil for a value that is not derived.
func (values filingValues) idOf(v *derive.Value) *valueID {
	if v == nil || v.Formula == nil {
		return nil
	}
	if at := slices.Index(values.all, v); at >= 0 {
		return &valueID{values.filing, at}
	}
	return nil
}

// at prefers a derived value, as one cell may also be another's input.
func (values filingValues) at(wanted place) (found *derive.Value) {
	for _, v := range values.all {
		if at := placeOf(v.Node.At); at == nil || *at != wanted {
			continue
		}
		if v.Formula != nil {
			return v
		}
		found = v
	}
	return found
}

type derivationStep struct {
	spot
	Label    string   `json:"label"`
	Shown    string   `json:"shown"`
	Formula  string   `json:"formula,omitempty"`
	Numbers  string   `json:"numbers,omitempty"`
	Notes    []string `json:"notes,omitempty"`
	IsFaulty bool     `json:"isFaulty,omitempty"`
	// Value is set where the step is derived in its turn.
	Value    *valueID          `json:"value,omitempty"`
	Operands []*derivationStep `json:"operands,omitempty"`
	Omitted  int               `json:"omitted,omitempty"`
}

// A sum of more rows than this is read on the sheet, and not in a list.
const mostStepsShown = 100

func (values filingValues) derive(c *call, v *derive.Value) *derivationStep {
	return values.stepOf(c, explain.Nearest(v, c.lang.OnPage(), mostStepsShown), true)
}

func (values filingValues) stepOf(c *call, s *explain.Step, isRoot bool) *derivationStep {
	step := &derivationStep{
		spot: c.spotOf(s.Of.Node.At), Label: s.Label, Shown: s.Value, Formula: s.Formula, Numbers: s.Numbers,
		Notes: s.Notes, IsFaulty: s.Faulty, Value: values.idOf(s.Of), Omitted: s.Omitted,
	}
	// Its rounding and its clause are told once it is derived in its turn.
	if s.Of.Formula != nil && !isRoot && !leadsToACell(s) {
		step.Notes = s.Comparison
		return step
	}
	for _, operand := range s.Operands {
		step.Operands = append(step.Operands, values.stepOf(c, operand, false))
	}
	return step
}

// leadsToACell is false of a step that was not followed, and of one such as the sum of a form that was left out.
func leadsToACell(s *explain.Step) bool {
	return s.Omitted > 0 || slices.ContainsFunc(s.Operands, func(operand *explain.Step) bool {
		return operand.Of.Node.At.Known() || leadsToACell(operand)
	})
}

// valueChoice names a value by its cell or, without one, by its index.
type valueChoice struct {
	valueID
	Place *place `json:"place"`
}

// derivation gives nil for a cell that no filing of the workbook calculates with.
func (s *Session) derivation(c *call, choice valueChoice) (*derivationStep, error) {
	opened, r, err := s.openFiling(choice.filingID)
	if err != nil {
		return nil, err
	}
	values := valuesOf(choice.filingID, r)
	if choice.Place != nil {
		return c.deriveAt(*choice.Place, values, opened.audit), nil
	}
	if choice.Index < 0 || choice.Index >= len(values.all) {
		return nil, noSuchFiling.With()
	}
	return values.derive(c, values.all[choice.Index]), nil
}

// deriveAt looks in the filing that is open, and then in the workbook's others.
func (c *call) deriveAt(wanted place, open filingValues, a *audit.Audit) *derivationStep {
	searched := []filingValues{open}
	for part, r := range a.Reports {
		if part != open.filing.Part {
			searched = append(searched, valuesOf(filingID{open.filing.File, part}, r))
		}
	}
	var input *derivationStep
	for _, values := range searched {
		switch v := values.at(wanted); {
		case v == nil:
		case v.Formula != nil:
			return values.derive(c, v)
		case input == nil:
			input = values.derive(c, v)
		}
	}
	return input
}
