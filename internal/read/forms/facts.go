package forms

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// statedFact is a label and its value.
type statedFact struct {
	*meaning
	value cell.Cell
}

var (
	twoValues = text.Define("two-values", "{0} is “{1}” here, but “{2}” in {3}. A file holds one filing: make them agree.", "{0}在這裡填「{1}」，在 {3} 卻填「{2}」。一個檔案只能有一份申報，請核對後統一。")
	notPeriod = text.Define("not-period", "“{0}” is not a period. Write it as 113年第3季 or 2024Q3, or as a year.", "「{0}」不是申報期間，請寫成 113年第3季、2024Q3 或年度。")

	labelInText = pattern.Lazy(`([^\s:,;、|?]+(?: [A-Za-z]+)?)\s*[:?]`)
	negated     = pattern.Lazy(`非[^:]{0,2}密閉|未|不會|不直接|無直接|不密閉`)
	// formUnit stands for a label such as 單位：公噸.
	formUnit = &meaning{use: ignored, field: &schema.Field{}}
)

// factNamed returns the fact that a label asks for, or nil.
func (r *reader) factNamed(label string) *meaning {
	if len(label) > 200 {
		return nil
	}
	for _, p := range phrasings(label) {
		name, _ := r.words.canon(p.name)
		if meanings := r.words.facts[name]; len(meanings) > 0 {
			return meanings[0]
		}
	}
	for _, m := range r.words.hinted {
		asks := strings.Contains(label, "是否") || strings.Contains(label, "有無")
		if asks && !negated().MatchString(label) && slices.ContainsFunc(m.field.Hints, func(hint string) bool { return strings.Contains(label, hint) }) {
			return m
		}
	}
	return nil
}

// factsInText reads "管制編號：X 年度：113". The value of its last label may be in the next cell.
func (r *reader) factsInText(c cell.Cell) (facts []statedFact, open *meaning) {
	if unit := unitPrefix().ReplaceAllString(strings.Trim(c.Plain, "()"), ""); len(unit) < len(strings.Trim(c.Plain, "()")) && scalar.IsUnit(unit) {
		return []statedFact{{formUnit, c.With(unit)}}, nil
	}
	if m := r.factNamed(c.Plain); m != nil && !strings.Contains(strings.TrimRight(c.Plain, ":?"), ":") && !strings.ContainsAny(c.Plain, "■☑?") || m != nil && strings.HasSuffix(c.Plain, "?") {
		return nil, m
	}
	labels := labelInText().FindAllStringSubmatchIndex(c.Plain, 20)
	for i, at := range labels {
		end := len(c.Plain)
		if i+1 < len(labels) {
			end = labels[i+1][0]
		}
		m, value := r.factNamed(c.Plain[at[2]:at[3]]), strings.Trim(c.Plain[at[1]:end], " ,;、|:")
		if !strings.Contains(value, "(") {
			value = strings.TrimRight(value, ")")
		}
		if m != nil && value != "" {
			facts = append(facts, statedFact{m, c.With(value)})
		} else if end == len(c.Plain) {
			open = m
		}
	}
	// A label and its value may be parted by a space or a tick alone.
	if at := strings.IndexAny(c.Plain, " ■□☑☐"); labels == nil && at > 0 {
		if m := r.factNamed(c.Plain[:at]); m != nil && m.use != memberKey {
			facts = append(facts, statedFact{m, c.With(c.Plain[at:])})
		}
	}
	return facts, open
}

// factsIn parts a row into its facts and its other cells.
func (r *reader) factsIn(b *block, cells []cell.Cell) (facts []statedFact, rest []cell.Cell) {
	for i := 0; i < len(cells); i++ {
		c := cells[i]
		if c.Kind != grid.Text || c.IsFigure() {
			rest = append(rest, c)
			continue
		}
		found, open := r.factsInText(c)
		facts = append(facts, found...)
		switch {
		case open != nil:
			value, taken := r.valueAfter(b, open, c, cells[i+1:])
			// 統計期間 also heads a group of columns.
			if open.field.Role == schema.Period && b.form != nil && !strings.ContainsAny(value.Plain, "0123456789") {
				rest = append(rest, c)
				continue
			}
			facts, i = append(facts, statedFact{open, value}), i+taken
		case found == nil:
			rest = append(rest, c)
		}
	}
	return facts, rest
}

