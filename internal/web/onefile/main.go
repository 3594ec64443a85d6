// Command onefile builds the page as one file, which holds the engine and needs no network. `make page` runs it.
package main

import (
	"flag"
	"log"
	"os"
	"path/filepath"
)

func main() {
	output := flag.String("output", "dist/emitlint.html", "the file to write")
	version := flag.String("version", "dev", "the version that the engine gives")
	flag.Parse()
	if err := build(*output, *version); err != nil {
		log.Fatal(err)
	}
}

func build(output, version string) error {
	page, err := assemble(version)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(output), 0o750); err != nil {
		return err
	}
	return os.WriteFile(output, []byte(page), 0o644) //nolint:gosec // The page is there to be handed on.
}
