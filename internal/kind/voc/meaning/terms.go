package meaning

import (
	"slices"
	"strings"
	"unicode"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// This file tells which term of M7 a cell's words name.

// The terms and the results of M7, by their keys in the schema.
const (
	termI1  = "i1_kg"  // new input
	termI2  = "i2_kg"  // recovered and reused
	termOR  = "or_kg"  // recovered, and stored or sold
	termOA1 = "oa1_kg" // emitted by stacks
	termOA3 = "oa3_kg" // removed by control devices
	termOW  = "ow_kg"  // in wastewater
	termOS  = "os_kg"  // in waste
	termOP  = "op_kg"  // in products
	termF   = "f_kg"   // fugitive emission
	termE   = "e_kg"   // total emission
	// termOther is for words that name something else, such as the fee or last quarter's emission.
	termOther = "other"
)

// A term is a line of M7 that is made of items: those of the roles that it adds, less those of the roles that it takes.
type term struct {
	key, form   string
	adds, takes []string
}

var terms = []term{
	{key: termI1, form: materials, adds: []string{materials}},
	{key: termI2, form: recovery, adds: []string{recovered}, takes: []string{stored, sold, kept}},
	{key: termOR, form: recovery, adds: []string{stored, sold, kept}},
	{key: termOA1, form: stacks, adds: []string{outlet}},
	{key: termOA3, form: stacks, adds: []string{inlet, removal}},
	{key: termOW, form: wastewater, adds: []string{wastewater}},
	{key: termOS, form: waste, adds: []string{waste}},
	{key: termOP, form: products, adds: []string{products}},
}

// termWithKey returns the term with a key. It is false for F, E and anything else that is not made of items.
func termWithKey(key string) (term, bool) {
	at := slices.IndexFunc(terms, func(t term) bool { return t.key == key })
	if at < 0 {
		return term{}, false
	}
	return terms[at], true
}

// isItemTerm reports whether a key is that of a term which is made of items.
func isItemTerm(key string) bool {
	_, exists := termWithKey(key)
	return exists
}

// isResultTerm reports whether a key is that of F or E.
func isResultTerm(key string) bool { return key == termF || key == termE }

func isNamedAsResult(cell *tables.Figure) bool { return isResultTerm(termOf(cell)) }

var termSymbols = words.Meanings{
	{Name: termI1, Words: words.Of("i1$|hi1$")},
	{Name: termI2, Words: words.Of("i2$|hi2$")},
	{Name: termOA1, Words: words.Of("oa1$|hoa1$")},
	{Name: termOA3, Words: words.Of("oa3$|hoa3$")},
	{Name: termOW, Words: words.Of("ow$|how$")},
	{Name: termOS, Words: words.Of("os$|hos$")},
	{Name: termOP, Words: words.Of("op$|hop$")},
	{Name: termOR, Words: words.Of("hor$|=or")},
	{Name: termF, Words: words.Of("=f|hf$")},
	{Name: termE, Words: words.Of("=e|he$")},
}

// termWords is tried in order, so narrow words such as 總排放 stand before wide ones such as 排放.
var termWords = words.Meanings{
	{Name: termOther, Words: words.Of("扣除額|扣除合計|扣除總|扣除小計|可扣除|輸出合計|產出合計|" +
		"deductions|total out|前端|入口|處理前|inlet|費|上季|前季|去年|差異|增減|許可|限值|limit|previous|" +
		"last quarter|fee$")},
	{Name: termE, Words: words.Of("總排放|排放總|排放合計|排放量合計|排放總計|合計排放|申報|要報|應報|" +
		"total emission|total voc|total to air|total release|total air|reportable|declared|to report|" +
		"emissions total")},
	{Name: termF, Words: words.Of("逸散|跑掉|fugitive|diffuse|unaccounted")},
	{Name: termOA3, Words: removedWords},
	{Name: termOA1, Words: words.Of("管道|煙囪|煙道|管末|排出|出口|後端|處理後|stack|outlet|vent$|" +
		"chimney")},
	{Name: termOR, Words: words.Of("非投入|非再利用|未再利用|未回用|售|賣|儲存|庫存|stored|sold")},
	{Name: termI2, Words: words.Of("再利用|再生利用|回用|reuse")},
	{Name: termOR, Words: words.Of("回收|recover|reclaim")},
	{Name: termOW, Words: wastewaterWords},
	{Name: termOS, Words: wasteWords},
	{Name: termOP, Words: words.Of("產品|成品|product$|products$|finished")},
	{Name: termE, Words: words.Of("排放|emission|emitted|to air")},
	{Name: termI1, Words: words.Of("投入|使用|耗用|用掉|帶入|原料|原物料|塗料|input|fresh|used|consum|" +
		"raw material|solvent in|voc in$")},
}

// termOf returns the key of the term that a cell's label or header names, or "".
func termOf(cell *tables.Figure) string {
	if !isMass(cell) || cell.IsPast {
		return ""
	}
	if cell.LayoutField != "" {
		return cell.LayoutField
	}

	isInRecord := !cell.Table().Across && !cell.Line.IsTotal && len(cell.Line.Figures) > 1
	if !isInRecord {
		return termIn(cell, cell.Label, cell.Column.Normal)
	}
	// In a record, the label names a material or a stack, and only the header names the quantity.
	byHeader := termIn(cell, cell.Name)
	if byHeader == "" && isLineOfSummary(cell) {
		return termIn(cell, cell.Name, cell.Label)
	}
	return byHeader
}

// termOfLine returns the term that the label of a cell's line names, whatever its header says.
func termOfLine(cell *tables.Figure) string { return termIn(cell, cell.Label) }

// mostSummaryLines is the most lines that a summary is taken to have.
const mostSummaryLines = 24

// isLineOfSummary reports whether a cell is in a table whose lines are the terms:
//
//	          7月   8月   9月
//	投入量    900   850   920
//	總排放量  310   290   305
func isLineOfSummary(cell *tables.Figure) bool {
	lines := cell.Table().Lines
	isOfRow := func(sibling *tables.Figure) bool { return isHourly(sibling) || isVOCContent(sibling) }
	if len(lines) > mostSummaryLines || slices.ContainsFunc(cell.Record(), isOfRow) {
		return false
	}
	return slices.ContainsFunc(lines, func(line *tables.Line) bool { return isResultTerm(termOfLine(line.Figures[0])) })
}

var (
	// subscripts undoes the ways to write the regulation's symbols with a lowered part: O_A1, Oᴀ1.
	subscripts = strings.NewReplacer("o_", "o", "i_", "i", "ᴀ", "a", "ᴡ", "w", "ᴘ", "p", "ʀ", "r", "ꜱ", "s")
	// formulaText matches what follows an equals sign, or has signs in it, as in "(i1-oa3)". That is no name.
	formulaText = pattern.Lazy(`\([^()]*[-+=][^()]*\)|[=].*$|\S*[a-z\d①-⑨][-+][a-z(①-⑨]\S*`)
	// capitalOR matches the symbol OR, which only its capitals tell from the English word.
	capitalOR = pattern.Lazy(`(?:^|[^A-Za-z])O_?R(?:$|[^A-Za-z])`)
)

// termIn returns the term that some of a cell's texts name, or "". A symbol outranks a word.
func termIn(cell *tables.Figure, texts ...string) string {
	hasOwnLabel := cell.Table().IsList() || len(cell.Line.Figures) == 1
	name, _, _ := strings.Cut(text.Plain(cell.Header), "=")
	if hasOwnLabel && capitalOR().MatchString(name) {
		return termOR
	}

	for i, t := range texts {
		texts[i] = formulaText().ReplaceAllString(subscripts.Replace(t), " ")
		if key := symbolIn(texts[i]); key != "" {
			return key
		}
	}
	return termWords.First(texts...)
}

// mostPiecesOfResult is the most pieces that a label may have for a lone F or E in it to be the symbol.
const mostPiecesOfResult = 4

// symbolIn returns the term whose symbol stands by itself in a text, as in "逸散量(f)", or "".
func symbolIn(normal string) string {
	pieces := strings.FieldsFunc(normal, func(r rune) bool {
		return r > unicode.MaxASCII || strings.ContainsRune(" ()/:", r)
	})
	key := termSymbols.First(pieces...)
	if isResultTerm(key) && len(pieces) > mostPiecesOfResult {
		return ""
	}
	return key
}
