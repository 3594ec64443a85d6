package formula_test

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"flag"
	"fmt"
	"html"
	"math"
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/sheet/formula"
	"github.com/emitlint/emitlint/internal/testkit"
)

var (
	seed  = flag.Uint64("seed", 1, "the seed of the formulas that are held against LibreOffice")
	books = flag.Int("books", 3, "how many workbooks of formulas are held against LibreOffice")
)

// A workbook has operands of its own, and tries each shape this often.
const triesPerShape = 12

// literal reads a value as a formula writes it.
func literal(written string) formula.Value {
	switch {
	case written == "":
		return formula.Value{}
	case written == "TRUE" || written == "FALSE":
		return formula.Truth(written == "TRUE")
	case written[0] == '"':
		return formula.Value{Kind: formula.Text, Text: strings.Trim(written, `"`)}
	case written[0] == '#':
		return formula.Value{Kind: formula.Error, Text: written}
	}
	return formula.Value{Kind: formula.Number, Number: exact.Must(written)}
}

// operands is the sheet D, and a book that has no other.
type operands struct {
	book
	columns [][]string
}

func (*operands) Name() string                 { return "D" }
func (o *operands) Sheet(string) formula.Sheet { return o }
func (o *operands) Size() (rows, columns int)  { return len(o.columns[0]), len(o.columns) }
func (*operands) Source(_, _ int) string       { return "" }
func (*operands) Hidden(int) (bool, bool)      { return false, false }

func (o *operands) Value(row, column int) formula.Value {
	if column >= len(o.columns) || row >= len(o.columns[0]) {
		return formula.Value{}
	}
	return literal(o.columns[column][row])
}

// trial is a workbook. Its formulas run down the rows of the operands, so that a range has a cell in line with each.
type trial struct {
	*operands
	// formulas are those that get an answer here.
	formulas []formula.Formula
	declined int
}

// One formula in this many is an array formula.
const arrayOdds = 6

func newTrial(g *generator) trial {
	t := trial{operands: &operands{columns: g.columns()}}
	calculator := formula.NewCalculator(t.operands)
	for i := range triesPerShape * len(shapes) {
		place := len(t.formulas)
		f := formula.Formula{
			Source: g.fill(shapes[i%len(shapes)]),
			Sheet:  t.operands,
			Row:    place % dataRows,
			Column: place / dataRows,
			Array:  g.IntN(arrayOdds) == 0,
		}
		if calculator.Evaluate(f).Kind == formula.Unknown {
			t.declined++
		} else {
			t.formulas = append(t.formulas, f)
		}
	}
	return t
}

func cellName(row, column int) string { return formula.Address{Row: row, Column: column}.String() }

func operandXML(name, written string) string {
	switch v := literal(written); {
	case v.Kind == formula.Blank:
		return ""
	case v.Kind == formula.Number:
		return `<c r="` + name + `"><v>` + written + `</v></c>`
	case v.Kind == formula.Boolean:
		return `<c r="` + name + `" t="b"><v>` + v.Number.String() + `</v></c>`
	case v.Kind == formula.Text && v.Text != "":
		text := `<t xml:space="preserve">` + html.EscapeString(v.Text) + `</t>`
		return `<c r="` + name + `" t="inlineStr"><is>` + text + `</is></c>`
	}
	// An error, or an empty text, is written as a formula that gives it.
	written = strings.NewReplacer("#N/A", "NA()", "#DIV/0!", "1/0").Replace(written)
	return `<c r="` + name + `"><f>` + written + `</f></c>`
}

// LibreOffice has XLOOKUP only since 24.8, so it is given the same look-up in older words.
var crossLookUp = regexp.MustCompile(`^_xlfn.XLOOKUP\((.*),([^,]+),([^,]+),,2\)$`)

func formulaXML(f formula.Formula) string {
	name := cellName(f.Row, f.Column)
	attributes := ""
	if f.Array {
		attributes = ` t="array" ref="` + name + `"`
	}
	source := crossLookUp.ReplaceAllString(f.Source, "INDEX($3,MATCH($1,$2,0))")
	return `<c r="` + name + `"><f` + attributes + `>` + html.EscapeString(source) + `</f></c>`
}

func sheetXML(rows [dataRows]string) string {
	var out strings.Builder
	for i, row := range rows {
		fmt.Fprintf(&out, `<row r="%d">%s</row>`, i+1, row)
	}
	return "<sheetData>" + out.String() + "</sheetData>"
}

var sheetData = regexp.MustCompile(`<sheetData/>|<sheetData>.*</sheetData>`)

