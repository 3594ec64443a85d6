package derive

import (
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
)

// testCells gives a field of the report its key in capitals as its address, and a field of a row its column: A:A.
// The fields of "part" have no cell.
type testCells struct{ scope []string }

func (testCells) Address(node *document.Node) string {
	if node.Parent.Parent != nil {
		return ""
	}
	return strings.ToUpper(node.Key)
}

func (testCells) Range(field, term *document.Node) string {
	if !strings.HasPrefix(term.Path(), "/rows/") {
		return ""
	}
	column := strings.ToUpper(field.Key)
	return column + ":" + column
}

func (c testCells) Scope(*document.Node) []string { return c.scope }

// blankForm has an open cell for each field, and a table with one model row.
func blankForm(t *testing.T) (form, row Record) {
	t.Helper()
	form = report(t, `rows: [{}], part: {name: "fixed"}`)
	row = form.List("rows")[0]
	form.Open = true
	row.Open = true
	return form, row
}

func excelOf(form Record, e Term, cells testCells) (formula, needs string) {
	formula, addresses := form.Step(text.Pair{}, "", e).Excel(cells)
	return formula, strings.Join(addresses, " ")
}

func TestFormulasForASpreadsheet(t *testing.T) {
	form, _ := blankForm(t)
	a := form.Num("a")
	b := form.Num("b")
	part := form.Part("part")
	for _, c := range []struct {
		formula     *Expr
		want, needs string
	}{
		{b.Plus(a).Times(a.Minus(b)).Over(a.Squared()), "(B+A)*(A-B)/A^2", "A B"},
		{a.Times(b).Percent(), "(A*B/100)", "A B"},
		{a.Plus(b).Percent(), "((A+B)/100)", "A B"},
		{Max(a.Sqrt(), Min(Pi, N("2.5"))).Rounded(3), "ROUND(MAX(SQRT(A),MIN(PI(),2.5)),3)", "A"},
		{a.Plus(Zero).Minus(Sum()), "A", "A"},
		{a.Times(Zero), "A*0", "A"},
		{a.AsStated().MistakenFor(firstCause, b), "A", "A"},
		{Unknown(a.Node), "0", ""},
		{If(Given(a.Node), a, Blank), `IF(A<>"",A,"")`, ""},
		{Sum(a, b), "SUM(A,B)", ""},
		{DayOf(form.Num("year"), 12, 31), "DATE(IF(YEAR<1911,YEAR+1911,YEAR),12,31)", ""},
		{a.Times(form.Num("seven")), `A*IF(SEVEN="",7,SEVEN)`, "A"},
		{a.Times(part.Num("seven")), "A*7", "A"},
		{a.Times(part.Derive("x", "", a.Plus(b))), "A*(A+B)", "A"},
		{a.Times(part.Derive("x2", "", Sum(b))), "A*(ROUND(SUM(B),2))", "A"},
		{a.Times(form.Derive("x", "", b)), "A*X", "A X"},
	} {
		formula, needs := excelOf(form, c.formula, testCells{})
		check(t, "the formula", formula, c.want)
		check(t, "what "+c.want+" needs", needs, c.needs)
	}
}

func TestRoundingInASpreadsheet(t *testing.T) {
	form, _ := blankForm(t)
	a := form.Num("a")
	for want, v := range map[string]*Value{
		"ROUND(ROUND(A*A,8),2)": form.Derive("x2", "", a.Times(a)),
		"ROUND(SUM(A),2)":       form.Derive("y2", "", Sum(a)),
		"ROUND(A,2)":            form.Derive("z2", "", a),
		"ROUND(A/A,2)":          form.Derive("share", "", a.Over(a)),
	} {
		formula, _ := v.Excel(testCells{})
		check(t, "the formula", formula, want)
	}
}

