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
		"COUNTIF":    withCache(ofNodes(2, 2, countIfs), isOdd),
		"COUNTIFS":   withCache(ofNodes(2, mostArguments, countIfs), isOdd),
	}
}

// isOdd tells the criteria of COUNTIFS(range, criterion, …) and SUMIF(range, criterion, values) by their positions,
// which count from 0.
func isOdd(position int) bool { return position%2 == 1 }

// isEvenAfterFirst does the same for SUMIFS(values, range, criterion, …).
func isEvenAfterFirst(position int) bool { return position > 0 && !isOdd(position) }

// criterion is a test such as ">=5" or "柴油*", and the cells that it is put to.
type criterion struct {
	cells operand
	// sign is "" where none is written.
	sign   string
	wanted Value
	// written is what follows the sign, in a criterion that is a text.
	written string
}

// newCriterion reads the value that is given as a criterion.
func (e *evaluation) newCriterion(cells operand, v Value) criterion {
	c := criterion{cells: cells, wanted: v}
	switch v.Kind {
	case Error:
		// Excel looks for the error, and LibreOffice passes it on.
		e.decline()
	case Blank:
		c.wanted = intValue(0)
	case Text:
		t := firstToken(v.Text)
		if t.kind == signToken && strings.Trim(t.text, "<=>") == "" {
			c.sign = t.text
		}
		c.written = v.Text[len(c.sign):]
		c.wanted = e.wantedBy(c)
	}
	return c
}

// wantedBy reads what follows the sign of a criterion as a number, a truth value, an error or a text.
func (e *evaluation) wantedBy(c criterion) Value {
	asNumber := readNumber(c.written)
	switch {
	case asNumber.Kind == Number && strings.Contains(c.written, ","):
		// What a comma means in a criterion depends on the program.
		e.decline()
	case asNumber.Kind == Number:
		return asNumber
	case isTruth(c.written):
		return Truth(strings.EqualFold(c.written, "TRUE"))
	case firstToken(c.written) == token{errorToken, c.written}:
		return Value{Kind: Error, Text: c.written}
	case asNumber.Kind == Unknown && c.isOrdering():
		e.decline()
	}
	return textValue(c.written)
}

// isOrdering is true of a sign such as < or >=.
func (c criterion) isOrdering() bool { return c.sign != "" && c.sign != "=" && c.sign != "<>" }

// meets reports whether a value meets a criterion.
func (e *evaluation) meets(v Value, c criterion) bool {
	switch {
	case c.isOrdering():
		hasTruth := v.Kind == Boolean || c.wanted.Kind == Boolean
		if hasTruth || !sortsAlikeEverywhere(v, c.wanted) {
			e.decline()
		}
		return v.Kind == c.wanted.Kind && satisfies(e.compare(v, c.wanted), c.sign)
	case isEmpty(c.wanted) && c.sign == "":
		// "" is met by a blank, and by an empty text.
		return isEmpty(v)
	case isEmpty(c.wanted):
		// "=" is met only by a blank, and "<>" by anything else.
		return (v.Kind == Blank) == (c.sign == "=")
	case c.sign == "<>":
		return !e.equals(v, c.wanted, useWildcards)
	case c.wanted.Kind == Number && c.written != "" && v == textValue(c.written):
		// "100" is met by the text 100, as well as by the number.
		return true
	}
	return e.equals(v, c.wanted, useWildcards)
}

// eachThatMeets visits the places in ranges of one shape where every criterion is met.
func (e *evaluation) eachThatMeets(all shape, criteria []criterion, visit func(row, column int) bool) {
	visitIfMet := func(row, column int) bool {
		for _, c := range criteria {
			if !e.meets(e.valueAt(c.cells, row, column), c) {
				return true
			}
		}
		return visit(row, column)
	}

	positions, isIndexed := e.fewestCandidates(criteria)
	if !isIndexed {
		e.eachElement(all, visitIfMet)
		return
	}
	// Only a single row or column has an index, so one of these two is 0.
	for _, position := range positions {
		row := min(position, all.rows-1)
		column := min(position, all.columns-1)
		if e.declined || !visitIfMet(row, column) {
			return
		}
	}
}

