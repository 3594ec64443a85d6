package emitlint

import (
	"bytes"
	"errors"
	"os"
	"testing"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/testkit"
)

func TestCheckAllTakesALayout(t *testing.T) {
	book := testkit.XLSX(t, testkit.Quarter("A"))
	reports, err := CheckAll(bytes.NewReader(book), Options{Layout: []byte("version: 1")})
	testkit.Must(t, err)
	if len(reports) != 1 || !reports[0].Passed || reports[0].Part != "" {
		t.Errorf("%+v", reports)
	}
	_, err = CheckAll(bytes.NewReader(book), Options{Layout: []byte("version: 2"), Lang: "zh-TW"})
	if err == nil || err.Error() != "layout:1：這裡應填1" {
		t.Error(err)
	}
}

func TestClaimsAreInTheCallersLanguage(t *testing.T) {
	data, err := os.ReadFile("testdata/examples/oxidiser-q3.json")
	testkit.Must(t, err)
	report, err := Check(bytes.NewReader(data), Options{Lang: "zh-TW"})
	testkit.Must(t, err)
	claim := report.Claims[0]
	testkit.Contains(t, claim.Place, "3:")
	testkit.Contains(t, claim.Message, "P001", "。")
	testkit.Contains(t, claim.Evidence, "2024-05-01", "檢測報告")
}

func TestAClaimOfUnknownSizeHasNoAmount(t *testing.T) {
	unmeasured := &audit.Claim{Figure: &audit.Figure{Unit: "kg"}, Message: text.Int(1), Evidence: text.Int(2)}
	if claim := newClaim(unmeasured, text.English); claim != (Claim{Unit: "kg", Message: "1", Evidence: "2"}) {
		t.Errorf("%+v", claim)
	}
}

func TestSeveralFilingsCanBeTold(t *testing.T) {
	err := severalFilingsError([]*Report{{Part: "Q1"}, {Part: "Q2"}}, text.Chinese)
	if !errors.Is(err, ErrSeveralFilings) {
		t.Fatal(err)
	}
	testkit.Contains(t, err.Error(), "Q1、Q2", "CheckAll")
}

func TestAPanicIsAnInternalError(t *testing.T) {
	caught := auditor.Guard(func() error { panic("planted") })
	err := refusalError(text.OfError(caught), text.English)
	if !errors.Is(err, ErrInternal) || !errors.Is(err, ErrUnreadable) {
		t.Error(err)
	}
}
