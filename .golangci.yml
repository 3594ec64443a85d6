version: "2"
linters:
  default: standard
  enable: [bodyclose, copyloopvar, errorlint, gocognit, gocritic, misspell, nilerr, nolintlint, revive, unconvert, unparam, usetesting]
  settings:
    errcheck:
      # These are only ever read from, or are in memory.
      exclude-functions: [(io.ReadCloser).Close, (*os.File).Close, (*github.com/xuri/excelize/v2.File).Close, (*github.com/xuri/excelize/v2.Rows).Close]
    gocognit:
      min-complexity: 35
    misspell:
      ignore-rules: [mis, averageifs]
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