// fewestCandidates asks the index of each criterion that wants one value, and keeps the shortest answer.
func (e *evaluation) fewestCandidates(criteria []criterion) (fewest []int, isIndexed bool) {
	for _, c := range criteria {
		if strings.ContainsAny(c.sign, "<>") || isEmpty(c.wanted) || hasWildcard(c.wanted) {
			continue
		}
		positions, ok := e.candidates(c.cells, c.wanted)
		if !ok {
			continue
		}
		if !isIndexed || len(positions) < len(fewest) {
			fewest = positions
			isIndexed = true
		}
	}
	return fewest, isIndexed
}

// applyToCriteria evaluates pairs of a range and its criterion, and hands them to a function with their common shape.
// With an array of criteria, as in SUM(SUMIF(A:A,{"a","b"},B:B)), it does so for each.
func (e *evaluation) applyToCriteria(pairs []*node, apply func(all shape, criteria []criterion) item) operand {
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
		if !cells.shape().hasSizeOf(ranges[0].shape()) {
			return wrongType.operand()
		}
		all = all.union(cells.shape())
	}
	return e.applyToElements(tests, func(e *evaluation, x []item) item {
		criteria := make([]criterion, len(x))
		for i := range x {
			criteria[i] = e.newCriterion(ranges[i], x[i].Value)
		}
		return apply(all, criteria)
	})
}

func countIfs(e *evaluation, args []*node) operand {
	return e.applyToCriteria(args, func(all shape, criteria []criterion) item {
		count := 0
		e.eachThatMeets(all, criteria, func(row, column int) bool {
			// LibreOffice may leave out the empty ends of the first of several ranges.
			first := criteria[0]
			if len(criteria) > 1 && first.sign == "<>" && e.valueAt(first.cells, row, column).Kind == Blank {
				e.doubt()
			}
			count += all.repeats(row, column)
			return true
		})
		return intValue(count).item()
	})
}

// reduceSelected reduces the values at the places where every criterion is met.
func (e *evaluation) reduceSelected(values operand, all shape, criteria []criterion, reduce reduction) item {
	var list numberList
	e.eachThatMeets(all.union(values.shape()), criteria, func(row, column int) bool {
		return list.add(e.itemAt(values, row, column))
	})
	return list.reduce(e, reduce).item
}

// withCriteria makes a function such as SUMIFS(values, range, criterion, …).
func withCriteria(reduce reduction) function {
	apply := func(e *evaluation, args []*node) operand {
		values := e.evaluate(args[0])
		if values.area == nil {
			return e.decline().operand()
		}
		return e.applyToCriteria(args[1:], func(all shape, criteria []criterion) item {
			if !values.shape().hasSizeOf(all) {
				return wrongType.item()
			}
			return e.reduceSelected(values, all, criteria, reduce)
		})
	}
	return withCache(ofNodes(3, mostArguments, apply), isEvenAfterFirst)
}

// withOneCriterion makes a function such as SUMIF(range, criterion, values). Without values, the range serves.
func withOneCriterion(reduce reduction) function {
	apply := func(e *evaluation, args []*node) operand {
		source := args[0]
		if isGiven(args, 2) {
			source = args[2]
		}
		values := e.evaluate(source)
		if values.area == nil {
			return e.decline().operand()
		}
		return e.applyToCriteria(args[:2], func(all shape, criteria []criterion) item {
			// Only the first cell of the values counts: they take the shape of the range that is tested.
			resized := e.part(values, 0, 0, all.rows, all.columns)
			return e.reduceSelected(resized, all, criteria, reduce)
		})
	}
	return withCache(ofNodes(2, 3, apply), isOdd)
}
