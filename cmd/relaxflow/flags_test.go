package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/relaxflow/relaxflow/pipeline"
)

func TestEveryFlagIsAConfigKeyAndIsDocumented(t *testing.T) {
	manual, err := os.ReadFile("../../docs/operations.md")
	must(t, err)
	var config strings.Builder
	for _, flag := range settingFlags() {
		name := flag.Names()[0]
		if !strings.Contains(string(manual), "`--"+name) {
			t.Errorf("docs/operations.md leaves out --%s", name)
		}
		if name != "config" {
			config.WriteString(strings.ReplaceAll(name, "-", "_") + ":\n")
		}
	}
	file := filepath.Join(t.TempDir(), "run.yaml")
	must(t, os.WriteFile(file, []byte(config.String()), 0o666))
	_, err = pipeline.LoadConfig(file)
	must(t, err)
}
