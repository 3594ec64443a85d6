package formula

func logicFunctions() map[string]function {
	isError := func(v Value) bool { return v.Kind == Error }
	isNotFound := func(v Value) bool { return v.Kind == Error && v.Text == notFound.Text }
	return map[string]function{
		"=":  comparison("="),
		"<>": comparison("<>"),
		"<":  comparison("<"),
		">":  comparison(">"),
		"<=": comparison("<="),
		">=": comparison(">="),

		"TRUE":  constant(Truth(true)),
		"FALSE": constant(Truth(false)),
		"NA":    constant(notFound),

		"IF":      ofNodes(2, 3, ifThen),
		"IFS":     ofNodes(2, mostArguments, firstThatHolds),
		"SWITCH":  ofNodes(3, mostArguments, firstThatEquals),
		"CHOOSE":  ofNodes(2, mostArguments, choose),
		"IFERROR": onError(isError),
		"IFNA":    onError(isNotFound),
		"AND":     connective(func(held, all int) bool { return held == all }),
		"OR":      connective(func(held, _ int) bool { return held > 0 }),
		"NOT":     ofValues(1, 1, negateTruth),

		"ISERROR":   predicate(isError),
		"ISNA":      predicate(isNotFound),
		"ISERR":     predicate(func(v Value) bool { return isError(v) && !isNotFound(v) }),
		"ISBLANK":   predicate(func(v Value) bool { return v.Kind == Blank }),
		"ISNUMBER":  ofValues(1, 1, isNumber),
		"ISTEXT":    predicate(func(v Value) bool { return v.Kind == Text }),
		"ISNONTEXT": predicate(func(v Value) bool { return v.Kind != Text }),
		"ISLOGICAL": ofCells(predicate(func(v Value) bool { return v.Kind == Boolean })),
	}
}

// predicate makes a function such as ISBLANK.
func predicate(test func(Value) bool) function {
	return ofValues(1, 1, func(_ *evaluation, x []item) item { return Truth(test(x[0].Value)).item() })
}

// ofCells declines an argument that is no reference. LibreOffice judges one by whatever it worked out last.
func ofCells(f function) function {
	call := f.apply
	f.apply = func(e *evaluation, args []*node) operand {
		if args[0].kind != rangeNode {
			return e.decline().operand()
		}
		return call(e, args)
	}
	return f
}

func isNumber(e *evaluation, x []item) item {
	if x[0].Kind == Boolean {
		return e.decline().item()
	}
	return Truth(x[0].Kind == Number).item()
}

// comparison makes an operator such as <=.
func comparison(sign string) function {
	return ofValues(2, 2, func(e *evaluation, x []item) item { return e.applyComparison(sign, x[0], x[1]).item() })
}

func (e *evaluation) applyComparison(sign string, left, right item) Value {
	a := left.Value
	b := right.Value
	isOrdering := sign != "=" && sign != "<>"
	switch {
	case a.failed() || b.failed():
		return e.firstError(a, b)
	case (left.isOmitted || right.isOmitted) && a.Kind != b.Kind:
		return e.decline()
	case isOrdering && !sortsAlikeEverywhere(a, b):
		return e.decline()
	}

	holds := satisfies(e.compare(a, b), sign)
	if a.Kind == Boolean || b.Kind == Boolean {
		orderInLibreOffice := order(a.asInLibreOffice(), b.asInLibreOffice())
		if holds != satisfies(orderInLibreOffice, sign) {
			return e.decline()
		}
	}
	return Truth(holds)
}

func negateTruth(e *evaluation, x []item) item {
	test := e.toTruth(x[0])
	if test.failed() {
		return test.item()
	}
	return Truth(test.Number.IsZero()).item()
}

// branch evaluates the argument that was chosen. One that is left out is 0.
func (e *evaluation) branch(n *node) operand {
	if n.kind == omittedNode {
		return item{Value: intValue(0), isOmitted: true}.operand()
	}
	return e.evaluate(n)
}

