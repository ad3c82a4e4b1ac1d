package pipeline

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"strings"
	"testing"
)

func TestABuildWithoutACommitIsNamedByItsBuildID(t *testing.T) {
	executable, err := os.Executable()
	must(t, err)
	id, err := exec.CommandContext(t.Context(), "go", "tool", "buildid", executable).Output()
	must(t, err)
	if want := "(devel) build " + filepath.Base(strings.TrimSpace(string(id))); Version() != want {
		t.Errorf("version %q, want %q", Version(), want)
	}
}

func TestAReplacedModuleDoesNotClaimTheVersionItReplaces(t *testing.T) {
	module := &debug.Module{Path: modulePath, Version: "v1.2.3"}
	info := &debug.BuildInfo{Deps: []*debug.Module{module}}
	if got := moduleVersion(info); got != "v1.2.3" {
		t.Errorf("version %q", got)
	}
	module.Replace = &debug.Module{Path: "../relaxflow"}
	if got := moduleVersion(info); got != noVersion {
		t.Errorf("replaced: version %q", got)
	}
}
