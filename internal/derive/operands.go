package derive

// There are two ways to ask what a formula reads. Operands looks at every branch and at the conditions, since a
// change in any of them may change the result. Used and Uses look only at the branches that the report takes.
// Neither looks at the wrong sides of a slip.

// parts lists what a formula is made of, one level down.
func (e *Expr) parts() []*Expr {
	switch e.op {
	case slip:
		return e.args[:1]
	case branch:
		return append(e.extra.test.operands(), e.args...)
	}
	return e.args
}

// eachOperand visits a value each time that the formula reads it.
func (e *Expr) eachOperand(visit func(*Value)) {
	if e.value != nil {
		visit(e.value)
	}
	for _, part := range e.parts() {
		part.eachOperand(visit)
	}
}

// Operands lists the values that a formula reads, each once.
func (e *Expr) Operands() []*Value { return distinct(e.eachOperand) }

// resolved steps past branches and slips to the part that counts.
func (e *Expr) resolved() *Expr {
	for {
		switch e.op {
		case slip:
			e = e.args[0]
		case branch:
			e, _ = fromTrue.branchTaken(e) // With a gap, either branch serves.
		default:
			return e
		}
	}
}

// Copied returns the value that a formula merely carries over, or nil.
func (e *Expr) Copied() *Value { return e.resolved().value }

func (e *Expr) eachUsed(visit func(*Value)) {
	e = e.resolved()
	if e.value != nil {
		visit(e.value)
	}
	for _, arg := range e.args {
		arg.eachUsed(visit)
	}
}

// Used lists the operands of the branches that the report takes, each once.
func (e *Expr) Used() []*Value { return distinct(e.eachUsed) }

// Uses reports whether any of the values that Used lists passes a test. Unlike Used, it allocates nothing.
func (e *Expr) Uses(passes func(*Value) bool) bool {
	e = e.resolved()
	if e.value != nil {
		return passes(e.value)
	}
	for _, arg := range e.args {
		if arg.Uses(passes) {
			return true
		}
	}
	return false
}

// distinct collects the values that a walk visits, each once.
func distinct(walk func(visit func(*Value))) []*Value {
	var values []*Value
	seen := map[*Value]bool{}
	walk(func(v *Value) {
		if !seen[v] {
			seen[v] = true
			values = append(values, v)
		}
	})
	return values
}
