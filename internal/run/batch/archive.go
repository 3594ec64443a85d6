package batch

import (
	"archive/zip"
	"cmp"
	"errors"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/charset"
	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/base/text"
)

var (
	nestedArchive = text.Define("nested-archive",
		"a zip inside a zip is not opened; unpack the outer one, and check the folder",
		"不支援壓縮檔內的壓縮檔；請先將外層解壓縮，再檢核解開的資料夾")
	badArchive  = text.Define("bad-archive", "the zip is damaged or cut short ({0})", "壓縮檔已損毀或不完整（{0}）")
	lockedEntry = text.Define("locked-entry",
		"the zip has a password; unpack it, and check the folder",
		"壓縮檔設有密碼；請先解壓縮，再檢核解開的資料夾")
)

// addArchive lists a zip's entries, which are only ever read into memory. A workbook named .zip is no batch.
func (in *Inputs) addArchive(name string) (isBatch bool, err error) {
	file, err := os.Open(name)
	if err != nil {
		return false, err
	}
	in.archives = append(in.archives, file)
	info, err := file.Stat()
	if err != nil {
		return false, err
	}
	return in.addEntries(name, file, info.Size())
}

func (in *Inputs) addEntries(name string, archive io.ReaderAt, size int64) (isBatch bool, err error) {
	entries, err := listArchive(archive, size)
	if err != nil || slices.ContainsFunc(entries, isOfWorkbook) {
		return false, err
	}
	in.Many = true
	first := len(in.Files)
	for _, entry := range entries {
		in.addEntry(name, entry)
	}
	slices.SortStableFunc(in.Files[first:], func(a, b Input) int { return cmp.Compare(a.Name, b.Name) })
	return true, nil
}

func (in *Inputs) addEntry(archiveName string, entry *zip.File) {
	inside := strings.ReplaceAll(charset.FileName(entry.Name), `\`, "/")
	if isFolder := strings.HasSuffix(inside, "/"); isFolder {
		return
	}
	name := archiveName + "/" + shortened(inside)
	switch {
	case !isReportOrZip(name):
		in.skipByName(name)
	case isZip(inside):
		in.fail(name, nestedArchive.With())
	default:
		in.list(name, func() ([]byte, error) { return readEntry(entry) })
	}
}

// workbookParts are entries that only an xlsx or an ods has. Both are zips.
var workbookParts = []string{"[content_types].xml", "xl/workbook.xml", "mimetype"}

func isOfWorkbook(entry *zip.File) bool {
	return slices.Contains(workbookParts, strings.ToLower(entry.Name))
}

// A zip's entry can have a name of 65,535 bytes. Past longestName characters, keptOfName at each end are shown.
const (
	longestName = 400
	keptOfName  = 80
)

// shortened cuts the middle out of a name that runs on, since its ending tells what the file is.
func shortened(inside string) string {
	letters := []rune(inside)
	if len(letters) <= longestName {
		return inside
	}
	return string(letters[:keptOfName]) + "…" + string(letters[len(letters)-keptOfName:])
}

// directoryGuard stops the reading of a zip's directory once that is longer than the most entries need.
// Package zip would otherwise hold all of a huge directory in memory before the entries could be counted.
type directoryGuard struct {
	io.ReaderAt
	bytesLeft int
	// isListed is set once the directory has been read. The entries' own bytes do not count.
	isListed bool
}

func (g *directoryGuard) ReadAt(p []byte, offset int64) (int, error) {
	if !g.isListed {
		g.bytesLeft -= len(p)
		if g.bytesLeft < 0 {
			return 0, limit.Entries.Refusal()
		}
	}
	return g.ReaderAt.ReadAt(p, offset)
}

const directoryBytesPerEntry = 300

func listArchive(file io.ReaderAt, length int64) ([]*zip.File, error) {
	if length > int64(limit.ArchiveSize.Most) {
		return nil, limit.ArchiveSize.Refusal()
	}
	guard := &directoryGuard{ReaderAt: file, bytesLeft: limit.Entries.Most * directoryBytesPerEntry}
	archive, err := zip.NewReader(guard, length)
	guard.isListed = true
	if guard.bytesLeft < 0 {
		return nil, limit.Entries.Refusal()
	}
	// A path such as ../a.json does no harm, since no entry is written to disk.
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, badArchive.With(text.OfError(err))
	}

	var size uint64
	for _, entry := range archive.File {
		// An entry past the limit on a file is refused alone, and never unpacked.
		if entry.UncompressedSize64 <= uint64(limit.FileSize.Most) {
			size += entry.UncompressedSize64
		}
	}
	if size > uint64(limit.Expansion.Most) {
		return nil, limit.Expansion.Refusal()
	}
	return archive.File, limit.Entries.Check(len(archive.File))
}

// encryptedFlag is bit 0 of an entry's general purpose flags.
const encryptedFlag = 1

func readEntry(entry *zip.File) ([]byte, error) {
	if entry.Flags&encryptedFlag != 0 {
		return nil, lockedEntry.With()
	}
	if entry.UncompressedSize64 > uint64(limit.FileSize.Most) {
		return nil, limit.FileSize.Refusal()
	}
	r, err := entry.Open()
	if err != nil {
		return nil, badArchive.With(text.OfError(err))
	}
	defer r.Close()
	// Package zip fails an entry that outgrows its declared size.
	data, err := io.ReadAll(r)
	if err != nil {
		return nil, badArchive.With(text.OfError(err))
	}
	return data, nil
}