// valueAfter takes a label's value from the cells to its right. A period may be spread over several.
func (r *reader) valueAfter(b *block, m *meaning, label cell.Cell, after []cell.Cell) (value cell.Cell, taken int) {
	if m.field.Role == schema.Period || m.field.Role == schema.Year {
		var joined []string
		for _, c := range after[:min(len(after), 7)] {
			joined = append(joined, c.Plain)
		}
		for n := len(joined); n > 1; n-- {
			whole := strings.Join(joined[:n], "")
			if n == 2 && len(joined[1]) == 1 {
				whole = joined[0] + "年Q" + joined[1]
			}
			if spreadPeriod().MatchString(whole) {
				return after[0].With(whole), n
			}
		}
	}
	if len(after) > 0 {
		// A value such as 公司 or 甲苯 can look like a label, but not like one that has a value of its own.
		if found, open := r.factsInText(after[0]); after[0].Kind != grid.Text || found == nil && open == nil {
			return after[0], 1
		}
	}
	return cell.In(b.sheet, int(label.At.Row)-1, label.Column()+1).With(""), 0
}

var spreadPeriod = pattern.Lazy(`^(民國)?\d{2,4}(年度?)?(第?[1-4一二三四]季|[Qq][1-4]|年度?)$`)

// readFacts applies a row's facts and returns its other cells. Labels in a row may have their values in the next, which it then consumes.
func (r *reader) readFacts(b *block, row int) (rest []cell.Cell, consumed int) {
	facts, rest := r.factsIn(b, cell.Filled(b.sheet, row))
	if len(facts) > 1 && row+1 < b.last && !slices.ContainsFunc(facts[:len(facts)-1], func(f statedFact) bool { return f.value.Plain != "" }) {
		if below, _ := r.factsIn(b, cell.Filled(b.sheet, row+1)); below == nil && (b.form == nil || r.headerAt(b, row+1) == nil) {
			facts, rest, consumed = nil, nil, 1
			for _, label := range cell.Filled(b.sheet, row) {
				if m := r.factNamed(label.Plain); m != nil {
					facts = append(facts, statedFact{m, cell.In(b.sheet, row+1, label.Column())})
				}
			}
		}
	}
	for _, f := range facts {
		r.apply(b, f)
	}
	for _, c := range rest {
		if _, _, ok := scalar.Period(c.Plain); ok && r.titlePeriod == nil && !c.IsFigure() && !isRemark(c.Plain) {
			r.titlePeriod = &c
		}
	}
	return rest, consumed
}

func (r *reader) apply(b *block, f statedFact) {
	if f.sibling != nil && b.form != nil && b.form.Keys() != nil {
		f.meaning = f.sibling
	}
	empty := f.value.Plain == "" && f.value.Kind != grid.Uncalculated
	switch {
	case f.meaning == formUnit:
		b.unit = f.value.Plain
	case f.use == memberKey && !empty && (b.form == nil || b.form.Keys() == nil):
		r.named[b.sheet], r.named[nil] = f.value.Plain, f.value.Plain
	case f.use == memberKey && !empty:
		if b.member = f.value.Plain; b.form.Stacked {
			r.named[b.sheet] = b.member
		}
	case f.ofMember && !empty:
		b.pending = append(b.pending, f)
		if b.form == nil && r.named[b.sheet] != "" {
			b.member = r.named[b.sheet]
			r.applyPending(b)
		}
	case f.ofMember:
	case empty && len(f.path) <= 2:
		r.locate(f)
	case !empty:
		r.set(r.doc.Root, f)
	}
}

// locate points a fact that is not filled in at its empty cell.
func (r *reader) locate(f statedFact) {
	if f.field.Role != schema.Period {
		if node := reach(r.doc.Root, f.path); !node.At.Known() {
			node.At = f.value.At
		}
	}
}

