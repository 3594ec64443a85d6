//go:build unix

// Command bench measures the built program against its targets. Run it through `make bench`.
package main

import (
	"flag"
	"fmt"
	"log"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"time"
)

var (
	program  = flag.String("program", "bin/emitlint", "the program to measure")
	workbook = flag.String("workbook", "", "the ministry's sample inventory as .ods, to measure against LibreOffice")
	work     = flag.String("work", "bin/bench", "a folder for the generated filings, which is kept for the next run")
)

// measure is the median wall time of a command's runs, and the most memory that any took.
type measure struct {
	time      time.Duration
	megabytes int64
}

func (m measure) String() string {
	return fmt.Sprintf("%d ms, %d MB", m.time.Milliseconds(), m.megabytes)
}

// race runs the commands in turn, so that a busy spell of the machine falls on all alike.
func race(rounds int, commands ...[]string) []measure {
	measures := make([]measure, len(commands))
	times := make([][]time.Duration, len(commands))
	for range rounds {
		for i, command := range commands {
			once := runOnce(command)
			times[i] = append(times[i], once.time)
			measures[i].megabytes = max(measures[i].megabytes, once.megabytes)
		}
	}
	for i := range measures {
		slices.Sort(times[i])
		measures[i].time = times[i][rounds/2]
	}
	return measures
}

func runOnce(command []string) measure {
	cmd := exec.Command(command[0], command[1:]...)
	start := time.Now()
	err := cmd.Run()
	once := measure{time: time.Since(start)}

	isAuditWithFindings := command[0] == *program && cmd.ProcessState.ExitCode() == 1
	if err != nil && !isAuditWithFindings {
		log.Fatalf("%v: %v", command, err)
	}
	// Linux counts the peak in kilobytes.
	if usage, ok := cmd.ProcessState.SysUsage().(*syscall.Rusage); ok && runtime.GOOS == "linux" {
		once.megabytes = usage.Maxrss >> 10
	}
	return once
}

func check(path string) []string { return []string{*program, "check", "--format", "json", path} }

func report(work, measured, target string, met bool) {
	outcome := "MISSED"
	if met {
		outcome = "met"
	}
	fmt.Printf("| %s | %s | %s | %s |\n", work, measured, target, outcome)
}

func ratio(a, b measure) float64 { return float64(a.time) / float64(b.time) }

// The folders of the generated filings.
const (
	smallBatch = "2000"
	largeBatch = "20000"
	workbooks  = "workbooks"
)

func inWork(name string) string { return filepath.Join(*work, name) }

func main() {
	generate := flag.Bool("generate", false, "only write the filings")
	flag.Parse()
	// A child starts with its parent's peak of memory, so the filings are written by a process of their own.
	if *generate {
		if err := writeAll(); err != nil {
			log.Fatal(err)
		}
		return
	}
	fmt.Printf("%d cores, %s\n\n", runtime.NumCPU(), runtime.Version())
	fmt.Print("| Work | Measured | Target | |\n|---|---|---|---|\n")
	raceBatches()
	raceLongReports()
	raceSheetJS("200 xlsx filings", inWork(workbooks), 0.5)
	if *workbook != "" {
		raceMinistry()
	}
}

func raceBatches() {
	small := inWork(smallBatch)
	m := race(21, check(small), []string{"node", "bench/ajv.js", "schemas/voc-mass-balance.json", small})
	report("2,000 filings", fmt.Sprintf("%v; ajv %v", m[0], m[1]), "no slower than ajv", m[0].time <= m[1].time)
	m = race(5, check(small), check(inWork(largeBatch)))
	times := ratio(m[1], m[0])
	measured := fmt.Sprintf("%v; %.1f times as long", m[1], times)
	report("20,000 filings", measured, "11 times, 300 MB", times <= 11 && m[1].megabytes < 300)
}

func raceLongReports() {
	for _, state := range []string{"sound", "wrong"} {
		m := race(7, check(longReport(state, 2000)), check(longReport(state, 20000)))
		times := ratio(m[1], m[0])
		measured := fmt.Sprintf("%v; %v; %.1f times as long", m[0], m[1], times)
		report("2,000 and 20,000 "+state+" rows", measured, "12 times", times <= 12)
	}
}

func raceSheetJS(work, path string, mostShare float64) {
	m := race(9, check(path), []string{"node", "bench/sheetjs.js", path})
	share := ratio(m[0], m[1])
	measured := fmt.Sprintf("%v; SheetJS %v; %.2f of its time", m[0], m[1], share)
	report(work, measured, fmt.Sprint(mostShare, " of SheetJS"), share <= mostShare)
}

// raceMinistry takes the sample as it is published, and then as LibreOffice has just saved it.
func raceMinistry() {
	convert := []string{"soffice", "--headless", "--convert-to", "xlsx", "--outdir", *work, *workbook}
	m := race(5, check(*workbook), convert)
	isMet := ratio(m[0], m[1]) < 0.1 && m[0].megabytes < 150
	measured := fmt.Sprintf("%v; LibreOffice %v", m[0], m[1])
	report("The ministry's workbook", measured, "a tenth of LibreOffice, 150 MB", isMet)
	saved := strings.TrimSuffix(filepath.Base(*workbook), filepath.Ext(*workbook)) + ".xlsx"
	raceSheetJS("The same as xlsx", inWork(saved), 0.25)
}
