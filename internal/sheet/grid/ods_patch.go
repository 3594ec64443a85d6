package grid

import (
	"fmt"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
)

var (
	repeatedRow = text.Define("repeated-row", "cell {0} is in a row that is stored once for several; save the workbook as .xlsx, and fix that", "儲存格 {0} 所在的列以重複列方式儲存；請另存為 .xlsx 後再修正")
	annotation  = pattern.Lazy(`(?s)<office:annotation[ >].*</office:annotation>`)
	valueNames  = []string{"value-type", "value", "string-value", "date-value", "time-value", "boolean-value", "currency", "number-columns-repeated"}
)

func patchODS(c *container, book *Book, tables map[string]splice, edits []Edit) ([]byte, error) {
	content := c.parts[contentPart]
	var splices []splice
	for _, sheet := range book.Sheets {
		pending := slices.DeleteFunc(slices.Clone(edits), func(edit Edit) bool { return edit.At.Sheet != sheet.Name })
		if len(pending) == 0 && !book.recalculated {
			continue
		}
		slices.SortFunc(pending, byPosition)
		table := tables[sheet.Name]
		source := content[table.start:table.end]
		r := &tableReader{sheet: &Sheet{book: &Book{}}}
		r.cellClosed = func(e *element, columns int) error {
			var own []Edit
			for ; len(pending) > 0 && int(pending[0].At.Row) <= r.row+r.rows && int(pending[0].At.Column) <= r.column+columns; pending = pending[1:] {
				if r.rows > 1 || int(pending[0].At.Row) <= r.row {
					return repeatedRow.With(pending[0].At)
				}
				own = append(own, pending[0])
			}
			if own != nil {
				splices = append(splices, splice{table.start + e.start, table.start + e.end, splitCell(source, e, r.column, columns, own)})
			} else if book.recalculated && e.attribute("formula") != "" {
				cell := withoutPlaceholder(source, e, sheet.At(r.row, r.column))
				splices = append(splices, splice{table.start + e.start, table.start + e.end, cell})
			}
			return nil
		}
		if err := walk(source, r.visitor()); err != nil {
			return nil, err
		}
		if len(pending) > 0 {
			return nil, repeatedRow.With(pending[0].At)
		}
	}
	return c.repack(map[string][]byte{contentPart: applySplices(content, splices)})
}

func insideOf(source []byte, e *element) string {
	if e.end == e.body {
		return ""
	}
	inside := string(source[e.body:e.end])
	return inside[:strings.LastIndexByte(inside, '<')]
}

// rewritten is a cell with some attributes dropped, more added, and a new inside.
func rewritten(e *element, drop []string, more, inside string) string {
	var out strings.Builder
	out.WriteString("<table:" + e.name)
	for _, attribute := range e.attributes {
		if !slices.Contains(drop, attribute.Name.Local) {
			fmt.Fprintf(&out, ` %s:%s="%s"`, attribute.Name.Space, attribute.Name.Local, escaped(attribute.Value))
		}
	}
	return out.String() + more + ">" + inside + "</table:" + e.name + ">"
}

// withoutPlaceholder leaves a formula to be calculated by whatever opens the file.
// A percentage gets its result instead, as only the type of its value says that it is one.
func withoutPlaceholder(source []byte, e *element, calculated Cell) string {
	value := ""
	if calculated.Percent {
		value = fmt.Sprintf(` office:value-type="percentage" office:value="%s"`, calculated.Text)
	}
	return rewritten(e, []string{"value-type", "value", "currency"}, value, annotation().FindString(insideOf(source, e)))
}

// splitCell rewrites a run of like cells, of which some are edited.
func splitCell(source []byte, e *element, first, columns int, edits []Edit) string {
	inside := insideOf(source, e)
	var out strings.Builder
	write := func(drop []string, more, inside string) { out.WriteString(rewritten(e, drop, more, inside)) }
	unchanged := func(n int) {
		if n > 0 {
			write([]string{"number-columns-repeated"}, fmt.Sprintf(` table:number-columns-repeated="%d"`, n), inside)
		}
	}
	next := first
	for _, edit := range edits {
		unchanged(int(edit.At.Column) - 1 - next)
		drop, kind, shown := valueNames, "float", edit.Number.String()
		if !edit.KeepFormula || edit.Round {
			drop = append([]string{"formula"}, drop...)
		}
		rounded := ""
		if syntax, formula, _ := strings.Cut(e.attribute("formula"), "="); edit.KeepFormula && edit.Round {
			rounded = fmt.Sprintf(` table:formula="%s=ROUND(%s;%d)"`, escaped(syntax), escaped(formula), edit.Number.Places())
		}
		if e.attribute("value-type") == "percentage" {
			kind, shown = "percentage", edit.Number.Shift(2).String()+"%"
		}
		value := fmt.Sprintf(` office:value-type="%s" office:value="%s"`, kind, edit.Number)
		if edit.Word != "" {
			shown = escaped(edit.Word)
			value = fmt.Sprintf(` office:value-type="string" office:string-value="%s"`, shown)
		}
		write(drop, rounded+value, annotation().FindString(inside)+"<text:p>"+shown+"</text:p>")
		next = int(edit.At.Column)
	}
	unchanged(first + columns - next)
	return out.String()
}
