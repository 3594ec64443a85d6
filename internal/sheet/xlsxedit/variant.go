package xlsxedit

import (
	"strings"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/sheet/pack"
)

// Variant is one of the four sorts of xlsx file. Excel refuses a file whose ending is that of another.
type Variant struct {
	Ending, MediaType string
	// mainType is the content type of the part that lists the sheets.
	mainType    string
	holdsMacros bool
}

const (
	// Spreadsheet starts the content types of a workbook's parts.
	Spreadsheet = "application/vnd.openxmlformats-officedocument.spreadsheetml."
	excel       = "application/vnd.ms-excel."
	macroType   = "application/vnd.ms-office.vbaProject"
)

// The variants that are no templates.
var (
	Plain = Variant{
		Ending:    ".xlsx",
		MediaType: Spreadsheet + "sheet",
		mainType:  Spreadsheet + "sheet.main+xml",
	}
	WithMacros = Variant{
		Ending:      ".xlsm",
		MediaType:   excel + "sheet.macroEnabled.12",
		mainType:    excel + "sheet.macroEnabled.main+xml",
		holdsMacros: true,
	}
)

var variants = []Variant{
	Plain,
	WithMacros,
	{
		Ending:    ".xltx",
		MediaType: Spreadsheet + "template",
		mainType:  Spreadsheet + "template.main+xml",
	},
	{
		Ending:      ".xltm",
		MediaType:   excel + "template.macroEnabled.12",
		mainType:    excel + "template.macroEnabled.main+xml",
		holdsMacros: true,
	},
}

// VariantOf finds the variant of an ending in any letter case. For any other ending it gives Plain, and false.
func VariantOf(ending string) (Variant, bool) {
	for _, v := range variants {
		if strings.EqualFold(v.Ending, ending) {
			return v, true
		}
	}
	return Plain, false
}

// Drops reports whether saving a file as this variant leaves macros out.
func (v Variant) Drops(data []byte) bool {
	p, err := pack.Open(data)
	if err != nil || v.holdsMacros {
		return false
	}
	workbook, _ := p.Workbook()             // A file without one has no macros.
	related, _ := p.Relationships(workbook) // Nor has one without these.
	return p.Has(related.First("vbaProject")) || hasMacroSheet(related)
}

func hasMacroSheet(related pack.Relationships) bool {
	return related.First("xlMacrosheet") != "" || related.First("xlIntlMacrosheet") != ""
}

var macroSheets = text.Define("macro-sheets",
	"the workbook has Excel 4.0 macro sheets, which a {0} file cannot hold; give the copy a name that ends in .xlsm",
	"活頁簿含有 Excel 4.0 巨集表，無法存成 {0} 檔；請將輸出檔的副檔名改為 .xlsm")

// Save gives an xlsx file the content type of the variant, and takes out macros that the variant cannot hold.
func (v Variant) Save(data []byte) ([]byte, error) {
	f, err := Open(data)
	if err != nil {
		return nil, err
	}
	workbook, err := f.Workbook()
	if err != nil {
		return nil, err
	}
	if err := f.Declare(workbook, v.mainType); err != nil {
		return nil, err
	}
	if !v.holdsMacros {
		if err := f.dropMacros(workbook, v); err != nil {
			return nil, err
		}
	}
	if len(f.written) == 0 {
		return data, nil
	}
	return f.Bytes()
}

// dropMacros removes the project of macros, its signatures, and all that names them.
func (f *File) dropMacros(workbook string, v Variant) error {
	related, err := f.Relationships(workbook)
	if err != nil {
		return err
	}
	if hasMacroSheet(related) {
		return macroSheets.With(text.InFull(v.Ending))
	}
	project := related.First("vbaProject")
	if project == "" {
		return nil
	}
	signatures, err := f.Relationships(project)
	if err != nil {
		return err
	}
	for _, r := range append(signatures, pack.Relationship{Target: project}) {
		if err := f.Remove(r.Target); err != nil {
			return err
		}
	}
	if err := f.Unrelate(workbook, "vbaProject"); err != nil {
		return err
	}
	return f.removeEntries(typesPart, func(entry *Node) bool { return entry.Attribute("ContentType") == macroType })
}
