package grid

import (
	"bytes"
	"errors"
	"io"
	"strings"

	"github.com/richardlehane/mscfb"

	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/sheet/pack"
)

var (
	oldExcel = text.Define("old-excel",
		"this workbook is in the format of Excel 95 or earlier; in Excel, choose Save As and then Excel Workbook (.xlsx)",
		"這是 Excel 95 或更早版本的活頁簿；請在 Excel 選「另存新檔」，存成「Excel 活頁簿 (.xlsx)」")
	otherOffice = text.Define("other-office",
		"this is a Word document or another Office file, not a workbook; put the tables in Excel, and save them as .xlsx",
		"這是 Word 文件或其他 Office 檔案，不是活頁簿；請將表格貼到 Excel 後另存為 .xlsx")
)

// OpenCompound reads an xls file. Word documents and encrypted xlsx files have the same container, and are refused.
func OpenCompound(data []byte) (*Book, error) {
	stream, err := workbookStream(data)
	if err != nil {
		return nil, err
	}
	return openXLS(stream)
}

// The start of the name EncryptedPackage, in UTF-16.
var encryptedPackage = []byte("E\x00n\x00c\x00r\x00y\x00p\x00t\x00e\x00d\x00P\x00")

// workbookStream finds the records of the workbook in a compound file, which is a small file system ([MS-CFB]).
func workbookStream(data []byte) ([]byte, error) {
	streams, err := topStreams(data)
	switch {
	case streams["workbook"] != nil:
		return readStream(streams["workbook"], len(data))
	case bytes.Contains(data, encryptedPackage):
		return nil, Encrypted.With()
	case err != nil:
		return nil, pack.Damage("xls", err)
	case streams["book"] != nil:
		return nil, oldExcel.With()
	}
	return nil, otherOffice.With()
}

// meteredReader bounds how much of a compound file's directory is read. The memory that mscfb needs grows with
// the square of the directory's depth.
type meteredReader struct {
	*bytes.Reader
	// left counts the bytes that may still be read.
	left int
}

// The sizes in a compound file, in bytes.
const (
	leastSector    = 512
	directoryEntry = 128
)

func (r *meteredReader) ReadAt(p []byte, offset int64) (int, error) {
	// Smaller reads only follow chains of sectors.
	if len(p) >= leastSector {
		r.left -= len(p)
	}
	if r.left < 0 {
		return 0, io.ErrShortBuffer
	}
	return r.Reader.ReadAt(p, offset)
}

// topStreams finds the streams by their names in lower case, without those of embedded documents.
func topStreams(data []byte) (map[string]*mscfb.File, error) {
	reader := &meteredReader{bytes.NewReader(data), limit.Parts.Most * directoryEntry}
	compound, err := mscfb.New(reader)
	if reader.left < 0 {
		return nil, limit.Parts.Refusal()
	}
	if err != nil {
		return nil, errors.New(strings.TrimPrefix(err.Error(), "mscfb: "))
	}
	reader.left = len(data)
	streams := map[string]*mscfb.File{}
	for _, file := range compound.File {
		if len(file.Path) == 0 {
			streams[strings.ToLower(file.Name)] = file
		}
	}
	return streams, nil
}

func readStream(file *mscfb.File, fileSize int) ([]byte, error) {
	if file.Size > int64(fileSize) {
		return nil, pack.Damage("xls", io.ErrUnexpectedEOF)
	}
	// The time that mscfb takes for one read grows with the square of its length, so the stream is read in pieces.
	const piece = 1 << 15
	stream := make([]byte, file.Size)
	for at := 0; at < len(stream); at += piece {
		if _, err := io.ReadFull(file, stream[at:min(at+piece, len(stream))]); err != nil {
			return nil, pack.Damage("xls", io.ErrUnexpectedEOF)
		}
	}
	return stream, nil
}
