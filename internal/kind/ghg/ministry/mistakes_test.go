package ministry_test

import (
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/testkit"
)

// mistake is a change to the workbook that live builds, and the one finding that it must give.
type mistake struct {
	name string
	// gap is how many empty rows move the second and third sources down.
	gap   int
	edits edits
	// want is as verdicts words it, or "" for a change that is no mistake.
	want string
}

const derived = " arithmetic/derived-value "

func auditMistakes(t *testing.T, mistakes []mistake) {
	t.Helper()
	for _, m := range mistakes {
		t.Run(m.name, func(t *testing.T) {
			got := strings.Join(verdicts(auditOf(t, live(t, m.gap, m.edits))), "; ")
			testkit.Equal(t, "findings", []string{got}, []string{m.want})
		})
	}
}

func TestSheetsThatDisagree(t *testing.T) {
	auditMistakes(t, []mistake{
		{
			name:  "a source in 表三 alone",
			edits: edits{"表三!A6": "V1", "表三!B6": "車用汽油", "表三!D6": "v"},
			want:  "表三!A6 consistency/not-quantified",
		},
		{
			name:  "one that has no gas",
			edits: edits{"表三!A6": "F2", "表三!B6": "R-22"},
		},
		{
			name:  "a gas that is only ticked",
			edits: edits{"表三!H5": "v"},
			want:  "表三!H5 consistency/not-quantified",
		},
		{
			name:  "another gas is ticked",
			edits: edits{"表三!H5": "v", "表三!G5": ""},
			want:  "表三!H5 consistency/not-quantified",
		},
		{
			name:  "a gas that is not ticked",
			edits: edits{"表三!E3": ""},
			want:  "表三!E3 consistency/not-identified",
		},
		{
			name:  "a box that says no",
			edits: edits{"表三!H5": "否"},
		},
		{
			name:  "the notes under 表三",
			edits: edits{"表三!A9": "填表說明", "表三!A10": "#1", "表三!B10": "白色欄位由使用者自行填寫"},
		},
		{
			name:  "an id typed over in 表四",
			edits: edits{"表四!A4": "P2"},
			want:  "表四!A4 consistency/carried-text",
		},
		{
			name:  "an id typed over in 表六",
			edits: edits{"表六!A4": "P2"},
			want:  "表六!A4 consistency/carried-text",
		},
		{
			name:  "a type that only 表三 has",
			edits: edits{"表三!C5": "製程", "表四!C5": "逸散", "表五!C5": "逸散"},
			want:  "表三!C5 consistency/carried-text",
		},
	})
}

func TestWrongScoresBoundsAndSums(t *testing.T) {
	auditMistakes(t, []mistake{
		{
			name:  "a grade",
			edits: edits{"表六!C3": "#1"},
			want:  "表六!C3 arithmetic/quality-grade 2",
		},
		{
			name:  "a frequency in own words",
			edits: edits{"表四!G3": "每月抄表"},
		},
		{
			name:  "one that the form grades 0",
			edits: edits{"表四!G3": "每月抄表", "表六!C3": "#0"},
			want:  "表四!G3 structure/invalid-value",
		},
		{
			name:  "a score",
			edits: edits{"表六!H3": "#7"},
			want:  "表六!H3" + derived + "12",
		},
		{
			name:  "a share",
			edits: edits{"表六!I3": "%30"},
			want:  "表六!I3" + derived + "34.98",
		},
		{
			name:  "a weighted score",
			edits: edits{"表六!K3": "#9"},
			want:  "表六!K3" + derived + "4.20",
		},
		{
			name:  "a count",
			edits: edits{"表八!B24": "#3"},
			want:  "表八!B24 arithmetic/quality-grade 2",
		},
		{
			name:  "the site's score",
			edits: edits{"表八!B25": "#12.5"},
			want:  "表八!B25" + derived + "6.25",
		},
		{
			name:  "the site's band",
			edits: edits{"表八!D25": "第二級"},
			want:  "表八!D25 arithmetic/quality-grade 1",
		},
		{
			name:  "a gas's bound",
			edits: edits{"表七!O5": "%43"},
			want:  "表七!O5" + derived + "40.112",
		},
		{
			name:  "an assessed CO2e",
			edits: edits{"表七!F6": "#40"},
			want:  "表七!F6" + derived + "47.4000",
		},
		{
			name:  "the site's bound",
			edits: edits{"表八!C30": "%7"},
			want:  "表八!C30" + derived + "8.49405",
		},
		{
			name:  "the assessed emissions",
			edits: edits{"表八!A28": "#70"},
			want:  "表八!A28" + derived + "74.2419",
		},
		{
			name:  "the site's power",
			edits: edits{"表八!A4": "#40"},
			want:  "表八!A4" + derived + "42.0000",
		},
		{
			name:  "direct emissions, again",
			edits: edits{"表八!B17": "#20"},
			want:  "表八!B17" + derived + "29.4949",
		},
		{
			name:  "indirect emissions",
			edits: edits{"表八!D17": "#40"},
			want:  "表八!D17" + derived + "47.4000",
		},
		{
			name:  "other indirect emissions",
			edits: edits{"表八!F17": "#5"},
			want:  "表八!F17" + derived + "0.0000",
		},
		{
			name:  "a test",
			edits: edits{"表十一!D3": "#8700"},
			want:  "表四!I3 consistency/tested-value 8700",
		},
	})
}

func TestErrorsAreTracedToOneCell(t *testing.T) {
	auditMistakes(t, []mistake{
		{
			name:  "a blank allocation",
			edits: edits{"表四!F3": ""},
			want:  "表四!F3 structure/missing-value",
		},
		{
			name:  "a blank activity",
			edits: edits{"表四!D4": ""},
			want:  "表四!D4 structure/missing-value",
		},
		{
			name:  "words for an activity",
			edits: edits{"表四!D4": "約一百"},
			want:  "表四!D4 structure/invalid-value",
		},
		{
			name:  "words for a heating value",
			edits: edits{"表四!I3": "如附件"},
			want:  "表四!I3 structure/invalid-value",
		},
		{
			name:  "a GWP that is not found",
			edits: edits{"表五!K5": "=NA()"},
			want:  "表五!K5 structure/invalid-value",
		},
		{
			name:  "a GWP that is left blank",
			edits: edits{"表五!K5": `=""`},
			want:  "表五!K5 structure/missing-value",
		},
		{
			name:  "an error in 表六",
			edits: edits{"表六!H3": "=NA()"},
			want:  "表六!H3 structure/invalid-value 12",
		},
	})
}
