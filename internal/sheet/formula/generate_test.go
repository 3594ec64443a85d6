package formula_test

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// The sheet D holds the operands, in this many rows.
const dataRows = 12

// Each value is written as a formula would have it. An empty one is a blank cell.
var (
	numbers = strings.Fields(`0 1 1 2 3 5 10 100 100 -1 -2.5 -7 0.1 0.2 0.3 0.7 1.1 2.5 0.5 1.005 2.675 4.35 8.2 42.5
		1000.005 1000 3200 4500.75 0.07 1234567.891 0.00002`)
	texts = []string{
		`"柴油"`, `"柴油"`, `"汽油"`, `"柴油(車)"`,
		`"a"`, `"A"`, `"ab"`, `"Abc"`, `"b"`, `"a*"`, `"a?"`, `"~"`, `"a~b"`, `"a.c"`,
		`" a  b "`, `"a "`, `" "`, `"ND"`, `"<5"`, `"-"`, `"ａ"`, `"é"`, `"ß"`,
	}
	numericTexts = []string{
		`"100"`, `"1"`, `"2.5"`, `"-7"`, `"0"`, `"0100"`, `" 3 "`, `"1e2"`, `"50%"`, `"1,000"`, `"１００"`, `"2024-10-01"`,
		`"2024/10/1"`, `"5kg"`, `"(5)"`, `"1,5"`, `"TRUE"`, `"12:30"`, `"$5"`,
	}
	nothings = []string{"", "", `""`}
	truths   = []string{"TRUE", "FALSE"}
	failures = []string{"#N/A", "#DIV/0!"}
	days     = strings.Fields("45566 45351 45322 45657 44985 45566.75 36526 61 1")
	patterns = strings.Fields(`"*" "?" "??" "?*" "*油" "柴*" "a*" "A?" "a~*" "*~?" "~~" "1*" "*b*"`)
)

// The columns of D. Those from sortedColumn on are sorted.
var columnPools = [][]string{
	slices.Concat(numbers[:12], texts[:9], numericTexts[:5], nothings, nothings, truths, truths, failures),
	numbers,
	slices.Concat(texts, nothings),
	slices.Concat(numbers, nothings, nothings, texts[:4]),
	slices.Concat(numbers[:9], numericTexts, nothings),
	slices.Concat(numbers[:4], truths, nothings),
	days,
	numbers[:20],
	{`"a"`, `"A"`, `"ab"`, `"b"`, `"c1"`, `"c10"`, `"c2"`, `"z"`},
}

const sortedColumn = 7