func ifThen(e *evaluation, args []*node) operand {
	otherwise := &node{value: Truth(false)}
	if len(args) == 3 {
		otherwise = args[2]
	}
	tested := e.evaluate(args[0])
	// Only in an array formula do Excel and LibreOffice agree that IF tests each cell of a range.
	if e.Array && !tested.shape().isSingle() {
		return e.applyToElements([]operand{tested, e.branch(args[1]), e.branch(otherwise)}, pickBranch)
	}
	test := e.toTruth(e.single(tested))
	switch {
	case test.failed():
		return test.operand()
	case test.Number.IsZero():
		return e.branch(otherwise)
	}
	return e.branch(args[1])
}

// pickBranch is IF for one element of an array.
func pickBranch(e *evaluation, x []item) item {
	test := e.toTruth(x[0])
	switch {
	case test.failed():
		return test.item()
	case test.Number.IsZero():
		return x[2]
	}
	return x[1]
}

// firstThatHolds is IFS(test, result, …).
func firstThatHolds(e *evaluation, args []*node) operand {
	for ; len(args) >= 2; args = args[2:] {
		test := e.toTruth(e.evaluateSingle(args[0]))
		if test.failed() {
			return e.decline().operand()
		}
		if !test.Number.IsZero() {
			return e.branch(args[1])
		}
	}
	return notFound.operand()
}

// firstThatEquals is SWITCH(wanted, candidate, result, …, default).
func firstThatEquals(e *evaluation, args []*node) operand {
	wanted := e.evaluateSingle(args[0])
	if wanted.failed() {
		return e.decline().operand()
	}
	for args = args[1:]; len(args) >= 2; args = args[2:] {
		candidate := e.evaluateSingle(args[0])
		// LibreOffice reads a text as a number here.
		if wanted.Kind == Blank || candidate.Kind != wanted.Kind {
			return e.decline().operand()
		}
		if e.equals(candidate.Value, wanted.Value, noWildcards) {
			return e.branch(args[1])
		}
	}
	if len(args) == 1 {
		return e.branch(args[0])
	}
	return notFound.operand()
}

func choose(e *evaluation, args []*node) operand {
	chosen := e.evaluateNumber(args[0])
	if chosen.failed() {
		return chosen.operand()
	}
	if position := e.toInt(chosen); position >= 1 && position < len(args) {
		return e.branch(args[position])
	}
	return wrongType.operand()
}

// onError makes IFERROR or IFNA, which differ in the errors that they catch.
func onError(catches func(Value) bool) function {
	return ofNodes(2, 2, func(e *evaluation, args []*node) operand {
		tried := e.evaluate(args[0])
		if e.Array && !tried.shape().isSingle() {
			return e.applyToElements([]operand{tried, e.branch(args[1])}, func(_ *evaluation, x []item) item {
				if catches(x[0].Value) {
					return x[1]
				}
				return x[0]
			})
		}
		if result := e.single(tried); !catches(result.Value) {
			return result.operand()
		}
		return e.branch(args[1])
	})
}

// connective makes AND or OR. Whether it holds goes by how many of all its tests held.
func connective(holds func(held, all int) bool) function {
	return ofNodes(1, mostArguments, func(e *evaluation, args []*node) operand {
		held, all, failure := e.countTruths(args)
		switch {
		case failure.failed():
			return failure.operand()
		case all == 0:
			return wrongType.operand()
		}
		return Truth(holds(held, all)).operand()
	})
}

// countTruths counts the true values among some arguments, and all that are tests. It also gives the first error.
// The texts and blanks of a range are no tests.
func (e *evaluation) countTruths(args []*node) (held, all int, failure Value) {
	e.eachValue(args, func(i item, from origin, _ int) bool {
		if i.Kind == Text && from != inRange {
			e.decline()
		}
		if from != typedIn && (i.Kind == Blank || i.Kind == Text) {
			return true
		}
		test := e.toTruth(i)
		failure = e.firstError(failure, test)
		held += test.Number.Sign()
		all++
		return true
	})
	return held, all, failure
}