func (t trial) xlsx(tb testing.TB) []byte {
	var formulas, data [dataRows]string
	for _, f := range t.formulas {
		formulas[f.Row] += formulaXML(f)
	}
	for column, cells := range t.columns {
		for row, written := range cells {
			data[row] += operandXML(cellName(row, column), written)
		}
	}

	// The numbers 1 and 2 only tell the two sheets apart, until their cells are replaced.
	blank := testkit.XLSX(tb,
		testkit.Sheet{Name: "F", Rows: testkit.Rows("#1")},
		testkit.Sheet{Name: "D", Rows: testkit.Rows("#2")})
	return testkit.Rezip(tb, blank, func(_, content string) string {
		if strings.Contains(content, "<v>1</v>") {
			return sheetData.ReplaceAllLiteralString(content, sheetXML(formulas))
		}
		return sheetData.ReplaceAllLiteralString(content, sheetXML(data))
	})
}

// answer is a result as LibreOffice stores it.
type answer struct {
	Cell  string `xml:"r,attr"`
	Type  string `xml:"t,attr"`
	Value string `xml:"v"`
}

func answersIn(t *testing.T, saved []byte) map[string]answer {
	var sheet struct {
		Cells []answer `xml:"sheetData>row>c"`
	}
	content := testkit.Unzip(t, saved)["xl/worksheets/sheet1.xml"]
	testkit.Must(t, xml.NewDecoder(bytes.NewBufferString(content)).Decode(&sheet))
	answers := map[string]answer{}
	for _, a := range sheet.Cells {
		answers[a.Cell] = a
	}
	return answers
}

var escaped = regexp.MustCompile(`_x[0-9a-fA-F]{4}_`)

func unescape(code string) string {
	r, _ := strconv.ParseInt(code[2:6], 16, 32)
	return string(rune(r))
}

// is reports whether LibreOffice's answer is the same as a value of ours.
func (a answer) is(v formula.Value) bool {
	switch {
	case v.Kind == formula.Error:
		// LibreOffice has errors of its own. Of their names, formulas can only tell #N/A from the rest.
		return a.Type == "e" && (a.Value == "#N/A") == (v.Text == "#N/A")
	case v.Kind == formula.Text:
		return a.Type == "str" && escaped.ReplaceAllStringFunc(a.Value, unescape) == v.Text
	case a.Type != "n" && a.Type != "b":
		return false
	}
	// LibreOffice tells a truth value from a number only by its format.
	theirs, _ := strconv.ParseFloat(a.Value, 64)
	ours, _ := strconv.ParseFloat(v.Number.String(), 64)
	const noise = 1e-9
	return math.Abs(theirs-ours) <= noise*cmp.Or(math.Abs(ours), 1)
}

// Declining everything would never differ, so this share of the formulas must get an answer.
const leastAnswered = 0.7

func TestLibreOfficeGivesTheSameAnswers(t *testing.T) {
	g := &generator{Rand: rand.New(rand.NewPCG(*seed, 0))}
	var trials []trial
	var files [][]byte
	for range *books {
		next := newTrial(g)
		trials = append(trials, next)
		files = append(files, next.xlsx(t))
	}

	var agreed, declined, differed int
	answered := map[string]bool{}
	for i, saved := range testkit.LibreOffice(t, "xlsx", files...) {
		answers := answersIn(t, saved)
		calculator := formula.NewCalculator(trials[i].operands)
		declined += trials[i].declined
		for _, f := range trials[i].formulas {
			ours := calculator.Evaluate(f)
			theirs := answers[cellName(f.Row, f.Column)]
			if !theirs.is(ours) {
				differed++
				t.Errorf("%s is %q, not %q%s", f.Source, spelled(ours), theirs.Value, trials[i].describe(f))
				continue
			}
			agreed++
			answered[formula.Outermost(f.Source)] = true
		}
	}

	tried := agreed + declined + differed
	t.Logf("seed %d: %d formulas tried, %d agreed, %d declined, %d differed", *seed, tried, agreed, declined, differed)
	if float64(agreed) < leastAnswered*float64(tried) {
		t.Error("too few formulas were answered")
	}
	for _, name := range formula.Known() {
		if !answered[name] {
			t.Errorf("no formula tried %s", name)
		}
	}
}

var reference = regexp.MustCompile(`D!([A-I])(\d*)(:?)`)

// describe gives what a formula reads.
func (t trial) describe(f formula.Formula) string {
	out := fmt.Sprintf("; row %d, array %t", f.Row+1, f.Array)
	for _, found := range reference.FindAllStringSubmatch(f.Source, -1) {
		letter := found[1]
		digits := found[2]
		isRange := found[3] != ""
		cells := t.columns[letter[0]-'A']
		if !isRange {
			row, _ := strconv.Atoi(digits)
			cells = cells[row-1 : row]
		}
		out += fmt.Sprintf("; %s%s [%s]", letter, digits, strings.Join(cells, ","))
	}
	return out
}