// shapes are the formulas to try. Each <letter> is filled in by generator.part.
var shapes = strings.Fields(`
	<n>+<n> <n>-<n> <n>*<n> <n>/<n> <n>^<k> <n>^<n> -<n> <n>% <x>+<x> <x>*<x> -<x> +<x> <x>&<x> <n>&<t> (<n>-<n>)&""
	<x>=<x> <x><><x> <x><<x> <x>><x> <x><=<x> <x>>=<x> <t>=<t> <t><<t> <n>+<n>=<n> <n>-<n>>=<n> <n>*<n><=<n>
	ROUND(<n>,<k>) ROUND(<n>*<n>,<k>) ROUND(<n>-<n>,<k>) ROUND(<x>,<x>) ROUND(<n>*<n>/100,2)
	ROUNDUP(<n>,<k>) ROUNDUP(<n>*<n>,<k>) ROUNDUP(<n>-<n>,<k>) ROUNDUP(<n>+<n>,<k>) ROUNDUP(<n>/<n>,<k>)
	ROUNDDOWN(<n>,<k>) ROUNDDOWN(<n>*<n>,<k>) ROUNDDOWN(<n>-<n>,<k>) ROUNDDOWN(<n>/<n>*<n>,<k>)
	TRUNC(<n>) TRUNC(<n>*<n>,<k>) INT(<x>) INT(<n>*<n>) INT((<n>-<n>)*100) INT(<n>/<n>) MOD(<n>,<n>) MOD(<n>*<n>,<k>)
	ABS(<x>) SIGN(<n>-<n>) SQRT(<n>) EXP(<k>) POWER(<n>,<n>) PI() N(<x>) VALUE(<x>)
	SUM(<l>) SUM(<l>,<x>) AVERAGE(<l>) AVERAGE(<x>,<l>) MAX(<l>,<l>) MAX(<x>,<n>) MIN(<l>) MIN(<x>,<l>) PRODUCT(<l>)
	PRODUCT(<x>,<n>) SUMSQ(<l>,<n>) MEDIAN(<l>) MEDIAN(<l>,<x>) COUNT(<l>,<x>) COUNTA(<l>,<x>) COUNTBLANK(<r>) SUM(<n>,)
	SUBTOTAL(<s>,<r>) SUMPRODUCT(<r>,<r>) SUMPRODUCT(<r>*<r>) SUMPRODUCT((<r>=<x>)*<r>) SUMPRODUCT(--(<r>><n>),<r>)
	SUMPRODUCT(<r><><x>,<r>) SUMPRODUCT(--ISNUMBER(<r>)) SUMPRODUCT(ROUND(<r>*<n>,2)) SUMPRODUCT(<x>,<x>)
	SUMPRODUCT(SUMIF(<r>,{"a","柴油"},<r>)) SUMPRODUCT(COUNTIF(<r>,<r>)) SUMPRODUCT(LEN(<r>)) SUMPRODUCT(N(<r>))
	SUM(<r>*<n>) SUM(IF(<r>><n>,<r>,0)) MAX(IF(<r>=<x>,<r>)) SUM(IFERROR(<r>*1,0)) <r>+<n> <r>&"" ABS(<r>)
	COUNTIF(<r>,<c>) COUNTIF(<w>,<c>) COUNTIFS(<r>,<c>,<r>,<c>) COUNTIFS(<w>,<c>,<w>,<c>)
	SUMIF(<r>,<c>) SUMIF(<r>,<c>,<r>)
	SUMIF(<w>,<c>,<w>) SUMIF(<r>,<c>,D!B1) SUMIFS(<r>,<r>,<c>) SUMIFS(<w>,<w>,<c>) SUMIFS(<r>,<r>,<c>,<r>,<c>)
	AVERAGEIF(<r>,<c>,<r>) AVERAGEIFS(<r>,<r>,<c>) _xlfn.MAXIFS(<r>,<r>,<c>) _xlfn.MINIFS(<r>,<r>,<c>)
	IF(<x>,<x>,<x>) IF(<b>,<x>) IF(<b>,<n>,) _xlfn.IFS(<b>,<x>,<x>,<x>) _xlfn.SWITCH(<x>,<x>,<n>,<x>,<t>)
	_xlfn.SWITCH(<n>,<n>,<x>,<x>) CHOOSE(<k>,<x>,<x>) CHOOSE(<x>,<n>,<t>) IFERROR(<x>,<x>) _xlfn.IFNA(<x>,<x>)
	AND(<b>,<x>) AND(<l>) OR(<x>,<b>) OR(<l>) NOT(<x>) TRUE() FALSE() NA()
	ISERROR(<x>) ISERR(<x>) ISNA(<x>) ISBLANK(<x>) ISNUMBER(<x>) ISTEXT(<x>) ISNONTEXT(<x>) ISLOGICAL(<x>)
	VLOOKUP(<v>,<a>,<k>,FALSE) VLOOKUP(<v>,<a>,2,0) VLOOKUP(<x>,D!H1:I12,2) VLOOKUP(<x>,<a>,1,<x>) VLOOKUP(<v>,D!C:E,2,)
	HLOOKUP(<v>,<a>,<k>,FALSE) HLOOKUP(<n>,{0,1,100;"x","y","z"},2) LOOKUP(<x>,<o>,<r>) LOOKUP(<n>,D!H1:I12)
	LOOKUP(2,1/(<r>=<x>),<r>) MATCH(<v>,<r>,0) MATCH(<v>,<w>,0) MATCH(<x>,<o>) MATCH(<x>,<r>,<k>)
	MATCH(<n>,{100,2.5,0},-1)
	_xlfn.XLOOKUP(<v>,<r>,<r>,,2) INDEX(<r>,<k>) INDEX(<a>,<k>,<k>) INDEX(<a>,<k>) INDEX(<r>,MATCH(<v>,<r>,0))
	SUM(INDEX(<a>,0,<k>)) OFFSET(D!B3,<k>,<k>) SUM(OFFSET(D!B3,<k>,0,<k>,<k>)) D!B1:INDEX(D!B1:B12,<k>)
	SUM(D!B1:INDEX(D!B:B,<k>)) ROW() ROW(<r>) COLUMN() COLUMN(<a>) ROWS(<l>) COLUMNS(<a>)
	CONCATENATE(<x>,<t>) _xlfn.CONCAT(<l>,<x>) LEN(<x>) LEFT(<x>,<k>) LEFT(<t>) RIGHT(<x>,<k>) MID(<x>,<k>,<k>)
	FIND(<t>,<t>) FIND(<x>,<x>,<k>) SEARCH(<t>,<t>) SEARCH(<v>,<x>,<k>) SUBSTITUTE(<x>,<t>,<x>) EXACT(<x>,<x>)
	UPPER(<x>) LOWER(<x>) TRIM(<x>) CHAR(<n>) TEXT(<n>,<f>) TEXT(<n>*<n>,<f>) TEXT(<x>,<f>)
	YEAR(<d>) MONTH(<d>) DAY(<d>) DATE(2024,<k>,<n>) DATE(<n>,<k>,<k>) EDATE(<d>,<n>) EOMONTH(<d>,<k>)
	_xlfn.DAYS(<d>,<d>)`)

