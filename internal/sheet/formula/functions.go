package formula

import (
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/scalar"
)

// arithmetic holds the operators and functions of numbers, with how many arguments each takes.
var arithmetic = map[string]struct {
	arguments int
	apply     func(x []exact.Number) (exact.Number, error)
}{
	"+":  {2, func(x []exact.Number) (exact.Number, error) { return x[0].Add(x[1]), nil }},
	"-":  {2, func(x []exact.Number) (exact.Number, error) { return x[0].Sub(x[1]), nil }},
	"*":  {2, func(x []exact.Number) (exact.Number, error) { return x[0].Mul(x[1]), nil }},
	"/":  {2, func(x []exact.Number) (exact.Number, error) { return or(byZero)(x[0].Div(x[1])) }},
	"^":  {2, power},
	"PI": {0, func([]exact.Number) (exact.Number, error) { return exact.Pi, nil }},

	"POWER":     {2, power},
	"SQRT":      {1, func(x []exact.Number) (exact.Number, error) { return or(noResult)(x[0].Sqrt()) }},
	"ABS":       {1, func(x []exact.Number) (exact.Number, error) { return x[0].Abs(), nil }},
	"ROUND":     {2, rounding(exact.Number.Round)},
	"ROUNDUP":   {2, rounding(exact.Number.RoundUp)},
	"ROUNDDOWN": {2, rounding(exact.Number.Truncate)},
	"TRUNC":     {2, rounding(exact.Number.Truncate)},
	"DATE": {3, func(x []exact.Number) (exact.Number, error) {
		day := time.Date(x[0].Whole(), time.Month(x[1].Whole()), x[2].Whole(), 0, 0, 0, 0, time.UTC)
		return or(ErrUnsupported)(exact.Int(scalar.Serial(day)), day.Year() > 1900 && day.Year() < 9999)
	}},
}

func or(failure error) func(exact.Number, bool) (exact.Number, error) {
	return func(result exact.Number, ok bool) (exact.Number, error) {
		if !ok {
			return result, failure
		}
		return result, nil
	}
}

func power(x []exact.Number) (exact.Number, error) {
	if x[1].Equal(exact.Int(2)) {
		return x[0].Mul(x[0]), nil
	}
	return or(ErrUnsupported)(x[0].Pow(x[1]))
}

func rounding(round func(exact.Number, int) exact.Number) func([]exact.Number) (exact.Number, error) {
	return func(x []exact.Number) (exact.Number, error) {
		if x[1].Abs().Above(exact.Int(largestMagnitude)) {
			return x[0], ErrUnsupported
		}
		return round(x[0], x[1].Whole()), nil
	}
}

func (c Cells) call(name string, args []*node) (Value, error) {
	if function, known := arithmetic[name]; known && len(args) == function.arguments {
		return c.apply(function.apply, args)
	}
	switch count := len(args); {
	case name == "IF" && (count == 2 || count == 3):
		holds, err := c.number(args[0])
		if err != nil {
			return Value{}, err
		}
		if !holds.IsZero() {
			return c.value(args[1])
		}
		return c.value(append(args[:count:count], &node{value: truth(false)})[2])
	case name == "IFERROR" && count == 2:
		v, err := c.value(args[0])
		if errors.As(err, new(CellError)) {
			return c.value(args[1])
		}
		return v, err
	case name == "ISTEXT" && count == 1:
		v, err := c.value(args[0])
		return truth(v.Kind == Text), err
	case name == "SUMIFS" && count >= 3 && count%2 == 1:
		return c.sumIfs(args[0], args[1:])
	case name == "SUMIF" && count == 3:
		return c.sumIfs(args[2], args[:2])
	case name == "VLOOKUP" && count == 4 && args[1].area != nil:
		return c.lookUp(args)
	}
	return c.aggregate(name, args)
}

func (c Cells) apply(function func([]exact.Number) (exact.Number, error), args []*node) (_ Value, err error) {
	numbers := make([]exact.Number, len(args))
	for i, arg := range args {
		if numbers[i], err = c.number(arg); err != nil {
			return Value{}, err
		}
	}
	result, err := function(numbers)
	if err != nil {
		return Value{}, err
	}
	return bounded(result)
}

// aggregate is the functions of a list, which pass over the texts and blanks of an area.
func (c Cells) aggregate(name string, args []*node) (Value, error) {
	var numbers []exact.Number
	var total exact.Number
	typedText := false
	err := c.each(args, func(v Value, inArea bool) {
		if typedText = typedText || v.Kind == Text && !inArea; v.Kind == Number || v.Kind == Boolean && !inArea {
			numbers, total = append(numbers, v.Number), total.Add(v.Number)
		}
	})
	switch noughts := slices.ContainsFunc(numbers, exact.Number.IsZero); {
	case err != nil:
		return Value{}, err
	case typedText:
	case name == "SUM":
		return bounded(total)
	case name == "COUNT":
		return number(exact.Int(len(numbers))), nil
	case len(numbers) == 0:
	case name == "AVERAGE":
		mean, _ := total.Div(exact.Int(len(numbers)))
		return bounded(mean)
	case name == "MAX":
		return number(slices.MaxFunc(numbers, exact.Number.Cmp)), nil
	case name == "MIN":
		return number(slices.MinFunc(numbers, exact.Number.Cmp)), nil
	case name == "AND":
		return truth(!noughts), nil
	case name == "OR":
		return truth(slices.ContainsFunc(numbers, func(n exact.Number) bool { return !n.IsZero() })), nil
	case name == "NOT" && len(numbers) == 1:
		return truth(noughts), nil
	}
	return Value{}, ErrUnsupported
}

func (c Cells) list(arg *node) (values []Value, err error) {
	err = c.each([]*node{arg}, func(v Value, _ bool) { values = append(values, v) })
	return values, err
}

// sumIfs knows the criteria "is" and "is not".
func (c Cells) sumIfs(summed *node, criteria []*node) (Value, error) {
	terms, err := c.list(summed)
	for pair := range slices.Chunk(criteria, 2) {
		values, listErr := c.list(pair[0])
		wanted, valueErr := c.value(pair[1])
		if err = errors.Join(err, listErr, valueErr); err != nil {
			return Value{}, ErrUnsupported
		}
		var negated bool
		if wanted.Text, negated = strings.CutPrefix(wanted.Text, "<>"); len(values) != len(terms) || strings.ContainsAny(wanted.Text, "<=>*?") {
			return Value{}, ErrUnsupported
		}
		for i, v := range values {
			if (v.Kind != Blank && order(v, wanted) == 0) == negated {
				terms[i] = Value{}
			}
		}
	}
	var total exact.Number
	for _, term := range terms {
		total = total.Add(term.Number)
	}
	return bounded(total)
}

// lookUp is VLOOKUP with an exact match.
func (c Cells) lookUp(args []*node) (Value, error) {
	wanted, wantedErr := c.value(args[0])
	column, columnErr := c.number(args[2])
	nearest, nearestErr := c.number(args[3])
	table := args[1].area
	if errors.Join(wantedErr, columnErr, nearestErr) != nil || !nearest.IsZero() || column.Whole() < 1 || table.left+column.Whole()-1 > table.right {
		return Value{}, ErrUnsupported
	}
	for row := table.top; row <= table.bottom; row++ {
		key, err := c(table.sheet, row, table.left)
		if err != nil {
			return key, err
		}
		if key.Kind != Blank && order(key, wanted) == 0 {
			return c(table.sheet, row, table.left+column.Whole()-1)
		}
	}
	return Value{}, notFound
}
