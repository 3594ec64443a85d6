package cell_test

import (
	"testing"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/grid"
	"github.com/emitlint/emitlint/internal/testkit"
)

var (
	requiredMass = &schema.Field{Type: schema.Number, Unit: "kg", Required: true}
	optionalMass = &schema.Field{Type: schema.Number, Unit: "kg"}
	derivedMass  = &schema.Field{Type: schema.Number, Unit: "kg", Derived: true}
	term         = &schema.Field{Type: schema.Number, Unit: "kg", Symbol: "I2"}
	percentage   = &schema.Field{Type: schema.Number, Unit: "%"}
	unitless     = &schema.Field{Type: schema.Number}
	month        = &schema.Field{Type: schema.Integer, Required: true}
	count        = &schema.Field{Type: schema.Integer}
	date         = &schema.Field{Type: schema.Date, Required: true}
	requiredText = &schema.Field{Type: schema.String, Required: true}
	optionalText = &schema.Field{Type: schema.String}
	choice       = &schema.Field{Type: schema.String, Required: true, Options: []schema.Option{{Value: "none"}}}
	answer       = &schema.Field{Type: schema.Boolean}

	// These take their units from other fields of a toxic release. Only the first of those allows %.
	concentration = &schema.Field{Type: schema.Number, UnitField: "concentration_unit"}
	activity      = &schema.Field{Type: schema.Number, UnitField: "activity_unit"}
)

// The powers of ten by which a header's unit multiplies a mass.
const (
	inKilograms = 0
	inTonnes    = 3
)

func newDocument() *document.Document { return document.New(schema.Of("toxic-release")) }

// fill fills a new node of a field, whose parent is a toxic release.
func fill(doc *document.Document, c cell.Cell, field *schema.Field, shift int) *document.Node {
	release := doc.Root.Make("chemicals").Append().Make("sources").Append().Make("releases").Append()
	node := &document.Node{Parent: release, Field: field}
	c.Fill(doc, node, shift)
	return node
}

// outcomeOf words a node as "faulty", "absent", a number, or a text in quotation marks.
func outcomeOf(node *document.Node) string {
	switch {
	case node.Faulty:
		return "faulty"
	case node.Absent():
		return "absent"
	case node.Type == document.Number:
		return node.Number.Trim().String()
	}
	return "“" + node.Text + "”"
}

// shownAsPercent is a cell that shows 35.5%.
var shownAsPercent = grid.Cell{Kind: grid.Number, Text: "0.355", Percent: true}

func TestFill(t *testing.T) {
	for _, c := range []struct {
		name   string
		stored grid.Cell
		field  *schema.Field
		shift  int
		want   string
	}{
		{"an empty cell", grid.Cell{}, requiredMass, inKilograms, "absent"},
		{"a number", number("3200.5"), requiredMass, inKilograms, "3200.5"},
		{"a whole number", number("7"), month, 0, "7"},
		{"a number as a name", number("101"), requiredText, 0, "“101”"},
		{"a number under tonnes", number("3.2"), requiredMass, inTonnes, "3200"},
		{"a typed number is left to validation", typed("3,200"), requiredMass, inKilograms, "“3,200”"},
		{"a typed number under tonnes", typed("1,003.2"), requiredMass, inTonnes, "1003200"},
		{"a typed unit overrules the header", typed("5 kg"), requiredMass, inTonnes, "“5 kg”"},
		{"words under tonnes", typed("約三噸"), requiredMass, inTonnes, "“約三噸”"},

		{"a percentage as typed", number("35.5"), percentage, 0, "35.5"},
		{"a percentage as formatted", shownAsPercent, percentage, 0, "35.5"},
		{"a concentration may be one", shownAsPercent, concentration, 0, "35.5"},
		{"an activity may not", shownAsPercent, activity, 0, "0.355"},
		{"nor may a fraction", shownAsPercent, unitless, 0, "0.355"},
		{"nor may a mass", shownAsPercent, requiredMass, inKilograms, "0.355"},

		{"a dash for a required amount", typed("-"), requiredMass, inKilograms, "0"},
		{"無 for a required amount", typed("無"), requiredMass, inKilograms, "0"},
		{"N/A for a required amount", typed("N/A"), requiredMass, inKilograms, "“N/A”"},
		{"a dash for a term of a formula", typed("—"), term, inKilograms, "0"},
		{"N/A for a term of a formula", typed("N/A"), term, inKilograms, "absent"},
		{"a dash for an optional amount", typed("-"), optionalMass, inKilograms, "absent"},
		{"無 for an optional whole number", typed("無"), count, 0, "absent"},
		{"a dash for a required whole number", typed("-"), month, 0, "“-”"},
		{"不適用 for a date", typed("不適用"), date, 0, "absent"},
		{"a dash for a required text", typed("-"), requiredText, 0, "“-”"},
		{"a dash for an optional text", typed("-"), optionalText, 0, "absent"},
		{"無 for an optional text", typed("無"), optionalText, 0, "“無”"},
		{"a dash for a choice", typed("-"), choice, 0, "absent"},
		{"無 for a choice", typed("無"), choice, 0, "“無”"},
		{"a dash for an answer", typed("-"), answer, 0, "absent"},
		{"無 for an answer", typed("無"), answer, 0, "“無”"},
	} {
		doc := newDocument()
		node := fill(doc, firstOf(c.stored), c.field, c.shift)
		if got := outcomeOf(node); got != c.want || len(doc.Problems) > 0 {
			t.Errorf("%s: got %s and %d problems, want %s", c.name, got, len(doc.Problems), c.want)
		}
		if node.At.CellName() != "A1" {
			t.Errorf("%s: the node is at %v", c.name, node.At)
		}
	}
}

