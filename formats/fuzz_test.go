package formats

import (
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/relaxflow/relaxflow/formats/internal/cells"
)

// decodeAnything must not panic or hang, and gives whole columns or errors.
func decodeAnything(t *testing.T, data []byte) {
	s, _ := ReadOptions{}.check()
	table, part := &Table{settings: s}, &cells.Part{Name: "fuzz"}
	if s.decode(t.Context(), part, data) != nil || part.Rows > 1<<16 || table.add(part, nil) != nil {
		return
	}
	for _, c := range table.Columns {
		var d Dictionary
		codes, _ := c.Names(&d)
		for row, code := range codes {
			if code < -1 || int(code) >= d.Len() {
				t.Fatalf("%s: code %d of %d", table.Locate(row), code, d.Len())
			}
		}
		if n, err := c.Numbers(); err == nil && len(n.Mantissa) != table.Rows {
			t.Fatalf("%d numbers in %d rows", len(n.Mantissa), table.Rows)
		}
	}
}

func FuzzText(f *testing.F) {
	for _, content := range savedForms {
		f.Add([]byte(content))
	}
	f.Add([]byte(smallMin))
	f.Add([]byte(smallAsn))
	f.Fuzz(decodeAnything)
}

func fixtureFiles(t testing.TB) (contents [][]byte) {
	for _, path := range fixtures(t, "*.*") {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		contents = append(contents, data)
	}
	return contents
}

func FuzzBinary(f *testing.F) {
	for _, data := range fixtureFiles(f) {
		f.Add(data)
	}
	f.Fuzz(decodeAnything)
}

func TestDamagedFilesNeverCrash(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 8))
	for _, data := range fixtureFiles(t) {
		for range 30 {
			at, flip := r.IntN(len(data)), byte(1+r.IntN(255))
			data[at] ^= flip
			decodeAnything(t, data)
			data[at] ^= flip
		}
	}
}

func TestStreamCutAnywhereIsAnError(t *testing.T) {
	data, err := os.ReadFile(fixtures(t, "lanes-arrowjs.arrows")[0])
	wantEqual(t, err, nil)
	for end := 8; end < len(data); end += 8 {
		wantMention(t, settings{}.decode(t.Context(), &cells.Part{}, data[:end:end]), "cut short")
	}
}

func FuzzCSVRoundTrip(f *testing.F) {
	for _, name := range awkward {
		f.Add(name)
	}
	f.Fuzz(func(t *testing.T, name string) {
		if len(name) >= cells.MaxCellBytes {
			t.Skip()
		}
		content := write(t, CSV, RowNumbers(1), batch{name, []int32{0}, []string{name}, []float64{1}, []int64{1}})
		table, part := &Table{settings: settings{verbatim: true}}, &cells.Part{}
		wantEqual(t, table.settings.decode(t.Context(), part, []byte(content)), nil)
		wantEqual(t, table.add(part, nil), nil)
		wantEqual(t, strings.Join(namesOf(t, table.Column("note")), "|"), name)
	})
}
