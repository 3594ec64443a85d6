// Package version names this build.
package version

import "runtime/debug"

// stamped is set by the linker in a release.
var stamped string

// String is the release, or else the module version that Go recorded.
func String() string {
	if info, ok := debug.ReadBuildInfo(); stamped == "" && ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	if stamped == "" {
		return "dev"
	}
	return stamped
}
