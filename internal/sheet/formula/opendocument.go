package formula

import "strings"

// FromOpenDocument rewrites a formula of an ods file, such as of:=SUM([.D3:.D9]), as Excel spells it.
func FromOpenDocument(source string) string {
	_, source, _ = strings.Cut(source, "=")
	var out strings.Builder
	inArray := false
	for source != "" {
		length := 1
		switch c := source[0]; {
		case c == '"':
			length = max(1, quotedLength(source))
			out.WriteString(source[:length])
		case c == '[':
			inside, rest := cutUnquoted(source[1:], ']')
			length = len(source) - len(rest)
			out.WriteString(OpenDocumentRange(inside))
		case c == '{' || c == '}':
			inArray = c == '{'
			out.WriteByte(c)
		case c == ';': // between arguments, or between the columns of an array
			out.WriteByte(',')
		case c == '|' && inArray: // between the rows of an array
			out.WriteByte(';')
		case strings.HasPrefix(source, namePrefix):
			length = len(namePrefix)
		case strings.HasPrefix(source, microsoftPrefix):
			length = len(microsoftPrefix)
			out.WriteString("_xlfn.")
		default:
			out.WriteByte(c)
		}
		source = source[length:]
	}
	return out.String()
}

const (
	// namePrefix comes before a defined name.
	namePrefix = "$$"
	// microsoftPrefix comes before a function that is newer than the format.
	microsoftPrefix = "COM.MICROSOFT."
)

// OpenDocumentRange rewrites a range of an ods file, such as $Sheet1.D3:.D9, as Excel spells it.
func OpenDocumentRange(written string) string {
	if strings.Contains(written, badReference.Text) {
		return badReference.Text
	}
	from, to := cutUnquoted(written, ':')
	sheet, cells := cutUnquoted(strings.TrimPrefix(from, "$"), '.')
	lastSheet, last := cutUnquoted(strings.TrimPrefix(to, "$"), '.')
	if last != "" {
		cells += ":" + last
	}
	switch {
	case lastSheet != "" && lastSheet != sheet:
		return QuoteSheet(bareSheet(sheet)+":"+bareSheet(lastSheet)) + "!" + cells
	case sheet != "":
		return sheet + "!" + cells
	}
	return cells
}

func bareSheet(name string) string {
	if strings.HasPrefix(name, "'") && quotedLength(name) == len(name) {
		return unquote(name)
	}
	return name
}

// QuoteSheet writes the name of a sheet as a formula needs it.
func QuoteSheet(name string) string {
	isOneWord := firstToken(name).kind == nameToken && wordLength(name) == len(name)
	if isOneWord && !strings.Contains(name, "$") {
		return name
	}
	return "'" + strings.ReplaceAll(name, "'", "''") + "'"
}

// cutUnquoted cuts a text at the first separator that is not between apostrophes.
func cutUnquoted(s string, separator byte) (before, after string) {
	quoted := false
	for at := range len(s) {
		if s[at] == '\'' {
			quoted = !quoted
		} else if s[at] == separator && !quoted {
			return s[:at], s[at+1:]
		}
	}
	return s, ""
}
