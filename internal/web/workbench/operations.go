package workbench

// operations are what the page may call, by name.
var operations = map[string]operation{
	"clear":   typed((*Session).clear),
	"add":     typed((*Session).add),
	"advance": typed((*Session).advance),

	"sheets": typed((*Session).sheets),
	"sheet":  typed((*Session).sheet),

	"filing":     typed((*Session).filing),
	"finding":    typed((*Session).finding),
	"derivation": typed((*Session).derivation),
	"changes":    typed((*Session).changes),
	"fixed":      typed((*Session).fixed),
	"marked":     typed((*Session).marked),
	"printable":  typed((*Session).printable),

	"addBundle": typed((*Session).addBundle),
	"list":      typed((*Session).list),
	"listTally": typed((*Session).listTally),
	"listFile":  typed((*Session).listFile),
	"notice":    typed((*Session).notice),

	"reading":     typed((*Session).reading),
	"correct":     typed((*Session).correct),
	"supply":      typed((*Session).supply),
	"undo":        typed((*Session).undo),
	"save-layout": typed((*Session).saveLayout),
	"in-force":    typed((*Session).showInForce),
	"use":         typed((*Session).use),
	"remove":      typed((*Session).remove),

	"template": typed((*Session).template),
}
