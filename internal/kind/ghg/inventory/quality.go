package inventory

// Grading is one of the three grades of the quality of a source's data, from 1, the best, to 3.
type Grading struct {
	// Grade is the field that states the grade, and Basis the field whose choice decides it.
	Grade, Basis string
	GradeOf      map[string]int
}

// Gradings follow notes 3, 5 and 8 of 表六 in the ministry's workbook.
var Gradings = []Grading{
	{
		Grade:   "activity_grade",
		Basis:   "frequency",
		GradeOf: map[string]int{"continuous": 1, "periodic": 2, "accounts-estimate": 3, "own-estimate": 3},
	},
	{
		Grade:   "calibration_grade",
		Basis:   "calibration",
		GradeOf: map[string]int{"external": 1, "internal": 2, "none": 3},
	},
	{
		Grade: "factor_grade",
		Basis: "factor_kind",
		GradeOf: map[string]int{
			"site": 1, "same-process": 1,
			"manufacturer": 2, "regional": 2,
			"national": 3, "international": 3,
		},
	},
}

// BandCounts are the fields that count the sources whose scores are in bands 1, 2 and 3.
var BandCounts = []string{"in_band_1", "in_band_2", "in_band_3"}
