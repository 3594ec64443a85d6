package layout

import (
	"cmp"
	"slices"

	"github.com/emitlint/emitlint/internal/report/document"
)

// Of makes the layout that states what the readings of a workbook's filings found. A table that they share is
// stated once. The readings may hold nil.
func Of(kind string, readings ...*document.Reading) *Layout {
	l := &Layout{Kind: kind}
	for _, read := range mergeReadings(readings) {
		t := tableOf(read)
		// A reading that a layout has corrected keeps the one that was made without it.
		if first := readings[0]; first != nil && first.Unaided != nil {
			t = correctedTableOf(read, first.Unaided)
		}
		// A table with neither title nor columns would be taken for its whole sheet.
		if !t.isWholeSheet() {
			l.Tables = append(l.Tables, t)
		}
	}
	return l
}

func tableOf(read document.ReadTable) Table {
	t := Table{Sheet: read.Sheet, Title: read.Title, TakenFor: read.TakenFor}
	for _, c := range read.Columns {
		t.Columns = append(t.Columns, Column{Header: c.Header, Field: c.Field, Unit: c.Unit})
	}
	return t
}

// correctedTableOf states a table's corrections, and what the reader finds both with and without them.
// What only follows from a correction is left empty, since to state it would be another correction.
func correctedTableOf(read document.ReadTable, unaided *document.Reading) Table {
	t := Told(read)
	index := slices.IndexFunc(unaided.Tables, func(other document.ReadTable) bool {
		return other.Sheet == read.Sheet && other.Range == read.Range && len(other.Columns) == len(read.Columns)
	})
	if index < 0 {
		return t
	}

	uncorrected := unaided.Tables[index]
	t.TakenFor = cmp.Or(t.TakenFor, ifEqual(read.TakenFor, uncorrected.TakenFor))
	for i := range t.Columns {
		c := &t.Columns[i]
		c.Field = cmp.Or(c.Field, ifEqual(read.Columns[i].Field, uncorrected.Columns[i].Field))
		c.Unit = cmp.Or(c.Unit, ifEqual(read.Columns[i].Unit, uncorrected.Columns[i].Unit))
	}
	return t
}

// ifEqual returns the text that both are, or "" if they differ.
func ifEqual(a, b string) string {
	if a != b {
		return ""
	}
	return a
}

// Told names a table and all of its columns, and says of them only what they were corrected to.
func Told(read document.ReadTable) Table {
	t := Table{Sheet: read.Sheet, Title: read.Title, TakenFor: read.Told}
	for _, c := range read.Columns {
		column := Column{Header: c.Header, Field: c.ToldField, Unit: c.ToldUnit, Confirmed: c.Confirmed}
		t.Columns = append(t.Columns, column)
	}
	return t
}

// mergeReadings lists the tables of several readings, with one entry for those in the same place.
func mergeReadings(readings []*document.Reading) []document.ReadTable {
	type place struct{ sheet, cells string }
	indexOf := map[place]int{}
	var tables []document.ReadTable
	for _, reading := range readings {
		if reading == nil {
			continue
		}
		for _, t := range reading.Tables {
			at := place{t.Sheet, t.Range}
			if i, isListed := indexOf[at]; isListed {
				mergeTable(&tables[i], t)
				continue
			}
			indexOf[at] = len(tables)
			t.Columns = slices.Clone(t.Columns)
			tables = append(tables, t)
		}
	}
	return tables
}

// mergeTable adds what another filing made of the same table, such as the column of its own quarter.
func mergeTable(into *document.ReadTable, other document.ReadTable) {
	into.TakenFor = cmp.Or(into.TakenFor, other.TakenFor)
	for _, c := range other.Columns {
		i := slices.IndexFunc(into.Columns, func(known document.ReadColumn) bool {
			return known.At == c.At && known.Header == c.Header
		})
		if i < 0 {
			into.Columns = append(into.Columns, c)
		} else if into.Columns[i].Field == "" {
			into.Columns[i] = c
		}
	}
}
