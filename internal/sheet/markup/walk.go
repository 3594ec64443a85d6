package markup

import (
	"errors"
	"io"
	"strings"

	"github.com/emitlint/emitlint/internal/base/limit"
)

var (
	errCutShort  = errors.New("the XML ends too early")
	errMalformed = errors.New("a tag is malformed")
)

// Walk reads a whole XML text, and fails if it is malformed, cut short or nested too deeply.
func Walk(content string, v Visitor) error {
	w := walker{Visitor: v}
	rest, err := w.take(content)
	if err != nil {
		return err
	}
	return w.finish(rest)
}

// streamPiece is how many bytes Stream reads at a time.
const streamPiece = 256 << 10

// Stream is Walk for a text too long to hold. A string that the visitor keeps holds a piece of the text in memory,
// unless it is cloned.
func Stream(source io.Reader, v Visitor) error {
	w := walker{Visitor: v}
	rest := ""
	buffer := make([]byte, streamPiece)
	for {
		var piece strings.Builder
		// Reading at least as much as is left over keeps one huge tag from being scanned many times.
		size := max(streamPiece, len(rest))
		piece.Grow(len(rest) + size)
		piece.WriteString(rest)
		read, err := io.CopyBuffer(&piece, io.LimitReader(source, int64(size)), buffer)
		if err != nil {
			return err
		}
		if read == 0 {
			return w.finish(rest)
		}
		if rest, err = w.take(piece.String()); err != nil {
			return err
		}
		if err := limit.Tag.Check(len(rest)); err != nil {
			return err
		}
	}
}

// walker reads XML, which it may be given in pieces.
type walker struct {
	Visitor
	// elements holds the open elements up to depth. Those beyond are closed, and wait to be used again.
	elements []*Element
	depth    int
	// offset is that of the first byte not yet taken.
	offset  int
	hasRoot bool
}

// finish checks that the text has ended where it may. Rest is what take left of the last piece.
func (w *walker) finish(rest string) error {
	if w.depth > 0 || !w.hasRoot || strings.HasPrefix(rest, "<") {
		return errCutShort
	}
	return nil
}

// take reads every whole tag and text of a piece, and returns what is left.
func (w *walker) take(piece string) (string, error) {
	for len(piece) > 1 {
		var length int
		var err error
		switch {
		case piece[0] != '<':
			length, err = w.text(piece)
		case piece[1] == '/':
			length, err = w.closingTag(piece)
		case piece[1] == '!' || piece[1] == '?':
			length = w.special(piece)
		default:
			length, err = w.openingTag(piece)
		}
		if err != nil || length == 0 {
			return piece, err
		}
		w.offset += length
		piece = piece[length:]
	}
	return piece, nil
}

// The functions below return the length of what they read, or 0 if the piece ends within it.

func (w *walker) text(piece string) (int, error) {
	length := strings.IndexByte(piece, '<')
	if length < 0 {
		return 0, nil
	}
	content, err := unescape(piece[:length])
	if err == nil {
		w.visitText(content)
	}
	return length, err
}

func (w *walker) visitText(content string) {
	if w.depth > 0 && w.Text != nil {
		w.Text(w.elements[w.depth-1], content)
	}
}

const (
	cdataOpening = "<![CDATA["
	cdataClosing = "]]>"
)

// special reads a comment, a processing instruction, a document type or a CDATA section.
func (w *walker) special(piece string) int {
	opening, closing := delimitersOf(piece)
	inside, _, ends := strings.Cut(piece[len(opening):], closing)
	if !ends {
		return 0
	}
	if opening == cdataOpening {
		w.visitText(withLineFeeds(inside))
	}
	return len(opening) + len(inside) + len(closing)
}

// delimitersOf gives the signs that open and close what a piece starts with, which is <! or <?.
func delimitersOf(piece string) (opening, closing string) {
	switch {
	case strings.HasPrefix(piece, "<?"):
		return "<?", "?>"
	case strings.HasPrefix(piece, "<!--"):
		return "<!--", "-->"
	case strings.HasPrefix(piece, cdataOpening):
		return cdataOpening, cdataClosing
	}
	return "<!", ">"
}

func (w *walker) closingTag(piece string) (int, error) {
	prefix, name, at := qualifiedName(piece, len("</"))
	at = pastSpace(piece, at)
	if at == len(piece) {
		return 0, nil
	}
	if piece[at] != '>' {
		return 0, errMalformed
	}
	if w.depth == 0 || w.elements[w.depth-1].Name != name || w.elements[w.depth-1].Prefix != prefix {
		return 0, errors.New("stray closing tag " + name)
	}
	length := at + len(">")
	return length, w.closeElement(w.offset + length)
}

// closeElement closes the innermost element, which ends at an offset.
func (w *walker) closeElement(end int) error {
	w.depth--
	e := w.elements[w.depth]
	e.End = end
	if w.Close == nil {
		return nil
	}
	return w.Close(e)
}

func (w *walker) openingTag(piece string) (int, error) {
	if w.depth == len(w.elements) {
		if err := limit.Nesting.Check(w.depth + 1); err != nil {
			return 0, err
		}
		w.elements = append(w.elements, &Element{Depth: w.depth})
	}
	e := w.elements[w.depth]
	length, err := e.readTag(piece)
	if length == 0 {
		return 0, err
	}

	e.Start = w.offset
	e.Body = w.offset + length
	e.End = 0
	w.depth++
	w.hasRoot = true
	if w.Open != nil {
		err = w.Open(e)
	}

	isSelfClosing := piece[length-len("/>")] == '/'
	if err == nil && isSelfClosing {
		err = w.closeElement(e.Body)
	}
	return length, err
}
