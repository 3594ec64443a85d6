package formula

import "strings"

// order compares as a spreadsheet does: a blank is 0 or "", and any text is above any number.
func order(a, b Value) int {
	if a.Kind == Blank {
		a.Kind = b.Kind
	} else if b.Kind == Blank {
		b.Kind = a.Kind
	}
	switch {
	case a.Kind != b.Kind:
		return int(a.Kind) - int(b.Kind)
	case a.Kind == Text || a.Kind == Error:
		return strings.Compare(strings.ToLower(a.Text), strings.ToLower(b.Text))
	}
	return asShown(a.Number).Cmp(asShown(b.Number))
}

// compare is order, with a doubt where binary noise or the letter case could turn it.
func (e *evaluation) compare(a, b Value) int {
	outcome := order(a, b)
	switch {
	case a.isNumberOrBlank() && b.isNumberOrBlank():
		e.checkOrder(a, b, outcome)
	case a.Kind == Text && b.Kind == Text && a.Text != b.Text:
		e.checkTextOrder(a.Text, b.Text, outcome)
	}
	return outcome
}

func (v Value) isNumberOrBlank() bool { return v.Kind == Number || v.Kind == Blank }

// checkTextOrder doubts the order of two different texts, if it depends on how letter case is treated.
func (e *evaluation) checkTextOrder(a, b string, outcome int) {
	differOnlyInCase := outcome == 0
	if differOnlyInCase && e.Matching.ByCase {
		e.doubt()
	}
	if !differOnlyInCase && mayFoldAlike(a, b) {
		e.doubt()
	}
}

// mayFoldAlike is true of texts such as ß and ss, which some programs take as equal.
func mayFoldAlike(a, b string) bool {
	const sharpS = "ß"
	if !strings.Contains(a, sharpS) && !strings.Contains(b, sharpS) {
		return false
	}
	return strings.EqualFold(strings.ReplaceAll(a, sharpS, "ss"), strings.ReplaceAll(b, sharpS, "ss"))
}

// asInLibreOffice makes a truth value the number that it is there. Excel keeps the two apart.
func (v Value) asInLibreOffice() Value {
	if v.Kind == Boolean {
		return numberValue(v.Number)
	}
	return v
}

// sortsAlikeEverywhere reports whether two values have the same order in every locale.
// How 甲 sorts against 乙, or a-b against ab, depends on it.
func sortsAlikeEverywhere(a, b Value) bool {
	if a.Kind != Text || b.Kind != Text {
		return true
	}
	if a.Text == "" || b.Text == "" || strings.EqualFold(a.Text, b.Text) {
		return true
	}
	const plain = "0123456789abcdefghijklmnopqrstuvwxyz"
	return strings.Trim(strings.ToLower(a.Text+b.Text), plain) == ""
}

// satisfies reports whether an outcome of order is one that a sign such as <= asks for.
func satisfies(outcome int, sign string) bool {
	switch {
	case outcome < 0:
		return strings.Contains(sign, "<")
	case outcome > 0:
		return strings.Contains(sign, ">")
	}
	return strings.Contains(sign, "=")
}
