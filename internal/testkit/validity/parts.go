package validity

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
)

// orders holds the sequences of the standard's schema, by the name of the parent.
var orders = map[string][]string{
	"workbook": strings.Fields(`fileVersion fileSharing workbookPr workbookProtection bookViews sheets functionGroups
		externalReferences definedNames calcPr oleSize customWorkbookViews pivotCaches smartTagPr smartTagTypes
		webPublishing fileRecoveryPr webPublishObjects extLst`),
	"worksheet": strings.Fields(`sheetPr dimension sheetViews sheetFormatPr cols sheetData sheetCalcPr sheetProtection
		protectedRanges scenarios autoFilter sortState dataConsolidate customSheetViews mergeCells phoneticPr
		conditionalFormatting dataValidations hyperlinks printOptions pageMargins pageSetup headerFooter rowBreaks
		colBreaks customProperties cellWatches ignoredErrors smartTags drawing legacyDrawing legacyDrawingHF drawingHF
		picture oleObjects controls webPublishItems tableParts extLst`),
	"styleSheet": strings.Fields(`numFmts fonts fills borders cellStyleXfs cellXfs cellStyles dxfs
		tableStyles colors extLst`),
	"comments": strings.Fields(`authors commentList extLst`),
	"text":     strings.Fields(`t r rPh phoneticPr`),
	"c":        strings.Fields(`f v is extLst`),
}

var (
	repeatable = []string{"cols", "conditionalFormatting", "fileRecoveryPr", "r", "rPh"}
	counted    = strings.Fields(`numFmts fonts fills borders cellStyleXfs cellXfs cellStyles dxfs
		mergeCells dataValidations`)
	colour   = regexp.MustCompile(`^([[:xdigit:]]{8})?$`)
	cellName = regexp.MustCompile(`^([A-Z]{1,3})([1-9][0-9]*)$`)

	mainTypes = map[string]string{
		".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml",
		".xltx": "application/vnd.openxmlformats-officedocument.spreadsheetml.template.main+xml",
		".xlsm": "application/vnd.ms-excel.sheet.macroEnabled.main+xml",
		".xltm": "application/vnd.ms-excel.template.macroEnabled.main+xml",
	}
)

// Excel's limits, in UTF-16 units.
const (
	longestName    = 31
	longestText    = 32_767
	longestFormula = 8_192
)

func length(s string) int { return len(utf16.Encode([]rune(s))) }

func index(e element, name string) int {
	n, _ := strconv.Atoi(e.attribute(name)) // Each index that is absent is 0.
	return n
}

// spreadsheetPart checks what holds in every part of SpreadsheetML, and gives its root.
func (f *file) spreadsheetPart(part string) element {
	root := f.root(part)
	f.require(root.XMLName.Space == f.namespace, part, "in the namespace %s", root.XMLName.Space)
	for _, e := range append(root.all(""), root) {
		name := e.XMLName.Local
		f.require(e.XMLName.Space != "", part, "%s is in no namespace", name)
		if e.XMLName.Space != f.namespace {
			continue
		}
		f.inOrder(part, e)
		isCounted := slices.Contains(counted, name) && e.attribute("count") != ""
		f.require(!isCounted || index(e, "count") == len(e.Children), part, "wrong count of %s", name)
		f.require(colour.MatchString(e.attribute("rgb")), part, "the colour %s", e.attribute("rgb"))
		f.require(name != "t" || length(e.Text) <= longestText, part, "a text is too long")
		f.require(name != "f" || length(e.Text) <= longestFormula, part, "a formula is too long")
	}
	return root
}

func (f *file) inOrder(part string, parent element) {
	order := orders[parent.XMLName.Local]
	last := -1
	for _, child := range parent.Children {
		if child.XMLName.Local == "AlternateContent" && child.child("Choice").Children != nil {
			child = child.child("Choice").Children[0]
		}
		if order == nil || child.XMLName.Space != f.namespace {
			continue
		}
		at := slices.Index(order, child.XMLName.Local)
		repeats := at == last && slices.Contains(repeatable, child.XMLName.Local)
		f.require(at > last || repeats, part, "%s is out of place in %s", child.XMLName.Local, parent.XMLName.Local)
		last = max(at, last)
	}
}

func (f *file) workbook(ending string) {
	part := first(f.relationships(""), "officeDocument")
	f.require(f.typeOf(part) == mainTypes[ending], part, "%s is no content type for %s", f.typeOf(part), ending)
	f.namespace = f.root(part).XMLName.Space
	root := f.spreadsheetPart(part)
	related := f.relationships(part)
	f.require(strings.HasSuffix(ending, "m") || first(related, "vbaProject") == "", part, "macros in %s", ending)
	f.styles = 1
	if styles := first(related, "styles"); styles != "" {
		f.styleSheet(styles)
	}
	if texts := first(related, "sharedStrings"); texts != "" {
		f.texts = len(f.spreadsheetPart(texts).Children)
	}
	sheets := root.child("sheets").Children
	active := index(root.child("bookViews").child("workbookView"), "activeTab")
	isShown := active < len(sheets) && !strings.HasSuffix(sheets[active].attribute("state"), "idden")
	f.require(isShown, part, "it opens at a sheet that is hidden or absent")
	seen := map[string]bool{}
	for position, sheet := range sheets {
		name := sheet.attribute("name")
		f.require(isSheetName(name), part, "the sheet name %q", name)
		for _, identity := range []string{"name " + strings.ToLower(name), "id " + sheet.attribute("sheetId")} {
			f.require(!seen[identity], part, "two sheets have the %s", identity)
			seen[identity] = true
		}
		r := related[sheet.attribute("id")]
		f.require(r.target != "", part, "the sheet %s has no part", name)
		if r.kind == "worksheet" {
			f.worksheet(r.target, position == active)
		}
	}
}

