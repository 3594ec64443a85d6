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

var (
	useBedAverage = text.Define("use-bed-average", "A fixed bed's inlet must come from the mean of its efficiencies before and after the carbon is changed.", "固定床式吸附塔的前端排放量，須以換碳前後處理效率的平均值回推。")
	onlyForBeds   = text.Define("only-for-beds", "The mean over a carbon change is for fixed beds only. Measure the inlet, or correct the kind of device.", "換碳前後的平均效率只適用於固定床式吸附塔。請實測前端排放量，或更正防制設備種類。")
	measureFirst  = text.Define("measure-first", "The inlet is worked back from the announced efficiency. Measure it, or say why that cannot be done.", "前端排放量以公告處理效率回推。請實測，或說明無法檢測的原因。")
	nameSource    = text.Define("name-source", "The data source is empty. Name where the content and the quantity come from.", "資料來源未填，請註明含量與數量的出處。")
	reusedOutside = text.Define("reused-outside", "It is reused in {0}, but this balance covers {1}. Check that the reuse lies within it.", "再利用製程為 {0}，但本質量平衡的製程是 {1}，請確認再利用屬於計算範圍。")
	noProcess     = text.Define("no-process", "The report does not name its process, so the place of reuse cannot be compared with it.", "申報資料未填製程編號，無法比對再利用製程。")
)

var fixedBed = &audit.Rule{
	ID: "method/fixed-bed", Severity: audit.Error, Clause: text.InFull("二(三)5, 四(三)5"),
	Title: text.Both("Fixed bed without its mean efficiency", "固定床未採平均處理效率"),
	Doc:   text.Both("A fixed-bed adsorber must use its mean efficiency over a carbon change.", "固定床式吸附塔須採用換碳前後的平均處理效率。"),
	Run: eachRow("stacks", func(p *audit.Pass, b balance.Balance, row derive.Record) {
		if basis := row.Child("inlet_basis"); row.Child("control").Is("fixed-bed") && !basis.Is("bed-average") {
			message := text.Sentences(useBedAverage.With(), audit.ChosenBy(row.Child("control")))
			p.Flag(basis, message).Citing(b.Clause("(三)5"))
		}
	}),
}

var notABed = &audit.Rule{
	ID: "method/not-a-bed", Severity: audit.Warning, Clause: text.InFull("二(三)5, 四(三)5"),
	Title: text.Both("Bed's method for another device", "非固定床卻採換碳平均效率"),
	Doc: text.Both(
		"The mean efficiency over a carbon change is used for a device that is stated not to be a fixed bed.",
		"非固定床式吸附塔的防制設備，卻以換碳前後的平均效率回推。"),
	Run: eachRow("stacks", func(p *audit.Pass, b balance.Balance, row derive.Record) {
		basis := row.Child("inlet_basis")
		control := row.Child("control")
		if basis.Is("bed-average") && control.Given() && control.Is("other") {
			p.Flag(basis, text.Sentences(onlyForBeds.With(), audit.ChosenBy(control))).Citing(b.Clause("(三)5"))
		}
	}),
}

var backCalculation = &audit.Rule{
	ID: "method/back-calculation", Severity: audit.Warning, Clause: text.InFull("二(三)3, 四(三)3"),
	Title: text.Both("Inlet worked back, not tested", "以公告效率回推前端排放量"),
	Doc:   text.Both("The announced efficiency may stand in for an inlet test only where that cannot be made.", "只有在無法檢測前端時，才可用公告處理效率回推。"),
	Run: eachRow("stacks", func(p *audit.Pass, b balance.Balance, row derive.Record) {
		basis := row.Child("inlet_basis")
		isUnexplained := basis.Is("announced-efficiency") && row.Child("inlet_reason").Absent()
		if isUnexplained && !row.Child("control").Is("fixed-bed") {
			p.Flag(basis, measureFirst.With()).Citing(b.Clause("(三)3"))
		}
	}),
}

var dataSource = &audit.Rule{
	ID: "method/data-source", Severity: audit.Warning, Clause: text.InFull("一(五)2, 三(五)2"),
	Title: text.Both("Content's source not named", "含量未註明資料來源"),
	Doc:   text.Both("Each content must name its source.", "每筆含量都須註明資料來源。"),
	Run: eachBalance(func(p *audit.Pass, b balance.Balance) {
		for _, form := range contentForms {
			for row := range b.EachRow(form.key) {
				if source := row.Child("source"); source.Absent() {
					p.Flag(source, nameSource.With()).Citing(b.Definition("(五)2"))
				}
			}
		}
	}),
}

var reuseProcess = &audit.Rule{
	ID: "method/reuse-process", Severity: audit.Warning, Clause: text.InFull("二(二), 四(二)"), Stage: audit.OnResults,
	Title: text.Both("Reused in another process", "未於同一製程再利用"),
	Doc:   text.Both("Recovered material counts as reused only within the process that the balance covers.", "回收物料須在本質量平衡的製程內再利用，才算再利用量。"),
	Run: eachRow("recovery", func(p *audit.Pass, b balance.Balance, row derive.Record) {
		process, reuse := p.Child("process"), row.Child("reuse_process")
		switch {
		case !reuse.Given() || !row.Num("content_reused_kg").Positive():
		case !process.Given():
			p.Skip(reuse, noProcess.With())
		case !covers(process.Text, reuse.Text):
			p.Flag(reuse, reusedOutside.With(reuse.ValueText(), process.ValueText())).Citing(b.Clause("(二)"))
		}
	}),
}

// covers reports whether the balance's process, such as "M01,M02" or "M01~M03", holds the place of reuse.
// Either may add a name or a device to its ids, as in "M01 塗裝程序".
func covers(process, reuse string) bool {
	if process == reuse || reuse == "本製程" || text.Fold(process) == text.Fold(reuse) {
		return true
	}
	covered := idsIn(process)
	named := idsIn(reuse)
	isCovered := func(id idRange) bool { return slices.ContainsFunc(covered, id.isWithin) }
	isOtherProcess := func(id idRange) bool {
		isProcess := slices.ContainsFunc(covered, func(c idRange) bool { return c.letters == id.letters })
		return isProcess && !isCovered(id)
	}
	return slices.ContainsFunc(named, isCovered) && !slices.ContainsFunc(named, isOtherProcess)
}

// idRange is one id, as M01 is, or a run of them.
type idRange struct {
	letters     string
	first, last int
}

func (r idRange) isWithin(other idRange) bool {
	return r.letters == other.letters && other.first <= r.first && r.last <= other.last
}

var idOrRange = pattern.Lazy(`([a-z]*)-?(\d{1,9})(?:\s*(?:[~〜至到]\s*[a-z]*|[-–]\s*[a-z]+)(\d{1,9}))?`)

// No process names more ids than this.
const mostIDs = 50

func idsIn(s string) (ids []idRange) {
	for _, parts := range idOrRange().FindAllStringSubmatch(strings.ToLower(text.Plain(s)), mostIDs) {
		// The pattern lets only digits through, and an end that is absent gives zero.
		first, _ := strconv.Atoi(parts[2])
		last, _ := strconv.Atoi(parts[3])
		ids = append(ids, idRange{parts[1], first, max(first, last)})
	}
	return ids
}
