package output

import (
	"encoding/json"
	"io"
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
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
		Invocations []sarifInvocation `json:"invocations"`
		ColumnKind  string            `json:"columnKind"`
		Results     []sarifResult     `json:"results"`
		Properties  jsonRun           `json:"properties"`
	}
	sarifDriver struct {
		Name    string      `json:"name"`
		Version string      `json:"version"`
		Rules   []sarifRule `json:"rules"`
	}
	sarifRule struct {
		ID          string    `json:"id"`
		Description sarifText `json:"shortDescription"`
		Help        sarifText `json:"help"`
		Default     struct {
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
		Suppressions []sarifSuppression `json:"suppressions,omitempty"`
		Properties   sarifProperties    `json:"properties"`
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
	run := sarifRun{ColumnKind: "unicodeCodePoints", Results: []sarifResult{}, Properties: o.jsonRun(a)}
	driver := sarifDriver{"emitlint", version.String(), []sarifRule{}}
	invocation := sarifInvocation{Successful: a.Count(audit.Unreadable) == 0}
	notify := func(level, message string, at ...sarifLocation) {
		invocation.Notifications = append(invocation.Notifications, sarifNotification{level, sarifText{message}, at})
	}
	for _, r := range a.Reports {
		if r.Error != nil {
			notify("error", o.ofPart(r, r.Error), sarifLocationOf(r.File, nil))
		} else if len(r.Unchecked) > 0 {
			notify("note", o.ofPart(r, tallyOf(r)), sarifLocationOf(r.File, nil))
		}
		for _, f := range slices.Concat(r.Findings, r.Waived) {
			index := slices.IndexFunc(driver.Rules, func(rule sarifRule) bool { return rule.ID == f.Rule.ID })
			if index < 0 {
				rule := sarifRule{ID: f.Rule.ID, Description: sarifText{o.say(f.Rule.Doc)}, Help: sarifText{o.word("Clause") + ": " + o.say(f.Rule.Clause)}}
				rule.Default.Level = sarifLevels[f.Rule.Severity]
				index, driver.Rules = len(driver.Rules), append(driver.Rules, rule)
			}
			run.Results = append(run.Results, o.sarifResult(r, f, index))
		}
	}
	for _, notice := range o.notices(a) {
		notify("note", notice)
	}
	run.Tool.Driver, run.Invocations = driver, []sarifInvocation{invocation}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(sarifLog{"https://json.schemastore.org/sarif-2.1.0.json", "2.1.0", []sarifRun{run}})
}

// sarifEscapes keeps a report's brackets from being read as a link or a placeholder.
var sarifEscapes = strings.NewReplacer("[", `\[`, "]", `\]`, "{", "{{", "}", "}}")

func (o Options) sarifResult(r *audit.Report, f *audit.Finding, rule int) sarifResult {
	message := o.say(f)
	// A workbook has no lines, so its cell leads the message.
	region := &sarifRegion{Line: max(1, f.Location.Row), Column: f.Location.Column}
	if f.Location.InGrid {
		message, region.Column = o.say(verdictLine.With(f.Location, text.Whole(message))), 0
	}
	if f.Location.Sheet != "" {
		region.Line = 1
	}
	message = o.ofPart(r, text.Whole(message))
	result := sarifResult{
		RuleID: f.Rule.ID, RuleIndex: rule,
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
