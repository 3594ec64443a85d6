package ministry

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// readQuality reads 表六, with what decides its grades in 表四 and 表五.
func (w *workbook) readQuality(sheet *grid.Sheet) error {
	t, err := readHeadings(sheet, qualitySigns, deviceID, score)
	if err != nil {
		return err
	}
	t.findNames(t.header + 1)
	w.recordTable(t, "sources")
	isScored := func(row int) bool { return t.at(row, score).Kind != grid.Empty }
	var ungraded []*document.Node
	w.eachSource(quality, t, isScored, func(s *source, row int) {
		w.readGrades(s, t, row)
		if grade := t.at(row, activityGrade); t.hasPeriodicFault(grade, s.raw(frequency)) {
			ungraded = append(ungraded, s.node.Child("quality").Child("activity_grade"))
		}
	})
	w.suspect(document.PeriodicGrade, document.Location{}, ungraded...)
	return nil
}

var scoredFields = []field{activityGrade, calibrationGrade, factorGrade, score, share, band, weightedScore}

func (w *workbook) readGrades(s *source, t *table, row int) {
	if !slices.ContainsFunc(scoredFields, func(f field) bool { return t.at(row, f).Kind != grid.Empty }) {
		return
	}
	node := s.node.Make("quality")
	node.At = t.at(row, deviceID).At
	for _, f := range scoredFields {
		node.Child(keys[f]).At = t.at(row, f).At
		w.state(node, t.at(row, f), keys[f])
	}
	kind, kindInFive := t.at(row, gradedKind), s.ofGas(0, factorKind)
	if kind.Kind == grid.Empty {
		kind = kindInFive
	}
	w.readBasis(node.Child(keys[frequency]), s.raw(frequency), t.at(row, activityGrade))
	w.readBasis(node.Child(keys[calibration]), t.at(row, calibration), t.at(row, calibrationGrade))
	w.readBasis(node.Child(keys[gradedKind]), kind, t.at(row, factorGrade))
	w.compare(s, node.Child(keys[gradedKind]), kindInFive, kind)
}

// readBasis reads the choice that decides a grade. Beside a filer's own words, the grade is taken as it is typed.
// The form gives such words the grade 0, and then they are the mistake.
func (w *workbook) readBasis(node *document.Node, choice, grade cell.Cell) {
	_, isListed := node.Field.Option(choice.Plain)
	if isListed || grade.IsNumber() && grade.IsNought() && !choice.IsNought() {
		choice.Fill(w.doc, node, 0)
	}
}
