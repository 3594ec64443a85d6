package inventory

// Form is the title of the ministry's workbook, whose notes say how quality and uncertainty are scored.
const Form = "溫室氣體排放量清冊表單"

// Grading is one of the three grades of a source's data: its field, its basis, and what each choice gives.
type Grading struct {
	Grade, Basis string
	Gives        map[string]int
}

// Gradings follow notes 3, 5 and 8 of 表六.
var Gradings = []Grading{
	{"activity_grade", "frequency", map[string]int{
		"continuous": 1, "periodic": 2, "accounts-estimate": 3, "own-estimate": 3,
	}},
	{"calibration_grade", "calibration", map[string]int{"external": 1, "internal": 2, "none": 3}},
	{"factor_grade", "factor_kind", map[string]int{
		"site": 1, "same-process": 1, "manufacturer": 2, "regional": 2, "national": 3, "international": 3,
	}},
}

// BandCounts are the fields that count the sources in bands 1, 2 and 3.
var BandCounts = []string{"in_band_1", "in_band_2", "in_band_3"}
