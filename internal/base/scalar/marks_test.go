package scalar

import (
	"strings"
	"testing"
	"time"

	"github.com/emitlint/emitlint/internal/base/exact"
)

func TestAMarkIsNoDigit(t *testing.T) {
	for written, want := range map[string]string{
		"3200①": "3200", "①3200": "3200", "３２００②": "3200", "3200⑴": "3200",
		"3200¹": "3200", "¹3200": "3200", "3200⁽¹⁾": "3200", "3200¹,²": "3200", "3200ᵃ": "3200",
		"3200*": "3200", "*3200": "3200", "3200 ※": "3200", "3200[1]": "3200",
		"3200(註1)": "3200", "3200（註一）": "3200", "3200註2": "3200",
		"3,200.5❶": "3200.5", "3210²": "3210",
		"3200①kg": "3200 kg", "3200 kg¹": "3200 kg", "42.5%②": "42.5 %", "3.2 m³": "3.2 m3", "3.2m³①": "3.2 m3",
		"3.2×10³": "3200", "5×10⁻²": "0.05", "3.2×10³①": "3200",
	} {
		n, unit, err := Quantity(written)
		if got := strings.TrimSpace(n.String() + " " + unit); err != nil || got != want {
			t.Errorf("%s is %q (%v), not %s", written, got, err, want)
		}
	}
}

func TestAMarkThatMayBeANumberIsRefused(t *testing.T) {
	for _, written := range []string{"①", "²", "32①00", "10³", "3200*2"} {
		if n, unit, err := Quantity(written); err == nil && (unit == "" || IsUnit(unit)) {
			t.Errorf("%s is read as %s", written, n)
		}
	}
}

func TestAMarkOnADate(t *testing.T) {
	if day, err := Date("113/3/1①"); err != nil || day.Format(time.DateOnly) != "2024-03-01" {
		t.Errorf("got %s, %v", day, err)
	}
}

func TestDateOfNumber(t *testing.T) {
	for number, want := range map[string]string{
		"32873": "", "32874": "1990-01-01", "58440.9": "2059-12-31", "58441": "", "45000": "2023-03-15",
		"1150105": "2026-01-05", "20260105.00": "2026-01-05", "1150105.5": "", "1151305": "", "-45000": "",
	} {
		got := ""
		if day, _, ok := DateOfNumber(exact.Must(number), 0); ok {
			got = day.Format(time.DateOnly)
		}
		if got != want {
			t.Errorf("%s is %q, not %q", number, got, want)
		}
	}
}
