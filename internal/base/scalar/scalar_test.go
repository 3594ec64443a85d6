package scalar_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/emitlint/emitlint/internal/base/scalar"
)

func TestQuantity(t *testing.T) {
	for typed, want := range map[string]string{
		"1,234.50": "1234.50 ", "１２．５": "12.5 ", "35.5%": "35.5 %", "12 公斤": "12 公斤",
		"1.5E-3": "0.0015 ", "3.01×10^-3": "0.00301 ", "'7": "7 ", "−2": "-2 ",
		"1,23": "", "12,34.5": "", "1.2.3": "", "about 5": "", "": "",
	} {
		got := ""
		if number, unit, err := scalar.Quantity(typed); err == nil {
			got = number.String() + " " + unit
		}
		if got != want {
			t.Errorf("%q is %q, not %q", typed, got, want)
		}
	}
}

func TestDate(t *testing.T) {
	for _, typed := range []string{
		"2024-10-01", "2024/10/1", "113/10/01", "113.10.1", "1131001", "20241001",
		"民國113年10月1日", "2024-10-01T08:00:00", "1 Oct 2024",
	} {
		if day, err := scalar.Date(typed); err != nil || day.Format(time.DateOnly) != "2024-10-01" {
			t.Errorf("%q is %v, %v", typed, day, err)
		}
	}
	for _, typed := range []string{"01/10/2024", "24/10/01", "2023-02-29", "113/13/01", "45566", "soon"} {
		if day, err := scalar.Date(typed); err == nil {
			t.Errorf("%q was taken for %v", typed, day)
		}
	}
}

func TestADateWithItsYearLast(t *testing.T) {
	for typed, want := range map[string]string{
		"13/10/2024": "2024-10-13",
		"10/13/2024": "2024-10-13",
		"10/10/113":  "2024-10-10",
		"12/10/2024": "", // It could be in October or in December.
		"13/10/24":   "",
		"13/13/2024": "",
	} {
		got := ""
		if day, err := scalar.Date(typed); err == nil {
			got = day.Format(time.DateOnly)
		}
		if got != want {
			t.Errorf("%q is %q, not %q", typed, got, want)
		}
	}
}

func TestPeriod(t *testing.T) {
	for _, typed := range []string{
		"113年第3季", "113年度第三季", "民國 113 年 第 3 季", "113年7-9月",
		"2024Q3", "Q3 2024", "113/07/01~113/09/30",
	} {
		if got := fmt.Sprint(scalar.Period(typed)); got != "2024 3 true" {
			t.Errorf("%q is %s", typed, got)
		}
	}
	if _, _, ok := scalar.Period("113年6-8月"); ok {
		t.Error("June to August is no quarter")
	}
}

func FuzzScalars(f *testing.F) {
	for _, seed := range []string{"1,234.5 kg", "民國113年10月1日", "113年7-9月", "<0.5", "■是 □否", "2024-02-30"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, s string) {
		_, _, _ = scalar.Quantity(s)
		scalar.NonDetect(s)
		scalar.YesNo(s)
		if _, quarter, ok := scalar.Period(s); ok && (quarter < 0 || quarter > 4) {
			t.Errorf("%q is quarter %d", s, quarter)
		}
		want, err := time.Parse(time.DateOnly, s)
		got, ok := scalar.ISODate(s)
		if ok != (err == nil) || (ok && !got.Equal(want)) {
			t.Errorf("%q is %v, %v", s, got, ok)
		}
		if day, err := scalar.Date(s); err == nil && day.Year() > 9999 {
			t.Errorf("%q is %v", s, day)
		}
	})
}
