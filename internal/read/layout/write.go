package layout

import (
	"io"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
)

var instructions = text.Both(
	"# How emitlint reads this workbook. Correct what is wrong, "+
		"and drop this file on the page or pass it with --layout.\n"+
		"#   is     the part of the report that a table holds, or ignore\n"+
		"#   field  the field that a column fills, or ignore; \"emitlint schema KIND\" lists the fields\n"+
		"#   unit   the unit that the column is written in\n"+
		"# What is empty or left out is found as usual. "+
		"A table with only \"sheet\" and \"is\" stands for its whole sheet.\n",
	"# emitlint 對這份活頁簿的判讀結果。請更正有誤之處，再將本檔拖入網頁，或以 --layout 指定。\n"+
		"#   is     表格屬於申報資料的哪個部分；不納入則填 ignore\n"+
		"#   field  該欄對應的欄位；不納入則填 ignore。欄位名稱可用「emitlint schema 申報類別」查詢\n"+
		"#   unit   該欄數值的單位\n"+
		"# 留空或未列出的項目照常自動判讀。只填 sheet 與 is 的項目代表整張工作表。\n")

// Write saves the layout as YAML, a column to a line. Kind, is and field are written though empty, to be filled in.
func (l *Layout) Write(w io.Writer, lang text.Lang) error {
	var out strings.Builder
	out.WriteString(instructions.In(lang) + "version: 1\nkind: " + scalar(l.Kind) + "\n")
	if l.ByArithmetic {
		out.WriteString("by: " + arithmetic + "\n")
	}
	out.WriteString("tables:\n")
	for _, t := range l.Tables {
		t.write(&out)
	}

	_, err := io.WriteString(w, out.String())
	return err
}

func (t Table) write(out *strings.Builder) {
	out.WriteString("  - sheet: " + scalar(t.Sheet) + "\n")
	if t.Title != "" {
		out.WriteString("    title: " + scalar(t.Title) + "\n")
	}
	out.WriteString("    is: " + scalar(t.TakenFor) + "\n")
	if len(t.Columns) > 0 {
		out.WriteString("    columns:\n")
	}
	for _, c := range t.Columns {
		c.write(out)
	}
}

func (c Column) write(out *strings.Builder) {
	out.WriteString("      - {header: " + scalar(c.Header) + ", field: " + scalar(c.Field))
	if c.Unit != "" {
		out.WriteString(", unit: " + scalar(c.Unit))
	}
	if c.Confirmed {
		out.WriteString(", confirmed: true")
	}
	out.WriteString("}\n")
}

var (
	plainWord = pattern.Lazy(`^\pL[\pL\pN_./()%-]*$`)
	keyword   = pattern.Lazy(`(?i)^(null|true|false|yes|no|on|off|y|n)$`)
)

// scalar writes a text as YAML, in quotes unless it is a plain word.
// Go's escapes are a subset of YAML's, once the text is valid UTF-8.
func scalar(s string) string {
	if plainWord().MatchString(s) && !keyword().MatchString(s) {
		return s
	}
	return strconv.Quote(strings.ToValidUTF8(s, "\ufffd"))
}