func reach(node *document.Node, path []string) *document.Node {
	for _, key := range path[:len(path)-1] {
		node = node.Make(key)
	}
	return node.Child(path[len(path)-1])
}

// applyPending gives the block's current member the facts that were stated for it, or for the whole block.
func (r *reader) applyPending(b *block) {
	if len(b.pending) == 0 || b.member == "" {
		return
	}
	form := r.doc.Schema.Forms[len(r.doc.Schema.Forms)-1]
	member := r.member(r.doc.Root.Make(form.Steps[0].Field.Key), form.Keys()[0].Key.Key, cell.Cell{At: b.at}.With(b.member))
	b.pending = slices.DeleteFunc(b.pending, func(f statedFact) bool {
		r.set(member, f)
		return f.field.Type != schema.Boolean || len(b.pending) > 8
	})
}

func (r *reader) set(root *document.Node, f statedFact) {
	if role := f.field.Role; role == schema.Period || role == schema.Year || role == schema.Quarter {
		if r.setPeriod(f.value) {
			return
		}
		if role == schema.Period {
			period := r.doc.Root.Make("period")
			period.At = f.value.At
			r.doc.MarkFaulty(document.BadValue, period, notPeriod.With(text.Of(f.value.Plain)))
			return
		}
	}
	if node := reach(root, f.path); !node.Parent.Faulty {
		r.state(node, f.value)
	}
}

// state fills a node or, if it is filled already, checks that the two agree.
func (r *reader) state(node *document.Node, value cell.Cell) {
	switch {
	case node.Absent():
		value.Fill(r.doc, node, 0)
	case !node.Faulty && gist(node.Field, node.Text) != gist(node.Field, value.Text):
		node.Faulty = true
		r.doc.Complain(document.BadLayout, node, value.At, twoValues.With(node.Title(), text.Of(value.Text), text.Of(node.Text), node.At))
	}
}

// gist reduces a fact to what two spellings of it share.
func gist(field *schema.Field, s string) string {
	if answer, ok := scalar.YesNo(s); ok && field.Type == schema.Boolean {
		return field.Word(map[bool]string{true: "true", false: "false"}[answer])
	}
	if day, err := scalar.Date(s); err == nil && field.Type == schema.Date {
		return day.String()
	}
	if quarter, ok := scalar.QuarterOf(s); ok && field.Role == schema.Quarter {
		return exact.Int(quarter).String()
	}
	return text.Fold(s)
}

func (r *reader) setPeriod(value cell.Cell) bool {
	year, quarter, ok := scalar.Period(value.Plain)
	if !ok {
		return false
	}
	period := r.doc.Root.Make("period")
	if period.Faulty {
		return true
	}
	r.state(period.Child("year"), value.With(exact.Int(year).String()))
	if quarter > 0 && period.Field.Field("quarter") != nil {
		r.state(period.Child("quarter"), value.With(exact.Int(quarter).String()))
	}
	return true
}

// settlePeriod falls back on a title such as "113年第3季質量平衡".
func (r *reader) settlePeriod() {
	if period := r.doc.Root.Child("period"); r.titlePeriod != nil && !period.Faulty && period.Child("year").Absent() {
		r.setPeriod(*r.titlePeriod)
	}
}

// Supply fills in a fact that a report lacks, by its label or its key. It returns false if there is no such fact.
func Supply(doc *document.Document, label, value string) bool {
	r := &reader{doc: doc, words: vocabularyOf(doc.Schema)}
	m := r.factNamed(label)
	if m == nil || m.ofMember || m.field.Role == schema.Period {
		return false
	}
	node := doc.Root
	for i, key := range m.path {
		// A form that the report does not have needs no facts.
		if node = node.Child(key); i < len(m.path)-1 && node.Absent() && len(m.path) == 2 {
			node.Type = document.Object
		} else if i < len(m.path)-1 && node.Type != document.Object {
			return true
		}
	}
	if node.Absent() {
		node.SetText(value)
	}
	return true
}
