package solvent

import (
	"strings"
	"testing"
)

func TestANameIsReadWholeOrNotAtAll(t *testing.T) {
	for _, c := range []struct {
		name, solvents string
		least          int
	}{
		{"甲苯", "甲苯", 90},
		{"工業級甲苯（Toluene）99.5%", "甲苯", 90},
		{"二甲苯-01", "二甲苯", 90},
		{"苯乙烯單體", "苯乙烯", 90},
		{"Ethyl acetate 乙酸乙酯", "乙酸乙酯", 90},
		{"1,2-二氯乙烷", "1,2-二氯乙烷", 90},
		{"ＩＰＡ", "異丙醇", 60},
		{"75%酒精", "乙醇", 0},
		{"DMF水溶液", "二甲基甲醯胺", 0},
		{"甲苯/丁酮混合溶劑", "甲苯 丁酮", 20},
		{"稀釋劑 TH-20", "", 20},
		{"水性稀釋劑", "", 0},
		{"無甲苯油墨", "", 0},
		{"toluene-free thinner", "", 0},
		{"non-toluene thinner", "", 0},
		{"甲苯二異氰酸酯", "", 0},
		{"聚苯乙烯", "", 0},
		{"", "", 0},
	} {
		read := Read(c.name)
		var names []string
		for _, solvent := range read.Solvents {
			names = append(names, solvent.Name)
		}
		if got := strings.Join(names, " "); got != c.solvents || read.LeastPct() != c.least {
			t.Errorf("%s names %q with at least %d%%, not %q with %d%%",
				c.name, got, read.LeastPct(), c.solvents, c.least)
		}
	}
}

// A CAS number's last digit is the sum of the others, each times its place from the right, modulo 10.
func TestEveryEntryHasASoundCASNumberAndIsFoundByEachName(t *testing.T) {
	for _, entry := range table {
		for name := range strings.SplitSeq(entry.names, "|") {
			if pure := Read(name).Pure(); pure == nil || pure.CAS != entry.cas {
				t.Errorf("%s is read as %v", name, pure)
			}
		}
		digits := strings.ReplaceAll(entry.cas, "-", "")
		if digits == "" {
			continue
		}
		last := len(digits) - 1
		sum := 0
		for i, digit := range digits[:last] {
			sum += (last - i) * int(digit-'0')
		}
		if sum%10 != int(digits[last]-'0') {
			t.Errorf("%s fails its check digit", entry.cas)
		}
	}
}
