package document

// Own is what a workbook in the filer's own layout holds beside the report's fields.
type Own struct {
	// Declined is set where the reading is in doubt. The problems say why, and nothing is recomputed.
	Declined bool
}
