// Package screening holds the rules that compare one filing with others.
package screening

import (
	"cmp"
	"crypto/sha256"
	"path"
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
)

var duplicate = &audit.Rule{
	ID: "screening/duplicate", Severity: audit.Warning, Clause: audit.Plausibility, Stage: audit.OnBatch,
	Title: text.Both("Filed twice", "重複申報"),
	Doc:   text.Both("Two filings are for one facility, process and period.", "同一公私場所、製程與期間有兩份申報。"),
}

var copied = &audit.Rule{
	ID: "screening/copied-inputs", Severity: audit.Info, Clause: audit.Plausibility, Stage: audit.OnBatch,
	Title: text.Both("Inputs same as another filing's", "原始數據與其他申報相同"),
	Doc:   text.Both("A filing's raw inputs are those of another period or facility.", "原始數據與其他期間或其他公私場所的申報完全相同。"),
}

var yearOnYear = &audit.Rule{
	ID: "screening/year-on-year", Severity: audit.Info, Stage: audit.OnBatch, Kinds: []string{schema.VOC},
	Title:  text.Both("Large change from the year before", "較前一年同季大幅增減"),
	Clause: text.InFull("公私場所固定污染源空氣污染物排放量申報管理辦法 §8"),
	Doc:    text.Both("An emission differs by 20% or more from that of the same quarter of the year before.", "排放量與前一年同季相差 20% 以上。"),
}

var refrigerantChange = &audit.Rule{
	ID: "screening/refrigerant-change", Severity: audit.Info, Clause: audit.Plausibility, Stage: audit.OnBatch, Kinds: []string{schema.GHG},
	Title: text.Both("Refrigerant's method or rate changed", "冷媒計算方法或係數變更"),
	Doc:   text.Both("A refrigerant source's method or rate changes between years.", "冷媒排放源的計算方法或係數在不同年度間改變。"),
}

// Rules lists the rules that Run applies.
var Rules = []*audit.Rule{duplicate, copied, yearOnYear, refrigerantChange}

var (
	filedTwice = text.Define("filed-twice", "{0} is for the same facility, process and period. Find out which one stands.", "{0} 的公私場所、製程與期間都與這份申報相同，請確認以哪一份為準。").InNotice(
		"Another filing ({0}) is for the same facility, process and period. Please say which one stands.",
		"另一份申報（{0}）的公私場所、製程與期間都與這份相同，請說明以哪一份為準。")
	sameInputs = text.Define("same-inputs", "Every raw number of {0} is the same as in {1} ({2}, {3}). Ask for the records behind them.", "{0}的原始數據與 {1}（{2}，{3}）完全相同，請索取原始紀錄。")
	changed    = text.Define("changed", "{0} is {1}% against {2} {3} in the same quarter of the year before ({4}). Ask for the reason.", "{0}較前一年同季的 {2} {3} 增減 {1}%（{4}），請詢問原因。").InNotice(
		"{0} is {1}% against {2} {3} in the same quarter of the year before ({4}). Please give the reason.",
		"{0}較前一年同季的 {2} {3} 增減 {1}%（{4}），請說明原因。")
	roseFromZero = text.Define("rose-from-zero", "{0} was zero in the same quarter of the year before ({1}). Ask for the reason.", "{0}在前一年同季為 0（{1}），請詢問原因。").InNotice(
		"{0} was zero in the same quarter of the year before ({1}). Please give the reason.",
		"{0}在前一年同季為 0（{1}），請說明原因。")
	otherWay = text.Define("other-way", "{0} is calculated as {1}, but in {2} as {3} ({4}). Ask why.", "{0} 採「{1}」計算，{2} 年卻是「{3}」（{4}），請詢問原因。").InNotice(
		"{0} is calculated as {1}, but in {2} as {3} ({4}). Please give the reason.",
		"{0} 採「{1}」計算，{2} 年卻是「{3}」（{4}），請說明原因。")
)

// identity is what makes two filings the same one.
type identity struct {
	kind, facility, process string
	year, quarter           int
	// part is set only where nothing else tells a workbook's filings apart.
	part string
}

func identify(reports []*audit.Report) map[*audit.Report]identity {
	type inFile struct {
		identity
		file string
		sum  [sha256.Size]byte
	}
	identities := make(map[*audit.Report]identity, len(reports))
	siblings := map[inFile][]*audit.Report{}
	for _, r := range reports {
		id := identity{r.Kind, text.Fold(r.FacilityID), text.Fold(r.Process), r.Year, r.Quarter, ""}
		identities[r] = id
		if r.Part != "" {
			key := inFile{id, r.File, r.SHA256}
			siblings[key] = append(siblings[key], r)
		}
	}
	for key, alike := range siblings {
		if len(alike) == 1 {
			continue
		}
		for _, r := range alike {
			key.part = r.Part
			identities[r] = key.identity
		}
	}
	return identities
}

// unidentified is true of a report that does not surely say whose it is, and for when.
func unidentified(r *audit.Report) bool {
	return r.Error != nil || r.Declined || r.FacilityID == "" || r.Year == 0
}

