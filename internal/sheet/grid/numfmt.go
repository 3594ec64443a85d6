package grid

import (
	"strconv"
	"strings"
	"time"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/scalar"
)

// A percentage is shown with its point moved this many places.
const percentPlaces = 2

// daysBefore1904 is the gap between the two days from which a workbook may count its dates, in 1900 and in 1904.
const daysBefore1904 = 1462

// numberFormat is what a cell's format says of the meaning of its number.
type numberFormat struct {
	date, percent bool
	// places is how many decimals of the stored number are always shown.
	places int
	// sections is nil unless one of them shows a unit or scales its number.
	sections *[]formatSection
}

// builtInFormats holds the formats that a file names only by their ids, and that show places
// (ECMA-376 Part 1, 18.8.30).
var builtInFormats = map[int]numberFormat{
	2: {places: 2}, 4: {places: 2}, 7: {places: 2}, 8: {places: 2},
	9: {percent: true, places: 2}, 10: {percent: true, places: 4},
	39: {places: 2}, 40: {places: 2}, 43: {places: 2}, 44: {places: 2},
}

// isBuiltInDate reports whether a built-in format shows a date (ECMA-376 Part 1, 18.8.30).
func isBuiltInDate(id int) bool {
	between := func(first, last int) bool { return id >= first && id <= last }
	isWestern := between(14, 17) || id == 22
	isChinese := between(27, 31) || id == 36 || between(50, 58)
	return isWestern || isChinese
}

// parseFormat reads a format by the code that the file gives it, or else by its built-in id.
func parseFormat(id int, custom string) numberFormat {
	switch {
	case custom != "":
		return formatOf(parseSections(custom))
	case isBuiltInDate(id):
		return numberFormat{date: true}
	}
	return builtInFormats[id]
}

// formatOf takes the kind of number, and its places, from the first section.
func formatOf(sections []formatSection) numberFormat {
	first := sections[0]
	format := numberFormat{date: first.isDate, percent: first.isPercent, places: first.places}
	for _, s := range sections {
		if s.look != nil {
			format.sections = &sections
		}
	}
	return format
}

// lastSerial bounds the numbers that are read as days. A larger one in a date's format is a Republic of China date
// run together, such as 1131001.
var lastSerial = exact.Int(500_000)

// read makes a cell of a stored number, as the format shows it. DayOffset is as in Sheet.
func (f numberFormat) read(stored string, dayOffset int) Cell {
	section := f.sectionFor(stored)
	if section != nil {
		f.places = section.places
	}
	cell := numberCell(stored, f.places)
	if cell.Kind != Number {
		return cell
	}

	if f.date {
		serial, err := exact.Parse(cell.Text)
		if err == nil && serial.Sign() > 0 && lastSerial.Above(serial) {
			day := scalar.FromSerial(serial.IntPart() + dayOffset)
			return Cell{Text: day.Format(time.DateOnly), Kind: Date}
		}
	}
	cell.Percent = f.percent
	if section != nil {
		cell.Look = section.look
	}
	return cell
}

// sectionFor returns the section that shows a number, or nil where that makes no difference.
func (f numberFormat) sectionFor(stored string) *formatSection {
	if f.sections == nil {
		return nil
	}
	sections := *f.sections
	// A stored value is a binary float by definition.
	value, _ := strconv.ParseFloat(strings.TrimSpace(stored), 64)
	for i := range sections {
		condition := sections[i].condition
		if condition.sign == "" {
			condition = usualCondition(i, len(sections))
		}
		if condition.holds(value) {
			return &sections[i]
		}
	}
	return nil
}

// usualCondition is that of a section which states none. Three sections serve the numbers above 0, below 0, and 0.
// Of two, the first serves 0 too.
func usualCondition(section, sections int) formatCondition {
	switch {
	case section == sections-1:
		return formatCondition{}
	case section == 0 && sections == 2:
		return formatCondition{sign: ">="}
	case section == 0:
		return formatCondition{sign: ">"}
	}
	return formatCondition{sign: "<"}
}
