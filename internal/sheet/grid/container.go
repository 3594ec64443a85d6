package grid

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/base/text"
)

// container is the zip of an xlsx or ods file, unpacked in memory within the limits.
type container struct {
	files []*zip.File
	parts map[string][]byte
}

var (
	// NotWorkbook refuses a zip that is neither xlsx nor ods.
	NotWorkbook = text.Define("not-workbook", "this is a zip or a document of another kind, not a workbook; save the report as .xlsx", "這是壓縮檔或其他類型的文件，不是活頁簿；請將報告另存為 .xlsx")
	// Encrypted refuses a workbook with a password.
	Encrypted = text.Define("encrypted", "the workbook is encrypted; remove its password, and save it as .xlsx", "活頁簿已加密；請移除密碼後另存為 .xlsx")
)

// OpenZipped reads an xlsx, xlsm or ods file.
func OpenZipped(data []byte) (*Book, error) {
	c, err := unpack(data)
	switch {
	case err != nil:
		return nil, err
	case bytes.Contains(c.parts["META-INF/manifest.xml"], []byte("encryption-data")):
		return nil, Encrypted.With()
	case bytes.Contains(c.parts["mimetype"], []byte("opendocument.spreadsheet")):
		return openODS(c)
	case c.parts[workbookPart] != nil:
		return openXLSX(data, c)
	case c.parts["xl/styles.xml"] != nil || c.parts["xl/worksheets/sheet1.xml"] != nil:
		return nil, damage(workbookPart, errMissingPart)
	}
	return nil, NotWorkbook.With()
}

var errMissingPart = errors.New("missing")

func unpack(data []byte) (*container, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, damage("zip", err)
	}
	if err := limit.Parts.Check(len(archive.File)); err != nil {
		return nil, err
	}
	var size uint64
	for _, file := range archive.File {
		if size += min(file.UncompressedSize64, 1<<40); size > uint64(limit.UnpackedSize.Most) {
			return nil, limit.UnpackedSize.Refusal()
		}
	}
	c, elements := &container{archive.File, map[string][]byte{}}, 0
	for _, file := range archive.File {
		name := partName(file)
		if _, twice := c.parts[name]; twice {
			return nil, damage(name, errors.New("stored twice"))
		}
		content, err := inflate(file)
		if err != nil {
			return nil, damage(name, err)
		}
		if c.parts[name] = content; bytes.HasPrefix(bytes.TrimLeft(content, "\ufeff \r\n\t"), []byte("<")) || strings.HasSuffix(name, ".xml") {
			elements += bytes.Count(content, []byte("<")) - bytes.Count(content, []byte("</"))
			if err := limit.Attributes.Check(mostAttributes(content)); err != nil {
				return nil, err
			}
		}
	}
	return c, limit.Elements.Check(max(0, elements))
}

// mostAttributes counts before any decoder does, since a decoder holds all of an element's attributes at once.
func mostAttributes(content []byte) (most int) {
	for tag := range bytes.SplitSeq(content, []byte("<")) {
		if len(tag) > limit.Attributes.Most {
			most = max(most, bytes.Count(tag, []byte("=")))
		}
	}
	return most
}

func partName(file *zip.File) string { return strings.ReplaceAll(file.Name, `\`, "/") }

// inflate relies on package zip, which fails a part that outgrows its declared size or its checksum.
func inflate(file *zip.File) ([]byte, error) {
	r, err := file.Open()
	if err != nil {
		return nil, err
	}
	defer r.Close()
	content := bytes.NewBuffer(make([]byte, 0, file.UncompressedSize64+bytes.MinRead))
	_, err = content.ReadFrom(r)
	return content.Bytes(), err
}

// repack writes the container again, with some parts replaced and the rest byte for byte.
func (c *container) repack(replaced map[string][]byte) ([]byte, error) {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, file := range c.files {
		content, changed := replaced[partName(file)]
		if !changed {
			if err := archive.Copy(file); err != nil {
				return nil, err
			}
			continue
		}
		w, err := archive.CreateHeader(&zip.FileHeader{Name: file.Name, Method: zip.Deflate, Modified: file.Modified})
		if err == nil {
			_, err = w.Write(content)
		}
		if err != nil {
			return nil, err
		}
	}
	err := archive.Close()
	return out.Bytes(), err
}

// element is an XML element that is being read, with the offsets of its tags.
type element struct {
	name       string
	attributes []xml.Attr
	// start is where its opening tag begins, and body where that ends. End is set once it is closed.
	start, body, end int
}

func (e *element) attribute(name string) string {
	value := ""
	for _, attribute := range e.attributes {
		// LibreOffice's own value-type comes after the standard one, and is the more exact.
		if attribute.Name.Local == name {
			value = attribute.Value
		}
	}
	return value
}

// visitor receives a part's elements and the text directly inside each. Any of its functions may be nil.
type visitor struct {
	open, close func(*element) error
	text        func(*element, []byte)
}

// walk reads a whole XML text, and fails if it is malformed, cut short or nested too deeply.
func walk(content []byte, v visitor) error {
	decoder := xml.NewDecoder(bytes.NewReader(content))
	var open []*element
	for roots := 0; ; {
		start := int(decoder.InputOffset())
		token, err := decoder.RawToken()
		if errors.Is(err, io.EOF) && len(open) == 0 && roots > 0 {
			return nil
		}
		switch token := token.(type) {
		case xml.StartElement:
			e := &element{name: token.Name.Local, attributes: token.Attr, start: start, body: int(decoder.InputOffset())}
			open, roots = append(open, e), 1
			if err = limit.Nesting.Check(len(open)); err == nil && v.open != nil {
				err = v.open(e)
			}
		case xml.EndElement:
			if len(open) == 0 || open[len(open)-1].name != token.Name.Local {
				return errors.New("stray closing tag " + token.Name.Local)
			}
			e := open[len(open)-1]
			if open, e.end = open[:len(open)-1], int(decoder.InputOffset()); v.close != nil {
				err = v.close(e)
			}
		case xml.CharData:
			if len(open) > 0 && v.text != nil {
				v.text(open[len(open)-1], token)
			}
		}
		if err != nil {
			return err
		}
	}
}

// splice is a stretch of a text, and what takes its place.
type splice struct {
	start, end int
	with       string
}

// applySplices takes them in the order of the text.
func applySplices(content []byte, splices []splice) []byte {
	var out bytes.Buffer
	done := 0
	for _, s := range splices {
		out.Write(content[done:s.start])
		out.WriteString(s.with)
		done = s.end
	}
	out.Write(content[done:])
	return out.Bytes()
}
