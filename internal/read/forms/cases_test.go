package forms_test

import (
	"testing"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/testkit"
)

// layoutCase is one sheet of a VOC report, and what its audit must give.
type layoutCase struct {
	name, lines string
	// want are the warnings and errors.
	want []string
	// emission is the last E as it is recomputed, or "" if it cannot be.
	emission string
}

func auditLayouts(t *testing.T, cases []layoutCase) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			report := testkit.Audit(t, testkit.XLSX(t, sheet(c.lines)))
			testkit.Equal(t, "findings", testkit.Brief(report, audit.Warning), c.want)

			got := ""
			if emission := report.Figures[len(report.Figures)-1].Recomputed; emission != nil {
				got = emission.String()
			}
			if got != c.emission {
				t.Errorf("E is %q, not %q", got, c.emission)
			}
		})
	}
}

func TestTitlesHeadersAndRows(t *testing.T) {
	auditLayouts(t, []layoutCase{
		{
			name:     "plain",
			lines:    head + m1 + m7,
			emission: "80.00",
		},
		{
			name:     "forms in any order",
			lines:    m7 + head + m1,
			emission: "80.00",
		},
		{
			name:     "a process id is no title",
			lines:    head + "M01\n" + m1 + m7,
			emission: "80.00",
		},
		{
			name:     "a table of contents",
			lines:    head + "表M1|原物料\n表M7|彙整\n" + m1 + m7,
			emission: "80.00",
		},
		{
			name:     "a note that cites a form",
			lines:    head + swap(m1, "合計", "表M1之數值請四捨五入。\n合計") + m7,
			emission: "80.00",
		},
		{
			name:     "totals and results in the label's cell",
			lines:    head + swap(m1, "合計|||#80", "I₁ = 80") + "表M7\nI1=80\nF = I1 - OA1 = 80\nE：80",
			emission: "80.00",
		},
		{
			name: "a summary with symbols, units and sources",
			lines: head + m1 +
				"表M7\n項次|符號|說明|數值|單位|來源\n" +
				"#1|I1|新投入量|#80|公斤|表M1\n#2|F|總逸散量|#0.08|公噸\n#3|E|總排放量|#80|kg|F+OA1",
			emission: "80.00",
		},
		{
			name:     "a unit for the whole form",
			lines:    head + swap(m1, "表M1", "表M1\n單位：公噸", "(kg)", "") + swap(m7, "#80", "#80000"),
			emission: "80000.00",
		},
		{
			name: "a unit in each row",
			lines: head +
				swap(m1, "用量(kg)", "用量|單位", "#100|#50", "#0.1|公噸|#50", "#30|#30", "#30|kg|#30", "|||", "||||") +
				m7,
			emission: "80.00",
		},
		{
			name:     "a form without its title",
			lines:    head + m1 + swap(m3, "表M3", "三、管道") + swap(m7, "F|#80\nE|#80", "OA1|#5\nOA3|#15\nF|#60\nE|#65"),
			emission: "65.00",
		},
		{
			name:     "idle rows of formulas",
			lines:    head + swap(m1, "合計", "|||=B7*C7/100\n合計") + m7,
			emission: "80.00",
		},
		{
			name:     "formulas without results",
			lines:    head + swap(m1, "#100|#50", "#100|=ROUND(B5*C5%,2)", "#80", "=SUM(D5:D6)") + m7,
			emission: "80.00",
		},
		{
			name:     "groups of columns, and OR under two",
			lines:    head + m1 + m2 + swap(m7, "F|#80\nE|#80", "I2|#7\nOR|#3\nF|#77\nE|#77"),
			emission: "77.00",
		},
		{
			name:     "three rows of header",
			lines:    head + m1 + m3 + swap(m7, "F|#80\nE|#80", "OA1|#5\nOA3|#15\nF|#60\nE|#65"),
			emission: "65.00",
		},
		{
			name: "a form with nothing in it",
			lines: head + m1 +
				"表M4\n本季無\n表M5\n清運日期|處理方式|廢棄量|VOCs含量(%)|VOCs含量(kg)\n-|-|-|-|-\n合計||||-\n" +
				m7,
			emission: "80.00",
		},
	})
}

func TestFactsAreFound(t *testing.T) {
	auditLayouts(t, []layoutCase{
		{
			name:     "labels above their values",
			lines:    "管制編號|公私場所名稱|年度|季別\nX1|甲廠|#113|#3\n" + m1 + m7,
			emission: "80.00",
		},
		{
			name:     "facts in one cell, and the period in a title",
			lines:    "113年第3季質量平衡\n管制編號：X1　公私場所名稱：甲廠\n" + m1 + m7,
			emission: "80.00",
		},
		{
			name:     "a period over several cells",
			lines:    swap(head, "113年第3季", "#113|年|第|#3|季") + m1 + m7,
			emission: "80.00",
		},
	})
}

func TestTotalsAreFound(t *testing.T) {
	auditLayouts(t, []layoutCase{
		{
			name:     "subtotals",
			lines:    head + swap(m1, "溶劑|", "小計|||#50\n溶劑|", "合計", "小計|||#30\n合計") + m7,
			emission: "80.00",
		},
		{
			name:     "a total without its mark",
			lines:    head + swap(m1, "合計|||#80", "||#130|#80\n填表日期|113/10/05") + m7,
			emission: "80.00",
		},
		{
			name:     "a total under another name",
			lines:    head + swap(m1, "合計", "本季") + m7,
			emission: "80.00",
		},
		{
			name:     "a wrong total without its mark",
			lines:    head + swap(m1, "合計|||#80", "|||#50") + m7,
			want:     []string{"arithmetic/derived-value /voc/materials/i1_kg 80.00 row-omitted"},
			emission: "80.00",
		},
		{
			name:  "a last row that lacks an input is no total",
			lines: head + swap(m1, "溶劑|#100|#30", "溶劑||#30", "合計|||#80\n", "") + m7,
			want: []string{
				"structure/missing-value /voc/materials/rows/1/content_pct",
				"structure/missing-value /voc/materials/i1_kg",
			},
		},
	})
}

func TestSpeciesAreNamed(t *testing.T) {
	auditLayouts(t, []layoutCase{
		{
			name:     "a species in a label",
			lines:    head + m1 + m7 + swap(species(m1+m7), "表HM1", "表HM1\n個別物種名稱：丙酮"),
			emission: "16.00",
		},
		{
			name:     "a species in the headers",
			lines:    head + m1 + m7 + swap(species(m1+m7), "個別物種", "二甲苯"),
			emission: "16.00",
		},
		{
			name: "species side by side",
			lines: head + m1 + m7 + swap(species(m1), "表HM1", "表HM1 甲苯") +
				swap(species(m1), "表HM1", "表HM1 二甲苯") +
				"表HM7\n項目|甲苯|二甲苯\nHI1|#16|#16\nHF|#16|#16\nHE|#16|#17",
			want:     []string{"arithmetic/derived-value /species/1/summary/e_kg 16.00"},
			emission: "16.00",
		},
	})
}
