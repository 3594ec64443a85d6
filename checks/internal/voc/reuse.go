package voc

import (
	"slices"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
)

var reuseProcess = &audit.Rule{
	ID:       "method/reuse-process",
	Title:    text.Both("Reused in another process", "未於同一製程再利用"),
	Severity: audit.Warning,
	Clause:   text.InFull("二(二), 四(二)"),
	Doc: text.Both(
		"Recovered material counts as reused only within the process that the balance covers.",
		"回收物料須在本質量平衡的製程內再利用，才算再利用量。"),
	Stage: audit.OnResults,
	Run:   eachRow(recovery, checkReuseProcess),
}

var (
	reusedOutside = text.Define("reused-outside",
		"It is reused in {0}, but this balance covers {1}. Check that the reuse lies within it.",
		"再利用製程為 {0}，但本質量平衡的製程是 {1}，請確認再利用屬於計算範圍。")
	noProcess = text.Define("no-process",
		"The report does not name its process, so the place of reuse cannot be compared with it.",
		"申報資料未填製程編號，無法比對再利用製程。")
)

func checkReuseProcess(p *audit.Pass, b balance.Balance, row derive.Record) {
	reuse := row.Child("reuse_process")
	if !reuse.Given() || !row.Num("content_reused_kg").Positive() {
		return
	}

	process := p.Child("process")
	switch {
	case !process.Given():
		p.Skip(reuse, noProcess.With())
	case !coversReuse(process.Text, reuse.Text):
		p.Flag(reuse, reusedOutside.With(reuse.ValueText(), process.ValueText())).Citing(b.Clause("(二)"))
	}
}

// thisProcess is how a filer writes "this process" in place of its id.
const thisProcess = "本製程"

// coversReuse reports whether the balance's process, such as "M01,M02" or "M01~M03", holds the place of reuse.
// Either text may add a name or a device to its ids, as in "M01 塗裝程序" or "M01 (E003)".
func coversReuse(process, reuse string) bool {
	if process == reuse || reuse == thisProcess || text.Fold(process) == text.Fold(reuse) {
		return true
	}

	processes := idsIn(process)
	namesOne := false
	for _, id := range idsIn(reuse) {
		switch {
		case slices.ContainsFunc(processes, id.isWithin):
			namesOne = true
		case slices.ContainsFunc(processes, id.hasSameLetters):
			// The id is written like those of the processes, so it is another process and not a device.
			return false
		}
	}
	return namesOne
}

// An idRange is one id, such as M01, or a run of them, such as M01~M03.
type idRange struct {
	letters     string
	first, last int
}

func (r idRange) hasSameLetters(other idRange) bool { return r.letters == other.letters }

func (r idRange) isWithin(other idRange) bool {
	return r.hasSameLetters(other) && other.first <= r.first && r.last <= other.last
}

// idOrRange matches "m01", "m-01", "m01~03" and "m01-m03". Its groups are the letters, the first number and the last.
var idOrRange = pattern.Lazy(`([a-z]*)-?(\d{1,9})(?:\s*(?:[~〜至到]\s*[a-z]*|[-–]\s*[a-z]+)(\d{1,9}))?`)

// mostIDs bounds the work on a very long text. No real process has so many ids.
const mostIDs = 50

func idsIn(written string) []idRange {
	plain := strings.ToLower(text.Plain(written))

	var ids []idRange
	for _, groups := range idOrRange().FindAllStringSubmatch(plain, mostIDs) {
		// The pattern lets only digits through, and a last number that is absent gives zero.
		first, _ := strconv.Atoi(groups[2])
		last, _ := strconv.Atoi(groups[3])
		ids = append(ids, idRange{letters: groups[1], first: first, last: max(first, last)})
	}
	return ids
}
