package main

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/emitlint/emitlint/internal/testkit/mutate/mutant"
)

// suite is the instrumented test binary of one package.
type suite struct {
	folder string
	binary string
	skip   string
	// reachedBy lists the tests in which each mutant would change something.
	reachedBy map[int][]string
	// took is how long all the tests take.
	took time.Duration
	// isSlow marks the tests that are left until the likeliest have not caught a mutant.
	isSlow map[string]bool
}

// whileStarting stands for a test in reachedBy, where a mutant changes a variable of its package.
const whileStarting = ""

// buildSuite builds a package's tests, and runs them once with no mutant, to learn which reach which.
func buildSuite(folder, binary, overlayPath, skip string) (*suite, error) {
	build := exec.Command("go", "test", "-c", "-vet=off", "-overlay", overlayPath, "-o", binary, folder)
	if output, err := build.CombinedOutput(); err != nil {
		return nil, fmt.Errorf("building %s: %w\n%s", folder, err, output)
	}

	s := &suite{folder: folder, binary: binary, skip: skip, reachedBy: map[int][]string{}}
	logPath := binary + ".log"
	if err := os.WriteFile(logPath, nil, 0o600); err != nil {
		return nil, err
	}
	started := time.Now()
	survey := s.command(context.Background(), mutant.LogVariable+"="+logPath, "")
	survey.Args = append(survey.Args, "-test.v")
	output, err := survey.CombinedOutput()
	if err != nil {
		return nil, fmt.Errorf("the tests of %s fail with no mutant: %w\n%s", folder, err, output)
	}
	s.took = time.Since(started)
	s.isSlow = slowTestsIn(string(output))
	return s, s.readLog(logPath)
}

// slowTest is the line of a test that took a fifth of a second or more.
var slowTest = regexp.MustCompile(`--- PASS: (\S+) \((?:[1-9]|0\.[2-9])`)

func slowTestsIn(output string) map[string]bool {
	isSlow := map[string]bool{}
	for _, match := range slowTest.FindAllStringSubmatch(output, -1) {
		isSlow[match[1]] = true
	}
	return isSlow
}

func (s *suite) command(ctx context.Context, variable, tests string) *exec.Cmd {
	command := exec.CommandContext(ctx, s.binary,
		"-test.failfast", "-test.parallel=1", "-test.run="+tests, "-test.skip="+s.skip)
	command.Dir = s.folder
	// The runs are short, so collecting garbage often would only slow them.
	command.Env = append(os.Environ(), variable, "GOGC=400")
	return command
}

func (s *suite) readLog(path string) error {
	log, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	for line := range strings.Lines(string(log)) {
		digits, test, _ := strings.Cut(strings.TrimSuffix(line, "\n"), " ")
		id, err := strconv.Atoi(digits)
		if err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
		if !slices.Contains(s.reachedBy[id], test) {
			s.reachedBy[id] = append(s.reachedBy[id], test)
		}
	}
	return nil
}

// catches reports whether one of the tests fails, panics or hangs with the mutant.
func (s *suite) catches(m mutation, tests []string) bool {
	if len(tests) == 0 {
		return false
	}
	// The margin is for a busy machine.
	patience := 5*s.took + 10*time.Second
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	return s.command(ctx, mutant.ActiveVariable+"="+strconv.Itoa(m.id), patternOf(tests)).Run() != nil
}

// likeliestTests picks, of the tests that reach a mutant, those that go deepest into the code around it.
// They catch most mutants, in a small part of the time that all would take.
func (s *suite) likeliestTests(m mutation, all []mutation) []string {
	const mostTests = 30
	// A test scores for each mutant of the file that it reaches: more if that is near, and if few other tests do.
	scores := map[string]float64{}
	for _, other := range all {
		if other.path != m.path {
			continue
		}
		distance := max(other.line-m.line, m.line-other.line)
		reaching := s.reachedBy[other.id]
		for _, test := range reaching {
			scores[test] += 1 / float64(len(reaching)*(distance+5))
		}
	}

	tests := slices.Clone(s.reachedBy[m.id])
	if slices.Contains(tests, whileStarting) {
		delete(scores, whileStarting)
		tests = slices.Sorted(maps.Keys(scores))
	}
	tests = slices.DeleteFunc(tests, func(test string) bool { return s.isSlow[test] })
	slices.SortStableFunc(tests, func(a, b string) int { return cmp.Compare(scores[b], scores[a]) })
	return tests[:min(len(tests), mostTests)]
}

// patternOf makes the argument of -test.run for some tests. It is empty for all of them.
func patternOf(tests []string) string {
	// Matching more names than this takes longer than running every test.
	const mostNamed = 300
	if len(tests) > mostNamed || slices.Contains(tests, whileStarting) {
		return ""
	}
	patterns := make([]string, len(tests))
	for i, test := range tests {
		patterns[i] = "^" + strings.ReplaceAll(regexp.QuoteMeta(test), "/", "$/^") + "$"
	}
	return strings.Join(patterns, "|")
}
