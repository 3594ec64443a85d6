version: "2"
linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - errorlint
    - gocognit
    - gocritic
    - lll
    - misspell
    - nilerr
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usetesting
  settings:
    errcheck:
      # These are only ever read from, or are in memory.
      exclude-functions: [(io.ReadCloser).Close, (*os.File).Close, (*github.com/xuri/excelize/v2.File).Close, (*github.com/xuri/excelize/v2.Rows).Close]
    gocognit:
      min-complexity: 20
    lll:
      line-length: 120
      tab-width: 4
    misspell:
      ignore-rules: [mis, averageifs]
  exclusions:
    rules:
      # A message is never cut in two, so that it can be searched for. A line that is nothing but one may be longer.
      - linters: [lll]
        source: '^\s*("([^"\\]|\\.)*"|`[^`]*`)[,)}+. ]*$'
      # A row of a sheet that a test writes out, with a bar between its cells, cannot be cut either.
      - linters: [lll]
        path: _test\.go$
        source: '^\S+\|\S+\|'
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
