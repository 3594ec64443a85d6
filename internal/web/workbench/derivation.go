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

// at finds the value in a cell, or nil. It prefers a derived value, as one cell may also be another's input.
func (values filingValues) at(wanted place) *derive.Value {
	var input *derive.Value
	for _, v := range values.all {
		at := placeOf(v.Node.At)
		if at == nil || *at != wanted {
			continue
		}
		if v.Formula != nil {
			return v
		}
		input = v
	}
	return input
}

// derivationStep is a value with its formula and its operands, as the page shows it.
type derivationStep struct {
	namedPlace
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

// mostStepsShown bounds a derivation. A sum of more rows is better read on the sheet than in a list.
const mostStepsShown = 100

func (values filingValues) derive(c *call, v *derive.Value) *derivationStep {
	return values.withOperands(c, explain.Nearest(v, c.lang.OnPage(), mostStepsShown))
}

// withOperands gives a step in full. An operand that is derived, but whose derivation shows no cell, stays folded.
func (values filingValues) withOperands(c *call, s *explain.Step) *derivationStep {
	step := values.stepOf(c, s)
	for _, operand := range s.Operands {
		if operand.Of.Formula == nil || leadsToACell(operand) {
			step.Operands = append(step.Operands, values.withOperands(c, operand))
			continue
		}
		// Its rounding and its clause are told once it is derived in its turn.
		folded := values.stepOf(c, operand)
		folded.Notes = operand.Comparison
		step.Operands = append(step.Operands, folded)
	}
	return step
}

// stepOf gives a step without its operands.
func (values filingValues) stepOf(c *call, s *explain.Step) *derivationStep {
	return &derivationStep{
		namedPlace: c.namedPlace(s.Of.Node.At),
		Label:      s.Label,
		Shown:      s.Value,
		Formula:    s.Formula,
		Numbers:    s.Numbers,
		Notes:      s.Notes,
		IsFaulty:   s.Faulty,
		Value:      values.idOf(s.Of),
		Omitted:    s.Omitted,
	}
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
		v := values.at(wanted)
		if v == nil {
			continue
		}
		if v.Formula != nil {
			return values.derive(c, v)
		}
		if input == nil {
			input = values.derive(c, v)
		}
	}
	return input
}
