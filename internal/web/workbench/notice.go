package workbench

import (
	"cmp"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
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
		Key: facilityKey(addressee), IsBatch: s.isBatch,
		Facility: c.say(text.Of(addressee.FacilityName)), FacilityID: c.say(text.Of(addressee.FacilityID)),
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
func (all *conclusion) filingsOf(facility string) (indexes []int) {
	for i, r := range all.Reports {
		if facilityKey(r) == facility {
			indexes = append(indexes, i)
		}
	}
	slices.SortStableFunc(indexes, func(i, j int) int {
		a := all.Reports[i]
		b := all.Reports[j]
		return cmp.Or(cmp.Compare(b.Kind, a.Kind), a.Year-b.Year, a.Quarter-b.Quarter)
	})
	return indexes
}

// unreadableBeside gives the indexes of the other unreadable files in the folders of some reports.
func (all *conclusion) unreadableBeside(own []int) (indexes []int) {
	folders := map[string]bool{}
	for _, i := range own {
		folders[path.Dir(all.Reports[i].File)] = true
	}
	for i, r := range all.Reports {
		if r.Error != nil && folders[path.Dir(r.File)] && !slices.Contains(own, i) {
			indexes = append(indexes, i)
		}
	}
	return indexes
}

var namesake = text.Define("namesake-in-notice", "{0} (no. {1})", "{0}（第 {1} 份）")

// namesInNotice leaves out the reviewer's own folders, and numbers the files that then have one name.
func (all *conclusion) namesInNotice(indexes []int) (names []text.Text) {
	nameOf := func(i int) string { return audit.Name(path.Base(all.Reports[i].File), all.Reports[i].Part) }
	uses := map[string]int{}
	for _, i := range indexes {
		uses[nameOf(i)]++
	}
	numbers := map[string]int{}
	for _, i := range indexes {
		name := text.InFull(nameOf(i))
		if uses[nameOf(i)] > 1 {
			numbers[nameOf(i)]++
			name = namesake.With(name, text.Int(numbers[nameOf(i)]))
		}
		names = append(names, name)
	}
	return names
}

const (
	// A finding of this rule says what could not be read, which need be no fault of the filer's.
	ruleOfDoubt = "structure/layout"
	// A finding of this rule names another facility's filing, so it stays with the reviewer at any severity.
	ruleOfCopies = "screening/copied-inputs"
)

// A notice asks about so many of the largest claims of each filing.
const claimsInNotice = 5

var declinedInNotice = text.Both(
	"How the workbook arrives at its totals could not be told with certainty, so they were not recomputed.",
	"無法確認活頁簿的計算方式，因此未能重算排放量。")

func (c *call) noticeFiling(r *audit.Report) noticeFiling {
	filing := noticeFiling{Kind: c.say(titleOfKind(r.Kind)), Period: c.say(r.Period()), Process: c.say(text.Of(r.Process))}
	keys := itemKeys{}
	for _, f := range r.Findings {
		var items *[]noticeItem
		switch {
		case f.Rule.ID == ruleOfCopies:
			continue
		case f.Rule.ID == ruleOfDoubt:
			items = &filing.Unread
		case f.Severity == audit.Error:
			items = &filing.Faults
		case f.Severity == audit.Warning:
			items = &filing.Questions
		default:
			continue
		}
		*items = append(*items, c.noticeItem(f, keys.next(f.Rule.ID+f.Path)))
	}
	if r.Error != nil {
		filing.Unread = []noticeItem{{Key: "unread", Message: c.say(text.Sentence(r.Error))}}
	}
	if r.Declined && filing.Unread == nil {
		filing.Unread = []noticeItem{{Key: "unread", Message: c.say(declinedInNotice)}}
	}
	for i, claim := range r.Claims {
		filing.Evidence = append(filing.Evidence, noticeItem{
			Key: keys.next("claim" + claim.Path), Place: c.say(audit.CellOrLine(claim.Location)),
			Message: c.say(claim.Message), Papers: c.say(claim.Evidence), IsMinor: i >= claimsInNotice,
		})
	}
	return filing
}

func (c *call) noticeItem(f *audit.Finding, key string) noticeItem {
	return noticeItem{
		Key: key, Place: c.say(audit.CellOrLine(f.Location)), Stated: c.say(f.StatedText()), Expected: c.say(f.ExpectedText()),
		Title: c.say(f.Rule.Title), Message: c.say(f), Clause: c.say(f.Clause),
	}
}

// itemKeys numbers the items that are about one thing.
type itemKeys map[string]int

func (keys itemKeys) next(subject string) string {
	keys[subject]++
	return subject + " " + strconv.Itoa(keys[subject])
}
