package output

import (
	"cmp"
	"encoding/xml"
	"io"
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
)

// The parts of JUnit's XML that an audit needs.
type (
	junitCounts struct {
		Name     string `xml:"name,attr"`
		Tests    int    `xml:"tests,attr"`
		Failures int    `xml:"failures,attr"`
		Errors   int    `xml:"errors,attr"`
		Skipped  int    `xml:"skipped,attr"`
	}
	junitSuites struct {
		XMLName xml.Name `xml:"testsuites"`
		junitCounts
		Suites []junitSuite `xml:"testsuite"`
	}
	junitSuite struct {
		junitCounts
		Cases  []junitCase `xml:"testcase"`
		Output string      `xml:"system-out,omitempty"`
	}
	junitCase struct {
		Class   string        `xml:"classname,attr"`
		Name    string        `xml:"name,attr"`
		Failure *junitOutcome `xml:"failure"`
		Error   *junitOutcome `xml:"error"`
		Skipped *junitOutcome `xml:"skipped"`
		Output  string        `xml:"system-out,omitempty"`
	}
	junitOutcome struct {
		Message string `xml:"message,attr"`
		Type    string `xml:"type,attr,omitempty"`
		Text    string `xml:",chardata"`
	}
)

func (c *junitCounts) count(test junitCase) {
	c.Tests++
	c.Failures += oneIf(test.Failure != nil)
	c.Errors += oneIf(test.Error != nil)
	c.Skipped += oneIf(test.Skipped != nil)
}

// writeJUnit makes each filing a suite and each finding a test, which fails if the finding fails the run.
func writeJUnit(w io.Writer, a *audit.Audit, o Options) error {
	all := junitSuites{junitCounts: junitCounts{Name: "emitlint"}}
	for _, r := range a.Reports {
		suite := junitSuite{Cases: o.junitCases(r, a.Settings)}
		suite.Name = text.Printable(r.Name())
		for i, test := range suite.Cases {
			suite.Cases[i].Class = suite.Name
			suite.count(test)
			all.count(test)
		}
		all.Suites = append(all.Suites, suite)
	}

	// JUnit has no place for remarks on the whole run, so the first suite carries them.
	remarks := append(o.notices(a), o.SkippedLines(a)...)
	all.Suites[0].Output = strings.Join(remarks, "\n")

	body, err := xml.MarshalIndent(all, "", "  ")
	if err != nil {
		return err
	}
	_, err = io.WriteString(w, xml.Header+string(body)+"\n")
	return err
}

func (o Options) junitCases(r *audit.Report, settings *audit.Settings) []junitCase {
	if r.Error != nil {
		return []junitCase{{Name: "read", Error: &junitOutcome{Message: o.say(r.Error)}}}
	}

	var cases []junitCase
	for _, f := range r.Findings {
		cases = append(cases, o.junitFinding(f, settings))
	}
	for _, f := range r.Waived {
		cases = append(cases, junitCase{
			Name:    o.junitName(f),
			Skipped: &junitOutcome{Message: o.waiver(f)},
			Output:  o.say(f),
		})
	}
	if len(r.Findings) == 0 {
		cases = append(cases, junitCase{Name: "audit", Output: o.say(tallyOf(r))})
	}
	if len(r.Unchecked) > 0 {
		cases = append(cases, o.junitUnchecked(r))
	}
	return cases
}

func (o Options) junitName(f *audit.Finding) string {
	place := cmp.Or(f.Path, o.say(f.Location))
	return f.Rule.ID + " " + text.Printable(place)
}

func (o Options) junitFinding(f *audit.Finding, settings *audit.Settings) junitCase {
	test := junitCase{Name: o.junitName(f)}
	placed := o.say(text.Words(f.Location, f))
	failsRun := settings.FailOn != audit.Off && f.Severity <= settings.FailOn
	if failsRun {
		test.Failure = &junitOutcome{Message: o.say(f), Type: f.Severity.String(), Text: placed}
	} else {
		test.Output = o.say(f.Severity) + " " + placed
	}
	return test
}

// junitUnchecked is one skipped test for all that went unchecked in a filing.
func (o Options) junitUnchecked(r *audit.Report) junitCase {
	var lines []string
	for _, u := range r.Unchecked {
		lines = append(lines, o.say(text.Words(u.Location, u.Label, u.Reason)))
	}
	return junitCase{
		Name:    "unchecked",
		Skipped: &junitOutcome{Message: o.say(tallyOf(r))},
		Output:  strings.Join(lines, "\n"),
	}
}
