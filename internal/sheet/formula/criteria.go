package formula

import "strings"

func criteriaFunctions() map[string]function {
	return map[string]function{
		"SUMIF":      withOneCriterion((*evaluation).sum),
		"AVERAGEIF":  withOneCriterion((*evaluation).average),
		"SUMIFS":     withCriteria((*evaluation).sum),
		"AVERAGEIFS": withCriteria((*evaluation).average),
		"MAXIFS":     withCriteria((*evaluation).largest),
		"MINIFS":     withCriteria((*evaluation).smallest),
		"COUNTIF":    remembered(function{2, 2, countIfs}, isOdd),
		"COUNTIFS":   remembered(function{2, many, countIfs}, isOdd),
	}
}

func isOdd(position int) bool { return position%2 == 1 }

// criterion is a test such as ">=5" or "柴油*", and the cells that it is put to.
type criterion struct {
	cells operand
	// sign is "" where none is written.
	sign   string
	wanted Value
	// written is what follows the sign, in a criterion that is a text.
	written string
}

func (e *evaluation) criterion(cells operand, v Value) criterion {
	c := criterion{cells: cells, wanted: v}
	if v.Kind == Error {
		// Excel looks for the error, and LibreOffice passes it on.
		e.decline()
	}
	if v.Kind == Blank {
		c.wanted = whole(0)
	}
	if v.Kind != Text {
		return c
	}
	if t := firstToken(v.Text); t.kind == signToken && strings.Trim(t.text, "<=>") == "" {
		c.sign = t.text
	}
	rest := v.Text[len(c.sign):]
	c.wanted = words(rest)
	c.written = rest
	switch typed := readNumber(rest); {
	case typed.Kind == Number && strings.Contains(rest, ","):
		e.decline()
	case typed.Kind == Number:
		c.wanted = typed
	case isTruth(rest):
		c.wanted = Truth(strings.EqualFold(rest, "TRUE"))
	case firstToken(rest) == token{errorToken, rest}:
		c.wanted.Kind = Error
	case typed.Kind == Unknown && c.ranks():
		e.decline()
	}
	return c
}

func (c criterion) ranks() bool { return c.sign != "" && c.sign != "=" && c.sign != "<>" }

func (e *evaluation) meets(v Value, c criterion) bool {
	switch {
	case c.ranks():
		if !collates(v, c.wanted) {
			e.decline()
		}
		if v.Kind == Boolean || c.wanted.Kind == Boolean {
			e.decline()
		}
		return v.Kind == c.wanted.Kind && satisfies(e.compare(v, c.wanted), c.sign)
	case isEmpty(c.wanted) && c.sign == "":
		return isEmpty(v)
	case isEmpty(c.wanted):
		return (v.Kind == Blank) == (c.sign == "=")
	case c.sign == "<>":
		return !e.equals(v, c.wanted, true)
	case c.wanted.Kind == Number && c.written != "" && v == words(c.written):
		return true
	}
	return e.equals(v, c.wanted, true)
}

// eachThatMeets visits the places in ranges of one shape where every criterion is met.
func (e *evaluation) eachThatMeets(all shape, criteria []criterion, visit func(row, column int) bool) {
	try := func(row, column int) bool {
		for _, c := range criteria {
			if !e.meets(e.peek(c.cells, row, column), c) {
				return true
			}
		}
		return visit(row, column)
	}
	positions, indexed := e.fewestCandidates(criteria)
	if !indexed {
		e.each(all, try)
		return
	}
	for _, position := range positions {
		if e.declined || !try(min(position, all.rows-1), min(position, all.columns-1)) {
			return
		}
	}
}

func (e *evaluation) fewestCandidates(criteria []criterion) (fewest []int, indexed bool) {
	for _, c := range criteria {
		if strings.ContainsAny(c.sign, "<>") || isEmpty(c.wanted) || hasWildcard(c.wanted) {
			continue
		}
		if positions, ok := e.candidates(c.cells, c.wanted); ok && (!indexed || len(positions) < len(fewest)) {
			fewest = positions
			indexed = true
		}
	}
	return fewest, indexed
}

// selecting evaluates pairs of a range and its criterion, and hands them to a function with their common shape.
// With an array of criteria, as in SUM(SUMIF(A:A,{"a","b"},B:B)), it does so for each.
func (e *evaluation) selecting(pairs []*node, apply func(all shape, criteria []criterion) item) operand {
	if len(pairs)%2 != 0 {
		return e.decline().operand()
	}
	var ranges, tests []operand
	var all shape
	for ; len(pairs) > 0; pairs = pairs[2:] {
		cells := e.evaluate(pairs[0])
		if cells.area == nil {
			return e.decline().operand()
		}
		ranges = append(ranges, cells)
		tests = append(tests, e.evaluate(pairs[1]))
		if !cells.shape().fits(ranges[0].shape()) {
			return wrongType.operand()
		}
		all = all.union(cells.shape())
	}
	return e.combine(tests, func(e *evaluation, x []item) item {
		criteria := make([]criterion, len(x))
		for i := range x {
			criteria[i] = e.criterion(ranges[i], x[i].Value)
		}
		return apply(all, criteria)
	})
}

func countIfs(e *evaluation, args []*node) operand {
	return e.selecting(args, func(all shape, criteria []criterion) item {
		count := 0
		e.eachThatMeets(all, criteria, func(row, column int) bool {
			// LibreOffice may leave out the empty ends of the first of several ranges.
			first := criteria[0]
			if len(criteria) > 1 && first.sign == "<>" && e.peek(first.cells, row, column).Kind == Blank {
				e.doubt()
			}
			count += all.repeats(row, column)
			return true
		})
		return whole(count).item()
	})
}

func (e *evaluation) reduceSelected(values operand, all shape, criteria []criterion, reduce reduction) item {
	var list numberList
	e.eachThatMeets(all.union(values.shape()), criteria, func(row, column int) bool {
		return list.add(e.at(values, row, column))
	})
	return list.reduce(e, reduce).item
}

func withCriteria(reduce reduction) function {
	return remembered(function{3, many, func(e *evaluation, args []*node) operand {
		values := e.evaluate(args[0])
		if values.area == nil {
			return e.decline().operand()
		}
		return e.selecting(args[1:], func(all shape, criteria []criterion) item {
			if !values.shape().fits(all) {
				return wrongType.item()
			}
			return e.reduceSelected(values, all, criteria, reduce)
		})
	}}, func(position int) bool { return position > 0 && !isOdd(position) })
}

func withOneCriterion(reduce reduction) function {
	return remembered(function{2, 3, func(e *evaluation, args []*node) operand {
		source := args[0]
		if len(args) == 3 && args[2].kind != omittedNode {
			source = args[2]
		}
		values := e.evaluate(source)
		if values.area == nil {
			return e.decline().operand()
		}
		return e.selecting(args[:2], func(all shape, criteria []criterion) item {
			// Only the first cell of the values counts: they take the shape of the range that is tested.
			return e.reduceSelected(e.part(values, 0, 0, all.rows, all.columns), all, criteria, reduce)
		})
	}}, isOdd)
}
