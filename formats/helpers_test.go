package formats

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// save writes files, given as name and content in turn, and returns the first one's path.
func save(t testing.TB, namesAndContents ...string) string {
	t.Helper()
	folder := t.TempDir()
	for pair := range slices.Chunk(namesAndContents, 2) {
		path := filepath.Join(folder, pair[0])
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, []byte(pair[1]), 0o644)); err != nil {
			t.Fatal(err)
		}
	}
	return filepath.Join(folder, namesAndContents[0])
}

func mustRead(t testing.TB, path string, options ReadOptions) *Table {
	t.Helper()
	table, err := Read(t.Context(), path, options)
	if err != nil {
		t.Fatal(err)
	}
	return table
}

// namesOf returns a column's names, "" where it is empty.
func namesOf(t testing.TB, c *Column) []string {
	t.Helper()
	var d Dictionary
	codes, err := c.Names(&d)
	if err != nil {
		t.Fatal(err)
	}
	found := make([]string, len(codes))
	for i, code := range codes {
		if code >= 0 {
			found[i] = d.Name(code)
		}
	}
	return found
}

// spell shows numbers as "125e-1 40 empty inf".
func spell(n *Numbers) string {
	words := make([]string, len(n.Mantissa))
	for i, exponent := range n.Exponent {
		if words[i] = map[int16]string{Empty: "empty", PosInf: "inf", NegInf: "-inf"}[exponent]; words[i] == "" {
			words[i] = strings.TrimSuffix(fmt.Sprintf("%de%d", n.Mantissa[i], exponent), "e0")
		}
	}
	return strings.Join(words, " ")
}

func numbersOf(t testing.TB, c *Column) string {
	t.Helper()
	n, err := c.Numbers()
	if err != nil {
		t.Fatal(err)
	}
	return spell(n)
}

// show gives a table as "header: cell cell | header: ...", with cost and capacity as numbers.
func show(t testing.TB, table *Table) string {
	t.Helper()
	var columns []string
	for _, c := range table.Columns {
		if c.Name == "cost" || c.Name == "capacity" {
			columns = append(columns, c.Name+": "+numbersOf(t, c))
		} else {
			columns = append(columns, c.Name+": "+strings.Join(namesOf(t, c), " "))
		}
	}
	return strings.Join(columns, " | ")
}

func wantEqual[T comparable](t testing.TB, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("got  %v\nwant %v", got, want)
	}
}

func wantMention(t testing.TB, message any, words ...string) {
	t.Helper()
	for _, word := range words {
		if !strings.Contains(fmt.Sprint(message), word) {
			t.Errorf("%q is not in: %v", word, message)
		}
	}
}

// decodeAll returns the first error in reading a file and decoding all its columns as names.
func decodeAll(t testing.TB, path string, options ReadOptions) error {
	table, err := Read(t.Context(), path, options)
	for i := 0; err == nil && i < len(table.Columns); i++ {
		if c := table.Columns[i]; c.Unsupported == "" {
			_, err = c.Names(new(Dictionary))
		}
	}
	return err
}

func hasCost(cells []string) bool { return slices.Contains(cells, "cost") }
