package cell

import (
	"slices"
	"time"

	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
)

var serialDate = text.Define("serial-date",
	"{0} is a date that lost its format, and was read as {1}. So was any other like it. Format these cells as dates.",
	"{0} 應是未設定格式的日期，已判讀為 {1}，其他同類的儲存格也比照處理。請將這些儲存格設為日期格式。")

// IsDate reports whether the cell could be read as a date, where a date is called for.
func (c Cell) IsDate() bool {
	if c.IsNumber() {
		_, _, ok := c.dateOfNumber()
		return ok
	}
	_, err := scalar.Date(c.Plain)
	return err == nil
}

// dateOfNumber reads a serial number such as 45566, or digits that are run together as in 1131001.
func (c Cell) dateOfNumber() (day time.Time, isSerial, ok bool) {
	number, unit, err := scalar.Quantity(c.Plain)
	if err != nil || unit != "" {
		return time.Time{}, false, false
	}

	offset := 0
	if c.sheet != nil {
		offset = c.sheet.DayOffset
	}
	return scalar.DateOfNumber(number, offset)
}

// fillDate reads a number where a date is called for. Only the first serial number of a report gets a remark.
func (c Cell) fillDate(doc *document.Document, node *document.Node) {
	day, isSerial, ok := c.dateOfNumber()
	if !ok {
		node.SetText(c.Text)
		return
	}

	node.SetText(day.Format(time.DateOnly))
	if isSerial && !slices.ContainsFunc(doc.Problems, isOfSerialDate) {
		doc.Complain(document.Remark, node, c.At, serialDate.With(text.Of(c.Plain), text.Date(node.Text)))
	}
}

func isOfSerialDate(p document.Problem) bool {
	message, ok := p.Message.(text.Message)
	return ok && message.Says(serialDate)
}