func isSheetName(name string) bool {
	fits := name != "" && length(name) <= longestName
	isQuoted := strings.HasPrefix(name, "'") || strings.HasSuffix(name, "'")
	isForbidden := strings.ContainsAny(name, `:\/?*[]`) || strings.EqualFold(name, "History")
	return fits && !isQuoted && !isForbidden
}

const lastBuiltInFormat = 163

func (f *file) styleSheet(part string) {
	root := f.spreadsheetPart(part)
	formats := map[int]bool{}
	for _, format := range root.child("numFmts").Children {
		id := index(format, "numFmtId")
		f.require(!formats[id], part, "the number format %d is defined twice", id)
		formats[id] = true
	}
	for _, xf := range root.child("cellXfs").Children {
		for name, list := range map[string]string{
			"fontId": "fonts", "fillId": "fills", "borderId": "borders", "xfId": "cellStyleXfs",
		} {
			exists := xf.attribute(name) == "" || index(xf, name) < len(root.child(list).Children)
			f.require(exists, part, "there is no %s %d", name, index(xf, name))
		}
		id := index(xf, "numFmtId")
		f.require(id <= lastBuiltInFormat || formats[id], part, "there is no number format %d", id)
	}
	f.styles = len(root.child("cellXfs").Children)
}

func (f *file) worksheet(part string, isActive bool) {
	root := f.spreadsheetPart(part)
	related := f.relationships(part)
	for _, e := range root.all("") {
		for _, a := range e.Attributes {
			isReference := a.Name.Local == "id" && strings.HasSuffix(a.Name.Space, "/relationships")
			f.require(!isReference || related[a.Value].kind != "", part, "there is no relationship %s", a.Value)
		}
	}
	selected := root.child("sheetViews").child("sheetView").attribute("tabSelected")
	f.require(isActive || (selected != "1" && selected != "true"), part, "selected along with the active sheet")
	row := 0
	for _, e := range root.child("sheetData").Children {
		f.require(e.attribute("r") == "" || index(e, "r") > row, part, "row %d is out of order", index(e, "r"))
		row = max(row+1, index(e, "r"))
		f.cells(part, row, e)
	}
	drawing := ""
	for _, e := range root.all("legacyDrawing") {
		drawing = related[e.attribute("id")].target
	}
	if comments := first(related, "comments"); comments != "" {
		f.comments(comments, drawing)
	}
}

// place gives the row and the column of a cell, or zeros.
func place(name string) (row, column int) {
	parts := cellName.FindStringSubmatch(name)
	if parts == nil {
		return 0, 0
	}
	for _, letter := range parts[1] {
		column = column*26 + int(letter-'A') + 1
	}
	row, _ = strconv.Atoi(parts[2]) // They are digits.
	return row, column
}

func (f *file) cells(part string, row int, e element) {
	last := 0
	for _, c := range e.Children {
		name := c.attribute("r")
		statedRow, column := place(name)
		f.require(name == "" || (statedRow == row && column > last), part, "%s is out of order", name)
		last = max(last+1, column)
		f.require(index(c, "s") < f.styles, part, "%s has no style %d", name, index(c, "s"))
		value := c.child("v").Text
		number, err := strconv.ParseFloat(value, 64)
		switch c.attribute("t") {
		case "s":
			f.require(err == nil && number < float64(f.texts), part, "%s has no text %s", name, value)
		case "", "n":
			f.require(err == nil || value == "", part, "%s has the number %s", name, value)
		}
	}
}

var (
	shapeID   = regexp.MustCompile(`id="(_x0000_s\d+)"`)
	notePlace = regexp.MustCompile(`Row>(\d+)</[^<]*<\w+:Column>(\d+)<`)
)

// comments reads the shapes as text, since Excel's own are not always XML.
func (f *file) comments(part, drawing string) {
	root := f.spreadsheetPart(part)
	shapes := string(f.parts[drawing])
	for _, id := range shapeID.FindAllStringSubmatch(shapes, -1) {
		f.require(!f.shapeIDs[id[1]], drawing, "the shape id %s is used twice", id[1])
		f.shapeIDs[id[1]] = true
	}
	boxes := map[string]int{}
	for _, at := range notePlace.FindAllStringSubmatch(shapes, -1) {
		boxes[at[1]+","+at[2]]++
	}
	for _, comment := range root.child("commentList").Children {
		name := comment.attribute("ref")
		row, column := place(name)
		at := fmt.Sprintf("%d,%d", row-1, column-1)
		f.require(boxes[at] == 1, part, "the comment on %s has %d shapes", name, boxes[at])
		delete(boxes, at)
		f.require(index(comment, "authorId") < len(root.child("authors").Children), part, "%s has no author", name)
	}
	f.require(len(boxes) == 0, drawing, "shapes without comments: %v", boxes)
}
