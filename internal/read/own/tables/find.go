package tables

import (
	"strings"

	"github.com/emitlint/emitlint/internal/read/own/words"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// Find reads the tables of sheets that are loaded.
func Find(sheets []*grid.Sheet) *Workbook {
	w := &Workbook{}
	cache := newTextCache()
	for _, source := range sheets {
		sheet := &Sheet{Sheet: source, Normal: words.Normal(source.Name), cache: cache}
		sheet.findTables()
		for _, t := range sheet.Tables {
			for _, f := range t.Figures {
				f.ID = len(w.Figures)
				w.Figures = append(w.Figures, f)
			}
		}
		w.Sheets = append(w.Sheets, sheet)
		w.Tables = append(w.Tables, sheet.Tables...)
	}
	return w
}

func (s *Sheet) findTables() {
	s.classify()
	for _, stream := range s.streams() {
		for _, t := range assemble(s, stream) {
			s.Tables = append(s.Tables, t.split()...)
		}
	}
	s.findHeading()
	for _, t := range s.Tables {
		t.describe()
	}
}

// A sheet's heading is its first few texts.
const mostHeadingTexts = 12

func (s *Sheet) findHeading() {
	for _, t := range s.Texts {
		isBelow := len(s.Tables) > 0 && t.Row >= s.Tables[0].Top
		if isBelow || len(s.Heading) == mostHeadingTexts {
			return
		}
		s.Heading = append(s.Heading, t)
	}
}

// Words takes at most so many different texts from a sheet. By then the sheet has shown what it is about.
const mostTellingTexts = 600

// Words joins the workbook's different texts, one on each line.
func (w *Workbook) Words() string {
	var all strings.Builder
	seen := map[string]bool{}
	for _, sheet := range w.Sheets {
		all.WriteString(sheet.Normal + "\n")
		before := len(seen)
		for _, t := range sheet.Texts {
			if !seen[t.Normal] && len(seen)-before < mostTellingTexts {
				seen[t.Normal] = true
				all.WriteString(t.Normal + "\n")
			}
		}
	}
	return all.String()
}
