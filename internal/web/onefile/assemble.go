package main

import (
	"crypto/sha256"
	"encoding/base64"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/evanw/esbuild/pkg/api"
)

const (
	// pageFolder is named from the module's root, where the command is run.
	pageFolder = "internal/web/page"
	// mostBytes keeps the page small enough to be sent by mail or chat.
	mostBytes = 12_000_000

	// outsideFiles are the lines of index.html that the one file replaces.
	outsideFiles = `<link rel="stylesheet" href="page.css">` + "\n" + `<script type="module" src="page.js"></script>`
	endOfBody    = "</body>"
)

// assemble gives index.html with its styles, its scripts, the worker and the engine inside it.
func assemble(version string) (string, error) {
	index, indexErr := os.ReadFile(filepath.Join(pageFolder, "index.html"))
	style, styleErr := bundle("page.css")
	script, scriptErr := bundle("page.js")
	worker, workerErr := workerScript()
	engine, engineErr := packedEngine(version)
	if err := errors.Join(indexErr, styleErr, scriptErr, workerErr, engineErr); err != nil {
		return "", err
	}

	before, after, isFound := strings.Cut(string(index), outsideFiles)
	if !isFound {
		return "", fmt.Errorf("index.html lacks %s", outsideFiles)
	}

	head := `<meta http-equiv="Content-Security-Policy" content="` + policy(style, script) + `">` + "\n" +
		"<style>" + style + "</style>\n" +
		`<script type="module">` + script + "</script>"

	data := `<script type="text/plain" id="worker">` + worker + "</script>\n" +
		`<script type="text/plain" id="engine">` + engine + "</script>\n"
	page := before + head + strings.Replace(after, endOfBody, data+endOfBody, 1)
	if len(page) >= mostBytes {
		return "", fmt.Errorf("the page has %d bytes, and must have under %d", len(page), mostBytes)
	}
	return page, nil
}

// policy has the browser itself refuse any connection, and any script but the page's own.
func policy(style, script string) string {
	return "default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; worker-src blob:; " +
		"style-src " + digest(style) + "; script-src 'wasm-unsafe-eval' " + digest(script)
}

func digest(content string) string {
	sum := sha256.Sum256([]byte(content))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}

// bundle joins a script or a style sheet with all that it imports.
func bundle(entry string) (string, error) {
	result := api.Build(api.BuildOptions{
		EntryPoints: []string{filepath.Join(pageFolder, entry)},
		Bundle:      true,
		Format:      api.FormatESModule,
		Charset:     api.CharsetUTF8,
		// Older browsers, which offices keep, do not know nested style rules.
		Supported: map[string]bool{"nesting": false},
	})
	faults := slices.Concat(result.Errors, result.Warnings)
	if len(faults) > 0 {
		return "", errors.New(strings.Join(api.FormatMessages(faults, api.FormatMessagesOptions{}), ""))
	}
	return string(result.OutputFiles[0].Contents), nil
}
