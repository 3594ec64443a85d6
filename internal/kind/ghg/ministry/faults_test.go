package ministry_test

import "testing"

// Each fault is tried on both sides of the row where the form has it.
func TestTheFormsOwnFaults(t *testing.T) {
	auditMistakes(t, []mistake{
		{
			name:  "row 14 reads the next row",
			gap:   10,
			edits: edits{"表四!F14": "%50", "表五!J14": "=D14*H14*表四!F15"},
			want:  "表五!J14" + derived + "23.7000",
		},
		{
			name:  "row 15 does, as in the form",
			gap:   11,
			edits: edits{"表四!F15": "%50", "表五!J15": "=D15*H15*表四!F16"},
			want:  "表五!J15 arithmetic/form-formula 23.7000",
		},
		{
			name:  "row 15 is typed in",
			gap:   11,
			edits: edits{"表四!F15": "%50", "表五!J15": "#47.4"},
			want:  "表五!J15" + derived + "23.7000",
		},
		{
			name:  "row 15 has one factor",
			gap:   11,
			edits: edits{"表五!H15": "", "表五!J15": "=D15*G15"},
		},
		{
			name: "the last source is row 165",
			gap:  160,
		},
		{
			name: "it is row 166",
			gap:  161,
			want: "表八!B17 arithmetic/form-formula 29.4949",
		},
		{
			name: "power is in row 166",
			gap:  162,
			want: "表八!B17 arithmetic/form-formula 29.4949",
		},
		{
			name:  "row 14 has the grade 0",
			gap:   10,
			edits: edits{"表四!G14": periodic, "表六!C14": `="0"`},
			want:  "表六!C14 arithmetic/quality-grade 2",
		},
		{
			name:  "rows 15 and 16 have",
			gap:   11,
			edits: edits{"表四!G15": periodic, "表六!C15": `="0"`, "表四!G16": periodic, "表六!C16": `="0"`},
			want:  "表六!C15 arithmetic/form-statistic 2",
		},
		{
			name:  "row 17 reads another source",
			gap:   11,
			edits: edits{"表七!F17": "=N(表五!L13)"},
			want:  "表七!F17" + derived + "47.4000",
		},
		{
			name:  "row 18 does, as in the form",
			gap:   12,
			edits: edits{"表七!F18": "=N(表五!L14)"},
			want:  "表七!F18 arithmetic/form-statistic 47.4000",
		},
		{
			name:  "a reference is lost",
			edits: edits{"表七!F16": "=#REF!"},
			want:  "表七!F16 arithmetic/form-statistic",
		},
	})
}