// nameOf keeps the reviewer's folders out of a notice.
func nameOf(r *audit.Report) text.Text {
	return text.InNotice(text.InFull(r.Name()), text.InFull(audit.Name(path.Base(r.File), r.Part)))
}

func flag(r *audit.Report, rule *audit.Rule, field string, at document.Location, message text.Text) *audit.Finding {
	f := &audit.Finding{Rule: rule, Severity: rule.Severity, Clause: rule.Cited(), Path: field, Location: at, Message: message}
	r.Findings = append(r.Findings, f)
	return f
}

// Run adds each finding to the later of the two filings.
func Run(reports []*audit.Report) {
	reports = slices.DeleteFunc(slices.Clone(reports), unidentified)
	slices.SortStableFunc(reports, func(a, b *audit.Report) int { return cmp.Or(a.Year-b.Year, a.Quarter-b.Quarter) })
	filed, inputs, latest := map[identity]*audit.Report{}, map[uint64]*audit.Report{}, map[identity]*audit.Report{}
	identities := identify(reports)
	for _, r := range reports {
		id := identities[r]
		if first := filed[id]; first != nil {
			flag(r, duplicate, "/period", r.Traits.PeriodAt, filedTwice.With(nameOf(first)))
			continue
		}
		filed[id] = r
		checkCopied(r, inputs)
		if id.year--; r.Quarter > 0 && filed[id] != nil {
			checkChange(r, filed[id])
		}
		if id.year = 0; latest[id] != nil {
			checkRefrigerants(r, latest[id])
		}
		latest[id] = r
	}
}

func checkCopied(r *audit.Report, seen map[uint64]*audit.Report) {
	reported := false
	for _, digest := range r.Traits.Inputs {
		switch origin := seen[digest.Sum]; {
		case origin == nil:
			seen[digest.Sum] = r
		case origin != r && !reported:
			reported = true
			message := sameInputs.With(digest.Label, text.InFull(origin.Name()),
				text.Of(origin.FacilityID), origin.Period())
			flag(r, copied, digest.Path, digest.Location, message)
		}
	}
}

var notablePct = exact.Int(20)

// checkChange compares the emissions as filed, since those are what the clause speaks of.
func checkChange(r, before *audit.Report) {
	now := statedTotal(r)
	then := statedTotal(before)
	if now == nil || then == nil || now.Stated.Equal(*then.Stated) {
		return
	}
	change := now.Stated.Sub(*then.Stated)
	message := roseFromZero.With(now.Label, nameOf(before))
	if pct, divisible := change.PercentOf(*then.Stated); divisible {
		if notablePct.Above(pct.Abs()) {
			return
		}
		message = changed.With(now.Label, text.Number(audit.Signed(pct.Round(1))),
			*then.Stated, text.InFull(now.Unit), nameOf(before))
	}
	f := flag(r, yearOnYear, now.Path, now.Location, message)
	f.Stated = now.Stated.String()
	f.Change = &change
}

// statedTotal is the first total of a report, or nil if it states none.
func statedTotal(r *audit.Report) *audit.Figure {
	at := slices.IndexFunc(r.Figures, func(f *audit.Figure) bool { return f.Total })
	if at < 0 || r.Figures[at].Stated == nil {
		return nil
	}
	return r.Figures[at]
}

// calculation is a source, and how it was worked out.
type calculation struct {
	source, rate string
	method       text.Pair
}

func calculationOf(source audit.Refrigerant) calculation {
	return calculation{text.Fold(source.Source), source.Rate, source.Method}
}

// without drops from a year's rows those that the other year has too, one for one.
func without(rows, others []audit.Refrigerant) (left []audit.Refrigerant) {
	count := map[calculation]int{}
	for _, other := range others {
		count[calculationOf(other)]++
	}
	for _, row := range rows {
		key := calculationOf(row)
		count[key]--
		if count[key] < 0 {
			left = append(left, row)
		}
	}
	return left
}

// checkRefrigerants pairs the rows that are not the same in both years, since one id may have several rows.
func checkRefrigerants(r, before *audit.Report) {
	gone := map[string][]audit.Refrigerant{}
	for _, then := range without(before.Traits.Refrigerants, r.Traits.Refrigerants) {
		source := text.Fold(then.Source)
		gone[source] = append(gone[source], then)
	}
	for _, now := range without(r.Traits.Refrigerants, before.Traits.Refrigerants) {
		source := text.Fold(now.Source)
		if len(gone[source]) == 0 {
			continue
		}
		then := gone[source][0]
		gone[source] = gone[source][1:]
		message := otherWay.With(text.Of(now.Source), wayOf(now),
			text.Year(before.Year), wayOf(then), nameOf(before))
		flag(r, refrigerantChange, now.Path, now.Location, message)
	}
}

func wayOf(source audit.Refrigerant) text.Text {
	if source.Rate == "" {
		return source.Method
	}
	return text.Words(source.Method, text.Arithmetic(source.Rate))
}
