package formula_test

import (
	"maps"
	"slices"
	"testing"

	"github.com/emitlint/emitlint/internal/sheet/formula"
	"github.com/emitlint/emitlint/internal/testkit"
)

// edgeOperands is the sheet D, column by column.
var edgeOperands = &operands{columns: [][]string{
	{"100", `"a"`, "", `""`, "0", `"柴油"`},
	{"1", "2", "4", "8", "16", "32"},
	{`"100"`, "100", "TRUE", `"a*"`, `"ab"`, "#N/A"},
}}

// edges holds LibreOffice's answers, and ? where Excel's differs or the locale decides.
var edges = map[string]string{
	`SUMIF(D!A1:A6,"<>",D!B1:B6)`:          "59",
	`SUMIF(D!A1:A6,"=",D!B1:B6)`:           "4",
	`SUMIF(D!A1:A6,"",D!B1:B6)`:            "12",
	`SUMIFS(D!B1:B6,D!A1:A6,"<>100")`:      "62",
	`SUMIFS(D!B1:B6,D!A1:A6,"100")`:        "1",
	`SUMIFS(D!B1:B6,D!A1:A6,100)`:          "1",
	`SUMIFS(D!B1:B6,D!A1:A6,">=0")`:        "17",
	`SUMIFS(D!B1:B6,D!A1:A6,"A")`:          "2",
	`SUMIFS(D!B1:B6,D!A1:A6,"柴?")`:         "32",
	`COUNTIF(D!C4:C5,"a*")`:                "2",
	`COUNTIF(D!C4:C5,"a~*")`:               "1",
	`COUNTIF(D!C1:C2,"100")`:               "2",
	`COUNTIF(D!C1:C2,100)`:                 "?",
	`COUNTIF(D!C1:C2,"<>100")`:             "?",
	`COUNTBLANK(D!A1:A6)`:                  "2",
	`COUNTA(D!A1:A6)`:                      "5",
	`TRUE+TRUE`:                            "2",
	`SUM(D!C1:C2)`:                         "100",
	`SUM(D!C2:C3)`:                         "?",
	`TRUE&""`:                              "?",
	`TRUE=1`:                               "?",
	`ROUNDDOWN(4.35*100,0)`:                "435",
	`ROUNDUP(0.1+0.2,1)`:                   "0.3",
	`ROUNDDOWN(-2.57,1)`:                   "-2.5",
	`ROUND(2.675,2)`:                       "2.68",
	`ROUND(1000.005-1000,2)`:               "?",
	`INT(-2.5)`:                            "-3",
	`MOD(-7,3)`:                            "2",
	`MOD(0.3,0.1)`:                         "?",
	`D!C1+1`:                               "101",
	`D!A3+1`:                               "1",
	`D!A2+1`:                               "#VALUE!",
	`"2024-10-01"+1`:                       "45567",
	`"113/10/01"+1`:                        "?",
	`D!A3=""`:                              "TRUE",
	`D!A3=0`:                               "TRUE",
	`D!A4=0`:                               "FALSE",
	`VLOOKUP("柴*",D!A1:B6,2,FALSE)`:        "32",
	`VLOOKUP("b",D!A1:B6,2,FALSE)`:         "#N/A",
	`VLOOKUP(5,D!B1:B6,1)`:                 "4",
	`MATCH(D!A3,D!A1:A3,0)`:                "#N/A",
	`MATCH(0.5,D!B1:B6)`:                   "#N/A",
	`SUM(D!C6,1)`:                          "#N/A",
	`IFERROR(AVERAGE(D!A2:A4),"none")`:     "none",
	`TEXT(42.5*4.35,"0.00")`:               "?",
	`EOMONTH(DATE(2024,1,31),1)-45350`:     "1",
	`SUMPRODUCT((D!A1:A6="a")*D!B1:B6)`:    "2",
	`LOOKUP(2,1/(D!B1:B6<10),D!B1:B6)&"t"`: "8t",
}

func TestEdges(t *testing.T) {
	for source, want := range edges {
		f := formula.Formula{Source: source, Sheet: edgeOperands}
		if got := spelled(formula.NewCalculator(edgeOperands).Evaluate(f)); got != want {
			t.Errorf("%s is %s, not %s", source, got, want)
		}
	}
}

func TestTheEdgesAreLibreOfficesAnswers(t *testing.T) {
	edge := trial{operands: edgeOperands}
	for i, source := range slices.Sorted(maps.Keys(edges)) {
		if edges[source] != "?" {
			edge.formulas = append(edge.formulas, formula.Formula{Source: source, Sheet: edgeOperands, Column: i})
		}
	}
	answers := answersIn(t, testkit.LibreOffice(t, "xlsx", edge.xlsx(t))[0])
	for _, f := range edge.formulas {
		theirs := answers[cellName(f.Row, f.Column)]
		if !theirs.is(formula.NewCalculator(edgeOperands).Evaluate(f)) {
			t.Errorf("%s is %s in LibreOffice, not %s", f.Source, theirs.Value, edges[f.Source])
		}
	}
}
