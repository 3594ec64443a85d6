package forms

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// block is the rows of a sheet that one title governs, or that none does.
type block struct {
	sheet       *grid.Sheet
	form        *schema.Form
	first, last int
	// at is the title's cell, and caption what the title says beside the form's code.
	at      document.Location
	caption string
	// bySheetName marks a block that has no title in a cell, and may turn out to hold no form.
	bySheetName bool
	// naming is how the title or the sheet names the form.
	naming naming
	// untitled marks a block whose form was told by its header.
	untitled bool
	// member is the species or chemical that the rows now being read belong to.
	member string
	// unnamed is set once the lack of a member is reported.
	unnamed bool
	// unit is a unit of mass that a label sets for the whole form.
	unit string
	// pending are facts that wait for the member that they belong to.
	pending []statedFact
	// headers and labels are those that were read, for the record of the reading.
	headers []*header
	labels  []column
}

var (
	// A code has no leading zero, which tells it from a process id such as M01.
	formCode = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?i)(表單?|form|table)?[\s\-_:]*(?:^|\b|_)(` + codeLetters() + `)[\s\-_]?([1-9][0-9]?)(?:[^0-9a-z]|$)`)
	})
	remarkLike = pattern.Lazy(`(?i)^[(\[【]?(註|注|備註|附註|說明|填表|填寫|製表|審核|主管|核准|覆核|承辦|聯絡|負責人|簽|※|\*|#|note|remark)`)
	proseLike  = pattern.Lazy(`[。;=]|代入|詳見|參見|參考|請|依據|來自`)
)

// codeLetters is a regular expression for the letters that start the code of any kind's form.
func codeLetters() string {
	var choices []string
	for _, kind := range schema.Kinds() {
		for _, form := range schema.Of(kind).Forms {
			letters := strings.Split(strings.TrimRight(form.Code, "0123456789"), "")
			choices = append(choices, strings.Join(letters, `[\s\-]?`))
		}
	}
	slices.Sort(choices)
	return strings.Join(slices.Compact(choices), "|")
}

// codeIn finds the one form's code in a text, and returns it with the rest of the text.
func codeIn(s string) (code, rest string, marked bool) {
	if len(s) > 200 || !strings.ContainsAny(s, "123456789") {
		return "", "", false
	}
	for _, at := range formCode().FindAllStringSubmatchIndex(s, -1) {
		found := strings.ToUpper(text.Fold(s[at[4]:at[5]])) + s[at[6]:at[7]]
		if code != "" && found != code {
			return "", "", false
		}
		// Without 表, only a code at the start is a title.
		if marked = at[2] >= 0; marked || strings.Trim(s[:at[4]], "0123456789.、-_([【 ") == "" {
			code, rest = found, s[:at[0]]+" "+s[at[7]:]
		}
	}
	return code, rest, marked
}

// widestTitle is how many cells of a row settle whether it is a title.
const widestTitle = 20

// titleIn finds a form's title among a row's cells.
func titleIn(sheet *grid.Sheet, row int) (code, caption string, at document.Location) {
	hasCode := func(c cell.Cell) bool { return c.Kind == grid.Text && holdsCode(c.Plain) }
	if !slices.ContainsFunc(cell.First(sheet, row, 2), hasCode) {
		return "", "", document.Location{}
	}
	cells := cell.First(sheet, row, widestTitle)
	for i, c := range cells[:min(len(cells), 2)] {
		if c.Kind != grid.Text || isRemark(c.Plain) {
			break
		}
		code, rest, marked := codeIn(c.Plain)
		if code == "" || proseLike().MatchString(rest) {
			continue
		}
		others := slices.Concat(cells[:i], cells[i+1:])
		// Beside its title, a row may hold the form's name and a few facts. An id or a cited form has figures beside it.
		bare := !slices.ContainsFunc(others, cell.Cell.IsFigure)
		if i == 0 && (marked && (bare || hasLabel(others)) || bare && len(others) <= 1) || marked && bare && len(others) == 1 && !isSymbol(others[0].Plain) {
			if len(others) == 1 {
				rest += " " + others[0].Plain
			}
			return code, rest, c.At
		}
	}
	return "", "", document.Location{}
}

var periodLabel = pattern.Lazy(`年度|季別|期間|管制編號`)

func hasLabel(cells []cell.Cell) bool {
	return slices.ContainsFunc(cells, func(c cell.Cell) bool { return periodLabel().MatchString(c.Plain) })
}

func formByCode(s *schema.Schema, code string) *schema.Form {
	if at := slices.IndexFunc(s.Forms, func(form *schema.Form) bool { return form.Code == code }); at >= 0 {
		return s.Forms[at]
	}
	return nil
}

// formOfSheet reads a sheet's name as a form's code, or as its name in words.
func formOfSheet(s *schema.Schema, name string) (form *schema.Form, caption string) {
	if holdsCode(text.Plain(name)) {
		code, rest, _ := codeIn(text.Plain(name))
		return formByCode(s, code), rest
	}
	name = text.Fold(name)
	for _, form := range s.Forms {
		for _, known := range append([]string{form.Chinese, form.English, form.Variant}, form.Names...) {
			if known != "" && folded(known) == name {
				return form, ""
			}
		}
	}
	return nil, ""
}

// kindOf returns the schema that most of the book's titles belong to, or nil.
func kindOf(book *grid.Book) *schema.Schema {
	var codes []string
	for _, sheet := range book.Sheets {
		for row := range sheet.Rows {
			if code, _, _ := titleIn(sheet, row); code != "" {
				codes = append(codes, code)
			}
		}
	}
	var best *schema.Schema
	most := 0
	for _, kind := range schema.Kinds() {
		s, votes := schema.Of(kind), 0
		for _, form := range s.Forms {
			if slices.Contains(codes, form.Code) {
				votes += 2
			}
		}
		for _, sheet := range book.Sheets {
			if form, _ := formOfSheet(s, sheet.Name); form != nil {
				votes++
			}
		}
		if votes > most {
			best, most = s, votes
		}
	}
	return best
}

// split cuts each sheet at its titles.
func (r *reader) split(book *grid.Book) []*block {
	var blocks []*block
	for _, sheet := range book.Sheets {
		if sheet.Name == ExtrasSheet || sheet.Name == ListsSheet || sheet.Name == FindingsSheet {
			continue
		}
		current := &block{sheet: sheet, at: sheet.Location(0, 0), bySheetName: true}
		current.form, current.caption = formOfSheet(r.doc.Schema, sheet.Name)
		current.naming = namingOfTab(sheet.Name)
		for row := range sheet.Rows {
			code, caption, at := titleIn(sheet, row)
			if form := formByCode(r.doc.Schema, code); form != nil {
				current.last, blocks = row, append(blocks, current)
				current = &block{sheet: sheet, form: form, first: row, at: at, caption: caption}
				current.naming = namingOfTitle(cell.In(sheet, row, int(at.Column)-1).Plain)
			}
		}
		current.last, blocks = len(sheet.Rows), append(blocks, current)
	}
	// A table of contents, or a sheet that is only named like a form, starts none.
	for _, b := range blocks {
		if b.form != nil && !r.holdsForm(b) && (b.bySheetName && b.last < len(b.sheet.Rows) || !r.holdsFigures(b)) {
			b.form = nil
		}
	}
	r.dropLookalikes(blocks)
	blocks = r.dropDrafts(blocks)
	for i := 0; i < len(blocks); i++ {
		if rest := r.cutAtForeignHeader(blocks[i]); rest != nil {
			blocks = slices.Insert(blocks, i+1, rest)
		}
	}
	return blocks
}

func (r *reader) holdsForm(b *block) bool {
	for row := b.first; row < b.last && r.pastLimit() == nil; row++ {
		cells := cell.Filled(b.sheet, row)
		if r.headerAt(b, row) != nil || !b.form.IsTable() && slices.ContainsFunc(cells, func(c cell.Cell) bool { return r.words.of(b.form).label(c.Plain, b) != nil }) {
			return true
		}
	}
	return false
}

func (r *reader) holdsFigures(b *block) bool {
	for row := b.first; row < b.last && r.pastLimit() == nil; row++ {
		if _, rest := r.factsIn(b, cell.Filled(b.sheet, row)); firstFigure(rest) != nil {
			return true
		}
	}
	return false
}
