package audit

import (
	"path"
	"path/filepath"
	"strings"
)

// Waiver sets the findings of a rule aside, for a reason.
// The file, the facility, the path and the period narrow it. One that is empty or zero matches anything.
type Waiver struct {
	Rule     string
	File     string
	Facility string
	Path     string
	Reason   string
	Year     int
	Quarter  int
	// Line is where the configuration has the waiver.
	Line int
}

func (w Waiver) covers(r *Report, f *Finding) bool {
	isBeneathPath := strings.HasPrefix(f.Path+"/", w.Path+"/")
	return w.Rule == f.Rule.ID && isBeneathPath && w.coversFiling(r)
}

func (w Waiver) coversFiling(r *Report) bool {
	switch {
	case w.Facility != "" && !strings.EqualFold(w.Facility, r.FacilityID):
		return false
	case w.Year != 0 && w.Year != r.Year:
		return false
	case w.Quarter != 0 && w.Quarter != r.Quarter:
		return false
	}
	return w.File == "" || endsLike(filepath.ToSlash(r.File), w.File)
}

// endsLike matches a pattern against as many of a file's last segments as it has itself.
func endsLike(file, pattern string) bool {
	segments := strings.Split(file, "/")
	pattern = path.Clean(pattern)
	tail := segments[max(0, len(segments)-strings.Count(pattern, "/")-1):]
	matched, _ := path.Match(pattern, strings.Join(tail, "/")) // The configuration's reader refuses a bad pattern.
	return matched
}
