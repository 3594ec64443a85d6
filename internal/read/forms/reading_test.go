package forms_test

import (
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/testkit"
)

func TestTheReadingIsRecorded(t *testing.T) {
	book := testkit.XLSX(t,
		testkit.Quarter("Q3", "用量(kg)", "用量(公噸)", "資料來源日期\n", "資料來源日期|倉位\n"),
		testkit.Sheet{Name: "電話", Rows: testkit.Rows("分機|#123")})
	reading := testkit.Audit(t, book).Reading
	var lines []string
	for _, table := range reading.Tables {
		lines = append(lines, strings.Join([]string{table.Sheet, table.Range, table.Title, table.TakenFor}, " "))
		for _, c := range table.Columns {
			line := strings.Join([]string{c.At.CellName(), c.Header, c.Field, c.Unit}, " ")
			lines = append(lines, strings.TrimSpace(line))
		}
	}
	testkit.Equal(t, "reading", lines, []string{
		"Q3 A3:G6 表M1 materials",
		"A3 名稱 name", "B3 VOCs含量(%) content_pct %", "C3 用量(公噸) usage_kg 公噸", "D3 VOCs投入量(kg) input_kg kg",
		"E3 資料來源 source", "F3 資料來源日期 source_date", "G3 倉位",
		"Q3 A7:B10 表M7 summary",
		"A8 I1 i1_kg kg", "A9 F f_kg kg", "A10 E e_kg kg",
	})
	if reading.Tables[0].Across || !reading.Tables[1].Across || len(reading.LeftOut) != 1 {
		t.Errorf("%+v", reading)
	}
}
