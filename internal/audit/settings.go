package audit

import (
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
)

// Settings holds what differs from the defaults. The zero Settings is the default.
type Settings struct {
	// File is where the settings came from.
	File         string
	Severities   map[string]Severity
	TolerancePct *exact.Number
	GridFactors  map[int]exact.Number
	// CarbonFeeRate is in NT$ a tonne. It is nil for the general rate.
	CarbonFeeRate *exact.Number
	Waivers       []Waiver
	// Supplied lists the facts that flags gave.
	Supplied []string
	// GivenOnPage lists the same of the page: the layout, the corrections and the facts that were typed.
	GivenOnPage []text.Text
	// FailOn is the mildest severity that fails a run, or Off if none does.
	FailOn Severity
}

var defaultTolerancePct = exact.Must("0.1")

// Tolerance is the fraction by which a value with no set precision may be off.
func (s *Settings) Tolerance() exact.Number {
	if s.TolerancePct == nil {
		return defaultTolerancePct.Shift(-2)
	}
	return s.TolerancePct.Shift(-2)
}

// WithGivenOnPage gives the same settings, with what a person has given on the page.
func (s *Settings) WithGivenOnPage(given []text.Text) *Settings {
	if len(given) == 0 {
		return s
	}
	settings := *s
	settings.GivenOnPage = given
	return &settings
}

// Waiver sets findings aside, for a reason. Its empty fields match anything.
type Waiver struct {
	Rule, File, Facility, Path, Reason string
	Year, Quarter                      int
	Line                               int
}

func (w Waiver) covers(r *Report, f *Finding) bool {
	return w.Rule == f.Rule.ID && strings.HasPrefix(f.Path+"/", w.Path+"/") &&
		(w.Facility == "" || strings.EqualFold(w.Facility, r.FacilityID)) &&
		(w.Year == 0 || w.Year == r.Year) && (w.Quarter == 0 || w.Quarter == r.Quarter) &&
		(w.File == "" || endsLike(filepath.ToSlash(r.File), w.File))
}

// endsLike matches a pattern against as many of a file's last segments as it has itself.
func endsLike(file, pattern string) bool {
	segments := strings.Split(file, "/")
	pattern = path.Clean(pattern)
	tail := segments[max(0, len(segments)-strings.Count(pattern, "/")-1):]
	matched, _ := path.Match(pattern, strings.Join(tail, "/")) // The configuration's reader refuses a bad pattern.
	return matched
}

// Conclude applies the severities and waivers to every finding, and gives each report its verdict.
func (s *Settings) Conclude(reports ...*Report) *Audit {
	used := make([]bool, len(s.Waivers))
	for _, r := range reports {
		r.Findings = slices.DeleteFunc(r.Findings, func(f *Finding) bool {
			if severity, set := s.Severities[f.Rule.ID]; set {
				f.Severity = severity
			}
			for i, waiver := range s.Waivers {
				if f.Severity != Off && waiver.covers(r, f) {
					used[i], f.Waiver, r.Waived = true, waiver.Reason, append(r.Waived, f)
					return true
				}
			}
			return f.Severity == Off
		})
		slices.SortStableFunc(r.Findings, (*Finding).Compare)
		switch {
		case r.Error != nil:
			r.Verdict = Unreadable
		case r.Declined || r.Count(Error) > 0 || s.Fails(r):
			r.Verdict = Failed
		default:
			r.Verdict = Passed
		}
	}
	a := &Audit{Reports: reports, Settings: s}
	for i, waiver := range s.Waivers {
		if !used[i] {
			a.UnusedWaivers = append(a.UnusedWaivers, waiver)
		}
	}
	return a
}

// Fails reports whether a concluded report has a finding that fails the run.
// A declined report fails though its findings be waived, since nothing of it was checked.
func (s *Settings) Fails(r *Report) bool {
	if s.FailOn == Off {
		return false
	}
	return r.Declined || (len(r.Findings) > 0 && r.Findings[0].Severity <= s.FailOn)
}
