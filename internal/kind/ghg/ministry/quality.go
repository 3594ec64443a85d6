package ministry

import (
	"slices"

	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// scoreColumns are the numbers in a row of 表六.
var scoreColumns = []columnID{activityGrade, calibrationGrade, factorGrade, score, share, band, weightedScore}

// readQuality reads 表六, with the choices in 表四 and 表五 that decide its grades.
func (r *reader) readQuality(sheet *grid.Sheet) error {
	t, err := readHeadings(sheet, qualityRules, deviceID, score)
	if err != nil {
		return err
	}
	t.findNamedRows(t.header + 1)
	r.recordTable(t, "sources")

	var faultyGrades []*document.Node
	for i, s := range r.matchSources(t) {
		row := t.rows[i]
		if !s.isInReport() {
			if isFilled(row.at(score)) {
				r.isPartlyRead[qualitySheet] = true
			}
			continue
		}

		r.compareNames(s, row)
		r.readGrades(s, row)
		if hasPeriodicFault(s, row) {
			faultyGrades = append(faultyGrades, s.node.Child("quality").Child("activity_grade"))
		}
	}
	r.suspect(inventory.PeriodicGrade, document.Location{}, faultyGrades...)
	return nil
}

func (r *reader) readGrades(s *source, row tableRow) {
	isScored := slices.ContainsFunc(scoreColumns, func(id columnID) bool { return isFilled(row.at(id)) })
	if !isScored {
		return
	}

	quality := s.node.Make("quality")
	quality.At = row.at(deviceID).At
	for _, id := range scoreColumns {
		quality.Child(id.key()).At = row.at(id).At
		r.fillAt(quality, row.at(id), id.key())
	}

	// 表六 carries the kind of factor from the source's first gas in 表五.
	kindInFive := s.five.ofGas(0, factorKind)
	kind := row.at(gradedFactorKind)
	if !isFilled(kind) {
		kind = kindInFive
	}
	r.readChoice(quality.Child(frequency.key()), s.four.at(frequency), row.at(activityGrade))
	r.readChoice(quality.Child(calibration.key()), row.at(calibration), row.at(calibrationGrade))
	r.readChoice(quality.Child(gradedFactorKind.key()), kind, row.at(factorGrade))
	r.compareTexts(s, quality.Child(gradedFactorKind.key()), kindInFive, kind)
}

// readChoice reads the choice that decides a grade. A filer's own words in its place are passed over, and the grade
// is taken as it is typed. But if the form has given them the grade 0, they are the mistake, and validation says so.
func (r *reader) readChoice(node *document.Node, choice, grade cell.Cell) {
	_, isListed := node.Field.Option(choice.Plain)
	isUngraded := isZero(grade) && !choice.IsNought()
	if isListed || isUngraded {
		choice.Fill(r.doc, node, 0)
	}
}
