VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo dev)
FLAGS := -trimpath -ldflags "-s -w -X github.com/emitlint/emitlint/internal/base/version.stamped=$(VERSION)"
PLATFORMS := windows-amd64 windows-arm64 darwin-amd64 darwin-arm64 linux-amd64 linux-arm64
LINTER := .tools/v2.15.0/golangci-lint
SHA256 := $(shell command -v sha256sum || echo shasum -a 256)
FUZZTIME ?= 1m

.PHONY: build install test race lint docs mutate fuzz bench page dist clean

build:
	CGO_ENABLED=0 go build $(FLAGS) -o bin/ ./cmd/emitlint

install:
	CGO_ENABLED=0 go install $(FLAGS) ./cmd/emitlint

test:
	go test ./...
	@command -v soffice >/dev/null || command -v libreoffice >/dev/null || echo "Skipped the tests that recalculate workbooks: LibreOffice is not installed."
	@command -v chromium >/dev/null || command -v chromium-browser >/dev/null || command -v google-chrome >/dev/null || echo "Skipped the tests of the page: Chromium is not installed."

# Only what runs side by side: the searches of the other tests would take many minutes under the detector.
race:
	go test -race . ./cmd/... ./internal/base/... ./internal/run/batch ./internal/write/output
	go test -race ./internal/web -skip '/file'
	go test -race ./checks -run TestCases
	go test -race ./internal/read/own -run TestASoundBookPasses

lint: $(LINTER)
	@test -z "$$(gofmt -l .)" || { gofmt -l .; echo "Run gofmt -w on these files."; exit 1; }
	go build ./...
	go vet ./...
	GOOS=windows go vet ./cmd/emitlint
	GOOS=js GOARCH=wasm go vet ./internal/web/engine
	$(LINTER) run ./...
	GOOS=js GOARCH=wasm $(LINTER) run ./internal/web/engine

$(LINTER):
	GOBIN=$(CURDIR)/$(@D) go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(notdir $(@D))

docs:
	go test ./internal/manual -update

SAMPLE ?= 300
SEED ?= 1
SLOW_TESTS := TestNoRuleDepends|TestUnderstated|TestWhat.*Lowers

# The slow property tests are left out, since each survivor would have to run through them all.
mutate:
	go run ./internal/testkit/mutate -sample $(SAMPLE) -seed $(SEED) -skip '$(SLOW_TESTS)' \
		./checks/... ./recompute/... ./internal/derive

fuzz:
	@grep -rH --include='*_test.go' -o '^func Fuzz[A-Za-z]*' . | while IFS=: read -r file name; do \
		go test "$$(dirname $$file)" -run '^$$' -fuzz "^$${name#func }\$$" -fuzztime $(FUZZTIME) -fuzzminimizetime 1x || exit 1; \
	done

# WORKBOOK may name the ministry's sample inventory (.ods), to measure it against LibreOffice.
bench: build
	cd bench && npm install --no-package-lock --no-audit --no-fund
	go test ./internal/read/own -run '^$$' -bench . -benchtime 5x
	go run ./bench -generate
	go run ./bench -workbook "$(WORKBOOK)"

page:
	go run ./internal/web/onefile -version $(VERSION) -output dist/emitlint.html

dist:
	rm -rf dist
	$(MAKE) page
	for platform in $(PLATFORMS); do \
		os=$${platform%-*}; \
		CGO_ENABLED=0 GOOS=$$os GOARCH=$${platform#*-} go build $(FLAGS) -o dist/emitlint-$$platform$$(GOOS=$$os go env GOEXE) ./cmd/emitlint || exit 1; \
	done
	cd dist && $(SHA256) emitlint-* emitlint.html > SHA256SUMS

clean:
	rm -rf bin dist .tools bench/node_modules
