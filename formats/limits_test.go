package formats

import (
	"archive/zip"
	"runtime"
	"strings"
	"testing"

	"github.com/relaxflow/relaxflow/formats/internal/cells"
)

// swollenWorkbook declares a sheet of a terabyte.
func swollenWorkbook(t *testing.T) string {
	var book strings.Builder
	archive := zip.NewWriter(&book)
	_, err := archive.CreateRaw(&zip.FileHeader{Name: "xl/worksheets/sheet1.xml", Method: zip.Deflate, UncompressedSize64: 1 << 40})
	wantEqual(t, err, nil)
	wantEqual(t, archive.Close(), nil)
	return book.String()
}

func TestSmallFilesThatStandForHugeOnesAreRefusedInLittleMemory(t *testing.T) {
	const budget = 2 * cells.FreeExpansion
	rows := strings.Repeat("a,b,1\n", 1<<20)
	for name, content := range map[string]string{
		"rows.csv.gz":  strings.Repeat(gzipped(rows), 1000),
		"rows.csv.zst": strings.Repeat(zstdOf(rows), 1000),
		"wide.csv":     strings.Repeat(",x", 1<<21),
		"cell.csv":     "from\n\"" + strings.Repeat("x", 1<<22) + "\"\n",
		"book.xlsx":    swollenWorkbook(t),
		"arcs.min":     "p min 2 4000000000\n",
		"nodes.asn":    "p asn 4000000000 1\n",
	} {
		path := save(t, name, content)
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		err := decodeAll(t, path, ReadOptions{})
		runtime.ReadMemStats(&after)
		wantMention(t, err, name, "limit")
		if used := after.TotalAlloc - before.TotalAlloc; used > budget {
			t.Errorf("%s took %d MiB", name, used>>20)
		}
	}
}
