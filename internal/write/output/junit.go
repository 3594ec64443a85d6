package output

import (
	"cmp"
	"encoding/xml"
	"io"
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
)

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
	all.Suites[0].Output = strings.Join(append(o.notices(a), o.SkippedLines(a)...), "\n")
	body, err := xml.MarshalIndent(all, "", "  ")
	if err == nil {
		_, err = io.WriteString(w, xml.Header+string(body)+"\n")
	}
	return err
}

func (o Options) junitCases(r *audit.Report, settings *audit.Settings) (cases []junitCase) {
	if r.Error != nil {
		return []junitCase{{Name: "read", Error: &junitOutcome{Message: o.say(r.Error)}}}
	}
	name := func(f *audit.Finding) string {
		return f.Rule.ID + " " + text.Printable(cmp.Or(f.Path, o.say(f.Location)))
	}
	for _, f := range r.Findings {
		test, said := junitCase{Name: name(f)}, o.say(text.Words(f.Location, f))
		if settings.FailOn != audit.Off && f.Severity <= settings.FailOn {
			test.Failure = &junitOutcome{o.say(f), f.Severity.String(), said}
		} else {
			test.Output = o.say(f.Severity) + " " + said
		}
		cases = append(cases, test)
	}
	for _, f := range r.Waived {
		cases = append(cases, junitCase{Name: name(f), Skipped: &junitOutcome{Message: o.say(waivedFor.With(text.InFull(f.Waiver)))}, Output: o.say(f)})
	}
	if len(r.Findings) == 0 {
		cases = append(cases, junitCase{Name: "audit", Output: o.say(tallyOf(r))})
	}
	if len(r.Unchecked) > 0 {
		var lines []string
		for _, u := range r.Unchecked {
			lines = append(lines, o.say(text.Words(u.Location, u.Label, u.Reason)))
		}
		cases = append(cases, junitCase{Name: "unchecked", Skipped: &junitOutcome{Message: o.say(tallyOf(r))}, Output: strings.Join(lines, "\n")})
	}
	return cases
}
