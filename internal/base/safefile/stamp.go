package safefile

import (
	"crypto/sha256"
	"encoding/binary"
	"io"
	"os"
	"time"
)

// A stamp is a digest of a file's content and its writer, kept in the last digits of the time of its last change.
// It tells an untouched output from one that a person went on with, and needs no byte in the file or elsewhere.
// Any saving sets a new time, which fits the stamp once in a million. A file system with coarser times keeps none.
const (
	stampTick   = 100 * time.Nanosecond // NTFS keeps no less.
	stampValues = 1_000_000
	stampSpan   = stampValues * stampTick
)

func stampOf(name, writer string) (stamp time.Duration, changed time.Time, ok bool) {
	info, err := os.Stat(name)
	if err != nil || !info.Mode().IsRegular() {
		return 0, changed, false
	}
	file, err := os.Open(name)
	if err != nil {
		return 0, changed, false
	}
	defer file.Close()
	digest := sha256.New()
	if _, err := io.Copy(digest, file); err != nil {
		return 0, changed, false
	}
	sum := sha256.Sum256(digest.Sum([]byte(writer)))
	return time.Duration(binary.BigEndian.Uint32(sum[:])%stampValues) * stampTick, info.ModTime(), true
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
	_ = os.Chtimes(name, time.Time{}, stamped) // A file without a stamp is only guarded more.
}

// IsStamped reports whether a file is as the writer left it.
func IsStamped(name, writer string) bool {
	stamp, changed, ok := stampOf(name, writer)
	return ok && changed.Sub(changed.Truncate(stampSpan)) == stamp
}
