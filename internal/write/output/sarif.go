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

// The parts of SARIF 2.1.0 that an audit needs.
type (
	sarifLog struct {
		Schema  string     `json:"$schema"`
		Version string     `json:"version"`
		Runs    []sarifRun `json:"runs"`
	}
	sarifRun struct {
		Tool struct {
			Driver sarifDriver `json:"driver"`
		} `json:"tool"`
		Invocations []sarifInvocation  `json:"invocations"`
		ColumnKind  string             `json:"columnKind"`
		Results     []sarifResult      `json:"results"`
		Properties  sarifRunProperties `json:"properties"`
	}
	sarifRunProperties struct {
		jsonRun
		// GitHub opens an alert for every result, a suppressed one too, so the waived findings are kept apart.
		Waived []sarifResult `json:"waived,omitempty"`
	}
	sarifDriver struct {
		Name    string      `json:"name"`
		Version string      `json:"version"`
		Rules   []sarifRule `json:"rules"`
	}
	sarifRule struct {
		ID      string    `json:"id"`
		Short   sarifText `json:"shortDescription"`
		Full    sarifText `json:"fullDescription"`
		Help    sarifText `json:"help"`
		Default struct {
			Level string `json:"level"`
		} `json:"defaultConfiguration"`
	}
	sarifText struct {
		Text string `json:"text"`
	}
	sarifInvocation struct {
		Successful    bool                `json:"executionSuccessful"`
		Notifications []sarifNotification `json:"toolExecutionNotifications,omitempty"`
	}
	sarifNotification struct {
		Level     string          `json:"level"`
		Message   sarifText       `json:"message"`
		Locations []sarifLocation `json:"locations,omitempty"`
	}
	sarifResult struct {
		RuleID    string `json:"ruleId"`
		RuleIndex int    `json:"ruleIndex"`
		sarifNotification
		Fingerprints sarifFingerprints  `json:"partialFingerprints"`
		Suppressions []sarifSuppression `json:"suppressions,omitempty"`
		Properties   sarifProperties    `json:"properties"`
	}
	// GitHub reads no fingerprint under another name.
	sarifFingerprints struct {
		Primary string `json:"primaryLocationLineHash"`
	}
	sarifProperties struct {
		jsonFinding
		Part string `json:"part,omitempty"`
	}
	sarifSuppression struct {
		Kind          string `json:"kind"`
		Justification string `json:"justification"`
	}
	sarifLocation struct {
		Physical struct {
			Artifact struct {
				URI string `json:"uri"`
			} `json:"artifactLocation"`
			Region *sarifRegion `json:"region,omitempty"`
		} `json:"physicalLocation"`
	}
	sarifRegion struct {
		Line   int32 `json:"startLine"`
		Column int32 `json:"startColumn,omitempty"`
	}
)

var sarifLevels = map[audit.Severity]string{audit.Error: "error", audit.Warning: "warning", audit.Info: "note"}

func writeSARIF(w io.Writer, a *audit.Audit, o Options) error {
	run := sarifRun{ColumnKind: "unicodeCodePoints", Results: []sarifResult{}}
	run.Properties.jsonRun = o.jsonRun(a)
	prints := fingerprints(a)
	driver := sarifDriver{"emitlint", version.String(), []sarifRule{}}
	invocation := sarifInvocation{Successful: a.Count(audit.Unreadable) == 0}
	notify := func(level, message string, at ...sarifLocation) {
		notification := sarifNotification{level, sarifText{sarifEscapes.Replace(message)}, at}
		invocation.Notifications = append(invocation.Notifications, notification)
	}
	for _, r := range a.Reports {
		if r.Error != nil {
			notify("error", o.ofPart(r, r.Error), sarifLocationOf(r.File, nil))
		} else if len(r.Unchecked) > 0 {
			notify("note", o.ofPart(r, tallyOf(r)), sarifLocationOf(r.File, nil))
		}
		for _, f := range r.Findings {
			run.Results = append(run.Results, o.sarifResult(r, f, driver.indexOf(f.Rule, o), prints[f]))
		}
		for _, f := range r.Waived {
			waived := o.sarifResult(r, f, driver.indexOf(f.Rule, o), prints[f])
			run.Properties.Waived = append(run.Properties.Waived, waived)
		}
	}
	for i, line := range o.SkippedLines(a) {
		notify("note", line, sarifLocationOf(a.Skipped[i].Name, nil))
	}
	for _, notice := range o.notices(a) {
		notify("note", notice)
	}
	run.Tool.Driver, run.Invocations = driver, []sarifInvocation{invocation}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(sarifLog{"https://json.schemastore.org/sarif-2.1.0.json", "2.1.0", []sarifRun{run}})
}

