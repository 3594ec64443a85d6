package forms_test

import "testing"

func TestWhatCannotBeReadIsReported(t *testing.T) {
	auditLayouts(t, []layoutCase{
		{
			name:  "ND where a number is needed",
			lines: head + swap(m1, "漆|#50", "漆|ND") + m7,
			want:  []string{"structure/invalid-value /voc/materials/rows/0/content_pct"},
		},
		{
			name:     "a date that could be swapped",
			lines:    head + swap(m1, "SDS|113/01/01\n溶劑", "SDS|01/02/2024\n溶劑") + m7,
			want:     []string{"structure/invalid-value /voc/materials/rows/0/source_date"},
			emission: "80.00",
		},
		{
			name:  "a formula that cannot be worked out",
			lines: head + swap(m1, "#100|#50", "=INDIRECT(A1)|#50") + m7,
			want:  []string{"structure/invalid-value /voc/materials/rows/0/usage_kg"},
		},
		{
			name:  "a row of such formulas",
			lines: head + swap(m1, "合計", "|=NOW()|=NOW()|=NOW()|-\n合計") + m7,
			want: []string{
				"structure/missing-value /voc/materials/rows/2/name",
				"structure/invalid-value /voc/materials/rows/2/content_pct",
				"structure/invalid-value /voc/materials/rows/2/usage_kg",
				"structure/invalid-value /voc/materials/rows/2/input_kg",
				"data-age/content /voc/materials/rows/2/source_date",
				"method/data-source /voc/materials/rows/2/source",
			},
		},
		{
			name:  "a unit that cannot be converted",
			lines: head + swap(m1, "|用量(kg)", "|用量(加侖)") + m7,
			want:  []string{"structure/layout /voc/materials/rows"},
		},
		{
			name:     "a row without a name still counts",
			lines:    head + swap(m1, "漆|", "|") + m7,
			want:     []string{"structure/missing-value /voc/materials/rows/0/name"},
			emission: "80.00",
		},
		{
			name:     "a row below the total still counts",
			lines:    head + m1 + "膠|#10|#100|#10|SDS|113/01/01\n" + m7,
			want:     []string{"arithmetic/derived-value /voc/materials/i1_kg 90.00 row-omitted"},
			emission: "90.00",
		},
		{
			name:     "numbers under no header",
			lines:    head + m1 + "表M5\n甲|乙|丙\n#1|#2|#3\n" + m7,
			want:     []string{"structure/layout /voc/waste"},
			emission: "80.00",
		},
		{
			name:     "no summary",
			lines:    head + m1,
			want:     []string{"structure/missing-value /voc/summary"},
			emission: "80.00",
		},
		{
			name:     "two facilities",
			lines:    head + m1 + "管制編號：X2\n" + m7,
			want:     []string{"structure/layout /facility/id"},
			emission: "80.00",
		},
		{
			name:     "a species that is not named",
			lines:    head + m1 + m7 + species(m1),
			want:     []string{"structure/layout"},
			emission: "80.00",
		},
	})
}
