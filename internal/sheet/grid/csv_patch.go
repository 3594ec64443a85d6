package grid

import (
	"cmp"
	"strings"
	"unicode"

	"github.com/emitlint/emitlint/internal/base/charset"
	"github.com/emitlint/emitlint/internal/base/text"
)

// patch rewrites only the values of the edited fields. Their quotes and the spaces around them stay.
func (f *csvFile) patch(edits []Edit) ([]byte, error) {
	if err := f.splits.checkEdits(edits); err != nil {
		return nil, err
	}

	var splices []charset.Splice
	// added counts the fields that each row has gained at its end.
	added := map[int]int{}
	unnamed := &Sheet{}
	for _, edit := range editsOn(unnamed, edits) {
		row, column := indexesOf(edit.At)
		if row >= len(f.records) || f.records[row].fields == nil {
			return nil, &Refusal{edit.At, notStored}
		}
		record := f.records[row]
		fields := rawFields(f.content[:record.end], record.start, f.comma)
		value := cmp.Or(edit.Word, edit.Number.String())

		if column >= len(fields) {
			lacking := column + 1 - len(fields) - added[row]
			added[row] += lacking
			with := strings.Repeat(string(f.comma), lacking) + value
			splices = append(splices, charset.Splice{Start: record.end, End: record.end, With: with})
			continue
		}

		splice := fields[column]
		splice.With = value
		if edit.OnlyDigits {
			splice.With = withDigits(f.content[splice.Start:splice.End], edit.Number)
		}
		splices = append(splices, narrowed(f.content, splice))
	}
	return f.charset.Apply(splices)
}

// checkEdits refuses an edit in a row whose cells are not where the file has them.
func (s splitNumbers) checkEdits(edits []Edit) error {
	for _, edit := range edits {
		row, _ := indexesOf(edit.At)
		if s[row] != nil {
			reason := splitRow.With(text.Int(row + 1))
			return &Refusal{edit.At, text.Sentence(reason)}
		}
	}
	return nil
}

// narrowed leaves out of a splice the characters at its end that do not change, such as a unit.
func narrowed(content string, s charset.Splice) charset.Splice {
	old := []rune(content[s.Start:s.End])
	with := []rune(s.With)
	for len(old) > 0 && len(with) > 0 && old[len(old)-1] == with[len(with)-1] {
		old = old[:len(old)-1]
		with = with[:len(with)-1]
	}
	return charset.Splice{Start: s.Start, End: s.Start + len(string(old)), With: string(with)}
}

// rawFields finds the value of each field of a record, inside its quotes and spaces.
// The record starts at the offset from, and runs to the end of the content.
func rawFields(content string, from int, comma rune) (fields []charset.Splice) {
	isPadding := func(r rune) bool { return r != comma && unicode.IsSpace(r) }
	for {
		start := from
		if comma != '\t' {
			start = len(content) - len(strings.TrimLeftFunc(content[from:], isPadding))
		}
		rest := content[start:]
		var length int
		if strings.HasPrefix(rest, `"`) {
			length = quotedLength(rest, comma)
			value := strings.TrimSuffix(rest[1:length], `"`)
			fields = append(fields, charset.Splice{Start: start + 1, End: start + 1 + len(value)})
		} else {
			field, _, _ := strings.Cut(rest, string(comma))
			length = len(field)
			value := strings.TrimRightFunc(field, isPadding)
			fields = append(fields, charset.Splice{Start: start, End: start + len(value)})
		}
		from = start + length + len(string(comma))
		if from > len(content) {
			return fields
		}
	}
}

// quotedLength measures a field that starts with a quote. As in a lenient reading, a stray quote does not end it.
func quotedLength(rest string, comma rune) int {
	for at := 1; at < len(rest); at++ {
		switch {
		case strings.HasPrefix(rest[at:], `""`):
			at++
		case strings.HasPrefix(rest[at:], `"`+string(comma)):
			return at + 1
		}
	}
	return len(rest)
}
