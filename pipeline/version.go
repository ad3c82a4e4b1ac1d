package pipeline

import (
	"io"
	"os"
	"regexp"
	"runtime/debug"
	"strings"
	"sync"
)

const (
	modulePath = "github.com/relaxflow/relaxflow"
	noVersion  = "(devel)"
)

// Version is the tag or commit that relaxflow was built from, or "(devel)" if
// the build did not record one. Where that does not identify the source, part
// of the executable's Go build ID follows.
func Version() string { return version() }

var version = sync.OnceValue(func() string {
	info, _ := debug.ReadBuildInfo()
	name := moduleVersion(info)
	if name != noVersion && !strings.HasSuffix(name, "+dirty") {
		return name
	}
	if path, err := os.Executable(); err == nil {
		if id := contentID(path); id != "" {
			return name + " build " + id
		}
	}
	return name
})

func moduleVersion(info *debug.BuildInfo) string {
	if info == nil {
		return noVersion
	}
	for _, module := range append(info.Deps, &info.Main) {
		if module.Path != modulePath {
			continue
		}
		if module.Replace != nil {
			module = module.Replace
		}
		if module.Version != "" {
			return module.Version
		}
	}
	return noVersion
}

// contentID is the last part of an executable's Go build ID, which is a digest of its content, or ""
// if there is none. The linker puts the ID near the start of the file on every system.
func contentID(path string) string {
	file, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer file.Close()
	head, _ := io.ReadAll(io.LimitReader(file, 32<<10)) // after an error, what was read will do
	if match := regexp.MustCompile(`(?:/[\w-]{20}){2}/([\w-]{20})`).FindSubmatch(head); match != nil {
		return string(match[1])
	}
	return ""
}
