package forms

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

var textStopsFormula = text.Define("text-stops-formula",
	"“{0}” is a text to the spreadsheet, so the formula in {1} cannot work with it. Enter a number alone, and put any mark or unit in another cell.",
	"「{0}」在試算表中是文字，{1} 的公式因此無法計算。請重新輸入，只填數字；註記或單位請改填在其他儲存格。")

// numericFields holds the numeric fields of one row, sorted by what their cells hold.
type numericFields struct {
	// inputs have no formula.
	inputs []*document.Node
	// results have a formula that shows something, and blanks one that shows nothing.
	results, blanks []*document.Node
}

// blameTexts looks into a row whose formulas show nothing, as a template's do until their inputs are numbers.
// An input typed as text is then at fault, and not the blank results, or the totals that lack them:
//
//	含量(%) | 用量(kg) | 投入量(kg)
//	42.5    | 7891.5①  |               =IF(COUNT(A2:B2)=2, …, "")
func (r *reader) blameTexts(sheet *grid.Sheet, row int, node *document.Node) {
	if !slices.ContainsFunc(sheet.Rows[row], func(c grid.Cell) bool { return c.Formula }) {
		return
	}

	numbers := sortNumbers(sheet, row, node)
	for _, blank := range numbers.blanks {
		blank.MakeDetail().BlankFormula = true
	}
	for _, input := range numbers.inputs {
		r.blameTextTakenForNonDetect(sheet, input, numbers.results)
	}
	if !slices.ContainsFunc(numbers.blanks, isRequired) {
		return
	}

	for _, input := range numbers.inputs {
		c := cellOf(sheet, input)
		// A test result may be ND, which its formula takes.
		mayBeNonDetect := input.Field.Limit != "" && !c.IsNumber()
		if c.Kind != grid.Text || input.Absent() || mayBeNonDetect {
			continue
		}
		if stopped := firstReader(sheet, input, numbers.blanks); stopped != nil {
			r.blameText(c, input, stopped)
		}
	}
}

func sortNumbers(sheet *grid.Sheet, row int, node *document.Node) numericFields {
	var numbers numericFields
	for n := range node.All() {
		if n.Field == nil || n.Field.Type != schema.Number || int(n.At.Row) != row+1 {
			continue
		}
		switch c := cellOf(sheet, n); {
		case !c.Formula:
			numbers.inputs = append(numbers.inputs, n)
		case c.Kind == grid.Empty:
			numbers.blanks = append(numbers.blanks, n)
		default:
			numbers.results = append(numbers.results, n)
		}
	}
	return numbers
}

func isRequired(n *document.Node) bool { return n.Field.Required }

func cellOf(sheet *grid.Sheet, n *document.Node) cell.Cell {
	return cell.In(sheet, int(n.At.Row)-1, int(n.At.Column)-1)
}

// firstReader finds the first of some formulas that names an input, or returns nil. One that is required comes first.
func firstReader(sheet *grid.Sheet, input *document.Node, formulas []*document.Node) *document.Node {
	var first *document.Node
	for _, n := range formulas {
		isBetter := first == nil || (isRequired(n) && !isRequired(first))
		if isBetter && sheet.Names(int(n.At.Row)-1, int(n.At.Column)-1, input.At) {
			first = n
		}
	}
	return first
}

func (r *reader) blameText(c cell.Cell, input, formula *document.Node) {
	r.doc.MarkFaulty(document.BadValue, input, textStopsFormula.With(text.Of(c.Text), text.Of(formula.At.CellName())))
}

// blameTextTakenForNonDetect is for a test result that is a number typed as text.
// A template's formula takes any text there for ND, and calculates with the detection limit in its place.
func (r *reader) blameTextTakenForNonDetect(sheet *grid.Sheet, input *document.Node, results []*document.Node) {
	c := cellOf(sheet, input)
	if input.Field.Limit == "" || c.Kind != grid.Text || !c.IsNumber() {
		return
	}
	for _, result := range results {
		if strings.Contains(cellOf(sheet, result).Source, "ISTEXT("+input.At.CellName()+")") {
			r.blameText(c, input, result)
		}
	}
}
