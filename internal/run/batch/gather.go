// Package batch finds the reports under files, folders and archives, and audits them on all cores.
package batch

import (
	"bytes"
	"cmp"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/base/text"
)

// Input is one file to audit.
type Input struct {
	Name string
	// read is nil for a plain file on disk.
	read func() ([]byte, error)
}

// Read gives the input's bytes. It uses the buffer if they fit, which may be nil.
func (i Input) Read(buffer []byte) ([]byte, error) {
	if i.read != nil {
		return i.read()
	}
	return readInto(buffer, i.Name)
}

// Inputs is what a command line names.
type Inputs struct {
	Files []Input
	// OnDisk lists the paths that are read, so that no output replaces one.
	OnDisk []string
	// Skipped lists the files that are not opened, in the order of their names.
	Skipped []audit.SkippedFile
	// Many is set when a folder, an archive or several files were named.
	Many bool

	archives []io.Closer
	seen     map[string]bool
	// found counts the files met, those named twice too.
	found int
}

// Stdin is the path that stands for standard input.
const Stdin = "-"

var (
	noReports = text.Define("no-reports",
		"it holds no report: looked for files that end in {0}",
		"裡面沒有申報檔；可檢核的副檔名為 {0}")

	otherEnding    = text.Both("its name does not end as a report's does", "副檔名不屬於可檢核的申報檔")
	macOSCompanion = text.Both("macOS made it, to describe another file", "這是 macOS 自動產生的附屬檔")
	folderLink     = text.Both(
		"a link to a folder is not followed; name it to have it checked",
		"這是資料夾的連結，不會自動開啟；如需檢核請直接指定")
	notAFile = text.Both("it is a pipe or a device, not a file", "這是具名管道（pipe）或裝置，不是一般檔案")

	// An .xlsb is taken up, and refused with advice, since skipping a filing would pass it silently.
	reportEndings = []string{".json", ".xlsx", ".xlsm", ".ods", ".csv", ".tsv", ".xls", ".xlsb"}
)

// Gather lists the reports in a stable order. What cannot be opened is listed too, and fails when it is read.
func Gather(paths []string, stdin io.Reader) *Inputs {
	in := &Inputs{Many: len(paths) > 1, seen: map[string]bool{}}
	for _, given := range paths {
		before := in.found
		for _, name := range expand(given) {
			in.add(name, stdin)
		}
		// A shell's wildcard may bring a lock file along.
		isStrayLock := len(paths) > 1 && isLock(filepath.Base(given))
		if in.found == before && !isStrayLock {
			in.fail(given, noReports.With(text.ListOf(reportEndings)))
		}
	}
	in.Many = in.Many || len(in.Files) > 1
	slices.SortFunc(in.Skipped, func(a, b audit.SkippedFile) int { return cmp.Compare(a.Name, b.Name) })
	// A folder may be named twice.
	in.Skipped = slices.Compact(in.Skipped)
	return in
}

// Close closes the archives.
func (in *Inputs) Close() {
	for _, archive := range in.archives {
		_ = archive.Close() // They were only read.
	}
}

// expand resolves the wildcards that a Windows shell leaves as they are.
func expand(pattern string) []string {
	_, err := os.Lstat(pattern)
	if err == nil || !strings.ContainsAny(pattern, "*?") {
		return []string{pattern}
	}
	// A bracket is an ordinary sign in a file's name on Windows, and no class of characters.
	matches, _ := filepath.Glob(strings.ReplaceAll(pattern, "[", "[[]"))
	if matches == nil {
		return []string{pattern}
	}
	return matches
}

func (in *Inputs) list(name string, read func() ([]byte, error)) {
	in.Files = append(in.Files, Input{name, read})
	in.found++
}

func (in *Inputs) fail(name string, err error) {
	in.list(name, func() ([]byte, error) { return nil, err })
}

