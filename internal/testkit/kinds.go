package testkit

// The names of the kinds of report.
const (
	VOC   = "voc-mass-balance"
	Toxic = "toxic-release"
	GHG   = "ghg-inventory"
)
