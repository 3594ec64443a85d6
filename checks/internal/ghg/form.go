package ghg

import "github.com/emitlint/emitlint/internal/audit"

// formRules are the rules for what only the ministry's workbook states.
var formRules = []*audit.Rule{}
