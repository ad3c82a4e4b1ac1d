package journal

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

var records = []string{"one", "two\nlines", "three"}

func written(t *testing.T) (path string, content []byte) {
	t.Helper()
	path = filepath.Join(t.TempDir(), "journal")
	w, err := Create(path, 7, records[:2])
	if err != nil {
		t.Fatal(err)
	}
	err = errors.Join(w.Append(records[2]), w.Close())
	content, readErr := os.ReadFile(path)
	if err := errors.Join(err, readErr); err != nil {
		t.Fatal(err)
	}
	return path, content
}

func reread(t *testing.T, path string, content []byte) ([]string, error) {
	t.Helper()
	if err := os.WriteFile(path, content, 0o666); err != nil {
		t.Fatal(err)
	}
	_, got, err := Read[int, string](path)
	return got, err
}

func TestRoundTrip(t *testing.T) {
	path, _ := written(t)
	if header, got, err := Read[int, string](path); err != nil || header != 7 || !slices.Equal(got, records) {
		t.Errorf("got %d, %q, %v", header, got, err)
	}
}

func TestACutAnywhereKeepsTheWholeLines(t *testing.T) {
	path, content := written(t)
	for end := range content {
		whole := max(0, bytes.Count(content[:end+1], []byte("\n"))-1)
		if got, _ := reread(t, path, content[:end]); !slices.Equal(got, records[:whole]) {
			t.Errorf("cut at %d: got %q", end, got)
		}
	}
}

func TestAFlippedBitAnywhereIsDamage(t *testing.T) {
	path, content := written(t)
	for i := range content {
		damaged := slices.Clone(content)
		damaged[i] ^= 1
		if got, err := reread(t, path, damaged); !errors.Is(err, ErrDamaged) || !slices.Equal(got, records[:len(got)]) {
			t.Errorf("byte %d: got %q, %v", i, got, err)
		}
	}
}
