package forms

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/emitlint/emitlint/internal/base/memo"
	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// title is a text that names a form by its code, such as 表HM1、原(物)料投入量(甲苯).
type title struct {
	// code is "" where there is no title.
	code string
	// caption is the text without the code.
	caption string
	// isMarked says that 表, "form" or "table" stands before the code.
	isMarked bool
	at       document.Location
}

const (
	// longestTitle is in bytes.
	longestTitle = 200
	// titleCells is how many filled cells at the start of a row may hold a title.
	titleCells = 2
	// widestTitleRow is how many filled cells of a row are looked at to tell a title or a header from other rows.
	widestTitleRow = 20
)

var (
	// remarkOpening starts a footnote, or a line for signatures.
	remarkOpening = pattern.Lazy(
		`(?i)^[(\[【]?(註|注|備註|附註|說明|填表|填寫|製表|審核|主管|核准|覆核|承辦|聯絡|負責人|簽|※|\*|#|note|remark)`)
	// proseSign is found in a sentence or a formula, such as one that cites a form.
	proseSign = pattern.Lazy(`[。;=]|代入|詳見|參見|參考|請|依據|來自`)
	// filingLabel labels the period or the facility, which may share a row with a title.
	filingLabel = pattern.Lazy(`年度|季別|期間|管制編號`)
)

// These are asked of every row, about words that one filing shares with the next, so they remember their answers.
var (
	isRemark  = memo.Of(func(s string) bool { return remarkOpening().MatchString(s) })
	holdsCode = memo.Of(func(s string) bool { return parseTitle(s).code != "" })
	folded    = memo.Of(text.Fold)
)

// formCode matches the code of any kind's form. Its groups are the mark, the letters and the number.
var formCode = sync.OnceValue(func() *regexp.Regexp {
	const (
		mark = `(表單?|form|table)?[\s\-_:]*(?:^|\b|_)`
		// The number has no leading zero, which tells a code from a process id such as M01.
		number = `[\s\-_]?([1-9][0-9]?)(?:[^0-9a-z]|$)`
	)
	return regexp.MustCompile(`(?i)` + mark + `(` + codeLetters() + `)` + number)
})

// codeLetters is a regular expression for the letters that start a code. HM may be written H-M too.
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

// parseTitle finds the code in a text. A text that goes on to name another form is no title.
func parseTitle(s string) title {
	if len(s) > longestTitle || !strings.ContainsAny(s, "123456789") {
		return title{}
	}

	var found title
	for _, match := range formCode().FindAllStringSubmatchIndex(s, -1) {
		letters := s[match[4]:match[5]]
		number := s[match[6]:match[7]]
		code := strings.ToUpper(text.Fold(letters)) + number
		if found.code != "" && code != found.code {
			return title{}
		}

		// Without a mark, the code must come first, or after a section's number as in "3. M3".
		found.isMarked = match[2] >= 0
		comesFirst := strings.Trim(s[:match[4]], "0123456789.、-_([【 ") == ""
		if found.isMarked || comesFirst {
			found.code = code
			found.caption = s[:match[0]] + " " + s[match[7]:]
		}
	}
	return found
}

// titleIn finds a form's title among a row's cells.
func titleIn(sheet *grid.Sheet, row int) title {
	hasCode := func(c cell.Cell) bool { return c.Kind == grid.Text && holdsCode(c.Plain) }
	if !slices.ContainsFunc(cell.First(sheet, row, titleCells), hasCode) {
		return title{}
	}

	cells := cell.First(sheet, row, widestTitleRow)
	for i, c := range cells[:min(len(cells), titleCells)] {
		if c.Kind != grid.Text || isRemark(c.Plain) {
			break
		}
		found := parseTitle(c.Plain)
		if found.code == "" || proseSign().MatchString(found.caption) {
			continue
		}
		others := slices.Concat(cells[:i], cells[i+1:])
		if !found.suitsRow(i, others) {
			continue
		}

		found.at = c.At
		if len(others) == 1 {
			found.caption += " " + others[0].Plain
		}
		return found
	}
	return title{}
}

// suitsRow tells a title from an id or a cited form, by its position among a row's filled cells and by the others:
//
//	表M1   | 原物料投入量            a title and its caption
//	表M1   | 年度         | 113      a title and a fact
//	附件二 | 表M1                    a title after a few words
//	M1     | 塗布機       | 12.5     a machine's id
//	I1     | 表M1                    a line of a summary, which cites a form
func (t title) suitsRow(position int, others []cell.Cell) bool {
	onlyWords := !hasFigure(others)
	switch {
	case position == 0 && t.isMarked:
		return onlyWords || slices.ContainsFunc(others, isFilingLabel)
	case position == 0:
		return onlyWords && len(others) <= 1
	case t.isMarked:
		return onlyWords && len(others) == 1 && !holdsAnySymbol(others[0].Plain)
	}
	return false
}

func isFilingLabel(c cell.Cell) bool { return filingLabel().MatchString(c.Plain) }

// formByCode returns the form that has a code, or nil.
func formByCode(s *schema.Schema, code string) *schema.Form {
	for _, form := range s.Forms {
		if form.Code == code {
			return form
		}
	}
	return nil
}

// formOfSheet reads a sheet's name as a form's code and a caption, or as a form's name in words.
func formOfSheet(s *schema.Schema, sheetName string) (form *schema.Form, caption string) {
	if plain := text.Plain(sheetName); holdsCode(plain) {
		found := parseTitle(plain)
		return formByCode(s, found.code), found.caption
	}

	name := text.Fold(sheetName)
	for _, form := range s.Forms {
		for _, known := range append([]string{form.Chinese, form.English, form.Variant}, form.Names...) {
			if known != "" && folded(known) == name {
				return form, ""
			}
		}
	}
	return nil, ""
}

// schemaOf returns the schema of the kind that most of a book's titles and sheets' names belong to, or nil.
func schemaOf(book *grid.Book) *schema.Schema {
	var codes []string
	for _, sheet := range book.Sheets {
		for row := range sheet.Rows {
			if code := titleIn(sheet, row).code; code != "" {
				codes = append(codes, code)
			}
		}
	}

	var best *schema.Schema
	mostVotes := 0
	for _, kind := range schema.Kinds() {
		s := schema.Of(kind)
		if votes := votesFor(s, book, codes); votes > mostVotes {
			best = s
			mostVotes = votes
		}
	}
	return best
}

// A sheet is more often named like a form by chance than a cell is, so it has less say in the kind.
const (
	votesOfTitle     = 2
	votesOfSheetName = 1
)

func votesFor(s *schema.Schema, book *grid.Book, titleCodes []string) int {
	votes := 0
	for _, form := range s.Forms {
		if slices.Contains(titleCodes, form.Code) {
			votes += votesOfTitle
		}
	}
	for _, sheet := range book.Sheets {
		if form, _ := formOfSheet(s, sheet.Name); form != nil {
			votes += votesOfSheetName
		}
	}
	return votes
}
