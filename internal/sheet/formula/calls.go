package formula

// Call is a function as a formula calls it.
type Call struct {
	Name      string
	Arguments int
}

// Calls lists the functions that a formula calls, the innermost first. It is false if the brackets do not match.
func Calls(source string) (calls []Call, isSound bool) {
	// open holds the brackets that are open, the innermost last. One that is no call has no name.
	var open []Call
	for source != "" {
		t := firstToken(source)
		source = source[len(t.text):]
		last := len(open) - 1
		closes := t.text == ")" || t.text == "}"
		if last < 0 && (closes || t.text == ",") {
			return nil, false
		}
		// Anything inside the brackets is a first argument.
		if last >= 0 && !closes && t.kind != spaceToken {
			open[last].Arguments = max(1, open[last].Arguments)
		}

		switch {
		case t.kind == callToken:
			open = append(open, Call{Name: t.functionName()})
		case t.text == "(" || t.text == "{":
			open = append(open, Call{})
		case t.text == ",":
			open[last].Arguments++
		case closes:
			if open[last].Name != "" {
				calls = append(calls, open[last])
			}
			open = open[:last]
		}
	}
	return calls, len(open) == 0
}
