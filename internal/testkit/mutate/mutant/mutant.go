// Package mutant is the switch that instrumented code asks whether to behave as one of its mutants.
// Only the mutation tester's copies of the source import it.
package mutant

import (
	"cmp"
	"fmt"
	"os"
	"strconv"
	"sync"
	"time"

	"github.com/emitlint/emitlint/internal/base/exact"
)

// The tester steers a test binary by these environment variables.
const (
	// ActiveVariable holds the id of the mutant to behave as.
	ActiveVariable = "EMITLINT_MUTANT"
	// LogVariable names a file, to which a line "ID TEST" is added for each mutant that would matter in a test.
	LogVariable = "EMITLINT_MUTANT_LOG"
)

var (
	// Ids count from 1, so none is active where the variable is not set.
	active, _ = strconv.Atoi(os.Getenv(ActiveVariable))
	log       = openLog()

	lock sync.Mutex
	// runningTest is "" while the packages start.
	runningTest string
	logged      = map[int]bool{}
)

func openLog() *os.File {
	path := os.Getenv(LogVariable)
	if path == "" {
		return nil
	}
	file, err := os.OpenFile(path, os.O_APPEND|os.O_CREATE|os.O_WRONLY, 0o600)
	if err != nil {
		panic(err)
	}
	return file
}

// Enter notes which test is running, until leave is called.
func Enter(test string) (leave func()) {
	outer := switchTo(test)
	return func() { switchTo(outer) }
}

func switchTo(test string) (before string) {
	lock.Lock()
	defer lock.Unlock()
	before = runningTest
	runningTest = test
	clear(logged)
	return before
}

// On reports whether a mutant is the active one. It is asked only where the mutant would change something.
func On(id int) bool {
	if log != nil {
		record(id)
	}
	return id == active
}

func record(id int) {
	lock.Lock()
	defer lock.Unlock()
	if logged[id] {
		return
	}
	logged[id] = true
	if _, err := fmt.Fprintln(log, id, runningTest); err != nil {
		panic(err)
	}
}

// Either gives the mutated value in the mutant, and otherwise the usual one.
func Either[T any](id int, usual, mutated T) T {
	if On(id) {
		return mutated
	}
	return usual
}

// Not negates a condition in the mutant.
func Not(id int, condition bool) bool { return condition != On(id) }

// Never makes a condition false in the mutant.
func Never(id int, condition bool) bool { return condition && !On(id) }

// atBoundary reports whether the two sides of a comparison are equal, and the mutant answers the other way there.
func atBoundary(id int, isEqual bool) bool { return isEqual && On(id) }

// Less is <, and <= in the mutant.
func Less[T cmp.Ordered](id int, a, b T) bool { return a < b || atBoundary(id, a == b) }

// More is >, and >= in the mutant.
func More[T cmp.Ordered](id int, a, b T) bool { return Less(id, b, a) }

// AtMost is <=, and < in the mutant.
func AtMost[T cmp.Ordered](id int, a, b T) bool { return !More(id, a, b) }

// AtLeast is >=, and > in the mutant.
func AtLeast[T cmp.Ordered](id int, a, b T) bool { return !Less(id, a, b) }

// Above is a.Above(b), and true of equal numbers too in the mutant.
func Above(id int, a, b exact.Number) bool { return a.Above(b) || atBoundary(id, a.Equal(b)) }

// After is a.After(b), and true of the same day too in the mutant.
func After(id int, a, b time.Time) bool { return a.After(b) || atBoundary(id, a.Equal(b)) }

// Before is a.Before(b), and true of the same day too in the mutant.
func Before(id int, a, b time.Time) bool { return After(id, b, a) }

// Plus is +, and - in the mutant.
func Plus(id, a, b int) int { return Either(id, a+b, a-b) }

// Minus is -, and + in the mutant.
func Minus(id, a, b int) int { return Either(id, a-b, a+b) }
