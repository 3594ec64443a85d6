package mark

import (
	"fmt"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/sheet/grid"
	"github.com/emitlint/emitlint/internal/sheet/xlsxedit"
)

const author = "emitlint"

// notes is what became of the comments of a sheet.
type notes struct {
	// wereMarked lists the cells whose comments had entries of an earlier marking.
	wereMarked []place
	// removed holds the cells whose comments had nothing else.
	removed map[place]bool
	// present holds the text of each comment that the sheet now has.
	present map[place]string
}

// commentsEdit changes a part of comments.
type commentsEdit struct {
	*xlsxedit.Tree
	notes
	sequels []string
	// wanted holds the texts that are still to be added.
	wanted map[place]string
}

// comment replaces the entries of an earlier marking by those of the sheet's marks.
func (b *book) comment(s *sheet, sequels []string) (notes, error) {
	e := &commentsEdit{sequels: sequels, wanted: map[place]string{}}
	e.notes = notes{removed: map[place]bool{}, present: map[place]string{}}
	for _, m := range s.marks {
		if m.Comment != "" {
			e.wanted[placeOf(m.At)] = grid.ToXLSXText(m.Comment)
		}
	}
	related, err := b.Relationships(s.part)
	part := related.First("comments")
	isNew := !b.Has(part)
	if isNew {
		part = b.FreeName(b.part, "comments%d.xml")
	}
	if err == nil {
		e.Tree, err = b.Tree(part, `<comments xmlns="`+b.main+`"><authors/><commentList/></comments>`)
	}
	if err != nil {
		// Damage that the audit did not meet matters only where something is to be added.
		if s.marks == nil {
			err = nil
		}
		return notes{}, err
	}
	for _, comment := range e.Root.Child("commentList").Items() {
		e.revise(comment)
	}
	e.addRest(s.marks)
	b.Save(part, &e.Text)
	if isNew && e.Changed() {
		err = b.attach(s.part, "comments", part)
	}
	return e.notes, err
}

// attach declares a new part, and makes it the only one of its kind that another leads to.
func (b *book) attach(source, kind, part string) error {
	if err := b.Unrelate(source, kind); err != nil {
		return err
	}
	if _, err := b.Relate(source, b.relation(kind), part); err != nil {
		return err
	}
	return b.Declare(part, xlsxedit.Spreadsheet+kind+"+xml")
}

func (e *commentsEdit) authors() []*xlsxedit.Node { return e.Root.Child("authors").Items() }

// isThread reports whether a comment stands in for a threaded one, from which Excel writes it afresh.
func (e *commentsEdit) isThread(comment *xlsxedit.Node) bool {
	id := number(comment.Element, "authorId")
	return id < len(e.authors()) && strings.HasPrefix(e.authors()[id].Words, "tc={")
}

// revise keeps the filer's own words in a comment, with their author and their fonts.
func (e *commentsEdit) revise(comment *xlsxedit.Node) {
	at := placeNamed(comment.Attribute("ref"))
	body := comment.Child("text")
	pieces := piecesOf(body)
	whole := ""
	for _, piece := range pieces {
		whole += piece.Child("t").Words
	}
	own := e.ownLines(whole)
	wasMarked := slices.Contains(own, true)
	if wasMarked {
		e.wereMarked = append(e.wereMarked, at)
	}
	if wasMarked && strings.TrimSpace(without(whole, own)) == "" {
		e.Replace(comment.Element, "")
		e.removed[at] = true
		return
	}
	e.present[at] = whole
	entries := e.wanted[at]
	delete(e.wanted, at)
	if body == nil || e.isThread(comment) {
		return
	}
	for _, piece := range pieces {
		words := piece.Child("t").Words
		e.revisePiece(piece, without(words, own), piece == pieces[len(pieces)-1], entries)
		own = own[len(words):]
	}
	if pieces == nil && entries != "" {
		e.Replace(body.Element, "<text>"+textXML(entries)+"</text>")
	}
}

// piecesOf lists what has a t in the text of a comment: that text itself, if it is plain, and its runs.
func piecesOf(body *xlsxedit.Node) (pieces []*xlsxedit.Node) {
	if body.Child("t") != nil {
		pieces = append(pieces, body)
	}
	for _, run := range body.Items() {
		if run.Name == "r" && run.Child("t") != nil {
			pieces = append(pieces, run)
		}
	}
	return pieces
}

// revisePiece leaves a piece with the words that are kept. The entries follow the last piece, in the plain font.
func (e *commentsEdit) revisePiece(piece *xlsxedit.Node, kept string, isLast bool, entries string) {
	t := piece.Child("t")
	isRun := piece.Name == "r"
	if isLast && entries != "" && isRun {
		e.Insert(piece.End, xlsxedit.Prefixed(piece.Prefix, "<r>"+textXML("\n"+entries)+"</r>"))
	} else if isLast && entries != "" {
		kept += "\n" + entries
	}
	switch {
	case kept == t.Words:
	case kept == "" && isRun:
		e.Replace(piece.Element, "")
	default:
		e.Replace(t.Element, textXML(kept))
	}
}

// ownLines tells, for each byte of a comment, whether an earlier marking wrote it. A line owns the break before it.
func (e *commentsEdit) ownLines(whole string) []bool {
	own := make([]bool, 0, len(whole))
	isOwn := false
	for i, line := range strings.Split(whole, "\n") {
		starts := func(start string) bool { return strings.HasPrefix(line, start) }
		isOwn = starts(Lead) || (isOwn && slices.ContainsFunc(e.sequels, starts))
		own = append(own, slices.Repeat([]bool{isOwn}, len(line)+min(i, 1))...)
	}
	return own
}

func without(words string, own []bool) string {
	var out strings.Builder
	for i := range len(words) {
		if !own[i] {
			out.WriteByte(words[i])
		}
	}
	return out.String()
}

// addRest adds a comment to each marked cell that has none.
func (e *commentsEdit) addRest(marks []Mark) {
	if len(e.wanted) == 0 {
		return
	}
	id := slices.IndexFunc(e.authors(), func(n *xlsxedit.Node) bool { return n.Words == author })
	newAuthor := ""
	if id < 0 {
		id = len(e.authors())
		newAuthor = "<author>" + author + "</author>"
	}
	var added strings.Builder
	for _, m := range marks {
		at := placeOf(m.At)
		if words, isWanted := e.wanted[at]; isWanted {
			fmt.Fprintf(&added, `<comment ref="%s" authorId="%d"><text>%s</text></comment>`,
				at.name(), id, textXML(words))
			e.present[at] = words
		}
	}
	authors := e.Root.Child("authors")
	list := e.Root.Child("commentList")
	switch {
	case authors != nil && list != nil:
		e.Append(authors.Element, newAuthor)
		e.Append(list.Element, added.String())
	case list != nil:
		e.Insert(list.Start, xlsxedit.Prefixed(list.Prefix, "<authors>"+newAuthor+"</authors>"))
		e.Append(list.Element, added.String())
	case authors != nil:
		e.Append(authors.Element, newAuthor)
		e.Insert(authors.End, xlsxedit.Prefixed(authors.Prefix, "<commentList>"+added.String()+"</commentList>"))
	default:
		e.Append(e.Root.Element, "<authors>"+newAuthor+"</authors><commentList>"+added.String()+"</commentList>")
	}
}
