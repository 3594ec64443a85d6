package document

// OfficialForm is what a workbook that the ministry hands out holds beside the report's fields.
type OfficialForm struct {
	// Errors are the nodes whose cells hold an error such as #VALUE!.
	Errors map[*Node]bool
	// Origins gives the cell, most often a blank one, that leaves a node or a whole row unusable.
	Origins map[*Node]*Node
	// Suspects are the cells that hold just what a faulty formula of the form gives.
	Suspects []Suspect
}

// NewOfficialForm makes one in which nothing is wrong yet.
func NewOfficialForm() *OfficialForm {
	return &OfficialForm{Errors: map[*Node]bool{}, Origins: map[*Node]*Node{}}
}

// FormFault names a formula that is wrong in the workbook as it is handed out. Each kind numbers its own.
type FormFault uint8

// Suspect is a mistake that the form may have made. It is reported only where the value of one of the nodes
// proves wrong.
type Suspect struct {
	Fault FormFault
	Nodes []*Node
	// Other is the cell that the formula reads by mistake, or the first that it leaves out.
	Other Location
}
