package validate_test

// Package checks adds the kinds of report, whose schemas these tests read.
import _ "github.com/emitlint/emitlint/checks"
