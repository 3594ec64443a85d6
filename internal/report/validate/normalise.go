package validate

import (
	"strconv"
	"strings"
	"time"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
)

var (
	wrongUnit = text.Define("wrong-unit",
		"“{0}” is not in this field's unit ({1}); enter the number alone",
		"「{0}」的單位與欄位規定的單位（{1}）不同，請只填數字")
	notYesNo = text.Define("not-yes-no",
		"“{0}” is neither yes nor no",
		"無法判斷「{0}」的意思，請填「是」或「否」")
	nonDetectNotAllowed = text.Define("nd-not-allowed",
		"“{0}” cannot be used here; enter a number",
		"這一欄不可填「{0}」，請填入數值")
	twoLimits = text.Define("two-limits",
		"“{0}” disagrees with the detection limit beside it, {1}",
		"「{0}」與另填的偵測極限 {1} 不符")
)

// normalise gives a plain value its field's type. What it leaves alone, the schema judges.
func normalise(node *document.Node) error {
	switch node.Field.Type {
	case schema.Number, schema.Integer:
		return normaliseNumber(node)
	case schema.Date:
		return normaliseDate(node)
	case schema.Boolean:
		answer, ok := scalar.YesNo(node.Text)
		if !ok {
			return notYesNo.With(text.Of(node.Text))
		}
		node.SetBool(answer)
	default:
		if node.Type != document.Boolean {
			node.SetText(standardText(node))
		}
	}
	return nil
}

func normaliseDate(node *document.Node) error {
	day, err := scalar.Date(node.Text)
	if err != nil {
		return err
	}
	// Most dates are written as they are stored, and formatting each again would show in the time of an audit.
	// One such as 0113-10-01 counts from 民國.
	isStandard := len(node.Text) == len(time.DateOnly) && node.Text[4] == '-' && node.Text[0] != '0'
	if !isStandard {
		node.SetText(day.Format(time.DateOnly))
	}
	return nil
}

// standardText spells a text as the schema does, if it is one of the field's choices.
func standardText(node *document.Node) string {
	written := strings.TrimSpace(node.Text)
	if value, ok := node.Field.Option(written); ok {
		return value
	}
	return written
}

func normaliseNumber(node *document.Node) error {
	if node.Type == document.Number {
		var err error
		node.Number, err = exact.Parse(node.Text)
		// Only a year may need more: it may count from 民國.
		if err != nil || node.Field.Role != schema.Year {
			return err
		}
	}
	if whole, ok := namedInteger(node); ok {
		node.SetNumber(exact.Int(whole))
		return nil
	}
	if node.Field.Limit != "" || node.Type == document.String {
		if limit, ok := scalar.NonDetect(node.Text); ok {
			return normaliseNonDetect(node, limit)
		}
	}

	number, err := readQuantity(node, node.Text)
	if err != nil {
		return err
	}
	node.SetNumber(number)
	return nil
}

// namedInteger reads a year, a quarter, a month or a numbered choice that is written in words.
func namedInteger(node *document.Node) (int, bool) {
	switch node.Field.Role {
	case schema.Year:
		return scalar.YearOf(node.Text)
	case schema.Quarter:
		return scalar.QuarterOf(node.Text)
	}
	month, isMonth := strings.CutSuffix(text.Plain(node.Text), "月")
	if isMonth && node.Field.Type == schema.Integer {
		number, err := strconv.Atoi(strings.TrimSpace(month))
		return number, err == nil
	}
	if value, ok := node.Field.Option(node.Text); ok {
		return exact.Must(value).IntPart(), true
	}
	return 0, false
}

// readQuantity reads a text such as "1.2 t" for a node, in the node's own unit.
// Where the unit has a field of its own and that is blank, it fills it in.
func readQuantity(node *document.Node, written string) (exact.Number, error) {
	number, unit, err := scalar.Quantity(written)
	if err != nil || unit == "" {
		return number, err
	}
	wanted := node.Field.Unit
	if power, ok := scalar.Conversion(unit, wanted); ok && wanted != "" {
		return number.Shift(power), nil
	}

	if node.Field.UnitField != "" {
		unitNode := node.Parent.Child(node.Field.UnitField)
		if unitNode.Type == document.Null {
			unitNode.SetText(unit)
			unitNode.SetText(standardText(unitNode))
			unitNode.At = node.At
		}
		wanted = unitNode.Text
		if isSameUnit(node.Parent.Field.Field(unitNode.Key), unit, wanted) {
			return number, nil
		}
	}

	if wanted == "" {
		return number, scalar.NotNumber.With(text.Of(written))
	}
	return number, wrongUnit.With(text.Of(written), text.Of(wanted))
}

// isSameUnit reports whether two texts are synonyms, or name the same one of a field's choices.
func isSameUnit(field *schema.Field, a, b string) bool {
	choiceOfA, isListed := field.Option(a)
	choiceOfB, _ := field.Option(b)
	return scalar.SameActivity(a, b) || (isListed && choiceOfA == choiceOfB)
}

// normaliseNonDetect stores a result such as "<0.5" as ND, and moves the limit, if one is written, to its own field.
func normaliseNonDetect(node *document.Node, writtenLimit string) error {
	if node.Field.Limit == "" {
		return nonDetectNotAllowed.With(text.Of(node.Text))
	}
	if writtenLimit != "" {
		if err := moveLimit(node, writtenLimit); err != nil {
			return err
		}
	}
	node.SetText("ND")
	return nil
}

func moveLimit(result *document.Node, written string) error {
	limit, err := readQuantity(result, written)
	if err != nil {
		return err
	}
	limitNode := result.Parent.Child(result.Field.Limit)
	if limitNode.Type == document.Null || strings.TrimSpace(limitNode.Text) == "" {
		limitNode.SetNumber(limit)
		limitNode.At = result.At
		return nil
	}
	// A limit that cannot be read gets a finding of its own.
	if stated, _, err := scalar.Quantity(limitNode.Text); err == nil && !stated.Equal(limit) {
		return twoLimits.With(text.Of(result.Text), stated)
	}
	return nil
}
