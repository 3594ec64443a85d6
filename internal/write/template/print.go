package template

import "github.com/emitlint/emitlint/internal/sheet/workbook"

// What A4 paper holds across, in digits: upright, and on its side at a little under half size.
const (
	uprightWidth  = 110
	sidewaysWidth = 295
)

// screenWidth is what a laptop shows at once.
const screenWidth = 150

// setUpSheet keeps a sheet's heads, its first rows and columns, in view on the screen and on each printed page.
// A converted report only has its first rows frozen, which keeps it small.
func (d *drawing) setUpSheet(sheet string, widths []int, heads workbook.Heads) {
	width := sum(widths)
	if width <= screenWidth || !d.isTemplate() {
		heads.Columns = 0
	}
	if heads.Rows > 0 {
		d.FreezeHeads(sheet, heads)
	}
	if !d.isTemplate() {
		return
	}

	repeated := sum(widths[:heads.Columns])
	perPage := sidewaysWidth - repeated
	across := divideUp(width-repeated, perPage)
	d.Print(sheet, workbook.Paper{Upright: width <= uprightWidth, Across: across, Repeated: heads})
	d.HideGrid(sheet)
}
