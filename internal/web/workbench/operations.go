package workbench

// operations are what the page may call, by name.
var operations = map[string]operation{
	"clear":   typed((*Session).clear),
	"add":     typed((*Session).add),
	"advance": typed((*Session).advance),

	"sheets": typed((*Session).sheets),
	"sheet":  typed((*Session).sheet),

	"template": typed((*Session).template),
}
