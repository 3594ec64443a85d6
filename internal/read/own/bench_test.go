package own_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/testkit"
)

var ledgerLines = flag.Int("lines", 300, "the lines of the shorter ledger in BenchmarkLedger")

func timeToCheck(data []byte) time.Duration {
	start := time.Now()
	auditor.Default().Check("book", data)
	return time.Since(start)
}

func median(times []time.Duration) time.Duration {
	return slices.Sorted(slices.Values(times))[len(times)/2]
}

// medians checks the workbooks in turn, so that a busy spell of the machine falls on all alike.
func medians(b *testing.B, files ...[]byte) (each []time.Duration) {
	b.Helper()
	times := make([][]time.Duration, len(files))
	for b.Loop() {
		for i, data := range files {
			times[i] = append(times[i], timeToCheck(data))
		}
	}
	for _, runs := range times {
		each = append(each, median(runs))
	}
	b.ReportMetric(0, "ns/op")
	return each
}

func milliseconds(d time.Duration) float64 { return d.Seconds() * 1000 }

// The target is a median under 150 ms.
func BenchmarkBooks(b *testing.B) {
	var files [][]byte
	for _, book := range books(b) {
		files = append(files, book.data)
	}
	times := medians(b, files...)
	b.ReportMetric(milliseconds(median(times)), "median-ms")
	b.ReportMetric(milliseconds(slices.Max(times)), "slowest-ms")
}

// ledger is a sound workbook of typed values, with any number of lines.
type ledger struct {
	name, heading string
	// line gives a line's cells and its result, from two random whole numbers under 90.
	line func(i, a, b int) (string, exact.Number)
	// places is how many the sum of the results is rounded to. With 0, it is not rounded.
	places int
	// ending is the format of the last lines, which takes that sum.
	ending string
}

var ledgers = []ledger{
	{
		name:    "voc",
		heading: "113年第3季 VOCs質量平衡\n品名|領用(kg)|VOC含量(%)|VOC量(kg)",
		line: func(i, a, b int) (string, exact.Number) {
			usage := 37*a + i
			input := exact.Int(usage * b).Shift(-2)
			return fmt.Sprintf("塗料%d|#%d|#%d|#%s", i, usage, b, input), input
		},
		ending: "合計|||#%[1]s\n\nVOCs排放量(kg)|#%[1]s",
	},
	{
		name:    "toxic",
		heading: "113年 二氯甲烷 毒化物釋放量\n排放源|月份|活動量(公噸)|排放係數(kg/公噸)|釋放量(kg)",
		line: func(i, a, b int) (string, exact.Number) {
			activity := 37*a + i
			factor := exact.Int(b).Shift(-2)
			release := factor.Mul(exact.Int(activity))
			return fmt.Sprintf("製程P%03d|%d月|#%d|#%s|#%s", i/12, i%12+1, activity, factor, release), release
		},
		ending: "合計||||#%s",
	},
	{
		name:    "ghg",
		heading: "113年 溫室氣體盤查清冊\n排放源|範疇|用電量(度)|排放係數(kgCO2e/度)|排放當量(公噸CO2e)",
		line: func(i, a, b int) (string, exact.Number) {
			power := 100 * (90*a + b)
			co2e := exact.Int(power * 474).Shift(-6)
			return fmt.Sprintf("外購電力 電表%d|範疇二|#%d|#0.474|#%s", i, power, co2e), co2e
		},
		places: 3,
		ending: "合計||||#%s",
	},
}

// write returns the workbook, which it has seen to be read rightly: a quick decline would prove nothing.
func (l ledger) write(t testing.TB, lines int) []byte {
	t.Helper()
	random := rand.New(rand.NewPCG(1, 2))
	rows := testkit.Rows(l.heading)
	total := exact.Int(0)
	for i := range lines {
		cells, result := l.line(i, 1+random.IntN(89), 1+random.IntN(89))
		rows = append(rows, testkit.Rows(cells)...)
		total = total.Add(result)
	}

	stated := total
	if l.places > 0 {
		stated = total.Round(l.places)
	}

	rows = append(rows, testkit.Rows(fmt.Sprintf(l.ending, stated))...)
	data := testkit.XLSX(t, testkit.Sheet{Name: "明細", Rows: rows})
	reports := testkit.AuditAll(t, data)
	testkit.Equal(t, "faults", describe(faults(reports)), nil)
	if got := recomputed(reports); !(book{Tolerance: "0.00001"}).isAmong(total, got) {
		t.Fatalf("%s is not among the totals %v", total, got)
	}
	return data
}

func TestALongLedgerOfTypedValuesIsRead(t *testing.T) {
	for _, l := range ledgers {
		t.Run(l.name, func(t *testing.T) { l.write(t, 300) })
	}
}

// The target is ten times the lines in at most twelve times as long.
func BenchmarkLedger(b *testing.B) {
	for _, l := range ledgers {
		b.Run(l.name, func(b *testing.B) {
			times := medians(b, l.write(b, *ledgerLines), l.write(b, 10**ledgerLines))
			b.ReportMetric(milliseconds(times[0]), "short-ms")
			b.ReportMetric(milliseconds(times[1]), "long-ms")
			b.ReportMetric(float64(times[1])/float64(times[0]), "times-as-long")
		})
	}
}

func BenchmarkSenseless(b *testing.B) {
	for _, sheet := range senselessSheets {
		b.Run(sheet.name, func(b *testing.B) {
			times := medians(b, senseless(b, sheet.heading, 10**ledgerLines))
			b.ReportMetric(milliseconds(times[0]), "long-ms")
		})
	}
}
