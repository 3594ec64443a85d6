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
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/write/fix"
	"github.com/emitlint/emitlint/internal/write/template"
)

// filing makes a sound VOC report with so many materials, and numbers of its own.
func filing(number, materials int) ([]byte, error) {
	root, err := document.ParseJSON(string(template.Example(schema.Of(schema.VOC))))
	if err != nil {
		return nil, err
	}
	random, rows := rand.New(rand.NewPCG(1, uint64(number))), root.Lookup("/voc/materials/rows")
	root.Lookup("/facility/id").Text = fmt.Sprintf("X%07d", number)
	for model := rows.Children[0].JSON(); len(rows.Children) < materials; {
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

// spoil makes the result of every so many materials wrong.
func spoil(data []byte, every int) ([]byte, error) {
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

// materialsIn15KB makes a filing of about that size.
const materialsIn15KB = 40

// writeFolder fills a folder with filings, of which one in ten has a mistake.
func writeFolder(folder string, count int) error {
	if err := os.MkdirAll(folder, 0o750); err != nil {
		return err
	}
	for i := range count {
		data, err := filing(i, materialsIn15KB)
		if err == nil && i%10 == 9 {
			data, err = spoil(data, materialsIn15KB)
		}
		if err == nil {
			err = os.WriteFile(filepath.Join(folder, fmt.Sprintf("%05d.json", i)), data, 0o600)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// writeLong writes one report with many rows, sound and with every row wrong.
func writeLong(rows int) error {
	data, err := filing(0, rows)
	if err != nil {
		return err
	}
	spoiled, err := spoil(data, 1)
	return errors.Join(err, os.WriteFile(long("sound", rows), data, 0o600), os.WriteFile(long("wrong", rows), spoiled, 0o600))
}

func long(state string, rows int) string {
	return filepath.Join(*work, fmt.Sprint(state, "-", rows, ".json"))
}
