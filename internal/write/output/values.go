package output

import (
	"encoding/hex"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
)

// This file words the parts of a report that several formats show alike.

// checksum is the SHA-256 of a report's file in hexadecimal, or "" if the file could not be opened.
func checksum(r *audit.Report) string {
	if r.SHA256 == [len(r.SHA256)]byte{} {
		return ""
	}
	return hex.EncodeToString(r.SHA256[:])
}

func (o Options) clause(f *audit.Finding) string {
	if f.Clause == nil {
		return ""
	}
	return o.say(f.Clause)
}

func isNumber(s string) bool {
	_, err := exact.Parse(s)
	return err == nil
}

func cellName(at document.Location) string {
	if !at.Known() {
		return ""
	}
	return at.CellName()
}

// joined leaves out the parts that are empty.
func joined(separator string, parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), separator)
}

// FindingTitle is the title of a finding's rule, with its cause if it has one.
func FindingTitle(f *audit.Finding) text.Text {
	if f.Cause == "" {
		return f.Rule.Title
	}
	return withBrackets.With(f.Rule.Title, f.CauseTitle())
}

// footnotes are a finding's clause and cause, and how far it reaches. One that is at no cell has its pointer too.
func (o Options) footnotes(f *audit.Finding) []string {
	var notes []string
	if !f.Location.InGrid && f.Path != "" {
		notes = append(notes, text.Printable(f.Path))
	}
	if f.Clause != nil {
		notes = append(notes, o.say(f.Clause))
	}
	if f.Cause != "" {
		notes = append(notes, o.say(causedBy.With(f.CauseTitle())))
	}
	if len(f.Affects) > 0 {
		affected := counted(len(f.Affects), "other value")
		notes = append(notes, o.say(carriedInto.With(affected)))
	}
	return notes
}

// subject says what a report is, whose and for when.
func (o Options) subject(r *audit.Report) string {
	if r.Error != nil {
		return ""
	}
	parts := []string{schema.Of(r.Kind).Root.Title.In(o.Lang), facility(r), r.Process, r.Period().In(o.Lang)}
	comma := text.Both(", ", "，").In(o.Lang)
	return text.Printable(joined(comma, parts...))
}

// facility is the control number and the name, cut short if they are long. It is the same in both languages.
func facility(r *audit.Report) string {
	name := strings.TrimSpace(r.FacilityID + " " + r.FacilityName)
	return text.Of(name).In(text.English)
}

// digits gives a number as it is stored, or the text that stands for an absent one.
func digits(n *exact.Number, absent string) string {
	if n == nil {
		return absent
	}
	return n.String()
}

// amount is digits for a display.
func (o Options) amount(n *exact.Number, absent string) string {
	return o.say(text.Number(digits(n, absent)))
}

func (o Options) signed(n exact.Number) string { return o.say(text.Number(audit.Signed(n))) }

// difference is stated less recomputed, with its share of the latter.
func (o Options) difference(f *audit.Figure) string {
	amount, known := f.Difference()
	if !known || amount.IsZero() || f.Agrees {
		return ""
	}
	if pct, ok := amount.PercentOf(*f.Recomputed); ok && !pct.Round(1).IsZero() {
		return o.signed(amount) + " (" + o.signed(pct.Round(1)) + "%)"
	}
	return o.signed(amount)
}

// includesEstimate reports whether a figure has a recomputed value that rests in part on an estimate.
func includesEstimate(f *audit.Figure) bool { return f.Estimated && f.Recomputed != nil }

// waiver says why a finding is waived.
func (o Options) waiver(f *audit.Finding) string { return o.say(waivedFor.With(text.InFull(f.Waiver))) }
