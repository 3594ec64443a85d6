// Command mutate measures how many deliberate mistakes in some packages the tests catch.
//
//	go run ./internal/testkit/mutate -sample 300 -seed 1 ./checks/... ./recompute/... ./internal/derive
//
// It lists the mutations that survive, and then the share that was caught. A mutation turns one operator, method or
// constant into another, or drops one statement or one if: see mutations.go. One that can change no outcome counts
// as a survivor.
//
// General mutation testers compile once for each mutation, run only the mutated package's own tests, and cannot see
// arithmetic that is done by methods. This one compiles once, with every mutation behind a switch.
package main

import (
	"cmp"
	"flag"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

type options struct {
	packages []string
	tests    string
	skip     string
	files    string
	retry    string
	sample   int
	seed     uint64
	isQuick  bool
}

func main() {
	log.SetFlags(0)
	var o options
	flag.StringVar(&o.tests, "tests", "./checks ./recompute/... ./internal/derive", "the `packages` whose tests run")
	flag.StringVar(&o.skip, "skip", "", "leave out the tests that match this `pattern`")
	flag.StringVar(&o.files, "files", "", "mutate only the files that match this `pattern`")
	flag.StringVar(&o.retry, "retry", "", "try only the survivors in this `file`, the output of an earlier run")
	flag.IntVar(&o.sample, "sample", 0, "try only this many mutations, drawn at random")
	flag.Uint64Var(&o.seed, "seed", 1, "the seed of the sample")
	flag.BoolVar(&o.isQuick, "quick", false, "try each mutant only on its likeliest tests; more will seem to survive")
	flag.Parse()
	o.packages = flag.Args()

	if err := run(o); err != nil {
		log.Fatal("mutate: ", err)
	}
}

func run(o options) error {
	folder, err := os.MkdirTemp("", "mutate")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(folder) }() // What is left behind is only scratch.

	copies := &overlay{folder: folder, Replace: map[string]string{}}
	all, err := copies.addMutants(o.packages)
	if err != nil {
		return err
	}
	chosen, err := choose(all, o)
	if err != nil {
		return err
	}
	suites, err := buildSuites(copies, o)
	if err != nil {
		return err
	}

	caught := 0
	for _, m := range chosen {
		if isCaught(m, all, suites, o.isQuick) {
			caught++
		} else {
			fmt.Printf("%s:%d: %s\n", relative(m.path), m.line, m.description())
		}
	}
	fmt.Printf("caught %d of the %d that were tried; the packages have %d\n", caught, len(chosen), len(all))
	return nil
}

func isCaught(m mutation, all []mutation, suites []*suite, isQuick bool) bool {
	for _, s := range suites {
		if s.catches(m, s.likeliestTests(m, all)) {
			return true
		}
	}
	if isQuick {
		return false
	}
	return slices.ContainsFunc(suites, func(s *suite) bool { return s.catches(m, s.reachedBy[m.id]) })
}

// buildSuites gives the quickest suite first.
func buildSuites(copies *overlay, o options) ([]*suite, error) {
	folders, err := copies.addTests(strings.Fields(o.tests))
	if err != nil {
		return nil, err
	}
	overlayPath, err := copies.save()
	if err != nil {
		return nil, err
	}

	var suites []*suite
	for folder := range folders {
		binary := filepath.Join(copies.folder, strconv.Itoa(len(suites))+".test")
		s, err := buildSuite(folder, binary, overlayPath, o.skip)
		if err != nil {
			return nil, err
		}
		suites = append(suites, s)
	}
	slices.SortFunc(suites, func(a, b *suite) int { return cmp.Compare(a.took, b.took) })
	return suites, nil
}

// choose picks the mutations to try, in the order of the source.
func choose(all []mutation, o options) ([]mutation, error) {
	files, err := regexp.Compile(o.files)
	if err != nil {
		return nil, err
	}
	chosen := slices.DeleteFunc(slices.Clone(all), func(m mutation) bool { return !files.MatchString(m.path) })

	if o.retry != "" {
		survivors, err := os.ReadFile(o.retry)
		if err != nil {
			return nil, err
		}
		chosen = slices.DeleteFunc(chosen, func(m mutation) bool {
			return !strings.Contains(string(survivors), ": "+m.description()+"\n")
		})
	}

	if o.sample > 0 && o.sample < len(chosen) {
		random := rand.New(rand.NewPCG(o.seed, 0))
		random.Shuffle(len(chosen), func(i, j int) { chosen[i], chosen[j] = chosen[j], chosen[i] })
		chosen = chosen[:o.sample]
	}
	slices.SortStableFunc(chosen, func(a, b mutation) int { return cmp.Or(cmp.Compare(a.path, b.path), a.line-b.line) })
	return chosen, nil
}

func (m mutation) description() string { return m.change + " │ " + m.code }

func relative(path string) string {
	working, _ := os.Getwd() // Without it, the path stays as it is.
	return strings.TrimPrefix(path, working+string(filepath.Separator))
}
