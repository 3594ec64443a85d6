package derive

// Uses reports whether any value on the branches that a formula takes passes a test. Unlike Used, it allocates nothing.
func (e *Expr) Uses(passes func(*Value) bool) bool {
	e = resolved(e)
	if e.value != nil && passes(e.value) {
		return true
	}
	for _, arg := range e.args {
		if arg.Uses(passes) {
			return true
		}
	}
	return false
}
