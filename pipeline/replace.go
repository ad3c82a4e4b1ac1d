package pipeline

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/relaxflow/relaxflow/pipeline/internal/outdir"
	"github.com/relaxflow/relaxflow/stages"
)

const manifestName = "manifest.json"

// resultFiles lists the files of the result in dir, as its manifest gives them.
func resultFiles(dir string) ([]stages.File, error) {
	text, err := os.ReadFile(filepath.Join(dir, manifestName))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, errors.New("it has no " + manifestName)
	} else if err != nil {
		return nil, err
	}
	var manifest struct {
		Tool    string        `json:"tool"`
		Version int           `json:"format_version"`
		Outputs []stages.File `json:"outputs"`
	}
	if json.Unmarshal(text, &manifest) != nil || manifest.Tool != "relaxflow" {
		return nil, errors.New("its " + manifestName + " is damaged or not relaxflow's")
	}
	if manifest.Version > stages.FormatVersion {
		return nil, fmt.Errorf("its format version, %d, needs a newer relaxflow", manifest.Version)
	}
	return manifest.Outputs, nil
}

// checkReplaceable refuses a folder that holds any file which relaxflow did not
// write, because publishing removes them all.
func checkReplaceable(dir string) error {
	files, notResult := resultFiles(dir)
	ours := map[string]bool{manifestName: notResult == nil, shardJournal: notResult == nil}
	for _, file := range files {
		ours[file.Path] = true
	}
	return fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case errors.Is(err, fs.ErrNotExist):
			return nil
		case err != nil:
			return fmt.Errorf("--out %s: %w", dir, err)
		case name == "." || isLitter(entry.Name()):
			return nil
		case notResult != nil:
			return badInputf("--out %s holds %s and is not a relaxflow result (%w), so it will not be replaced; name a new or empty folder", dir, name, notResult)
		case !entry.IsDir() && !ours[name]:
			return badInputf("--out %s holds %s, which relaxflow did not write and a run would remove; move it, or name another folder", dir, name)
		}
		return nil
	})
}

// isLitter recognises what file browsers, spreadsheets and NFS leave in any
// folder that someone has looked at.
func isLitter(name string) bool {
	startsName := func(prefix string) bool { return strings.HasPrefix(name, prefix) }
	return slices.Contains([]string{".DS_Store", ".directory", "Thumbs.db", "desktop.ini"}, name) ||
		slices.ContainsFunc([]string{"._", ".~lock.", "~$", ".nfs"}, startsName)
}

// checkSideFiles keeps the files that a run writes beside its result out of it.
func (c *Config) checkSideFiles() error {
	for flag, file := range map[string]string{"metrics-file": c.MetricsFile, "shared-base": c.SharedBase} {
		if file == "" {
			continue
		}
		if c.Out != "" && outdir.Contains(c.Out, file) {
			return badInputf("--%s %s is inside --out, which is replaced whole; put it elsewhere", flag, file)
		}
		if info, err := os.Stat(file); err == nil && !info.Mode().IsRegular() {
			return badInputf("--%s %s must name a plain file", flag, file)
		}
	}
	return errors.Join(
		checkOurs("metrics-file", c.MetricsFile, metricsOpening),
		checkOurs("shared-base", c.SharedBase, baseOpening),
	)
}

// checkOurs refuses to overwrite a file that does not open as ours would.
func checkOurs(flag, path, opening string) error {
	file, err := os.Open(path)
	if err != nil {
		return nil // a missing file is the usual case, and writing reports any other
	}
	defer file.Close()
	start := make([]byte, len(opening))
	if n, _ := file.Read(start); n > 0 && !strings.HasPrefix(opening, strings.TrimRight(string(start[:n]), "\x00")) {
		return badInputf("--%s %s is a file that relaxflow did not write, so it will not be replaced", flag, path)
	}
	return nil
}
