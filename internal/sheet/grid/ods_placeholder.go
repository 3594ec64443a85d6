package grid

import "strings"

// storesOnlyPlaceholders reports whether the content has formulas, and each may store a placeholder.
// It searches the text, so that no sheet has to be read.
func storesOnlyPlaceholders(content, tablePrefix string) bool {
	attribute := " " + tablePrefix + ":formula="
	hasFormula := false
	for {
		_, afterAttribute, found := strings.Cut(content, attribute)
		if !found {
			return hasFormula
		}
		hasFormula = true

		// The cell's opening tag runs from the last < before the attribute to the first after it.
		_, afterTag, _ := strings.Cut(afterAttribute, "<")
		attributeEnd := len(content) - len(afterAttribute)
		tagStart := strings.LastIndexByte(content[:attributeEnd], '<')
		tagEnd := len(content) - len(afterTag)
		if tagStart < 0 || !isPlaceholderTag(content[tagStart:tagEnd]) {
			return false
		}
		content = content[max(attributeEnd, tagEnd-len("<")):]
	}
}

// isPlaceholderTag reports whether the opening tag of a formula's cell stores 0, an empty text, or nothing.
func isPlaceholderTag(tag string) bool {
	return strings.Contains(tag, `:value="0"`) ||
		strings.Contains(tag, `:string-value=""`) ||
		strings.Contains(tag, "/>")
}
