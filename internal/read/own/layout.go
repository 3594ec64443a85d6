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
	noSuchSheet = text.Define("layout-no-sheet",
		"the layout names the sheet “{0}”, but the workbook has only: {1}",
		"判讀設定指定了工作表「{0}」，但活頁簿只有：{1}")
	noSuchTable = text.Define("layout-no-table",
		"the layout names a table on the sheet “{0}” with the headers {1}, but there is none; `emitlint read` lists those that there are",
		"判讀設定指定了工作表「{0}」中欄名為 {1} 的表格，但找不到這個表格；可用 `emitlint read` 列出現有的表格",
	).OnPage(
		"the layout names a table on the sheet “{0}” with the headers {1}, but there is none",
		"判讀設定指定了工作表「{0}」中欄名為 {1} 的表格，但這份活頁簿沒有這個表格")
	noSuchPart = text.Define("layout-no-part",
		"the layout takes a table for “{0}”; use one of: {1}",
		"判讀設定將表格指定為「{0}」，但沒有這個選項；請改用下列其中一項：{1}")
	noSuchField = text.Define("layout-no-field",
		"the layout gives the column “{0}” the field “{1}”, which is no number of this kind of report",
		"判讀設定將「{0}」欄指定為「{1}」，但這類申報沒有這個數值欄位")
	noSuchUnit = text.Define("layout-no-unit",
		"the layout gives the column “{0}” the unit “{1}”; write one such as kg, t, %, kg/hr or mg/L",
		"判讀設定將「{0}」欄的單位指定為「{1}」，但無法辨識；請寫成 kg、t、%、kg/hr 或 mg/L 等")
)

// applyLayout marks the tables and the figures with what a layout says that they are, and drops those that it ignores.
// It returns an outline of all the tables, the ignored ones too, with the layout's corrections noted. The outline is
// nil if the layout is.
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
	w.Drop(func(f *tables.Figure) bool {
		return f.LayoutField == layout.Ignore || f.Table().TakenFor == layout.Ignore
	})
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

// takeSheet applies an entry for a whole sheet to each of its tables that has no entry of its own so far.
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

// checkPart refuses an entry that takes a table for something which the kind does not have.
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

// applyColumn applies an entry for a column to its figures. A figure that is given a field is named by that field's
// titles, so that the kind finds it by its usual words.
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
		f.LayoutField = c.Field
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
