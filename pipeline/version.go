package pipeline

import (
	"runtime/debug"
	"sync"
)

const modulePath = "github.com/relaxflow/relaxflow"

// Version is the tag or commit that relaxflow was built from, or "(devel)" if
// the build did not record one.
func Version() string { return version() }

var version = sync.OnceValue(func() string {
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, module := range append(info.Deps, &info.Main) {
			if module.Path == modulePath && module.Version != "" {
				return module.Version
			}
		}
	}
	return "(devel)"
})
