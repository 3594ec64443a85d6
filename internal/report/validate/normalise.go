package validate

import (
	"strconv"
	"strings"
	"time"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
)

var (
	badValue   = text.Define("bad-value", "{0}: {1}.", "{0}：{1}。")
	wrongUnit  = text.Define("wrong-unit", "“{0}” is not in this field's unit ({1}); enter the number alone", "「{0}」的單位與欄位規定的單位（{1}）不同，請只填數字")
	notYesNo   = text.Define("not-yes-no", "“{0}” is neither yes nor no", "無法判斷「{0}」的意思，請填「是」或「否」")
	noDetect   = text.Define("nd-not-allowed", "“{0}” cannot be used here; enter a number", "這一欄不可填「{0}」，請填入數值")
	twoLimits  = text.Define("two-limits", "“{0}” disagrees with the detection limit beside it, {1}", "「{0}」與另填的偵測極限 {1} 不符")
	gasInUnits = pattern.Lazy(`(?i)\s*(co2-?e?|ch4|n2o|二氧化碳當量)\s*`)
)

// normalise gives a plain value its field's type. What it leaves alone, the schema judges.
func normalise(node *document.Node) error {
	switch node.Field.Type {
	case schema.Number, schema.Integer:
		return normaliseNumber(node)
	case schema.Date:
		day, err := scalar.Date(node.Text)
		if err == nil && (len(node.Text) != len(time.DateOnly) || node.Text[4] != '-' || node.Text[0] == '0') {
			node.SetText(day.Format(time.DateOnly))
		}
		return err
	case schema.Boolean:
		answer, ok := scalar.YesNo(node.Text)
		if !ok {
			return notYesNo.With(text.Of(node.Text))
		}
		node.SetBool(answer)
	default:
		if node.Type != document.Boolean {
			node.SetText(spelling(node))
		}
	}
	return nil
}

func spelling(node *document.Node) string {
	written := strings.TrimSpace(node.Text)
	if value, ok := node.Field.Option(written); ok || node.Field.Role != schema.Ratio {
		if ok {
			return value
		}
		return written
	}
	// Each half of a factor's unit may be any name of a unit of activity.
	units := node.Parent.Parent.Parent.Field.Field("activity_unit")
	top, bottom, _ := strings.Cut(gasInUnits().ReplaceAllString(text.Plain(written), ""), "/")
	mass, massKnown := units.Option(top)
	per, perKnown := units.Option(bottom)
	if !perKnown {
		per = strings.TrimSpace(bottom)
	}
	if massKnown && per != "" {
		return mass + "/" + per
	}
	return written
}

func normaliseNumber(node *document.Node) (err error) {
	if node.Type == document.Number {
		node.Number, err = exact.Parse(node.Text)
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
	number, err := inFieldUnit(node, node.Text)
	if err == nil {
		node.SetNumber(number)
	}
	return err
}

// namedInteger reads a year, a quarter or a numbered choice that is written in words.
func namedInteger(node *document.Node) (int, bool) {
	switch node.Field.Role {
	case schema.Year:
		return scalar.YearOf(node.Text)
	case schema.Quarter:
		return scalar.QuarterOf(node.Text)
	}
	if month, isMonth := strings.CutSuffix(text.Plain(node.Text), "月"); isMonth && node.Field.Type == schema.Integer {
		number, err := strconv.Atoi(strings.TrimSpace(month))
		return number, err == nil
	}
	if value, ok := node.Field.Option(node.Text); ok {
		return exact.Must(value).IntPart(), true
	}
	return 0, false
}

func inFieldUnit(node *document.Node, written string) (exact.Number, error) {
	number, unit, err := scalar.Quantity(written)
	if err != nil || unit == "" {
		return number, err
	}
	wanted := node.Field.Unit
	if power, ok := scalar.Conversion(unit, wanted); ok && wanted != "" {
		return number.Shift(power), nil
	}
	if node.Field.UnitField != "" {
		beside := node.Parent.Child(node.Field.UnitField)
		if beside.Type == document.Null {
			beside.SetText(unit)
			beside.At = node.At
			beside.Text = spelling(beside)
		}
		wanted = beside.Text
		one, known := node.Parent.Field.Field(beside.Key).Option(unit)
		other, _ := node.Parent.Field.Field(beside.Key).Option(wanted)
		if scalar.SameActivity(unit, wanted) || known && one == other {
			return number, nil
		}
	}
	if wanted == "" {
		return number, scalar.NotNumber.With(text.Of(written))
	}
	return number, wrongUnit.With(text.Of(written), text.Of(wanted))
}

func normaliseNonDetect(node *document.Node, limit string) error {
	if node.Field.Limit == "" {
		return noDetect.With(text.Of(node.Text))
	}
	if limit != "" {
		number, err := inFieldUnit(node, limit)
		if err != nil {
			return err
		}
		beside := node.Parent.Child(node.Field.Limit)
		if beside.Type == document.Null || strings.TrimSpace(beside.Text) == "" {
			beside.SetNumber(number)
			beside.At = node.At
		} else if stated, _, err := scalar.Quantity(beside.Text); err == nil && !stated.Equal(number) {
			return twoLimits.With(text.Of(node.Text), stated)
		}
	}
	node.SetText("ND")
	return nil
}