func TestConditionsInASpreadsheet(t *testing.T) {
	form, _ := blankForm(t)
	a := form.Num("a")
	colour := form.Child("colour")
	isGiven := Given(a.Node)
	for want, test := range map[string]Test{
		`A>1`:                       Greater(a, One),
		`NOT(A=1)`:                  Not(Equal(a, One)),
		`ISTEXT(TESTED)`:            NonDetect(form.Child("tested")),
		`FLAG="是"`:                  Yes(form.Child("flag")),
		`OR(COLOUR="紅",COLOUR="藍")`: Where(colour, func(value string) bool { return value != "green" }),
		`FALSE`:                     Where(colour, func(string) bool { return false }),
		`OR(SIZE="small",SIZE="")`:  Is(form.Child("size"), "small"),
		`AND(A<>"",A>1)`:            All(isGiven, Greater(a, One)),
		`A<>""`:                     All(isGiven, Holds(true)),
	} {
		formula, _ := excelOf(form, If(test, One, Zero), testCells{})
		check(t, "the formula", formula, "IF("+want+",1,0)")
	}
}

func TestPickInASpreadsheet(t *testing.T) {
	form, _ := blankForm(t)
	for want, branches := range map[string]map[string]Term{
		`IF(COLOUR="紅",0,IF(COLOUR="綠",1,2))`: {"red": Zero, "green": One, "blue": two},
		`IF(OR(COLOUR="紅",COLOUR="藍"),0,1)`:   {"red": Zero, "green": One, "blue": Zero},
		`1`:                                   {"red": One, "green": One, "blue": One},
	} {
		picked := Pick(form.Child("colour"), func(value string) Term { return branches[value] })
		formula, _ := excelOf(form, picked, testCells{})
		check(t, "the formula", formula, want)
	}
}

func TestSumsOverATable(t *testing.T) {
	form, row := blankForm(t)
	a := row.Num("a")
	b := form.Num("b")
	isRed := Is(row.Child("colour"), "red")
	isRedOrBlue := Is(row.Child("colour"), "red", "blue")
	isLarge := Is(row.Child("size"), "large")
	isFixed := Is(form.Part("part").Child("name"), "fixed")
	for _, c := range []struct {
		term Term
		want string
	}{
		{a, `A:A`},
		{Sum(a.MistakenFor(firstCause, b), b), `A:A,B`},
		{Only(isRed, a), `SUMIFS(A:A,COLOUR:COLOUR,"紅")`},
		{Only(All(isFixed, isRed), a), `SUMIFS(A:A,COLOUR:COLOUR,"紅")`},
		{Only(Not(isRedOrBlue), a), `SUMIFS(A:A,COLOUR:COLOUR,"<>紅",COLOUR:COLOUR,"<>藍")`},
		{If(isRed, a, row.Num("b")), `SUMIFS(A:A,COLOUR:COLOUR,"紅"),SUMIFS(B:B,COLOUR:COLOUR,"<>紅")`},
		{
			Only(isRedOrBlue, Only(isLarge, a)),
			`SUMIFS(A:A,COLOUR:COLOUR,"紅",SIZE:SIZE,"large"),SUMIFS(A:A,COLOUR:COLOUR,"藍",SIZE:SIZE,"large")`,
		},
		{Only(Yes(form.Child("flag")), b), `IF(FLAG="是",SUM(B),0)`},
		{form.Part("part").Derive("x", "", Sum(a, b)), `A:A,B`},
		{form.Part("part").Num("seven"), `7`},
		{form.Derive("x", "", Sum(a)), `X`},
		{b.Times(b), `B*B`},
	} {
		formula, _ := excelOf(form, Sum(c.term), testCells{})
		check(t, "the formula", formula, "SUM("+c.want+")")
	}

	formula, _ := excelOf(form, Sum(a), testCells{scope: []string{"NAME:NAME", "NAME"}})
	check(t, "the rows of one member", formula, "SUM(SUMIFS(A:A,NAME:NAME,NAME))")
}
