package text

import "testing"

func TestDisplays(t *testing.T) {
	before := &Phrase{Pair: Both("before {0}", "須在 {0} 之前，{1}不符，見表{2}")}
	command := (&Phrase{Pair: Both("Run {0}.", "請執行 {0}。")}).OnPage("Press it.", "請按下。")
	deadline := before.With(Date("2024-07-31"), Of("CO2"), Of("M1"))
	english := English.ForPeople()
	chinese := Chinese.ForPeople()
	for _, c := range []struct {
		text Text
		lang Lang
		want string
	}{
		{Number("2428.21999999999"), English, "2428.21999999999"},
		{Number("2428.21999999999"), english, "2,428.22"},
		{Number("-999.9999999999999"), chinese, "-1,000"},
		{Number("0.30000000000000004"), english, "0.3"},
		{Number("0.0999999999999091"), english, "0.1"},
		{Number("1.00000000001"), english, "1.00000000001"},
		{Number("1.000000000001"), english, "1"},
		{Number("1.2345678901234"), english, "1.2345678901234"},
		{Number("1.23456789012645"), english, "1.23456789013"},
		{Number("123456789012.3456"), english, "123,456,789,012.3456"},
		{Number("0.00000000000000012"), english, "0.00000000000000012"},
		{Number("208.04000000"), english, "208.04"},
		{Number("208.0400000"), english, "208.0400000"},
		{Number("208.000000"), english, "208"},
		{Number("+1200.50"), english, "+1,200.50"},
		{Number("999"), english, "999"},
		{Number("001234"), english, "001234"},
		{Number("7664-41-7"), english, "7664-41-7"},
		{Number(""), english, ""},
		{Count(2000), chinese, "2,000"},
		{Year(2024), Chinese, "2024"},
		{Year(2024), english, "2024"},
		{Year(2024), chinese, "113"},
		{Year(1912), chinese, "1"},
		{Year(1911), chinese, "1911"},
		{Date("2024-07-31"), Chinese, "2024-07-31"},
		{Date("2024-07-31"), english, "2024-07-31"},
		{Date("2024-07-31"), Chinese.OnPage(), "113 年 7 月 31 日"},
		{Date("2024-02-30"), chinese, "2024-02-30"},
		{Arithmetic("12000.5 × 45% − E1000 + (-3000)"), english, "12,000.5 × 45% − E1000 + (-3,000)"},
		{Arithmetic("2024-12-31 − 1000"), chinese, "113 年 12 月 31 日 − 1,000"},
		{deadline, Chinese, "須在 2024-07-31 之前，CO2不符，見表M1"},
		{deadline, chinese, "須在 113 年 7 月 31 日之前，CO2 不符，見表M1"},
		{command.With(Of("read")), english, "Run read."},
		{command.With(Of("read")), English.OnPage(), "Press it."},
		{Sentences(Of("A."), OffPage(Of("B.")), Of("C.")), english, "A. B. C."},
		{Sentences(Of("A."), OffPage(Of("B.")), Of("C.")), English.OnPage(), "A. C."},
		{Displayed(Of("F"), Of("fugitive F")), English, "F"},
		{Displayed(Of("F"), Of("fugitive F")), english, "fugitive F"},
	} {
		if got := c.text.In(c.lang); got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}