// indexOf finds a rule among the driver's, and adds it if it is not there yet.
func (d *sarifDriver) indexOf(rule *audit.Rule, o Options) int {
	if at := slices.IndexFunc(d.Rules, func(known sarifRule) bool { return known.ID == rule.ID }); at >= 0 {
		return at
	}
	doc := o.say(rule.Doc)
	clause := o.say(verdictLine.With(words["Clause"], rule.Citation()))
	described := sarifRule{
		ID: rule.ID, Short: sarifText{firstSentence(doc)}, Full: sarifText{doc}, Help: sarifText{doc + "\n\n" + clause},
	}
	described.Default.Level = sarifLevels[rule.Severity]
	d.Rules = append(d.Rules, described)
	return len(d.Rules) - 1
}

// An English sentence ends before a capital, which tells its full stop from that of an abbreviation.
var sentenceEnd = pattern.Lazy(`(。)|(\.) [A-Z]`)

func firstSentence(doc string) string {
	at := sentenceEnd().FindStringSubmatchIndex(doc)
	if at == nil {
		return doc
	}
	return doc[:max(at[3], at[5])]
}

// sarifEscapes keeps a report's brackets from being read as a link or a placeholder.
var sarifEscapes = strings.NewReplacer("[", `\[`, "]", `\]`, "{", "{{", "}", "}}")

func (o Options) sarifResult(r *audit.Report, f *audit.Finding, rule int, fingerprint string) sarifResult {
	message := o.say(f)
	// A workbook has no lines, so its cell leads the message.
	region := &sarifRegion{Line: max(1, f.Location.Row), Column: f.Location.Column}
	if f.Location.InGrid {
		message, region.Column = o.say(verdictLine.With(f.Location, text.InFull(message))), 0
	}
	if f.Location.Sheet != "" {
		region.Line = 1
	}
	message = o.ofPart(r, text.InFull(message))
	result := sarifResult{
		RuleID: f.Rule.ID, RuleIndex: rule, Fingerprints: sarifFingerprints{fingerprint},
		Properties:        sarifProperties{o.jsonFindings([]*audit.Finding{f})[0], r.Part},
		sarifNotification: sarifNotification{sarifLevels[f.Severity], sarifText{sarifEscapes.Replace(message)}, []sarifLocation{sarifLocationOf(r.File, region)}},
	}
	if f.Waiver != "" {
		result.Suppressions = []sarifSuppression{{"external", f.Waiver}}
	}
	return result
}

// ofPart leads a message with its part, since SARIF's location can only name the file.
func (o Options) ofPart(r *audit.Report, message text.Text) string {
	if r.Part == "" {
		return o.say(message)
	}
	return o.say(verdictLine.With(text.Of(r.Part), message))
}

func sarifLocationOf(file string, region *sarifRegion) (at sarifLocation) {
	uri := url.URL{Path: filepath.ToSlash(file)}
	if filepath.IsAbs(file) {
		uri.Scheme, uri.Path = "file", "/"+strings.TrimPrefix(uri.Path, "/")
	}
	at.Physical.Artifact.URI, at.Physical.Region = uri.String(), region
	return at
}
