package ministry

import "github.com/emitlint/emitlint/internal/sheet/grid"

// readTests reads the heating values and carbon contents of 表十一. A test of anything else is left unread.
func (w *workbook) readTests(sheet *grid.Sheet) error {
	t, err := readHeadings(sheet, testSigns, deviceID, parameter, result)
	if err != nil {
		return err
	}
	t.findNames(t.header + 1)
	w.recordTable(t, "tests")
	parameters := w.doc.Schema.Root.Field("tests").Items.Field("parameter")
	for _, row := range t.rows {
		value := t.at(row, result)
		if _, known := parameters.Option(t.at(row, parameter).Plain); !known || value.Kind == grid.Empty {
			continue
		}
		number, isNumber := value.Number()
		if !isNumber {
			w.leaveUnread(value, notRecomputed)
			continue
		}
		node := w.doc.Root.Make("tests").Append()
		node.At = t.at(row, deviceID).At
		for _, f := range []field{deviceID, materialName, materialCode, parameter, resultUnit} {
			if c := t.at(row, f); !c.IsNought() {
				c.Fill(w.doc, node.Child(keys[f]), 0)
			}
		}
		if value.Percent {
			number = number.Shift(2)
		}
		node.Child("value").At = value.At
		node.Child("value").SetNumber(number)
	}
	return nil
}
