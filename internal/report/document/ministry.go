package document

// Ministry is what the ministry's inventory workbook holds beside the report's fields.
type Ministry struct {
	// Errors are the nodes whose cells hold an error such as #VALUE!.
	Errors map[*Node]bool
	// Origins gives the cell, most often a blank one, that leaves a node or a whole row unusable.
	Origins map[*Node]*Node
	// Suspects are the cells that hold just what a faulty formula of the form gives.
	Suspects []Suspect
}

// FormFault is a formula that is wrong in the workbook as the ministry hands it out.
type FormFault uint8

// The form's faults.
const (
	// PFCFactor is 表五's factor of 0 for a PFC.
	PFCFactor FormFault = iota
	// NextAllocation is a mass in 表五 that takes the allocation of the next row.
	NextAllocation
	// NoHeatingValue is a mass in 表五 that takes a factor per TJ for one per unit of fuel.
	NoHeatingValue
	// ShortSum is a sum in 表八 that stops before the last source.
	ShortSum
	// SteamShares are 表八's shares of power and of steam.
	SteamShares
	// PeriodicGrade is 表六's grade of 0 for periodic measurement.
	PeriodicGrade
	// EarlierEmission is a CO2e in 表七 that is that of another source.
	EarlierEmission
)

// Suspect is a mistake that the form may have made. It is reported only where the value of one of the nodes
// proves wrong.
type Suspect struct {
	Fault FormFault
	Nodes []*Node
	// Other is the cell that the formula reads by mistake, or the first that it leaves out.
	Other Location
}
