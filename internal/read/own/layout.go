package own

import (
	"cmp"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/layout"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
)

var (
	noSuchSheet = text.Define("layout-no-sheet", "the layout names the sheet “{0}”, but the workbook has only: {1}", "判讀設定指定了工作表「{0}」，但活頁簿只有：{1}")
	noSuchTable = text.Define("layout-no-table", "the layout names a table on the sheet “{0}” with the headers {1}, but there is none; `emitlint read` lists those that there are", "判讀設定指定了工作表「{0}」中欄名為 {1} 的表格，但找不到這個表格；可用 `emitlint read` 列出現有的表格").OnPage(
		"the layout names a table on the sheet “{0}” with the headers {1}, but there is none",
		"判讀設定指定了工作表「{0}」中欄名為 {1} 的表格，但這份活頁簿沒有這個表格")
	noSuchPart  = text.Define("layout-no-part", "the layout takes a table for “{0}”; use one of: {1}", "判讀設定將表格指定為「{0}」，但沒有這個選項；請改用下列其中一項：{1}")
	noSuchField = text.Define("layout-no-field", "the layout gives the column “{0}” the field “{1}”, which is no number of this kind of report", "判讀設定將「{0}」欄指定為「{1}」，但這類申報沒有這個數值欄位")
	noSuchUnit  = text.Define("layout-no-unit", "the layout gives the column “{0}” the unit “{1}”; write one such as kg, t, %, kg/hr or mg/L", "判讀設定將「{0}」欄的單位指定為「{1}」，但無法辨識；請寫成 kg、t、%、kg/hr 或 mg/L 等")
)

func isSameName(a, b string) bool { return text.Plain(a) == text.Plain(b) }

func isWholeSheet(t layout.Table) bool { return t.Title == "" && len(t.Columns) == 0 }

// matchTable pairs a layout's table with the first unmatched one that has its sheet and its headers. A title only
// decides between several, since it may name the quarter. It returns the table's index and each column's, or −1.
func matchTable(given layout.Table, found []document.ReadTable, isMatched map[int]bool) (best int, bestColumns []int) {
	best = -1
	for i, t := range found {
		if isMatched[i] || !isSameName(t.Sheet, given.Sheet) {
			continue
		}
		columns := matchColumns(given.Columns, t.Columns)
		if len(columns) < len(given.Columns) {
			continue
		}
		if isSameName(t.Title, given.Title) {
			return i, columns
		}
		if best < 0 && len(columns) > 0 {
			best = i
			bestColumns = columns
		}
	}
	return best, bestColumns
}

// matchColumns lists the index of each of a layout's columns that is found, and uses none twice.
func matchColumns(given []layout.Column, found []document.ReadColumn) (columns []int) {
	for _, c := range given {
		for i, other := range found {
			if isSameName(c.Header, other.Header) && !slices.Contains(columns, i) {
				columns = append(columns, i)
				break
			}
		}
	}
	return columns
}

// correctionsOf blanks what a layout says and the reader finds anyway, so that only a person's changes override.
func (r *reader) correctionsOf(given *layout.Layout) (*layout.Layout, error) {
	corrections := &layout.Layout{Kind: given.Kind}
	isMatched := map[int]bool{}
	isChanged := false
	for _, t := range given.Tables {
		if err := r.requireSheet(t.Sheet); err != nil {
			return nil, err
		}
		at, columns := matchTable(t, r.found.Tables, isMatched)
		t.Columns = slices.Clone(t.Columns)
		if at >= 0 && !isWholeSheet(t) {
			isMatched[at] = true
			blankAgreed(&t, r.found.Tables[at], columns)
		}
		// A blank entry stays, as tables that look alike are matched in order.
		if !isWholeSheet(t) || !t.IsBlank() {
			corrections.Tables = append(corrections.Tables, t)
		}
		isChanged = isChanged || !t.IsBlank()
	}
	if !isChanged {
		corrections.Tables = nil
	}
	return corrections, nil
}

func blankAgreed(t *layout.Table, found document.ReadTable, columns []int) {
	blank := func(given *string, found string) {
		if isSameName(*given, found) {
			*given = ""
		}
	}
	blank(&t.TakenFor, found.TakenFor)
	for i, at := range columns {
		blank(&t.Columns[i].Field, found.Columns[at].Field)
		blank(&t.Columns[i].Unit, found.Columns[at].Unit)
	}
}

