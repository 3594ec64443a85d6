// Package schemas embeds the JSON Schema of each kind of report, and of the audit itself.
package schemas

import (
	"embed"
	"fmt"
)

//go:embed *.json
var files embed.FS

// JSON returns the schema of a kind of report, such as "ghg-inventory", or of "audit", the JSON output.
func JSON(name string) ([]byte, error) {
	data, err := files.ReadFile(name + ".json")
	if err != nil {
		return nil, fmt.Errorf("no schema is named %q", name)
	}
	return data, nil
}
