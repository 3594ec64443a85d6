package template_test

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/testkit"
)

func (f form) rows(sheet string) [][]string {
	f.t.Helper()
	rows, err := f.GetRows(sheet)
	testkit.Must(f.t, err)
	return rows
}

func (f form) words(sheet string) string { return strings.Join(slices.Concat(f.rows(sheet)...), "|") }

func TestTheIndexLinksToEveryForm(t *testing.T) {
	const index = "填表索引"
	for kind, column := range map[string]string{testkit.VOC: "C", testkit.Toxic: "D", testkit.GHG: "C"} {
		f := openForm(t, kind, blank)
		linked := []string{"基本資料", index, "選單"}
		for row := range f.rows(index) {
			isLink, target, err := f.GetCellHyperLink(index, column+strconv.Itoa(row+1))
			testkit.Must(t, err)
			if isLink {
				linked = append(linked, strings.TrimSuffix(strings.TrimPrefix(target, "'"), "'!A1"))
			}
		}
		slices.Sort(linked)
		testkit.Equal(t, kind, slices.Compact(linked), slices.Sorted(slices.Values(f.GetSheetList())))
	}
}

// The guideline's 二(七)1 puts measuring first, and then the equation or a mass balance.
func TestTheIndexGivesASourcesFormsInTheirOrder(t *testing.T) {
	rows := openForm(t, testkit.Toxic, blank).rows("填表索引")
	first := slices.IndexFunc(rows, func(row []string) bool { return row[0] == "冷卻水塔" })
	var lines []string
	for _, row := range rows[first : first+3] {
		lines = append(lines, row[1]+" "+row[3])
	}
	want := []string{"第一 表T15、冷卻水塔直接量測", "第二 表T16、冷卻水塔經驗方程式", "第二 表T7、質量平衡"}
	testkit.Equal(t, "forms", lines, want)
}

func TestSpeciesFormsAreHeadedAsSpecies(t *testing.T) {
	words := openForm(t, testkit.VOC, blank).words("個別物種1")
	testkit.Contains(t, words,
		"個別物種含量之重量百分比", "個別物種投入量", "個別物種再生利用量", "合計(HOA1)", "總排放量(HE)")
	if strings.Contains(words, "VOC") {
		t.Errorf("a species' form speaks of VOCs: %s", words)
	}
}

// These are items 9 to 12 of 二(七), with the terms in one order.
func TestTheSummaryExplainsItsFourFormulas(t *testing.T) {
	f := openForm(t, testkit.VOC, blank)
	words := strings.NewReplacer("\n", "", "　", "", " ", "").Replace(f.words("表M7") + f.words("個別物種1"))
	testkit.Contains(t, words,
		"公式9，廢水與產品都可扣除：F=I1−OA1−OA3−OR−OS−OW−OP|",
		"公式10，廢水與產品都不扣除，併入逸散量：F=I1−OA1−OA3−OR−OS|",
		"公式11，只扣除產品，廢水併入逸散量：F=I1−OA1−OA3−OR−OS−OP|",
		"公式12，只扣除廢水，產品併入逸散量：F=I1−OA1−OA3−OR−OS−OW|",
		"公式12，只扣除廢水，產品併入逸散量：HF=HI1−HOA1−HOA3−HOR−HOS−HOW|")
}

func TestAColumnIsMarkedWhereItsLackIsAFinding(t *testing.T) {
	const sheet = "表M5"
	example := openForm(t, testkit.VOC, withExample)
	testkit.Contains(t, example.words(sheet), "* 為必填")
	for i, heading := range example.rows(sheet)[2] {
		f := openForm(t, testkit.VOC, withExample)
		cell := string(rune('A'+i)) + "4"
		formula, err := f.GetCellFormula(sheet, cell)
		testkit.Must(t, err)
		if formula == "" {
			f.set(sheet, cell, nil)
		}
		if found := places(t, f.saved()); strings.HasPrefix(heading, "*") != (len(found) > 0) {
			t.Errorf("without %q, the findings are %q", heading, found)
		}
	}
}