func (r *reader) requireSheet(name string) error {
	var names []string
	for _, sheet := range r.book.Sheets {
		if isSameName(sheet.Name, name) {
			return nil
		}
		names = append(names, sheet.Name)
	}
	return noSuchSheet.With(text.Of(name), text.ListOf(names))
}

// applyLayout gives the tables and the figures the words that a layout says they stand for. It returns all the tables as
// they were before any was ignored, with what was told of them. They are nil if the layout is.
func applyLayout(given *layout.Layout, w *tables.Workbook, kind *filing.Kind) ([]document.ReadTable, error) {
	if given == nil {
		return nil, nil
	}
	var outline []document.ReadTable
	for _, t := range w.Tables {
		outline = append(outline, filing.Outline(t))
	}
	isMatched := map[int]bool{}
	for _, t := range given.Tables {
		if err := checkPart(t, kind); err != nil {
			return nil, err
		}
		at, columns := matchTable(t, outline, isMatched)
		switch {
		case isWholeSheet(t):
			takeSheet(w, t)
		case at >= 0:
			isMatched[at] = true
			if err := applyTable(t, columns, w.Tables[at], schema.Of(kind.Name)); err != nil {
				return nil, err
			}
			noteCorrections(t, columns, &outline[at])
		case !t.IsBlank() && given.OfSheet(t.Sheet) != layout.Ignore:
			return nil, noSuchTable.With(text.Of(t.Sheet), text.ListOf(headersOf(t)))
		}
	}
	w.Drop(func(f *tables.Figure) bool { return f.Told == layout.Ignore || f.Table().TakenFor == layout.Ignore })
	return outline, nil
}

func applyTable(given layout.Table, columns []int, t *tables.Table, s *schema.Schema) error {
	t.TakenFor = cmp.Or(given.TakenFor, t.TakenFor)
	quantities := t.Quantities()
	for i, c := range given.Columns {
		if err := applyColumn(c, quantities[columns[i]].Figures, s); err != nil {
			return err
		}
	}
	return nil
}

func takeSheet(w *tables.Workbook, given layout.Table) {
	if given.TakenFor == layout.Include {
		return
	}
	for _, t := range w.Tables {
		if isSameName(t.Sheet.Name, given.Sheet) && t.TakenFor == "" {
			t.TakenFor = given.TakenFor
		}
	}
}

func headersOf(t layout.Table) (headers []string) {
	for _, c := range t.Columns {
		headers = append(headers, c.Header)
	}
	return headers
}

func checkPart(t layout.Table, kind *filing.Kind) error {
	known := append(slices.Clone(kind.Parts), filing.Workings, layout.Ignore)
	if isWholeSheet(t) {
		known = append(known, layout.Include)
	}
	for part := range strings.SplitSeq(t.TakenFor, ", ") {
		if part != "" && !slices.Contains(known, part) {
			return noSuchPart.With(text.Of(part), text.ListOf(known))
		}
	}
	return nil
}

func applyColumn(c layout.Column, figures []*tables.Figure, s *schema.Schema) error {
	field := numberField(s.Root, c.Field)
	if field == nil && c.Field != "" && c.Field != layout.Ignore {
		return noSuchField.With(text.Of(c.Header), text.Of(c.Field))
	}
	unit, isUnit := words.ParseUnit(words.Normal(c.Unit))
	if c.Unit != "" && !isUnit {
		return noSuchUnit.With(text.Of(c.Header), text.Of(c.Unit))
	}
	for _, f := range figures {
		f.Told = c.Field
		f.Confirmed = c.Confirmed
		if field != nil {
			f.Name = words.Normal(field.Title.ZH + " " + field.Title.EN)
		}
		switch {
		case isUnit:
			f.Unit = unit
		case field != nil && !f.Unit.Known():
			f.Unit = words.UnitIn(words.Normal(field.Unit))
		}
	}
	return nil
}

// numberField finds a numeric field by its key, anywhere in a schema, or returns nil.
func numberField(within *schema.Field, key string) *schema.Field {
	if within.Key == key && within.Type == schema.Number {
		return within
	}
	if within.Items != nil {
		return numberField(within.Items, key)
	}
	for _, member := range within.Fields {
		if found := numberField(member, key); found != nil {
			return found
		}
	}
	return nil
}
