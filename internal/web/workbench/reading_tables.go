package workbench

import (
	"strings"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
)

// readTable is a table of a reading. Here and in its columns, a field named Told… holds what a person has set by hand.
type readTable struct {
	Cells cellRange `json:"cells"`
	Where string    `json:"where"`
	Title string    `json:"title"`
	// Parts are the keys of what it is taken for, and Is their titles.
	Parts    []string     `json:"parts"`
	Is       string       `json:"is"`
	Told     string       `json:"told"`
	Evidence []string     `json:"evidence"`
	Columns  []readColumn `json:"columns"`
}

type readColumn struct {
	Header string    `json:"header"`
	Head   place     `json:"head"`
	Where  string    `json:"where"`
	Cells  cellRange `json:"cells"`
	// Field is a key, and Is its title.
	Field     string   `json:"field"`
	Is        string   `json:"is"`
	ToldField string   `json:"toldField"`
	Unit      string   `json:"unit"`
	ToldUnit  string   `json:"toldUnit"`
	Evidence  []string `json:"evidence"`

	IsConfirmed bool `json:"isConfirmed"`
}

// readTable is given no schema for a workbook of no known kind.
func (c *call) readTable(t document.ReadTable, kind *schema.Schema) readTable {
	view := readTable{
		Cells:    rangeNamed(t.Sheet, t.Range),
		Where:    t.Range,
		Title:    c.say(text.Of(t.Title)),
		Told:     t.Told,
		Parts:    []string{},
		Evidence: c.sayEach(t.Evidence),
		Columns:  []readColumn{},
	}
	var titles []text.Text
	if t.TakenFor != "" {
		view.Parts = strings.Split(t.TakenFor, ", ")
	}
	for _, part := range view.Parts {
		titles = append(titles, text.Sentence(partTitle(kind, part)))
	}
	view.Is = c.say(text.List(titles...))

	for _, column := range t.Columns {
		onOneLine := strings.Join(strings.Fields(column.Header), " ")
		head, cells := columnCells(column, view.Cells, t.Across)
		view.Columns = append(view.Columns, readColumn{
			Header:      c.say(text.Of(onOneLine)),
			Head:        *placeOf(head),
			Where:       head.CellName(),
			Cells:       cells,
			Field:       column.Field,
			Is:          c.say(fieldTitle(kind, view.Parts, column.Field)),
			ToldField:   column.ToldField,
			Unit:        c.say(unitTitle(column.Unit)),
			ToldUnit:    column.ToldUnit,
			Evidence:    c.sayEach(column.Evidence),
			IsConfirmed: column.Confirmed,
		})
	}
	return view
}

func (c *call) sayEach(texts []text.Text) []string {
	worded := []string{}
	for _, t := range texts {
		worded = append(worded, c.say(text.Sentence(t)))
	}
	return worded
}

// columnCells gives a column's header and its cells. Those of a form run on to the edge of its table.
func columnCells(column document.ReadColumn, table cellRange, isAcross bool) (document.Location, cellRange) {
	first := *placeOf(column.At)
	switch {
	case column.Last.Known():
		last := placeOf(column.Last)
		return column.Head, cellRange{place: first, Bottom: last.Row, Right: last.Column}
	case isAcross:
		return column.At, cellRange{place: first, Bottom: first.Row, Right: table.Right}
	}
	return column.At, cellRange{place: first, Bottom: table.Bottom, Right: first.Column}
}
