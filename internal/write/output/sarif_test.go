package output_test

import (
	"encoding/json"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/testkit"
	"github.com/emitlint/emitlint/internal/write/output"
)

type (
	sarifText   struct{ Text string }
	sarifResult struct {
		RuleID              string
		RuleIndex           int
		PartialFingerprints struct{ PrimaryLocationLineHash string }
		Suppressions        []struct{ Justification string }
	}
	sarifRule struct {
		ID                                      string
		ShortDescription, FullDescription, Help sarifText
	}
	sarifRun struct {
		Tool       struct{ Driver struct{ Rules []sarifRule } }
		Results    []sarifResult
		Properties struct{ Waived []sarifResult }
	}
)

func sarifOf(t *testing.T, a *audit.Audit, lang text.Lang) sarifRun {
	t.Helper()
	var log struct {
		Version string
		Runs    []sarifRun
	}
	out := written(t, "sarif", a, output.Options{Lang: lang})
	testkit.Must(t, json.Unmarshal([]byte(out), &log))
	if log.Version != "2.1.0" {
		t.Errorf("the version is %s", log.Version)
	}
	return log.Runs[0]
}

func TestAWaivedFindingIsNoResult(t *testing.T) {
	run := sarifOf(t, everything(t), text.English)
	for _, result := range run.Results {
		if result.RuleID == "data-age/content" || result.Suppressions != nil {
			t.Errorf("GitHub would open an alert for the waived %s", result.RuleID)
		}
	}
	if waived := run.Properties.Waived; len(waived) == 0 || waived[0].Suppressions[0].Justification != "agreed" {
		t.Errorf("the waived findings are %v", waived)
	}
}

func TestSARIFDescribesEachRule(t *testing.T) {
	const longestOnGitHub = 1024
	a := everything(t)
	for _, lang := range []text.Lang{text.English, text.Chinese} {
		for _, rule := range sarifOf(t, a, lang).Tool.Driver.Rules {
			short := rule.ShortDescription.Text
			full := rule.FullDescription.Text
			if short == "" || !strings.HasPrefix(full, short) || len(rule.Help.Text) <= len(full) {
				t.Errorf("%+v", rule)
			}
			if utf8.RuneCountInString(full) > longestOnGitHub {
				t.Errorf("the description of %s is too long", rule.ID)
			}
		}
	}
}

func TestFingerprintsAreDistinct(t *testing.T) {
	run := sarifOf(t, everything(t), text.English)
	seen := map[string]bool{"": true}
	for _, result := range append(run.Results, run.Properties.Waived...) {
		fingerprint := result.PartialFingerprints.PrimaryLocationLineHash
		if seen[fingerprint] {
			t.Errorf("%s has the fingerprint %q again", result.RuleID, fingerprint)
		}
		seen[fingerprint] = true
	}
}

func TestAFingerprintOutlivesAnInsertedRow(t *testing.T) {
	fingerprintsOf := func(lang text.Lang, rows string) (prints []string) {
		const head = "管制編號,X1,公私場所名稱,甲廠,申報期間,113年第3季\n表M1\n名稱,VOCs含量(%),用量(kg),VOCs投入量(kg)\n"
		for _, result := range sarifOf(t, audited(t, "", []byte(head+rows)), lang).Results {
			if strings.HasPrefix(result.RuleID, "arithmetic/") {
				prints = append(prints, result.PartialFingerprints.PrimaryLocationLineHash)
			}
		}
		return prints
	}

	// 50% of 100 kg is 50 kg, and 30% of 10 kg is 3 kg.
	before := fingerprintsOf(text.English, "漆,50,100,57\n")
	after := fingerprintsOf(text.Chinese, "膠,30,10,8\n漆,50,100,61\n")
	if len(before) != 1 || len(after) != 2 || after[1] != before[0] {
		t.Errorf("%q became %q", before, after)
	}
}
