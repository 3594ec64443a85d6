package output

import (
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
)

type jsonReading struct {
	Tables  []jsonTable   `json:"tables"`
	LeftOut []jsonLeftOut `json:"left_out"`
}

type jsonTable struct {
	Sheet    string       `json:"sheet,omitempty"`
	Range    string       `json:"range"`
	Title    string       `json:"title,omitempty"`
	Across   bool         `json:"across,omitempty"`
	Is       string       `json:"is,omitempty"`
	Evidence []string     `json:"evidence,omitempty"`
	Columns  []jsonColumn `json:"columns"`
}

type jsonColumn struct {
	Header   string   `json:"header"`
	Cell     string   `json:"cell,omitempty"`
	Field    string   `json:"field,omitempty"`
	Unit     string   `json:"unit,omitempty"`
	Evidence []string `json:"evidence,omitempty"`
}

type jsonLeftOut struct {
	Sheet  string `json:"sheet"`
	Reason string `json:"reason"`
}

func (o Options) jsonReading(r *document.Reading) *jsonReading {
	if r == nil {
		return nil
	}
	reading := &jsonReading{Tables: []jsonTable{}, LeftOut: []jsonLeftOut{}}
	for _, table := range r.Tables {
		reading.Tables = append(reading.Tables, o.jsonTable(table))
	}
	for _, left := range r.LeftOut {
		reading.LeftOut = append(reading.LeftOut, jsonLeftOut{text.Short(left.Sheet), o.say(left.Reason)})
	}
	return reading
}

func (o Options) jsonTable(t document.ReadTable) jsonTable {
	table := jsonTable{
		text.Short(t.Sheet), t.Range, text.Short(t.Title), t.Across, t.TakenFor, o.sayEach(t.Evidence), []jsonColumn{},
	}
	for _, c := range t.Columns {
		column := jsonColumn{text.Short(c.Header), cellName(c.At), c.Field, text.Short(c.Unit), o.sayEach(c.Evidence)}
		table.Columns = append(table.Columns, column)
	}
	return table
}

func (o Options) sayEach(texts []text.Text) (said []string) {
	for _, t := range texts {
		said = append(said, o.say(t))
	}
	return said
}

func cellName(at document.Location) string {
	if !at.Known() {
		return ""
	}
	return at.CellName()
}
