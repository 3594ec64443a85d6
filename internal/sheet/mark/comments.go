package mark

import (
	"fmt"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/sheet/grid"
	"github.com/emitlint/emitlint/internal/sheet/xlsxedit"
)

const author = "emitlint"

// commentChanges is what became of the comments of a sheet.
type commentChanges struct {
	// wereMarked lists the cells whose comments had entries of an earlier marking.
	wereMarked []place
	// removed holds the cells whose comments had nothing else.
	removed map[place]bool
	// present holds the text of each comment that the sheet now has.
	present map[place]string
}

// commentsEdit changes the part that holds the comments of a sheet.
type commentsEdit struct {
	*xlsxedit.Tree
	commentChanges
	// continuations are the starts of the lines that belong to an entry, after its first.
	continuations []string
	// wanted holds the texts that are still to be added.
	wanted map[place]string
}

// editComments replaces the entries of an earlier marking by those of the sheet's marks.
// An entry is what a marking adds to a comment: a line that starts with Lead, and the lines that continue it.
func (b *book) editComments(s *sheet, continuations []string) (commentChanges, error) {
	part, tree, err := b.openComments(s)
	if err != nil {
		// Damage that the audit did not meet matters only where something is to be added.
		if s.marks == nil {
			return commentChanges{}, nil
		}
		return commentChanges{}, err
	}

	e := &commentsEdit{
		Tree:           tree,
		commentChanges: commentChanges{removed: map[place]bool{}, present: map[place]string{}},
		continuations:  continuations,
		wanted:         map[place]string{},
	}
	for _, m := range s.marks {
		if m.Comment != "" {
			e.wanted[placeOf(m.At)] = grid.ToXLSXText(m.Comment)
		}
	}
	for _, comment := range e.Root.Child("commentList").Items() {
		e.revise(comment)
	}
	e.addNewComments(s.marks)

	b.Save(part, &e.Text)
	isNewPart := !b.Has(part)
	if isNewPart && e.Changed() {
		err = b.attach(s.part, "comments", part)
	}
	return e.commentChanges, err
}

// openComments reads the part with a sheet's comments, or starts an empty one under a free name.
func (b *book) openComments(s *sheet) (part string, tree *xlsxedit.Tree, err error) {
	related, err := b.Relationships(s.part)
	if err != nil {
		return "", nil, err
	}
	part = related.First("comments")
	if !b.Has(part) {
		part = b.FreeName(b.part, "comments%d.xml")
	}
	tree, err = b.Tree(part, `<comments xmlns="`+b.main+`"><authors/><commentList/></comments>`)
	return part, tree, err
}

func (e *commentsEdit) authors() []*xlsxedit.Node { return e.Root.Child("authors").Items() }

// isThread reports whether a comment stands in for a threaded one, from which Excel writes it afresh.
func (e *commentsEdit) isThread(comment *xlsxedit.Node) bool {
	id := intAttribute(comment.Element, "authorId")
	return id < len(e.authors()) && strings.HasPrefix(e.authors()[id].InnerText, "tc={")
}

// revise takes the old entries out of a comment, and adds the new ones.
// It keeps the filer's own words, with their author and their fonts.
func (e *commentsEdit) revise(comment *xlsxedit.Node) {
	at := placeNamed(comment.Attribute("ref"))
	body := comment.Child("text")
	pieces := piecesOf(body)
	whole := ""
	for _, piece := range pieces {
		whole += piece.Child("t").InnerText
	}

	marked := e.markedBytes(whole)
	if slices.Contains(marked, true) {
		e.wereMarked = append(e.wereMarked, at)
		filersWords := withoutMarked(whole, marked)
		if strings.TrimSpace(filersWords) == "" {
			e.Replace(comment.Element, "")
			e.removed[at] = true
			return
		}
	}

	e.present[at] = whole
	entries := e.wanted[at]
	delete(e.wanted, at)
	if body == nil || e.isThread(comment) {
		return
	}
	if pieces == nil && entries != "" {
		e.Replace(body.Element, "<text>"+textXML(entries)+"</text>")
	}
	for i, piece := range pieces {
		words := piece.Child("t").InnerText
		kept := withoutMarked(words, marked)
		marked = marked[len(words):]
		if i == len(pieces)-1 {
			e.revisePiece(piece, kept, entries)
		} else {
			e.revisePiece(piece, kept, "")
		}
	}
}

// piecesOf lists the elements that hold the words of a comment, each in a child t. They are the comment's text itself,
// if that is plain, and its runs, which have fonts of their own.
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

// revisePiece leaves a piece with the words that are kept, and puts any entries after it, in the plain font.
func (e *commentsEdit) revisePiece(piece *xlsxedit.Node, kept, entries string) {
	isRun := piece.Name == "r"
	if entries != "" {
		if isRun {
			e.Insert(piece.End, xlsxedit.Prefixed(piece.Prefix, "<r>"+textXML("\n"+entries)+"</r>"))
		} else {
			kept += "\n" + entries
		}
	}

	t := piece.Child("t")
	if kept == t.InnerText {
		return
	}
	if kept == "" && isRun {
		e.Replace(piece.Element, "")
	} else {
		e.Replace(t.Element, textXML(kept))
	}
}

// markedBytes tells, for each byte of a comment, whether an earlier marking wrote it.
func (e *commentsEdit) markedBytes(whole string) []bool {
	marked := make([]bool, 0, len(whole))
	isInEntry := false
	for i, line := range strings.Split(whole, "\n") {
		startsWith := func(start string) bool { return strings.HasPrefix(line, start) }
		continuesEntry := isInEntry && slices.ContainsFunc(e.continuations, startsWith)
		isInEntry = startsWith(Lead) || continuesEntry

		// The break before a line goes with it.
		length := len(line)
		if i > 0 {
			length++
		}
		marked = append(marked, slices.Repeat([]bool{isInEntry}, length)...)
	}
	return marked
}

// withoutMarked leaves out of a text the bytes that markedBytes has marked.
func withoutMarked(words string, marked []bool) string {
	var out strings.Builder
	for i := range len(words) {
		if !marked[i] {
			out.WriteByte(words[i])
		}
	}
	return out.String()
}

// addNewComments adds a comment to each marked cell that has none.
func (e *commentsEdit) addNewComments(marks []Mark) {
	if len(e.wanted) == 0 {
		return
	}
	id := slices.IndexFunc(e.authors(), func(n *xlsxedit.Node) bool { return n.InnerText == author })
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

	// A part from another program may lack either list.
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
