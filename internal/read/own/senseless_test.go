package own_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/testkit"
)

// senselessSheets head tables of random numbers: with no word of a report, and with those of each kind.
var senselessSheets = []struct{ name, heading string }{
	{
		name:    "plain",
		heading: "門市資料\n店名|甲|乙|丙|丁|戊|己|庚|辛|壬|癸|子|丑",
	},
	{
		name: "voc",
		heading: "113年第3季 VOCs質量平衡 空污費申報\n" +
			"原物料|用量(kg)|VOCs含量(%)|VOCs投入量(kg)|廢溶劑(kg)|回收量(kg)|排放量(kg)",
	},
	{
		name: "toxic",
		heading: "113年 二氯甲烷 毒化物釋放量\n" +
			"排放管道|濃度(ppm)|風量(Nm3/min)|操作時數(hr)|排放係數|活動量|釋放量(kg)",
	},
	{
		name: "ghg",
		heading: "113年 溫室氣體盤查清冊 範疇一\n" +
			"排放源|活動數據|排放係數|CO2排放量(公噸)|GWP|排放當量(公噸CO2e)",
	},
}

func senseless(t testing.TB, heading string, lines int) []byte {
	t.Helper()
	random := rand.New(rand.NewPCG(1, 2))
	rows := testkit.Rows(heading)
	width := len(rows[len(rows)-1])
	for i := range lines {
		row := []string{fmt.Sprintf("項目%d", i+1)}
		for len(row) < width {
			row = append(row, fmt.Sprintf("#%d.%02d", 1+random.IntN(98), random.IntN(100)))
		}
		rows = append(rows, row)
	}
	return testkit.XLSX(t, testkit.Sheet{Name: "工作表1", Rows: rows})
}

// requireNoCrash tells a refusal from a panic, which also makes a file unreadable.
func requireNoCrash(t *testing.T, reports []*audit.Report) {
	t.Helper()
	for _, r := range reports {
		if r.Error != nil && strings.Contains(r.Error.In(text.English), "emitlint failed") {
			t.Fatal(r.Error.In(text.English))
		}
	}
}

func TestALargeSenselessSheetIsNoReport(t *testing.T) {
	data := senseless(t, senselessSheets[0].heading, 3000)
	testkit.Contains(t, testkit.Refusal(t, data), "no emission report was found")
}

func TestASenselessSheetWithEmissionWordsIsDeclined(t *testing.T) {
	for _, sheet := range senselessSheets[1:] {
		for _, lines := range []int{20, 150} {
			t.Run(fmt.Sprint(sheet.name, lines), func(t *testing.T) {
				t.Parallel()
				reports, _ := auditor.Default().Check("book", senseless(t, sheet.heading, lines))
				requireNoCrash(t, reports)
				if !isDeclined(reports[0]) {
					t.Error("it is not declined")
				}
				if fault := (book{}).misreading(reports, nil); fault != "" {
					t.Errorf("%.500s", fault)
				}
			})
		}
	}
}
