package safefile

import (
	"crypto/sha256"
	"encoding/binary"
	"io"
	"os"
	"time"
)

// A stamp is a digest of a file's content and of the command that wrote it. It is kept in the fraction of a second
// of the time of the file's last change.
//
// It tells an untouched output from one that a person went on with, and needs no byte in the file or elsewhere.
// Any saving sets a new time, which fits the stamp once in a million. A file system with coarser times keeps none.
const (
	stampTick   = 100 * time.Nanosecond // NTFS keeps no less.
	stampValues = 1_000_000
	stampSpan   = stampValues * stampTick
)

// stampOf works out the stamp that a file should have, and returns it with the time of the file's last change.
// It is false for anything but a regular file that can be read.
func stampOf(name, writer string) (stamp time.Duration, changed time.Time, ok bool) {
	info, err := os.Stat(name)
	if err != nil || !info.Mode().IsRegular() {
		return 0, time.Time{}, false
	}
	content, err := digestOf(name)
	if err != nil {
		return 0, time.Time{}, false
	}
	sum := sha256.Sum256(append([]byte(writer), content...))
	ticks := binary.BigEndian.Uint32(sum[:]) % stampValues
	return time.Duration(ticks) * stampTick, info.ModTime(), true
}

func digestOf(name string) ([]byte, error) {
	file, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	digest := sha256.New()
	_, err = io.Copy(digest, file)
	return digest.Sum(nil), err
}

// Stamp marks a file as one that the writer has just made. Its time goes back by less than a tenth of a second.
func Stamp(name, writer string) {
	stamp, changed, ok := stampOf(name, writer)
	if !ok {
		return
	}
	stamped := changed.Truncate(stampSpan).Add(stamp)
	if stamped.After(changed) {
		stamped = stamped.Add(-stampSpan)
	}
	_ = os.Chtimes(name, time.Time{}, stamped) // Without its stamp, the file is only harder to overwrite.
}

// IsStamped reports whether a file is as the writer left it.
func IsStamped(name, writer string) bool {
	stamp, changed, ok := stampOf(name, writer)
	return ok && changed.Sub(changed.Truncate(stampSpan)) == stamp
}