// The shift lets a correction be written back in the cell's own unit.
func TestTheShiftIsRecorded(t *testing.T) {
	for _, c := range []struct {
		stored      grid.Cell
		field       *schema.Field
		shift, want int
	}{
		{number("3200"), requiredMass, inKilograms, 0},
		{number("3.2"), requiredMass, inTonnes, 3},
		{grid.Cell{}, requiredMass, inTonnes, 3},
		{shownAsPercent, percentage, 0, 2},
		{formatted("3.2", tonnes), requiredMass, inKilograms, 3},
		{formatted("3200", thousands), requiredMass, inTonnes, 0},
		{typed("漆"), requiredText, inTonnes, 0},
	} {
		node := fill(newDocument(), firstOf(c.stored), c.field, c.shift)
		if got := node.SheetDetail().Shift; got != c.want {
			t.Errorf("%+v has the shift %d, want %d", c.stored, got, c.want)
		}
	}
}

func TestACellWithoutAValueIsOneProblem(t *testing.T) {
	for want, stored := range map[string]grid.Cell{
		"is the error #N/A":    typedError,
		"is the error #DIV/0!": formulaError,
		"no stored result":     uncalculated,
		"3,200.00":             {Kind: grid.Error, Text: "3,200.00"},
	} {
		doc := newDocument()
		node := fill(doc, firstOf(stored), optionalMass, inKilograms)
		if !node.Faulty || len(doc.Problems) != 1 {
			t.Fatalf("%+v is %s, with %d problems", stored, outcomeOf(node), len(doc.Problems))
		}
		testkit.Contains(t, doc.Problems[0].Message.In(text.English), want)
	}
}

// Day 1 of the 1900 system is 1899-12-31, as spreadsheets count. The 1904 system starts 1462 days later.
func TestANumberWhereADateIsCalledFor(t *testing.T) {
	const system1904 = 1462
	for _, c := range []struct {
		stored    grid.Cell
		dayOffset int
		want      string
		remarks   int
	}{
		{number("45566"), 0, "“2024-10-01”", 1},
		{number("45566.75"), 0, "“2024-10-01”", 1},
		{typed("45566"), 0, "“2024-10-01”", 1},
		{number("44104"), system1904, "“2024-10-01”", 1},

		// Only the years from 1990 to 2059 are likely.
		{number("32873"), 0, "“32873”", 0},
		{number("32874"), 0, "“1990-01-01”", 1},
		{number("58440"), 0, "“2059-12-31”", 1},
		{number("58441"), 0, "“58441”", 0},
		{number("31411"), system1904, "“31411”", 0},
		{number("31412"), system1904, "“1990-01-01”", 1},

		{number("1131001"), 0, "“2024-10-01”", 0},
		{number("20241001"), 0, "“2024-10-01”", 0},
		{number("20241001.00"), 0, "“2024-10-01”", 0},
		{number("20241001.5"), 0, "“20241001.5”", 0},
		{number("1131301"), 0, "“1131301”", 0},
		{typed("45566kg"), 0, "“45566kg”", 0},
		{typed("113/10/01"), 0, "“113/10/01”", 0},
		{dateCell, 0, "“2024-10-01”", 0},
	} {
		sheet := sheetOf(c.stored)
		sheet.DayOffset = c.dayOffset
		doc := newDocument()
		got := outcomeOf(fill(doc, cell.In(sheet, 0, 0), date, 0))
		if got != c.want || len(doc.Problems) != c.remarks {
			t.Errorf("%s: got %s and %d remarks, want %s", c.stored.Text, got, len(doc.Problems), c.want)
		}
	}
}

func TestSerialDatesShareOneRemark(t *testing.T) {
	doc := newDocument()
	fill(doc, firstOf(typedError), date, 0)
	fill(doc, firstOf(number("45566")), date, 0)
	fill(doc, firstOf(number("45567")), date, 0)
	if len(doc.Problems) != 2 || doc.Problems[1].Trouble != document.Remark {
		t.Fatalf("the problems are %+v", doc.Problems)
	}
	testkit.Contains(t, doc.Problems[1].Message.In(text.English), "45566", "2024-10-01")
}
