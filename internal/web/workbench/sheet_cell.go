package workbench

import (
	"fmt"
	"strings"
	"time"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

type windowCell struct {
	Text    string `json:"text,omitempty"`
	Formula string `json:"formula,omitempty"`
	// Stored is a number in full, where its format shows it otherwise.
	Stored    string `json:"stored,omitempty"`
	IsNumber  bool   `json:"isNumber,omitempty"`
	IsBold    bool   `json:"isBold,omitempty"`
	IsShaded  bool   `json:"isShaded,omitempty"`
	IsCentred bool   `json:"isCentred,omitempty"`
	// Down and Across count the further rows and columns of a merge, whose other cells are Covered.
	Down    int  `json:"down,omitempty"`
	Across  int  `json:"across,omitempty"`
	Covered bool `json:"covered,omitempty"`
}

// windowCellOf draws a cell as a spreadsheet does.
func windowCellOf(c grid.Cell, look grid.Appearance) windowCell {
	cell := windowCell{
		Text:      clipped(c.Text),
		Formula:   clipped(c.Source),
		IsBold:    look.IsBold,
		IsShaded:  look.IsShaded,
		IsCentred: look.IsCentred,
	}

	number, err := exact.Parse(c.Text)
	switch {
	case c.Kind == grid.Date:
		cell.IsNumber = true
		cell.Text = shownDate(cell.Text, look)
	case c.Kind == grid.Number && err == nil:
		cell.IsNumber = true
		cell.Text = clipped(shownNumber(number, c, look))
		if stored := clipped(storedNumber(number, c)); stored != cell.Text {
			cell.Stored = stored
		}
	case err == nil:
		// Every cell of a CSV file is a text.
		cell.IsNumber = true
		cell.Text = text.Noiseless(cell.Text)
	}
	return cell
}

func shownDate(iso string, look grid.Appearance) string {
	day, err := time.Parse(time.DateOnly, iso)
	if err != nil {
		return iso
	}
	lang := text.English
	if look.CountsFromRepublic {
		lang = text.Chinese.ForPeople()
	}
	return fmt.Sprintf("%s/%d/%d", text.Year(day.Year()).In(lang), day.Month(), day.Day())
}

// percentShift moves the point of a fraction to make a percentage.
const percentShift = 2

// storedNumber is a number in full, as a spreadsheet's formula bar shows it.
func storedNumber(number exact.Number, c grid.Cell) string {
	if c.Percent {
		return text.Noiseless(number.Shift(percentShift).Trim().String()) + "%"
	}
	return text.Noiseless(number.Trim().String())
}

// shownNumber is a number as its cell's format shows it, with any unit that the format adds.
func shownNumber(number exact.Number, c grid.Cell, look grid.Appearance) string {
	if c.Percent {
		return shownDigits(number.Shift(percentShift), look) + "%"
	}
	if c.Look == nil {
		return shownDigits(number, look)
	}
	// The places of a format that scales are not those of the amount, which is shown here in its plain unit.
	look.HasPlaces = look.HasPlaces && c.Look.Scale == 0
	amount := strings.TrimSpace(shownDigits(number.Shift(c.Look.Scale), look) + " " + c.Look.Unit)
	if c.Look.IsLimit {
		return "<" + amount
	}
	return amount
}

// generalDigits is how many digits a spreadsheet shows of a number that has no format.
const generalDigits = 10

func shownDigits(number exact.Number, look grid.Appearance) string {
	switch {
	case look.HasPlaces:
		number = number.Round(look.MostPlaces).Trim()
		number = number.Round(max(number.Places(), look.LeastPlaces))
	case !number.Significant(generalDigits).Equal(number):
		number = number.Significant(generalDigits).Trim()
	}
	if look.MarksThousands {
		return text.Number(number.String()).In(text.English.ForPeople())
	}
	return number.String()
}

// clipped keeps a text's lines, and cuts it short if it runs on.
func clipped(s string) string {
	if letters := []rune(s); len(letters) > longestCell {
		s = string(letters[:longestCell]) + "…"
	}
	lines := strings.Split(strings.ReplaceAll(s, "\r\n", "\n"), "\n")
	for i, line := range lines {
		lines[i] = text.Printable(strings.ReplaceAll(line, "\t", "  "))
	}
	return strings.Join(lines, "\n")
}
