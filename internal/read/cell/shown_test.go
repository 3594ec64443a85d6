package cell_test

import (
	"testing"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/grid"
	"github.com/emitlint/emitlint/internal/testkit"
)

// Each look is that of the number format beside it.
var (
	kilograms         = grid.Look{Unit: "公斤"}            // 0"公斤"
	tonnes            = grid.Look{Unit: "公噸"}            // 0.0"公噸"
	litres            = grid.Look{Unit: "公升"}            // 0"公升"
	percentSign       = grid.Look{Unit: "%"}             // 0.0"%"
	kilogramsAsTonnes = grid.Look{Unit: "公噸", Scale: -3} // 0.0,"公噸"
	thousands         = grid.Look{Scale: -3}             // #,##0,
	tenThousands      = grid.Look{Scale: 4}              // 0.00"萬"
	belowLimit        = grid.Look{IsLimit: true}         // "<"0.0
)

func formatted(digits string, look grid.Look) grid.Cell {
	return grid.Cell{Kind: grid.Number, Text: digits, Look: &look}
}

func TestAFormatBesideItsHeader(t *testing.T) {
	for _, c := range []struct {
		name   string
		stored grid.Cell
		field  *schema.Field
		shift  int
		want   string
	}{
		{"the header's unit", formatted("3200", kilograms), derivedMass, inKilograms, "3200"},
		{"tonnes under tonnes", formatted("3.2", tonnes), derivedMass, inTonnes, "3200"},
		{"a unit with its substance", formatted("32", grid.Look{Unit: "公斤VOC"}), derivedMass, inKilograms, "32"},
		{"a word that is no unit", formatted("32", grid.Look{Unit: "左右"}), requiredMass, inKilograms, "faulty"},
		{"a volume for a mass", formatted("3200", litres), requiredMass, inKilograms, "faulty"},
		{"a quoted percent sign", formatted("42.5", percentSign), percentage, 0, "42.5"},

		{"one input in tonnes under kg", formatted("3.2", tonnes), requiredMass, inKilograms, "3200"},
		{"a result in tonnes under kg", formatted("3.2", tonnes), derivedMass, inKilograms, "faulty"},
		{"kg shown as tonnes, under kg", formatted("3200", kilogramsAsTonnes), derivedMass, inKilograms, "3200"},
		{"kg shown as tonnes, under tonnes", formatted("3200", kilogramsAsTonnes), derivedMass, inTonnes, "3200"},

		{"thousands under tonnes", formatted("3200", thousands), requiredMass, inTonnes, "3200"},
		{"thousands under kg", formatted("3200", thousands), requiredMass, inKilograms, "faulty"},
		{"ten thousands that say so", formatted("0.32", tenThousands), requiredMass, inKilograms, "3200"},
		{"a detection limit", formatted("0.5", belowLimit), concentration, 0, "“<0.5”"},
		{"a limit under tonnes", formatted("0.002", belowLimit), optionalMass, inTonnes, "“<2”"},

		{"a unit for validation to compare", formatted("12", litres), activity, 0, "“12 公升”"},
		{"kg for validation to compare", formatted("12", kilograms), activity, 0, "“12 公斤”"},
		{"tonnes where no unit is declared", formatted("12", tonnes), unitless, 0, "12"},
		{"a count where no unit is declared", formatted("12", grid.Look{Unit: "次"}), unitless, 0, "12"},
		{"kg where no unit is declared", formatted("12", kilograms), unitless, 0, "faulty"},
		{"% where no unit is declared", formatted("12", percentSign), unitless, 0, "faulty"},
		{"a whole number ignores its format", formatted("7", grid.Look{Unit: "月"}), month, 0, "7"},
	} {
		if got := outcomeOf(fill(newDocument(), firstOf(c.stored), c.field, c.shift)); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestAFormatOverrulesItsHeaderOnlyInACellThatStandsAlone(t *testing.T) {
	sum := grid.Cell{Kind: grid.Number, Text: "3", Formula: true}
	reference := grid.Cell{Kind: grid.Number, Text: "3", Formula: true, Linked: true}
	for _, odd := range []grid.Cell{formatted("3.2", tonnes), formatted("0.32", tenThousands)} {
		for _, c := range []struct {
			name      string
			neighbour grid.Cell
			want      string
		}{
			{"a plain number", number("5"), "3200"},
			{"another format", formatted("5", litres), "3200"},
			{"a formula of typed numbers", sum, "3200"},
			{"a formula that reads cells", reference, "faulty"},
			{"the same format", formatted("5", *odd.Look), "faulty"},
		} {
			got := outcomeOf(fill(newDocument(), firstOf(odd, c.neighbour), requiredMass, inKilograms))
			if got != c.want {
				t.Errorf("%+v beside %s: got %s, want %s", *odd.Look, c.name, got, c.want)
			}
		}
	}
}

func TestAFormatGivesTheUnitWhereNoHeaderDoes(t *testing.T) {
	c := firstOf(formatted("3.2", tonnes), formatted("5", tonnes))
	c.Unheaded = true
	if got := outcomeOf(fill(newDocument(), c, derivedMass, inKilograms)); got != "3200" {
		t.Errorf("got %s", got)
	}
}

func TestAPartOfACellDoesNotStandAlone(t *testing.T) {
	part := firstOf(typed("I1 = 3.2")).With("3.2")
	part.Look = &tonnes
	if got := outcomeOf(fill(newDocument(), part, requiredMass, inKilograms)); got != "faulty" {
		t.Errorf("got %s", got)
	}
}

func TestAClashIsReportedOnceForEachFormatAndSheet(t *testing.T) {
	sheet := sheetOf(formatted("3200", thousands), formatted("80", thousands), formatted("5", litres))
	other := sheetOf(formatted("70", thousands))
	other.Name = "Q4"

	doc := newDocument()
	for _, c := range append(cell.Filled(sheet, 0), cell.In(other, 0, 0)) {
		if node := fill(doc, c, requiredMass, inKilograms); !node.Faulty {
			t.Errorf("%s is %s", c.At.In(text.English), outcomeOf(node))
		}
	}

	var places []string
	for _, p := range doc.Problems {
		places = append(places, p.Node.At.In(text.English))
	}
	testkit.Equal(t, "findings", places, []string{"Q3!A1", "Q3!C1", "Q4!A1"})
	testkit.Contains(t, doc.Problems[0].Message.In(text.English), "holds 3200", "“3.2")
	testkit.Contains(t, doc.Problems[1].Message.In(text.English), "“5 公升”")
}
