package checks

import (
	"cmp"
	"crypto/sha256"
	"slices"

	"github.com/emitlint/emitlint/checks/internal/common"
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/kind"
)

// Screen compares each filing with the others, and adds what it finds to the report of the later one.
func Screen(reports []*audit.Report) {
	reports = slices.DeleteFunc(slices.Clone(reports), isUnidentified)
	slices.SortStableFunc(reports, func(a, b *audit.Report) int {
		return cmp.Or(a.Year-b.Year, a.Quarter-b.Quarter)
	})

	identities := identify(reports)
	earlier := history{latest: map[series]*audit.Report{}, firstWith: map[uint64]*audit.Report{}}
	for _, report := range reports {
		comparison := earlier.add(report, identities[report])
		for _, rule := range common.Screening {
			comparison.Run(rule)
		}
		for _, rule := range kind.Named(report.Kind).Suite.Screening {
			comparison.Run(rule)
		}
	}
}

// isUnidentified is true of a report that does not surely say whose it is, and for when.
func isUnidentified(r *audit.Report) bool {
	if r.Error != nil || r.Declined {
		return true
	}
	return r.FacilityID == "" || r.Year == 0
}

// series is what a facility's filings for one quarter share from year to year.
type series struct {
	kind     string
	facility string
	process  string
	quarter  int
	// part is set only where nothing else tells a workbook's filings apart.
	part string
}

// identify gives each filing its series.
func identify(reports []*audit.Report) map[*audit.Report]series {
	type placeInFile struct {
		series series
		year   int
		file   string
		sum    [sha256.Size]byte
	}
	identities := make(map[*audit.Report]series, len(reports))
	parts := map[placeInFile][]*audit.Report{}
	for _, r := range reports {
		s := series{kind: r.Kind, facility: text.Fold(r.FacilityID), process: text.Fold(r.Process), quarter: r.Quarter}
		identities[r] = s
		if r.Part != "" {
			place := placeInFile{series: s, year: r.Year, file: r.File, sum: r.SHA256}
			parts[place] = append(parts[place], r)
		}
	}

	// Two parts of one workbook are not the same filing sent twice, though they may name no process.
	for place, alike := range parts {
		if len(alike) == 1 {
			continue
		}
		for _, r := range alike {
			s := place.series
			s.part = r.Part
			identities[r] = s
		}
	}
	return identities
}

// history is what screening remembers of the filings that it has seen. They come in the order of their periods.
type history struct {
	latest    map[series]*audit.Report
	firstWith map[uint64]*audit.Report
}

// add sets a filing beside the earlier ones, and remembers it unless it is a duplicate.
func (h history) add(report *audit.Report, s series) *audit.Comparison {
	previous := h.latest[s]
	if previous != nil && previous.Year == report.Year {
		return &audit.Comparison{Report: report, Original: previous}
	}

	h.latest[s] = report
	for _, digest := range report.Traits.Inputs {
		if h.firstWith[digest.Sum] == nil {
			h.firstWith[digest.Sum] = report
		}
	}
	return &audit.Comparison{Report: report, Previous: previous, FirstWith: h.firstWith}
}
