package output

import (
	"encoding/json"
	"io"
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/base/version"
)

var sarifLevels = map[audit.Severity]string{audit.Error: "error", audit.Warning: "warning", audit.Info: "note"}

func writeSARIF(w io.Writer, a *audit.Audit, o Options) error {
	run := sarifRun{
		Invocations: []sarifInvocation{o.sarifInvocation(a)},
		ColumnKind:  "unicodeCodePoints",
		Results:     []sarifResult{},
		Properties:  sarifRunProperties{jsonRun: o.jsonRun(a)},
	}

	driver := sarifDriver{Name: "emitlint", Version: version.String(), Rules: []sarifRule{}}
	prints := fingerprints(a)
	for _, r := range a.Reports {
		for _, f := range r.Findings {
			ruleIndex := driver.register(f.Rule, o)
			run.Results = append(run.Results, o.sarifResult(r, f, ruleIndex, prints[f]))
		}
		for _, f := range r.Waived {
			ruleIndex := driver.register(f.Rule, o)
			run.Properties.Waived = append(run.Properties.Waived, o.sarifResult(r, f, ruleIndex, prints[f]))
		}
	}
	run.Tool.Driver = driver

	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(sarifLog{
		Schema:  "https://json.schemastore.org/sarif-2.1.0.json",
		Version: "2.1.0",
		Runs:    []sarifRun{run},
	})
}

// sarifInvocation tells of what is no finding: unreadable and skipped files, unchecked values, and the settings.
func (o Options) sarifInvocation(a *audit.Audit) sarifInvocation {
	var notifications []sarifNotification
	notify := func(level, message string, at ...sarifLocation) {
		notifications = append(notifications, newNotification(level, message, at...))
	}

	for _, r := range a.Reports {
		if r.Error != nil {
			notify("error", o.ofPart(r, r.Error), sarifLocationOf(r.File, nil))
		} else if len(r.Unchecked) > 0 {
			notify("note", o.ofPart(r, tallyOf(r)), sarifLocationOf(r.File, nil))
		}
	}
	for i, line := range o.SkippedLines(a) {
		notify("note", line, sarifLocationOf(a.Skipped[i].Name, nil))
	}
	for _, notice := range o.notices(a) {
		notify("note", notice)
	}
	return sarifInvocation{Successful: a.Count(audit.Unreadable) == 0, Notifications: notifications}
}

func newNotification(level, message string, at ...sarifLocation) sarifNotification {
	return sarifNotification{Level: level, Message: sarifText{sarifEscapes.Replace(message)}, Locations: at}
}

// register adds a rule to the driver's unless it is there already, and returns its index.
func (d *sarifDriver) register(rule *audit.Rule, o Options) int {
	if at := slices.IndexFunc(d.Rules, func(known sarifRule) bool { return known.ID == rule.ID }); at >= 0 {
		return at
	}

	doc := o.say(rule.Doc)
	clause := o.say(withColon.With(wordClause, rule.Citation()))
	described := sarifRule{
		ID:    rule.ID,
		Short: sarifText{firstSentence(doc)},
		Full:  sarifText{doc},
		Help:  sarifText{doc + "\n\n" + clause},
	}

	described.Default.Level = sarifLevels[rule.Severity]
	d.Rules = append(d.Rules, described)
	return len(d.Rules) - 1
}

// An English sentence ends before a capital, which tells its full stop from that of an abbreviation.
var sentenceEnd = pattern.Lazy(`(。)|(\.) [A-Z]`)

func firstSentence(doc string) string {
	match := sentenceEnd().FindStringSubmatchIndex(doc)
	if match == nil {
		return doc
	}
	// The group that did not match ends at -1.
	chineseEnd := match[3]
	englishEnd := match[5]
	return doc[:max(chineseEnd, englishEnd)]
}

// sarifEscapes keeps a report's brackets from being read as a link or a placeholder.
var sarifEscapes = strings.NewReplacer("[", `\[`, "]", `\]`, "{", "{{", "}", "}}")

func (o Options) sarifResult(r *audit.Report, f *audit.Finding, ruleIndex int, fingerprint string) sarifResult {
	message := o.say(f)
	region := &sarifRegion{Line: max(1, f.Location.Row), Column: f.Location.Column}
	// SARIF cannot point at a cell, so the cell leads the message.
	if f.Location.InGrid {
		message = o.say(withColon.With(f.Location, text.InFull(message)))
		region.Column = 0
	}
	// A row of CSV is a line of its file, but a workbook has no lines.
	if f.Location.Sheet != "" {
		region.Line = 1
	}
	message = o.ofPart(r, text.InFull(message))

	result := sarifResult{
		RuleID:            f.Rule.ID,
		RuleIndex:         ruleIndex,
		Fingerprints:      sarifFingerprints{fingerprint},
		Properties:        sarifProperties{o.jsonFinding(f), r.Part},
		sarifNotification: newNotification(sarifLevels[f.Severity], message, sarifLocationOf(r.File, region)),
	}
	if f.Waiver != "" {
		result.Suppressions = []sarifSuppression{{Kind: "external", Justification: f.Waiver}}
	}
	return result
}

// ofPart leads a message with its part, since SARIF's location can only name the file.
func (o Options) ofPart(r *audit.Report, message text.Text) string {
	if r.Part == "" {
		return o.say(message)
	}
	return o.say(withColon.With(text.Of(r.Part), message))
}

func sarifLocationOf(file string, region *sarifRegion) sarifLocation {
	uri := url.URL{Path: filepath.ToSlash(file)}
	if filepath.IsAbs(file) {
		uri.Scheme = "file"
		uri.Path = "/" + strings.TrimPrefix(uri.Path, "/")
	}
	var at sarifLocation
	at.Physical.Artifact.URI = uri.String()
	at.Physical.Region = region
	return at
}
