package output

import (
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
)

// jsonReading says how a workbook was read.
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
		Sheet:    text.Short(t.Sheet),
		Range:    t.Range,
		Title:    text.Short(t.Title),
		Across:   t.Across,
		Is:       t.TakenFor,
		Evidence: o.sayEach(t.Evidence...),
		Columns:  []jsonColumn{},
	}

	for _, c := range t.Columns {
		column := jsonColumn{
			Header:   text.Short(c.Header),
			Cell:     cellName(c.At),
			Field:    c.Field,
			Unit:     text.Short(c.Unit),
			Evidence: o.sayEach(c.Evidence...),
		}
		table.Columns = append(table.Columns, column)
	}
	return table
}
