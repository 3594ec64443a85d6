package workbench

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/write/output"
)

// noticeView is what a draft of a correction notice asks of one facility.
type noticeView struct {
	// Key is the same from whichever of the facility's filings the draft is opened.
	Key        string         `json:"key"`
	Facility   string         `json:"facility"`
	FacilityID string         `json:"facilityId"`
	Filings    []noticeFiling `json:"filings"`
	// IsBatch is set where there is a worklist to go back to.
	IsBatch bool `json:"isBatch"`
}

type noticeFiling struct {
	filingID
	Name    string `json:"name"`
	Kind    string `json:"kind"`
	Period  string `json:"period"`
	Process string `json:"process"`
	// IsNearby marks an unreadable file that lies beside the facility's. Whose it is, only the reviewer can say.
	IsNearby bool `json:"isNearby"`
	// OtherName is set where a filing has the facility's control number under another name, as a mistyped one would.
	OtherName string `json:"otherName"`
	// Folder is for the reviewer's eyes, and is not printed.
	Folder string `json:"folder"`

	Faults    []noticeItem `json:"faults,omitempty"`
	Unread    []noticeItem `json:"unread,omitempty"`
	Questions []noticeItem `json:"questions,omitempty"`
	Evidence  []noticeItem `json:"evidence,omitempty"`
}

type noticeItem struct {
	// Key tells the item from the others of its filing, in either language.
	Key      string `json:"key"`
	Place    string `json:"place"`
	Stated   string `json:"stated"`
	Expected string `json:"expected"`
	Title    string `json:"title"`
	Message  string `json:"message"`
	Clause   string `json:"clause"`
	Papers   string `json:"papers"`
	// IsMinor marks a claim that is offered, but not asked about unless the reviewer says so.
	IsMinor bool `json:"isMinor"`
}

// notice drafts the notice to the facility of one filing. It covers all the filings of that facility.
func (s *Session) notice(c *call, id filingID) (noticeView, error) {
	all := s.conclude()
	at := slices.Index(all.ids, id)
	if at < 0 {
		return noticeView{}, noSuchFiling.With()
	}

	c.lang = c.lang.InNotice()
	addressee := all.Reports[at]
	own := all.filingsOf(facilityKey(addressee))
	indexes := slices.Concat(own, all.unreadableBeside(own))
	names := all.namesInNotice(indexes)
	view := noticeView{
		Key:        facilityKey(addressee),
		IsBatch:    s.isBatch,
		Facility:   c.say(text.Of(addressee.FacilityName)),
		FacilityID: c.say(text.Of(addressee.FacilityID)),
	}

	for n, i := range indexes {
		r := all.Reports[i]
		filing := c.noticeFiling(r)
		filing.filingID = all.ids[i]
		filing.Name = c.say(names[n])
		folder, _ := path.Split(r.File)
		filing.Folder = text.Printable(folder)
		filing.IsNearby = n >= len(own)
		if !mayBeOneName(r.FacilityName, addressee.FacilityName) {
			filing.OtherName = c.say(text.Of(r.FacilityName))
			// The other name has a draft of its own.
			view.Key = facilityKey(addressee) + " " + text.Plain(addressee.FacilityName)
		}
		view.Filings = append(view.Filings, filing)
	}
	return view, nil
}

// mayBeOneName allows for a plant's name after the company's, and for a name that is not given.
func mayBeOneName(a, b string) bool {
	a = text.Plain(a)
	b = text.Plain(b)
	return strings.Contains(a, b) || strings.Contains(b, a)
}

// facilityKey goes by the name only where there is no control number, since a company's plants share their name.
func facilityKey(r *audit.Report) string {
	switch {
	case r.FacilityID != "":
		return "id " + strings.ToUpper(text.Plain(r.FacilityID))
	case r.FacilityName != "":
		return "name " + text.Plain(r.FacilityName)
	}
	return "file " + r.File
}

// filingsOf gives the indexes of a facility's reports, by kind and then by period.
func (all *conclusion) filingsOf(facility string) []int {
	var indexes []int
	for i, r := range all.Reports {
		if facilityKey(r) == facility {
			indexes = append(indexes, i)
		}
	}
	slices.SortStableFunc(indexes, func(i, j int) int {
		a := all.Reports[i]
		b := all.Reports[j]
		return cmp.Or(output.CompareKinds(a.Kind, b.Kind), a.Year-b.Year, a.Quarter-b.Quarter)
	})
	return indexes
}

// unreadableBeside gives the indexes of the other unreadable files in the folders of some reports.
func (all *conclusion) unreadableBeside(own []int) []int {
	folders := map[string]bool{}
	for _, i := range own {
		folders[path.Dir(all.Reports[i].File)] = true
	}
	var indexes []int
	for i, r := range all.Reports {
		if r.Error != nil && folders[path.Dir(r.File)] && !slices.Contains(own, i) {
			indexes = append(indexes, i)
		}
	}
	return indexes
}

var numberedName = text.Define("namesake-in-notice", "{0} (no. {1})", "{0}（第 {1} 份）")

// namesInNotice leaves out the reviewer's own folders, and numbers the files that then have one name.
func (all *conclusion) namesInNotice(indexes []int) []text.Text {
	nameOf := func(i int) string { return audit.Name(path.Base(all.Reports[i].File), all.Reports[i].Part) }
	uses := map[string]int{}
	for _, i := range indexes {
		uses[nameOf(i)]++
	}

	numbers := map[string]int{}
	var names []text.Text
	for _, i := range indexes {
		name := text.InFull(nameOf(i))
		if uses[nameOf(i)] > 1 {
			numbers[nameOf(i)]++
			name = numberedName.With(name, text.Int(numbers[nameOf(i)]))
		}
		names = append(names, name)
	}
	return names
}
