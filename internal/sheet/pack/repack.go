package pack

import (
	"archive/zip"
	"bytes"
	"io"
	"slices"
)

// Changes are what Repack does to a package. The zero Changes does nothing.
type Changes struct {
	// written holds the parts in the order that they were first put.
	written []part
	removed []string
}

type part struct{ name, content string }

// Put replaces a part, or adds it.
func (c *Changes) Put(name, content string) {
	if at := c.index(name); at >= 0 {
		c.written[at].content = content
		return
	}
	c.written = append(c.written, part{name, content})
}

// Remove leaves a part out.
func (c *Changes) Remove(name string) { c.removed = append(c.removed, key(name)) }

func (c *Changes) index(name string) int {
	wanted := key(name)
	return slices.IndexFunc(c.written, func(p part) bool { return key(p.name) == wanted })
}

// Repack writes the package again. The parts that are not changed are copied byte for byte.
func (p *Package) Repack(changes *Changes) ([]byte, error) {
	replaced := map[*zip.File]string{}
	var added []part
	for _, written := range changes.written {
		if file := p.parts[key(written.name)]; file != nil {
			replaced[file] = written.content
		} else {
			added = append(added, written)
		}
	}

	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, file := range p.files {
		if slices.Contains(changes.removed, key(file.Name)) {
			continue
		}
		var err error
		if content, isReplaced := replaced[file]; isReplaced {
			err = write(archive, &zip.FileHeader{Name: file.Name, Modified: file.Modified}, content)
		} else {
			err = archive.Copy(file)
		}
		if err != nil {
			return nil, Damage(file.Name, err)
		}
	}
	for _, part := range added {
		header := &zip.FileHeader{Name: part.name}
		header.ModifiedDate = firstDOSDay //nolint:staticcheck // Modified would add an extra field.
		if err := write(archive, header, part.content); err != nil {
			return nil, err
		}
	}

	err := archive.Close()
	return out.Bytes(), err
}

// firstDOSDay is 1980-01-01, the date that Excel gives every part. A DOS date has its month from bit 5 on.
const firstDOSDay = 1<<5 | 1

func write(archive *zip.Writer, header *zip.FileHeader, content string) error {
	header.Method = zip.Deflate
	w, err := archive.CreateHeader(header)
	if err != nil {
		return err
	}
	_, err = io.WriteString(w, content)
	return err
}
