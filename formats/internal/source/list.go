// Package source finds the files that a path stands for, and loads their bytes.
package source

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/relaxflow/relaxflow/formats/internal/cells"
)

// File is one part of a table.
type File struct {
	Path       string
	Partitions []Partition
}

// Partition is a Hive folder name, key=value, which stands for a column.
type Partition struct{ Key, Value string }

// List returns the file at path, or the parts in a folder or glob in natural order (part-2 before
// part-10), with the files that it passed over and that a user might have meant.
func List(path string) (files []File, skipped []string, err error) {
	info, err := os.Stat(path)
	root, pattern := path, []string{"**"}
	switch {
	case err == nil && !info.IsDir():
		return []File{{Path: path}}, nil, nil
	case err != nil && !strings.ContainsAny(path, wildcards):
		return nil, nil, describe(path, err)
	case err != nil:
		root, pattern = splitGlob(path)
	}
	w := walker{seen: map[string]bool{}}
	if err := w.walk(root, pattern, nil); err != nil {
		return nil, nil, err
	}
	if len(w.files) == 0 {
		return nil, nil, fmt.Errorf("%s: found no CSV, Excel, Parquet or Arrow file", path)
	}
	keys := make(map[string]string, len(w.files))
	for _, file := range w.files {
		keys[file.Path] = naturalKey(file.Path)
	}
	slices.SortStableFunc(w.files, func(a, b File) int { return cmp.Compare(keys[a.Path], keys[b.Path]) })
	return w.files, w.skipped, nil
}

const wildcards = "*?["

// splitGlob returns the folder before the first wildcard, and the patterns below it.
func splitGlob(glob string) (root string, pattern []string) {
	root, _ = filepath.Split(glob[:strings.IndexAny(glob, wildcards)])
	return filepath.Clean(root), strings.Split(filepath.ToSlash(filepath.Clean(glob[len(root):])), "/")
}

type walker struct {
	files   []File
	skipped []string
	seen    map[string]bool
}

// maxDepth ends a walk that a symbolic link sends in a circle.
const maxDepth = 32

// walk adds what matches pattern in folder; "**" is any depth, and a matched folder gives all it holds.
func (w *walker) walk(folder string, pattern []string, above []string) error {
	if len(above) > maxDepth {
		return fmt.Errorf("%s: more than the limit of %d nested folders", folder, maxDepth)
	}
	if pattern[0] == "**" && len(pattern) > 1 {
		if err := w.walk(folder, pattern[1:], above); err != nil {
			return err
		}
	}
	entries, err := os.ReadDir(folder)
	if err != nil {
		return describe(folder, err)
	}
	for _, entry := range entries {
		matches, err := filepath.Match(pattern[0], entry.Name())
		if err != nil {
			return fmt.Errorf("%s: %w", filepath.Join(folder, pattern[0]), err)
		}
		if matches && !isHidden(entry.Name()) {
			if err := w.visit(filepath.Join(folder, entry.Name()), pattern, above); err != nil {
				return err
			}
		}
	}
	return nil
}

func (w *walker) visit(path string, pattern, above []string) error {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return describe(path, err)
	case info.IsDir():
		if len(pattern) == 1 {
			pattern = []string{"**"}
		} else if pattern[0] != "**" {
			pattern = pattern[1:]
		}
		return w.walk(path, pattern, append(above, info.Name()))
	case len(pattern) > 1 || w.seen[path]:
	case !info.Mode().IsRegular() || pattern[0] == "**" && !isTable(path):
		w.skipped = append(w.skipped, path)
	case len(w.files) == cells.MaxParts:
		return fmt.Errorf("%s: more than the limit of %d part files", path, cells.MaxParts)
	default:
		w.seen[path] = true
		w.files = append(w.files, File{path, partitions(above)})
	}
	return nil
}

// isHidden covers the markers and checksums of Spark and Hadoop, and the lock files of Excel.
func isHidden(name string) bool {
	return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$") || strings.HasPrefix(name, "_") && !strings.Contains(name, "=")
}

func isTable(path string) bool {
	return slices.Contains([]string{".csv", ".tsv", ".tab", ".psv", ".xlsx", ".xlsm", ".parquet", ".pq", ".arrow", ".arrows", ".feather", ".ipc"}, Extension(path))
}

// Extension returns the file's extension in lower case, looking past that of its compression.
func Extension(path string) string {
	path = strings.ToLower(path)
	if last := filepath.Ext(path); last == ".gz" || last == ".zst" || last == ".zstd" {
		path = strings.TrimSuffix(path, last)
	}
	return filepath.Ext(path)
}

func partitions(folders []string) (found []Partition) {
	for _, folder := range folders {
		if key, value, ok := strings.Cut(folder, "="); ok && key != "" {
			if value == "__HIVE_DEFAULT_PARTITION__" {
				value = ""
			}
			found = append(found, Partition{unescape(key), unescape(value)})
		}
	}
	return found
}

func unescape(text string) string {
	if plain, err := url.PathUnescape(text); err == nil {
		return plain
	}
	return text
}

var digitRun = regexp.MustCompile(`[0-9]+`)

func naturalKey(path string) string {
	return digitRun.ReplaceAllStringFunc(path, func(digits string) string { return fmt.Sprintf("%020s", digits) })
}

// describe names the path once, without the system call.
func describe(path string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("%s: %w", path, err)
}
