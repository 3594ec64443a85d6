package markup_test

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/sheet/markup"
	"github.com/emitlint/emitlint/internal/testkit"
)

// transcript writes down what a reader met, in a form that does not depend on the pieces that a text came in.
type transcript struct{ strings.Builder }

func (t *transcript) visitor() markup.Visitor {
	return markup.Visitor{
		Open: func(e *markup.Element) error {
			fmt.Fprintf(&t.Builder, "⟨%s%s", e.Prefix, e.Name)
			for _, a := range e.Attributes {
				fmt.Fprintf(&t.Builder, " %s%s=%q", a.Prefix, a.Name, a.Value)
			}
			t.WriteString("|")
			return nil
		},
		Close: func(*markup.Element) error {
			t.WriteString("⟩")
			return nil
		},
		Text: func(_ *markup.Element, content string) { t.WriteString(content) },
	}
}

func qualified(name xml.Name) string { return strings.TrimPrefix(name.Space+":"+name.Local, ":") }

// byStandardLibrary gives the transcript of a well-formed text.
func byStandardLibrary(content string) (string, error) {
	var out strings.Builder
	decoder := xml.NewDecoder(strings.NewReader(content))
	depth := 0
	for {
		token, err := decoder.RawToken()
		if errors.Is(err, io.EOF) {
			return out.String(), nil
		}
		if err != nil {
			return "", err
		}
		switch token := token.(type) {
		case xml.StartElement:
			depth++
			out.WriteString("⟨" + qualified(token.Name))
			for _, a := range token.Attr {
				fmt.Fprintf(&out, " %s=%q", qualified(a.Name), a.Value)
			}
			out.WriteString("|")
		case xml.EndElement:
			depth--
			out.WriteString("⟩")
		case xml.CharData:
			if depth > 0 {
				out.Write(token)
			}
		}
	}
}

// author writes random XML with all that the standard lets a workbook have.
type author struct {
	*rand.Rand
	strings.Builder
}

func (a *author) oneOf(choices ...string) string { return choices[a.IntN(len(choices))] }

func (a *author) words() (s string) {
	for range a.IntN(4) {
		s += a.oneOf("3200", "甲苯", " ", "&amp;", "&lt;", "&#x2460;", "&#13;", "&quot;", "&apos;", "\r\n", ">", "/", "=")
	}
	return s
}

func (a *author) element(depth int) {
	name := a.oneOf("c", "v", "x:row", "table:table-cell", "表")
	a.WriteString("<" + name)
	for _, attribute := range []string{"r", "xml:space", "s"}[:a.IntN(4)] {
		quote := a.oneOf(`"`, "'")
		a.WriteString(a.oneOf(" ", "\n\t") + attribute + a.oneOf("=", " = ") + quote + a.words() + quote)
	}
	if depth == 0 {
		a.WriteString(a.oneOf("/>", " />"))
		return
	}
	a.WriteString(a.oneOf(">", " >"))
	for range a.IntN(4) {
		a.WriteString(a.words() + a.oneOf("", "", "<!-- <c> -->", "<![CDATA[<&amp;]]>", "<?mso a>b?>"))
		a.element(a.IntN(depth))
	}
	a.WriteString(a.words() + "</" + name + a.oneOf(">", "\n>"))
}

func randomXML(seed uint64, elements int) string {
	a := &author{Rand: rand.New(rand.NewPCG(seed, 1))}
	a.WriteString(`<?xml version="1.0" encoding="UTF-8"?>` + "\r\n<root>")
	for range elements {
		a.element(4)
	}
	a.WriteString("</root>\n")
	return a.String()
}

func TestWalkReadsAsTheStandardLibraryDoes(t *testing.T) {
	for seed := range uint64(500) {
		content := randomXML(seed, 2)
		want, err := byStandardLibrary(content)
		testkit.Must(t, err)
		var got transcript
		testkit.Must(t, markup.Walk(content, got.visitor()))
		if got.String() != want {
			t.Fatalf("%s\n got: %s\nwant: %s", content, got.String(), want)
		}
	}
}

// A long text is taken in pieces, and the padding moves their ends through the tags.
func TestStreamReadsTheSameWhereverAPieceEnds(t *testing.T) {
	const piece = 256 << 10
	tail := `<x:c r='A&amp;1' s = "2"><!-- c --><v>3&#50;<![CDATA[0]]>` + "\r\n" + `</v><f/></x:c ></root>`
	for shift := range len(tail) {
		content := "<root>" + strings.Repeat(" ", piece-len("<root>")-shift) + tail
		want, err := byStandardLibrary(content)
		testkit.Must(t, err)
		var got transcript
		testkit.Must(t, markup.Stream(strings.NewReader(content), got.visitor()))
		if got.String() != want {
			t.Fatalf("a piece that ends after %q is misread", tail[:shift])
		}
	}
}

func TestXMLThatIsCutAnywhereIsRefused(t *testing.T) {
	content := strings.TrimSpace(randomXML(7, 3))
	for length := range len(content) {
		if markup.Walk(content[:length], markup.Visitor{}) == nil {
			t.Fatalf("%q is taken for whole", content[:length])
		}
	}
}

func TestMalformedXMLIsRefused(t *testing.T) {
	for _, content := range []string{
		"<a><b></a></b>", "<x:a></y:a>", "<a></a></a>", "<a b></a>", "<a b=1></a>", `<a b="<"></a>`, "< a/>",
		"<a>&nbsp;</a>", "<a>R&D</a>", "<a>&#x110000;</a>", `<!DOCTYPE a [<!ENTITY e "1">]><a>&e;</a>`,
	} {
		if markup.Walk(content, markup.Visitor{}) == nil {
			t.Errorf("%s is accepted", content)
		}
	}
}

func TestNestingIsLimited(t *testing.T) {
	nested := func(depth int) error {
		return markup.Walk(strings.Repeat("<a>", depth)+strings.Repeat("</a>", depth), markup.Visitor{})
	}
	testkit.Must(t, nested(64))
	if nested(65) == nil {
		t.Error("65 levels are accepted")
	}
}

func TestASpliceChangesOneElementAlone(t *testing.T) {
	const content = "<row>\r\n<c  r='A1'><v>1</v></c><c r='B1'><v>2</v></c></row>"
	var splices []markup.Splice
	testkit.Must(t, markup.Walk(content, markup.Visitor{Close: func(e *markup.Element) error {
		if e.Name == "v" && e.Inside(content) == "2" {
			splices = append(splices, markup.Splice{Start: e.Start, End: e.End, With: markup.Escape("a<b")})
		}
		return nil
	}}))
	const want = "<row>\r\n<c  r='A1'><v>1</v></c><c r='B1'>a&lt;b</c></row>"
	if got := markup.Apply(content, splices); got != want {
		t.Errorf("got %q", got)
	}
}

func FuzzWalk(f *testing.F) {
	f.Add(randomXML(1, 1))
	f.Fuzz(func(t *testing.T, content string) {
		var got transcript
		if markup.Walk(content, got.visitor()) != nil {
			return
		}
		// The two skip a document type differently, and no workbook has one.
		commentsAndSections := strings.Count(content, "<!--") + strings.Count(content, "<![CDATA[")
		if strings.Count(content, "<!") > commentsAndSections {
			return
		}
		want, err := byStandardLibrary(content)
		if err != nil {
			return
		}
		// They also part an odd name, such as :a, differently.
		if strings.ReplaceAll(got.String(), ":", "") != strings.ReplaceAll(want, ":", "") {
			t.Errorf("got %s, want %s", got.String(), want)
		}
	})
}
