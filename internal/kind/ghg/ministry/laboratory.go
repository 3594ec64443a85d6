package ministry

import (
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// readLaboratoryTests reads the heating values and carbon contents of 表十一. A test of anything else is left unread.
func (r *reader) readLaboratoryTests(sheet *grid.Sheet) error {
	t, err := readHeadings(sheet, laboratoryRules, deviceID, testParameter, testResult)
	if err != nil {
		return err
	}
	t.findNamedRows(t.header + 1)
	r.recordTable(t, "tests")

	parameterField := r.itemField("tests").Field("parameter")
	for _, row := range t.rows {
		_, isKnown := parameterField.Option(row.at(testParameter).Plain)
		if isKnown && isFilled(row.at(testResult)) {
			r.readLaboratoryTest(row)
		}
	}
	return nil
}

func (r *reader) readLaboratoryTest(row tableRow) {
	result := row.at(testResult)
	number, isNumber := result.Number()
	if !isNumber {
		r.leaveUnread(result, notRecomputed)
		return
	}
	if result.Percent {
		number = number.Shift(2)
	}

	node := r.doc.Root.Make("tests").Append()
	node.At = row.at(deviceID).At
	for _, id := range []columnID{deviceID, materialName, materialCode, testParameter, testUnit} {
		if c := row.at(id); !c.IsNought() {
			c.Fill(r.doc, node.Child(id.key()), 0)
		}
	}
	value := node.Child("value")
	value.At = result.At
	value.SetNumber(number)
}
