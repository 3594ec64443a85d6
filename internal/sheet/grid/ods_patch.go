package grid

import (
	"fmt"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/sheet/markup"
	"github.com/emitlint/emitlint/internal/sheet/pack"
)

var (
	repeatedRow = text.Define("repeated-row", "cell {0} is in a row that is stored once for several; save the workbook as .xlsx, and fix that", "儲存格 {0} 所在的列以重複列方式儲存；請另存為 .xlsx 後再修正")
	annotation  = pattern.Lazy(`(?s)<office:annotation[ >].*</office:annotation>`)
	valueNames  = []string{"value-type", "value", "string-value", "date-value", "time-value", "boolean-value", "currency", "number-columns-repeated"}
)

func patchODS(c *pack.Package, book *Book, tables map[string]markup.Splice, edits []Edit) ([]byte, error) {
	content, err := c.XML(contentPart)
	if err != nil {
		return nil, err
	}
	var splices []markup.Splice
	for _, sheet := range book.Sheets {
		pending := slices.DeleteFunc(slices.Clone(edits), func(edit Edit) bool { return edit.At.Sheet != sheet.Name })
		if len(pending) == 0 && !book.recalculated {
			continue
		}
		slices.SortFunc(pending, byPosition)
		table := tables[sheet.Name]
		source := content[table.Start:table.End]
		r := &tableReader{sheet: &Sheet{book: &Book{}}}
		r.cellClosed = func(e *markup.Element, columns int) error {
			var own []Edit
			for ; len(pending) > 0 && int(pending[0].At.Row) <= r.row+r.rows && int(pending[0].At.Column) <= r.column+columns; pending = pending[1:] {
				if r.rows > 1 || int(pending[0].At.Row) <= r.row {
					return repeatedRow.With(pending[0].At)
				}
				own = append(own, pending[0])
			}
			if own != nil {
				splices = append(splices, markup.Splice{Start: table.Start + e.Start, End: table.Start + e.End, With: splitCell(source, e, r.column, columns, own)})
			} else if book.recalculated && e.Attribute("formula") != "" {
				cell := withoutPlaceholder(source, e, sheet.At(r.row, r.column))
				splices = append(splices, markup.Splice{Start: table.Start + e.Start, End: table.Start + e.End, With: cell})
			}
			return nil
		}
		if err := markup.Walk(source, r.visitor()); err != nil {
			return nil, err
		}
		if len(pending) > 0 {
			return nil, repeatedRow.With(pending[0].At)
		}
	}
	var changes pack.Changes
	changes.Put(contentPart, markup.Apply(content, splices))
	return c.Repack(&changes)
}

// rewritten is a cell with some attributes dropped, more added, and a new inside.
func rewritten(e *markup.Element, drop []string, more, inside string) string {
	var out strings.Builder
	out.WriteString("<table:" + e.Name)
	for _, attribute := range e.Attributes {
		if !slices.Contains(drop, attribute.Name) {
			fmt.Fprintf(&out, ` %s%s="%s"`, attribute.Prefix, attribute.Name, markup.Escape(attribute.Value))
		}
	}
	return out.String() + more + ">" + inside + "</table:" + e.Name + ">"
}

// withoutPlaceholder leaves a formula to be calculated by whatever opens the file.
// A percentage gets its result instead, as only the type of its value says that it is one.
func withoutPlaceholder(source string, e *markup.Element, calculated Cell) string {
	value := ""
	if calculated.Percent {
		value = fmt.Sprintf(` office:value-type="percentage" office:value="%s"`, calculated.Text)
	}
	return rewritten(e, []string{"value-type", "value", "currency"}, value, annotation().FindString(e.Inside(source)))
}

// splitCell rewrites a run of like cells, of which some are edited.
func splitCell(source string, e *markup.Element, first, columns int, edits []Edit) string {
	inside := e.Inside(source)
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
		if syntax, formula, _ := strings.Cut(e.Attribute("formula"), "="); edit.KeepFormula && edit.Round {
			rounded = fmt.Sprintf(` table:formula="%s=ROUND(%s;%d)"`, markup.Escape(syntax), markup.Escape(formula), edit.Number.Places())
		}
		if e.Attribute("value-type") == "percentage" {
			kind, shown = "percentage", edit.Number.Shift(2).String()+"%"
		}
		value := fmt.Sprintf(` office:value-type="%s" office:value="%s"`, kind, edit.Number)
		if edit.Word != "" {
			shown = markup.Escape(edit.Word)
			value = fmt.Sprintf(` office:value-type="string" office:string-value="%s"`, shown)
		}
		write(drop, rounded+value, annotation().FindString(inside)+"<text:p>"+shown+"</text:p>")
		next = int(edit.At.Column)
	}
	unchanged(first + columns - next)
	return out.String()
}