// isLock is true of the file that Office keeps beside an open workbook.
func isLock(name string) bool {
	return strings.HasPrefix(name, "~$") || strings.HasPrefix(name, ".~lock.")
}

func isZip(name string) bool { return strings.EqualFold(path.Ext(name), ".zip") }

func (in *Inputs) add(name string, stdin io.Reader) {
	if name == Stdin {
		in.list(name, sync.OnceValues(func() ([]byte, error) { return limit.FileSize.ReadAll(stdin) }))
		return
	}
	info, err := os.Stat(name)
	switch {
	case err != nil:
		in.fail(name, err)
	case info.IsDir():
		in.Many = true
		in.addFolder(name)
	case !isLock(info.Name()):
		in.addFile(name)
	}
}

func (in *Inputs) addFolder(root string) {
	// The trailing separator makes the walk follow a root that is a link.
	_ = filepath.WalkDir(root+string(filepath.Separator), func(name string, entry fs.DirEntry, err error) error {
		name = filepath.Clean(name)
		switch {
		case err != nil:
			in.fail(name, err)
		case entry.IsDir() && entry.Name() == ".git":
			return filepath.SkipDir
		case entry.IsDir():
			// The walk goes into it next.
		case !entry.Type().IsRegular():
			in.addIrregular(name)
		default:
			in.addByName(name)
		}
		return nil
	})
}

// addIrregular takes a link to a file, or a broken one, which then fails. Reading a pipe or a device could hang.
func (in *Inputs) addIrregular(name string) {
	info, err := os.Stat(name)
	switch {
	case err == nil && info.IsDir():
		in.skip(name, folderLink)
	case err == nil && !info.Mode().IsRegular():
		in.skip(name, notAFile)
	default:
		in.addByName(name)
	}
}

func (in *Inputs) skip(name string, reason text.Text) {
	in.Skipped = append(in.Skipped, audit.SkippedFile{Name: name, Reason: reason})
}

// addByName takes a file of a folder if its name is that of a report or a zip, and otherwise skips it.
func (in *Inputs) addByName(name string) {
	if isReportOrZip(name) {
		in.addFile(name)
	} else {
		in.skipByName(name)
	}
}

func isReportOrZip(name string) bool {
	base := path.Base(filepath.ToSlash(name))
	if isLock(base) || isMacOSCompanion(base) {
		return false
	}
	return isZip(base) || slices.Contains(reportEndings, strings.ToLower(path.Ext(base)))
}

func isMacOSCompanion(base string) bool { return strings.HasPrefix(base, "._") }

// skipByName lists a file that is no report as skipped, unless it is only a lock.
func (in *Inputs) skipByName(name string) {
	base := path.Base(filepath.ToSlash(name))
	switch {
	case isMacOSCompanion(base):
		in.skip(name, macOSCompanion)
	case !isLock(base):
		in.skip(name, otherEnding)
	}
}

func (in *Inputs) addFile(name string) {
	cleaned := filepath.Clean(name)
	if in.seen[cleaned] {
		in.found++
		return
	}
	in.seen[cleaned] = true
	in.OnDisk = append(in.OnDisk, name)

	if !isZip(name) {
		in.list(name, nil)
		return
	}
	isBatch, err := in.addArchive(name)
	switch {
	case err != nil:
		in.fail(name, err)
	case !isBatch:
		in.list(name, nil)
	}
}

// ReadFile reads a file, unless it is past the limit.
func ReadFile(name string) ([]byte, error) { return readInto(nil, name) }

func readInto(buffer []byte, name string) ([]byte, error) {
	file, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	if info.Size() > int64(limit.FileSize.Most) {
		return nil, limit.FileSize.Refusal()
	}
	data := bytes.NewBuffer(slices.Grow(buffer[:0], int(info.Size())+bytes.MinRead))
	if _, err := data.ReadFrom(io.LimitReader(file, int64(limit.FileSize.Most)+1)); err != nil {
		return nil, err
	}
	return data.Bytes(), limit.FileSize.Check(data.Len())
}
