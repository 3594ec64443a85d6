// Package version names this build.
package version

import "runtime/debug"

// stamped is set by the linker in a release.
var stamped string

// String is the release, or else the module version that Go recorded.
func String() string {
	if stamped != "" {
		return stamped
	}
	info, ok := debug.ReadBuildInfo()
	if !ok || info.Main.Version == "" || info.Main.Version == "(devel)" {
		return "dev"
	}
	return info.Main.Version
}
