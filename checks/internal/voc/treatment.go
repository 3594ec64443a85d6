package voc

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
)

var openTreatment = &audit.Rule{
	ID:       "consistency/treatment",
	Title:    text.Both("Treatment does not allow the deduction", "處理方式不符扣除條件"),
	Severity: audit.Warning,
	Clause:   text.InFull("一(二)3–4, 三(二)3–4"),
	Doc: text.Both(
		"Wastewater or waste is deducted, though its treatment is described as open to the air, or as lacking proof.",
		"廢水或廢棄物已扣除，處理方式卻寫明與大氣接觸或沒有證明。"),
	Stage: audit.OnResults,
	Run:   checkTreatments,
}

var (
	treatedInOpen = text.Define("treated-in-open",
		"The wastewater is deducted, but its treatment is “{0}”. Only wastewater that never meets the air may be deducted: show that it is enclosed, or count it as fugitive.",
		"這筆廢水已扣除，但處理方式為「{0}」。只有完全密閉且不與大氣接觸的廢水才可扣除，請提出密閉的佐證，或改計入逸散量。")
	notDisposedOf = text.Define("not-disposed-of",
		"The shipment is deducted, but its treatment is “{0}”. Only waste with proof of proper disposal may be deducted: show the proof, or count it as fugitive.",
		"這批廢棄物已扣除，但處理方式為「{0}」。須檢具妥善處理證明才可扣除，請提出證明，或改計入逸散量。")
)

// A treatmentCheck finds the rows of one form whose treatment, as the filer describes it, rules out their deduction.
type treatmentCheck struct {
	form *form
	// against are the words that rule the deduction out, unless one of except is there too. All are in lower case.
	against, except []string
	message         *text.Phrase
	// item is the part of the definitions, 一 or 三, that sets the condition.
	item string
}

var treatmentChecks = []treatmentCheck{
	{
		form: wastewater,
		against: []string{
			"開放", "敞開", "露天", "明溝", "未加蓋", "無加蓋", "非密閉", "未密閉", "不密閉",
			"open", "uncovered", "not enclosed",
		},
		except:  []string{"非開放", "不開放", "無開放", "not open", "no open"},
		message: treatedInOpen,
		item:    "(二)3",
	},
	{
		form: waste,
		against: []string{
			"未取得", "未檢具", "無證明", "無聯單", "未清運", "風乾", "自然揮發", "自行揮發", "露天",
			"no certificate", "no manifest", "air dr", "air-dr",
		},
		message: notDisposedOf,
		item:    "(二)4",
	},
}

func checkTreatments(p *audit.Pass) {
	for _, check := range treatmentChecks {
		check.run(p)
	}
}

// run gives one finding for each wording, however many rows have it.
func (c treatmentCheck) run(p *audit.Pass) {
	byWording := map[string]*audit.Finding{}
	for b := range balance.Each(p.Record) {
		for _, row := range c.form.countedRows(b) {
			treatment := row.Child("treatment")
			if !c.rulesOut(treatment.Value()) || !c.form.hasAmount(row) {
				continue
			}

			if earlier := byWording[treatment.Text]; earlier != nil {
				earlier.Covering(treatment)
				continue
			}
			message := c.message.With(treatment.ValueText())
			byWording[treatment.Text] = p.Flag(treatment, message).Citing(b.Definition(c.item))
		}
	}
}

func (c treatmentCheck) rulesOut(treatment string) bool {
	treatment = strings.ToLower(treatment)
	isInTreatment := func(word string) bool { return strings.Contains(treatment, word) }
	return slices.ContainsFunc(c.against, isInTreatment) && !slices.ContainsFunc(c.except, isInTreatment)
}
