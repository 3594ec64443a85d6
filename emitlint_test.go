package emitlint

import (
	"bytes"
	"errors"
	"testing"

	"github.com/emitlint/emitlint/internal/base/text"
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
	if err == nil || err.Error() != "layout:1：此處須為1" {
		t.Error(err)
	}
}

func TestSeveralFilingsCanBeTold(t *testing.T) {
	_, err := only([]*Report{{Part: "Q1"}, {Part: "Q2"}}, text.Chinese)
	if !errors.Is(err, ErrSeveralFilings) {
		t.Fatal(err)
	}
	testkit.Contains(t, err.Error(), "Q1、Q2", "CheckAll")
}
