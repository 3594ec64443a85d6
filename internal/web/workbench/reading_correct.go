package workbench

import (
	"bytes"
	"slices"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/layout"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
)

// correction is one thing that a person says of a workbook. An empty value leaves it to the reader again.
type correction struct {
	File int `json:"file"`
	// Of is "kind", "reader", "sheet", "table", "field", "unit", "confirmed" or "unconfirmed".
	// With "all", everything is taken back.
	Of    string `json:"of"`
	Sheet string `json:"sheet"`
	// Table and Column are indexes into the reading as it is now.
	Table  int    `json:"table"`
	Column int    `json:"column"`
	Value  string `json:"value"`
}

func (s *Session) correct(_ *call, change correction) (none, error) {
	opened, err := s.open(change.File)
	if err != nil {
		return none{}, err
	}

	// Taking everything back sets an empty layout. With a nil one, the session's layout would apply again.
	corrected := &layout.Layout{}
	if change.Of != "all" {
		corrected = s.corrections(opened)
		if err := change.applyTo(corrected); err != nil {
			return none{}, err
		}
	}
	s.adjust(opened.file, adjustments{layout: corrected, facts: opened.facts})
	return none{}, nil
}

// corrections is the layout in force without what the reader finds anyway. Its first tables are the reading's.
func (s *Session) corrections(opened *openFile) *layout.Layout {
	r := opened.audit.Reports[0]
	l := &layout.Layout{}
	isByArithmetic := r.Doc != nil && r.Doc.Own != nil
	if isByArithmetic {
		for _, t := range r.Reading.Tables {
			l.Tables = append(l.Tables, layout.Told(t))
		}
	}
	if earlier := s.auditorOf(opened.file).Layout; earlier != nil {
		l.Kind = earlier.Kind
		l.Keep(earlier)
	}
	// A correction of this reading must not have the forms' reader take over.
	if isByArithmetic && r.Doc.Own.HasForms {
		l.ByArithmetic = true
	}
	return l
}

// applyTo refuses a correction of something that is not there.
func (c correction) applyTo(l *layout.Layout) error {
	isTable := c.Table >= 0 && c.Table < len(l.Tables)
	isColumn := isTable && c.Column >= 0 && c.Column < len(l.Tables[c.Table].Columns)
	switch {
	case c.Of == "kind" && slices.Contains(schema.Kinds(), c.Value):
		changeKind(l, c.Value)
	case c.Of == "reader":
		l.ByArithmetic = true
	case c.Of == "sheet":
		l.TakeSheet(c.Sheet, c.Value)
	case c.Of == "table" && isTable:
		l.Tables[c.Table].TakenFor = c.Value
	case c.Of == "field" && isColumn:
		l.Tables[c.Table].Columns[c.Column].Field = c.Value
	case c.Of == "unit" && isColumn:
		l.Tables[c.Table].Columns[c.Column].Unit = c.Value
	case c.Of == "confirmed" && isColumn:
		l.Tables[c.Table].Columns[c.Column].Confirmed = true
	case c.Of == "unconfirmed" && isColumn:
		l.Tables[c.Table].Columns[c.Column].Confirmed = false
	default:
		return badCall.With(text.Of(c.Of))
	}
	return nil
}

// changeKind takes back the parts and the fields, which were those of the other kind.
func changeKind(l *layout.Layout, kind string) {
	l.Kind = kind
	forget := func(word *string) {
		if *word != layout.Ignore && *word != layout.Include {
			*word = ""
		}
	}
	for i := range l.Tables {
		forget(&l.Tables[i].TakenFor)
		for j := range l.Tables[i].Columns {
			forget(&l.Tables[i].Columns[j].Field)
		}
	}
}

var (
	layoutName = text.Define("layout-name", "{0} (layout).yaml", "{0}（判讀設定）.yaml")
	noReading  = text.Define("no-reading", "this file has no reading to save", "這個檔案沒有可儲存的判讀結果")
)

// saveLayout gives what `emitlint read --output` writes.
func (s *Session) saveLayout(c *call, id filingID) (download, error) {
	opened, err := s.open(id.File)
	if err != nil {
		return download{}, err
	}

	var readings []*document.Reading
	for _, r := range opened.audit.Reports {
		readings = append(readings, r.Reading)
	}

	if readings[0] == nil {
		return download{}, noReading.With()
	}

	saved := layout.Of(kindOf(opened.audit.Reports[0]), readings...)
	saved.Keep(s.auditorOf(opened.file).Layout)
	var out bytes.Buffer
	if err := saved.Write(&out, c.lang); err != nil {
		return download{}, err
	}
	name := c.say(layoutName.With(text.Of(opened.stem())))
	return c.attach(name, "application/yaml", out.Bytes()), nil
}
