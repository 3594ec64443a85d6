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

// The terms of M7, by their keys in the schema.
const (
	input        = "i1_kg"
	reuse        = "i2_kg"
	notReusedSum = "or_kg"
	emitted      = "oa1_kg"
	abated       = "oa3_kg"
	inWater      = "ow_kg"
	inWaste      = "os_kg"
	inProducts   = "op_kg"
	fugitive     = "f_kg"
	emission     = "e_kg"
)

// term is what its items come to: those of the roles that it adds, less those of the roles that it takes away.
type term struct {
	key, form   string
	adds, takes []string
}

// The last so many terms are those that F may leave undeducted.
const optionalTerms = 3

var terms = []term{
	{key: input, form: materials, adds: []string{materials}},
	{key: reuse, form: recovery, adds: []string{recovered}, takes: []string{stored, sold, kept}},
	{key: notReusedSum, form: recovery, adds: []string{stored, sold, kept}},
	{key: emitted, form: stacks, adds: []string{outlet}},
	{key: abated, form: stacks, adds: []string{inlet, removal}},
	{key: inWater, form: wastewater, adds: []string{wastewater}},
	{key: inWaste, form: waste, adds: []string{waste}},
	{key: inProducts, form: products, adds: []string{products}},
}

// isItemTerm is true of the terms that are made of items, which are all but F and E.
func isItemTerm(key string) bool {
	return slices.ContainsFunc(terms, func(t term) bool { return t.key == key })
}

// isResultTerm is true of F and E.
func isResultTerm(key string) bool { return key == fugitive || key == emission }

var (
	termSymbols = words.Meanings{
		{Name: input, Words: words.Of("i1$|hi1$")},
		{Name: reuse, Words: words.Of("i2$|hi2$")},
		{Name: emitted, Words: words.Of("oa1$|hoa1$")},
		{Name: abated, Words: words.Of("oa3$|hoa3$")},
		{Name: inWater, Words: words.Of("ow$|how$")},
		{Name: inWaste, Words: words.Of("os$|hos$")},
		{Name: inProducts, Words: words.Of("op$|hop$")},
		{Name: notReusedSum, Words: words.Of("hor$|=or")},
		{Name: fugitive, Words: words.Of("=f|hf$")},
		{Name: emission, Words: words.Of("=e|he$")},
	}
	termWords = words.Meanings{
		{Name: "other", Words: words.Of("扣除額|扣除合計|扣除總|扣除小計|可扣除|輸出合計|產出合計|deductions|total out|前端|入口|處理前|inlet|費|上季|前季|去年|差異|增減|許可|限值|limit|previous|last quarter|fee$")},
		{Name: emission, Words: words.Of("總排放|排放總|排放合計|排放量合計|排放總計|合計排放|申報|要報|應報|total emission|total voc|total to air|total release|total air|reportable|declared|to report|emissions total")},
		{Name: fugitive, Words: words.Of("逸散|跑掉|fugitive|diffuse|unaccounted")},
		{Name: abated, Words: removedWords},
		{Name: emitted, Words: words.Of("管道|煙囪|煙道|管末|排出|出口|後端|處理後|stack|outlet|vent$|chimney")},
		{Name: notReusedSum, Words: words.Of("非投入|非再利用|未再利用|未回用|售|賣|儲存|庫存|stored|sold")},
		{Name: reuse, Words: words.Of("再利用|再生利用|回用|reuse")},
		{Name: notReusedSum, Words: words.Of("回收|recover|reclaim")},
		{Name: inWater, Words: formWords[1].Words},
		{Name: inWaste, Words: formWords[2].Words},
		{Name: inProducts, Words: words.Of("產品|成品|product$|products$|finished")},
		{Name: emission, Words: words.Of("排放|emission|emitted|to air")},
		{Name: input, Words: words.Of("投入|使用|耗用|用掉|帶入|原料|原物料|塗料|input|fresh|used|consum|raw material|solvent in|voc in$")},
	}
	// What follows an equals sign, or stands in brackets with signs, is a formula and no name.
	formulaText = pattern.Lazy(`\([^()]*[-+=][^()]*\)|[=].*$|\S*[a-z\d①-⑨][-+][a-z(①-⑨]\S*`)
	// Only its capitals tell the symbol OR from the English word.
	capitalOR = pattern.Lazy(`(?:^|[^A-Za-z])O_?R(?:$|[^A-Za-z])`)
)

// In a label with more pieces than this, a lone F or E is not taken for the symbol.
const mostPiecesOfResult = 4

// termOf is the term of M7 that a cell's label or header names, or "".
func termOf(f *tables.Figure) string {
	if !isMass(f) || f.IsPast {
		return ""
	}
	if f.Told != "" {
		return f.Told
	}
	texts := []string{f.Label, f.Column.Normal}
	if !f.Table().Across && !f.Line.IsTotal && len(f.Line.Figures) > 1 {
		texts = []string{f.Name}
		if termIn(f, f.Name) == "" && isLineOfSummary(f) {
			texts = append(texts, f.Label)
		}
	}
	return termIn(f, texts...)
}

// No summary has more lines than this.
const mostSummaryLines = 24

// isLineOfSummary is true where the lines are the terms, and the columns periods, species or shares of the input.
func isLineOfSummary(f *tables.Figure) bool {
	lines := f.Table().Lines
	if len(lines) > mostSummaryLines || slices.ContainsFunc(f.Mates(), isRateOrStatedContent) {
		return false
	}
	return slices.ContainsFunc(lines, func(line *tables.Line) bool { return isResultTerm(termOfLine(line.Figures[0])) })
}

func isRateOrStatedContent(f *tables.Figure) bool { return f.Unit.Per == "hr" || isStatedContent(f) }

// subscripts are the ways to write the regulation's symbols with a lowered part: O_A1, Oᴀ1.
var subscripts = strings.NewReplacer("o_", "o", "i_", "i", "ᴀ", "a", "ᴡ", "w", "ᴘ", "p", "ʀ", "r", "ꜱ", "s")

// termIn is the term that some of a cell's texts name, or "".
func termIn(f *tables.Figure, texts ...string) string {
	for i, t := range texts {
		texts[i] = formulaText().ReplaceAllString(subscripts.Replace(t), " ")
	}
	isOwnLabel := f.Table().IsList() || len(f.Line.Figures) == 1
	name, _, _ := strings.Cut(text.Plain(f.Header), "=")
	if isOwnLabel && capitalOR().MatchString(name) {
		return notReusedSum
	}
	for _, t := range texts {
		pieces := strings.FieldsFunc(t, func(r rune) bool {
			return r > unicode.MaxASCII || strings.ContainsRune(" ()/:", r)
		})
		term := termSymbols.First(pieces...)
		isStrayLetter := isResultTerm(term) && len(pieces) > mostPiecesOfResult
		if term != "" && !isStrayLetter {
			return term
		}
	}
	return termWords.First(texts...)
}