// generator makes random cells and formulas. Its depth counts the formulas that it is inside of.
type generator struct {
	*rand.Rand
	depth int
}

// pick chooses one of the lists, and then one of its items.
func (g *generator) pick(lists ...[]string) string {
	list := lists[g.IntN(len(lists))]
	return list[g.IntN(len(list))]
}

// columns makes the cells of D.
func (g *generator) columns() (columns [][]string) {
	for i, pool := range columnPools {
		column := make([]string, dataRows)
		for row := range column {
			column[row] = g.pick(pool)
		}
		if i >= sortedColumn {
			slices.SortStableFunc(column, func(a, b string) int {
				byNumber := literal(a).Number.Cmp(literal(b).Number)
				return cmp.Or(byNumber, strings.Compare(lowerText(a), lowerText(b)))
			})
		}
		columns = append(columns, column)
	}
	return columns
}

func lowerText(written string) string { return strings.ToLower(literal(written).Text) }

var gap = regexp.MustCompile(`<[a-z]>`)

// fill fills in each <letter> of a shape.
func (g *generator) fill(shape string) string {
	g.depth++
	defer func() { g.depth-- }()
	return gap.ReplaceAllStringFunc(shape, func(found string) string { return g.part(found[1]) })
}

func (g *generator) letter(letters string) string { return string(letters[g.IntN(len(letters))]) }

// cell names a random cell of D, in one of some columns.
func (g *generator) cell(letters string) []string {
	return []string{"D!" + g.letter(letters) + strconv.Itoa(1+g.IntN(dataRows))}
}

const allColumns = "ABBCCDDEFGH"

// One operand in this many is a formula of its own.
const nestingOdds = 8

// part makes what a letter of a shape stands for.
func (g *generator) part(letter byte) string {
	if strings.IndexByte("xnt", letter) >= 0 && g.depth < 3 && g.IntN(nestingOdds) == 0 {
		if shape := g.pick(shapes); !strings.Contains(shape, "XLOOKUP") {
			return "(" + g.fill(shape) + ")"
		}
	}
	switch letter {
	case 'x': // anything
		others := []string{`""`, "TRUE", "FALSE", "NA()"}
		return g.pick(numbers, texts, numericTexts, others, g.cell("A"), g.cell(allColumns), g.cell("DEF"))
	case 'n': // a number
		return g.pick(numbers, g.cell("BBBDH"))
	case 't': // a text
		return g.pick(texts, g.cell("CI"))
	case 'k': // a count or a place
		return g.pick(strings.Fields("0 1 1 2 2 2 3 4 -1 1.9 13"))
	case 'd': // a date
		return g.pick(days, g.cell("G"), g.cell("GA"), []string{`"2024-10-01"`})
	case 'v': // what is looked up
		return g.pick(patterns, g.cell(allColumns), []string{g.part('x')})
	case 'b': // a test
		return g.fill(g.pick([]string{"<n>><n>", "<x>=<x>", `<x><>""`}))
	case 'c': // a criterion
		return g.criterion()
	case 's': // a code of SUBTOTAL
		return g.pick(strings.Fields("1 2 3 4 5 6 9 9 109 102"))
	case 'f': // a format of TEXT
		return g.pick(strings.Fields(`"0" "00" "0.00" "0.0%" "#,##0" "#,##0.00"`))
	}
	return g.cells(letter)
}

func (g *generator) cells(letter byte) string {
	switch letter {
	case 'r': // a column of the data
		return fmt.Sprintf("D!%s1:%[1]s%d", g.letter(allColumns), dataRows)
	case 'o': // one that is in order
		return fmt.Sprintf("D!%s1:%[1]s%d", g.letter("HHI"), dataRows)
	case 'w': // a whole column
		return fmt.Sprintf("D!%s:%[1]s", g.letter(allColumns))
	case 'a': // a block
		return fmt.Sprintf("D!%s1:%s%d", g.letter("ABCDE"), g.letter("FG"), dataRows)
	}
	// The letter l stands for any list.
	return g.pick([]string{g.cells('r'), g.cells('r'), g.cells('w'), "D!B2:D4", "D!A3:H3", `{1,2.5,"a"}`, "{1,TRUE}"})
}

func (g *generator) criterion() string {
	sign := g.pick(strings.Fields("= <> <> < > <= >="))
	switch g.IntN(5) {
	case 0:
		return g.pick(strings.Fields(`"<>" "<>" "=" "" ">" "<>0" "<>100" ">0" TRUE "TRUE" "<>FALSE" "#N/A"`))
	case 1:
		return `"` + sign + strings.Trim(g.pick(numbers, texts, patterns, numericTexts), `"`) + `"`
	case 2:
		return `"` + sign + `"&` + g.part('x')
	}
	return g.part('v')
}
