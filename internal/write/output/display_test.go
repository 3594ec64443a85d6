package output_test

import (
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/forms"
	"github.com/emitlint/emitlint/internal/testkit"
	"github.com/emitlint/emitlint/internal/write/output"
)

// noisyFiling uses 10,000 kg at 50%, and states a total of 2428.21999999999 for the 5,000 kg. Its source is too old.
func noisyFiling(t *testing.T) *audit.Audit {
	t.Helper()
	report := testkit.Audit(t, []byte(`{
		"kind": "voc-mass-balance", "version": 1, "facility": {"id": "X1234567", "name": "範例廠"},
		"period": {"year": 2024, "quarter": 3},
		"voc": {
			"materials": {"i1_kg": 5000, "rows": [{"name": "面漆", "usage_kg": 10000, "content_pct": 50,
				"input_kg": 5000, "source": "SDS", "source_date": "2015-07-31"}]},
			"summary": {"i1_kg": 5000, "f_kg": 5000, "e_kg": 2428.21999999999}
		}}`))
	return &audit.Audit{Reports: []*audit.Report{report}, Settings: &audit.Settings{}}
}

func TestDisplaysAreForPeople(t *testing.T) {
	for _, format := range []string{"table", "html"} {
		out := written(t, format, noisyFiling(t), output.Options{Lang: text.Chinese, Width: 400})
		testkit.Contains(t, out, "113 年第 3 季", "104 年 7 月 31 日", "2,428.22", "5,000.00", "計算錯誤",
			"arithmetic/derived-value", "總排放量(E)", "揮發性有機物與個別物種質量平衡計算公式說明 二(七)9–12")
		for _, stored := range []string{"2428", "99999", "2015-07-31"} {
			if strings.Contains(out, stored) {
				t.Errorf("%s shows %s", format, stored)
			}
		}
	}
}

func TestMachineFormatsKeepNumbersAndDatesAsStored(t *testing.T) {
	for _, format := range []string{"json", "csv", "sarif", "junit"} {
		out := written(t, format, noisyFiling(t), output.Options{Lang: text.Chinese.OnPage()})
		testkit.Contains(t, out, "5000.00", "2019-10-31")
		for _, shown := range []string{"5,000", "10 月 31 日", "計算錯誤"} {
			if strings.Contains(out, shown) {
				t.Errorf("%s holds %s", format, shown)
			}
		}
	}
}

func TestAnAmountInAWorkbookIsANumberWithoutNoise(t *testing.T) {
	file, err := testkit.OpenExcel([]byte(written(t, "xlsx", noisyFiling(t), output.Options{Lang: text.Chinese})))
	testkit.Must(t, err)
	rows, err := file.GetRows(forms.FindingsSheet, excelize.Options{RawCellValue: true})
	testkit.Must(t, err)
	var stated []string
	for _, row := range rows {
		if len(row) > 2 && row[0] == "錯誤" {
			stated = append(stated, row[2])
		}
	}
	testkit.Equal(t, "stated values", stated, []string{"104 年 7 月 31 日", "2428.22"})
}
