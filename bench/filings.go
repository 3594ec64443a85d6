//go:build unix

package main

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/kind/voc"
	"github.com/emitlint/emitlint/internal/read/load"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/write/fix"
	"github.com/emitlint/emitlint/internal/write/template"
)

// filing makes a sound VOC report with so many materials, and numbers of its own.
func filing(number, materials int) ([]byte, error) {
	root, err := document.ParseJSON(string(voc.Kind.Example))
	if err != nil {
		return nil, err
	}
	random := rand.New(rand.NewPCG(1, uint64(number)))
	rows := root.Lookup("/voc/materials/rows")
	root.Lookup("/facility/id").Text = fmt.Sprintf("X%07d", number)
	model := rows.Children[0].JSON()
	for len(rows.Children) < materials {
		row, err := document.ParseJSON(model)
		if err != nil {
			return nil, err
		}
		row.Find("name").Text = "塗料-" + strconv.Itoa(len(rows.Children))
		row.Find("content_pct").SetNumber(exact.Int(1000 + random.IntN(9000)).Shift(-2))
		row.Find("usage_kg").SetNumber(exact.Int(10000 + random.IntN(900000)).Shift(-2))
		rows.Children = append(rows.Children, row)
	}
	result, err := fix.Fix(auditor.Default(), "filing", []byte(root.JSON()))
	if err != nil {
		return nil, err
	}
	return result.Data, nil
}

// withMistakes makes the result of every so many materials wrong.
func withMistakes(data []byte, every int) ([]byte, error) {
	root, err := document.ParseJSON(string(data))
	if err != nil {
		return nil, err
	}
	rows := root.Lookup("/voc/materials/rows").Children
	for i := 0; i < len(rows); i += every {
		result := rows[i].Find("input_kg")
		result.SetNumber(exact.Must(result.Text).Add(exact.Must("17.31")))
	}
	return []byte(root.JSON()), nil
}

// The materials of a JSON filing of about 15 KB, and those of a workbook.
const (
	materialsIn15KB     = 40
	materialsInWorkbook = 20
)

// numbered makes one of a series of filings, of which one in ten has a mistake.
func numbered(number, materials int) ([]byte, error) {
	data, err := filing(number, materials)
	if err != nil || number%10 != 9 {
		return data, err
	}
	return withMistakes(data, materials)
}

func asJSON(number int) ([]byte, error) { return numbered(number, materialsIn15KB) }

func asWorkbook(number int) ([]byte, error) {
	data, err := numbered(number, materialsInWorkbook)
	if err != nil {
		return nil, err
	}
	file, err := load.Read(data, nil, nil)
	if err != nil {
		return nil, err
	}
	return template.Workbook(file.Docs[0])
}

// writeFolder fills a folder with filings, unless an earlier run has.
func writeFolder(folder, ending string, count int, content func(number int) ([]byte, error)) error {
	path := func(number int) string { return filepath.Join(folder, fmt.Sprintf("%05d%s", number, ending)) }
	if exists(path(count - 1)) {
		return nil
	}
	if err := os.MkdirAll(folder, 0o750); err != nil {
		return err
	}
	for number := range count {
		data, err := content(number)
		if err != nil {
			return err
		}
		if err := os.WriteFile(path(number), data, 0o600); err != nil {
			return err
		}
	}
	return nil
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func writeAll() error {
	return errors.Join(
		writeFolder(inWork(smallBatch), ".json", 2000, asJSON),
		writeFolder(inWork(largeBatch), ".json", 20000, asJSON),
		writeFolder(inWork(workbooks), ".xlsx", 200, asWorkbook),
		writeLong(2000),
		writeLong(20000),
	)
}

// writeLong writes one report with many rows, sound and with every row wrong.
func writeLong(rows int) error {
	if exists(longReport("wrong", rows)) {
		return nil
	}
	data, err := filing(0, rows)
	if err != nil {
		return err
	}
	wrong, err := withMistakes(data, 1)
	if err != nil {
		return err
	}
	return errors.Join(
		os.WriteFile(longReport("sound", rows), data, 0o600),
		os.WriteFile(longReport("wrong", rows), wrong, 0o600),
	)
}

// longReport is the path of a report with many rows, which are "sound" or "wrong".
func longReport(state string, rows int) string {
	return inWork(fmt.Sprint(state, "-", rows, ".json"))
}
