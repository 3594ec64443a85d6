package formula

func logicFunctions() map[string]function {
	is := func(test func(Value) bool) function {
		return ofValues(1, 1, func(_ *evaluation, x []item) item { return Truth(test(x[0].Value)).item() })
	}
	isError := func(v Value) bool { return v.Kind == Error }
	isAbsent := func(v Value) bool { return v.Kind == Error && v.Text == notFound.Text }
	return map[string]function{
		"=": comparison("="), "<>": comparison("<>"), "<": comparison("<"), ">": comparison(">"),
		"<=": comparison("<="), ">=": comparison(">="),
		"TRUE": constant(Truth(true)), "FALSE": constant(Truth(false)), "NA": constant(notFound),

		"IF":        {2, 3, ifThen},
		"IFS":       {2, many, firstThatHolds},
		"SWITCH":    {3, many, firstThatEquals},
		"CHOOSE":    {2, many, choose},
		"IFERROR":   fallBack(isError),
		"IFNA":      fallBack(isAbsent),
		"AND":       connective(func(held, all int) bool { return held == all }),
		"OR":        connective(func(held, _ int) bool { return held > 0 }),
		"NOT":       ofValues(1, 1, not),
		"ISERROR":   is(isError),
		"ISNA":      is(isAbsent),
		"ISERR":     is(func(v Value) bool { return isError(v) && !isAbsent(v) }),
		"ISBLANK":   is(func(v Value) bool { return v.Kind == Blank }),
		"ISNUMBER":  ofValues(1, 1, isNumber),
		"ISTEXT":    is(func(v Value) bool { return v.Kind == Text }),
		"ISNONTEXT": is(func(v Value) bool { return v.Kind != Text }),
		"ISLOGICAL": ofCells(is(func(v Value) bool { return v.Kind == Boolean })),
	}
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

func comparison(sign string) function {
	return ofValues(2, 2, func(e *evaluation, x []item) item {
		a, b := x[0].Value, x[1].Value
		switch {
		case a.failed() || b.failed():
			return e.firstError(a, b).item()
		case (x[0].isOmitted || x[1].isOmitted) && a.Kind != b.Kind:
			return e.decline().item()
		case sign != "=" && sign != "<>" && !collates(a, b):
			return e.decline().item()
		}
		holds := satisfies(e.compare(a, b), sign)
		if a.Kind == Boolean || b.Kind == Boolean {
			if holds != satisfies(order(a.asInLibreOffice(), b.asInLibreOffice()), sign) {
				return e.decline().item()
			}
		}
		return Truth(holds).item()
	})
}

func not(e *evaluation, x []item) item {
	test := e.toTruth(x[0])
	if test.failed() {
		return test.item()
	}
	return Truth(test.Number.IsZero()).item()
}

// branch evaluates the argument that was chosen. One that is left out is 0.
func (e *evaluation) branch(n *node) operand {
	if n.kind == omittedNode {
		return item{Value: whole(0), isOmitted: true}.operand()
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
		return e.combine([]operand{tested, e.branch(args[1]), e.branch(otherwise)}, pick)
	}
	switch test := e.toTruth(e.single(tested)); {
	case test.failed():
		return test.operand()
	case test.Number.IsZero():
		return e.branch(otherwise)
	}
	return e.branch(args[1])
}

func pick(e *evaluation, x []item) item {
	switch test := e.toTruth(x[0]); {
	case test.failed():
		return test.item()
	case test.Number.IsZero():
		return x[2]
	}
	return x[1]
}

func firstThatHolds(e *evaluation, args []*node) operand {
	for ; len(args) >= 2; args = args[2:] {
		test := e.toTruth(e.value(args[0]))
		if test.failed() {
			return e.decline().operand()
		}
		if !test.Number.IsZero() {
			return e.branch(args[1])
		}
	}
	return notFound.operand()
}

func firstThatEquals(e *evaluation, args []*node) operand {
	wanted := e.value(args[0])
	if wanted.failed() {
		return e.decline().operand()
	}
	for args = args[1:]; len(args) >= 2; args = args[2:] {
		candidate := e.value(args[0])
		// LibreOffice reads a text as a number here.
		if wanted.Kind == Blank || candidate.Kind != wanted.Kind {
			return e.decline().operand()
		}
		if e.equals(candidate.Value, wanted.Value, false) {
			return e.branch(args[1])
		}
	}
	if len(args) == 1 {
		return e.branch(args[0])
	}
	return notFound.operand()
}

func choose(e *evaluation, args []*node) operand {
	chosen := e.toNumber(e.value(args[0]))
	if chosen.failed() {
		return chosen.operand()
	}
	if position := e.count(chosen); position >= 1 && position < len(args) {
		return e.branch(args[position])
	}
	return wrongType.operand()
}

func fallBack(catches func(Value) bool) function {
	return function{2, 2, func(e *evaluation, args []*node) operand {
		tried := e.evaluate(args[0])
		if e.Array && !tried.shape().isSingle() {
			return e.combine([]operand{tried, e.branch(args[1])}, func(_ *evaluation, x []item) item {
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
	}}
}

// connective makes AND or OR, which pass over the texts and blanks of a range.
func connective(holds func(held, all int) bool) function {
	return function{1, many, func(e *evaluation, args []*node) operand {
		held, all := 0, 0
		var failure Value
		e.eachOf(args, func(i item, from origin, _ int) bool {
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
		switch {
		case failure.failed():
			return failure.operand()
		case all == 0:
			return wrongType.operand()
		}
		return Truth(holds(held, all)).operand()
	}}
}
