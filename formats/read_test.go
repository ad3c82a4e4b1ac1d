package formats

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"testing"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/relaxflow/relaxflow/formats/internal/cells"
)

const (
	cleanCSV   = "from,to,cost,capacity\nKöln,7,12.5,1200\nKöln,007,-3,\n"
	cleanTable = "from: Köln Köln | to: 7 007 | cost: 125e-1 -3 | capacity: 1200 empty"
)

func encoded(e encoding.Encoding, text string) string {
	text, _ = e.NewEncoder().String(text)
	return text
}

func gzipped(text string) string {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, _ = io.WriteString(w, text)
	_ = w.Close()
	return out.String()
}

func zstdOf(text string) string {
	w, _ := zstd.NewWriter(nil, zstd.WithEncoderLevel(zstd.SpeedFastest))
	return string(w.EncodeAll([]byte(text), nil))
}

var savedForms = map[string]string{
	"clean":               cleanCSV,
	"byte-order mark":     "\uFEFF" + cleanCSV,
	"UTF-16":              encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), cleanCSV),
	"UTF-16 with no mark": encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), cleanCSV),
	"UTF-32":              encoded(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), cleanCSV),
	"Windows-1252":        encoded(charmap.Windows1252, cleanCSV),
	"decomposed accents":  strings.ReplaceAll(cleanCSV, "ö", "o\u0308"),
	"CRLF and control-Z":  strings.ReplaceAll(cleanCSV, "\n", "\r\n") + "\x1A",
	"CR":                  strings.ReplaceAll(cleanCSV, "\n", "\r"),
	"no last line end":    strings.TrimSuffix(cleanCSV, "\n"),
	"tabs":                strings.ReplaceAll(cleanCSV, ",", "\t"),
	"bars":                strings.ReplaceAll(cleanCSV, ",", "|"),
	"declared delimiter":  "sep=:\n" + strings.ReplaceAll(cleanCSV, ",", ":"),
	"German":              "from;to;cost;capacity\nKöln;7;12,50 €;1.200\nKöln;007;-3,00 €;\n",
	"French":              "from;to;cost;capacity\nKöln;7;12,5;1\u202F200\nKöln;007;−3;\n",
	"Swiss":               "from;to;cost;capacity\nKöln;7;12.5;1'200\nKöln;007;-3;\n",
	"accountant":          "from,to,cost,capacity\nKöln,7,$12.50,\"1,200\"\nKöln,007,($3.00),\n",
	"quoted commas":       "from,to,cost,capacity\nKöln,7,\"12,5\",1200\nKöln,007,-3,\n",
	"titles":              "Lanes, week 12; draft\n\"Prices\" in euros,,,\n\n" + cleanCSV,
	"empty rows":          "\n,,,\nfrom,to,cost,capacity,,\n \nKöln,7,12.5,1200,,\n,,,,,\nKöln,007,-3,,,\n\n\n",
	"spaces":              " from , \"to\" ,cost\u00A0,capacity\n Köln ,\" 7\" , 12.5 ,1200 \n\u200BKöln,007 ,-3, \n",
	"pandas":              ",from,to,cost,capacity\n0,Köln,7.0,12.5,1200.0\n1,Köln,007,-3.0,\n",
	"pandas twice":        "Unnamed: 0,from,to,cost,capacity\n0,Köln,7,1.25e1,1.2E+03\n1,Köln,007,-3,\n",
	"R":                   "\"\",\"from\",\"to\",\"cost\",\"capacity\"\n\"1\",\"Köln\",7,12.5,1200\n\"2\",\"Köln\",\"007\",-3,NA\n",
	"typed by hand":       "# lanes\nfrom,to,cost,capacity\nKöln,7,12.5,1200\n# new, maybe\nKöln,007,-3\n",
	"joined files":        "from,to,cost,capacity\nKöln,7,12.5,1200\n\uFEFFfrom,to,cost,capacity\nKöln,007,-3,\n",
	"gzip":                gzipped(cleanCSV[:30]) + gzipped(cleanCSV[30:]),
	"zstd":                zstdOf(cleanCSV),
}

func TestEverySavedFormEqualsTheCleanFile(t *testing.T) {
	for name, content := range savedForms {
		t.Run(name, func(t *testing.T) {
			path := save(t, "arcs.csv", content)
			wantEqual(t, show(t, mustRead(t, path, ReadOptions{IsHeader: hasCost})), cleanTable)
			wantEqual(t, show(t, mustRead(t, path, ReadOptions{})), cleanTable)
		})
	}
}

func TestGuessesAreWarnedOf(t *testing.T) {
	for name, words := range map[string][]string{
		"Windows-1252":  {"line 2", "'ö'", "--encoding"},
		"German":        {`line 2, column "capacity": "1.200"`, "--decimal point"},
		"R":             {`line 3, column "capacity": "NA"`, "empty"},
		"typed by hand": {"line 4: a row that starts with #", "line 5: a row has fewer cells"},
		"clean":         {"[]"},
	} {
		table := mustRead(t, save(t, "arcs.csv", savedForms[name]), ReadOptions{})
		show(t, table)
		wantMention(t, table.Warnings(), words...)
	}
	wantMention(t, mustRead(t, save(t, "a.csv", "from,cost,\na,12,5\n"), ReadOptions{}).Warnings(), "line 2: a value under no header")
}

func TestOptionsSettleWhatTheFileLeavesOpen(t *testing.T) {
	path := save(t, "arcs.txt", encoded(charmap.Windows1250, "from cost\nŁódź 1,234\n"))
	table := mustRead(t, path, ReadOptions{Encoding: "cp1250", Delimiter: "space", Decimal: "comma"})
	wantEqual(t, show(t, table), "from: Łódź | cost: 1234e-3")
	wantEqual(t, show(t, mustRead(t, save(t, "a.csv", cleanCSV), ReadOptions{Encoding: "cp850"})), cleanTable)
	for flag, options := range map[string]ReadOptions{"--encoding": {Encoding: "klingon"}, "--delimiter": {Delimiter: "::"}, "--decimal": {Decimal: ";"}} {
		wantMention(t, decodeAll(t, path, options), flag)
	}
}

func TestRowsAreLocatedByLine(t *testing.T) {
	path := save(t, "a.csv", "Title\r\n\r\nname,cost\r\n\"two\r\n\"\"lines\"\"\",1\r\n\r\nb,2\r\nc,3\r\n")
	table := mustRead(t, path, ReadOptions{})
	wantEqual(t, table.Column("name").Text(0), "two\r\n\"lines\"")
	for row, line := range []int{4, 7, 8} {
		wantEqual(t, table.Locate(row), fmt.Sprintf("%s line %d", path, line))
	}
}

func TestBadFilesAreRefusedWithTheCause(t *testing.T) {
	parquet, arrow := write(t, Parquet, nil), write(t, Arrow, nil)
	for _, c := range []struct{ name, content, says string }{
		{"a.csv", " \n\n", "empty"},
		{"a.csv", "from,cost\na,1\nb,12,5\n", `line 3: 3 cells under a header of 2, so "5"`},
		{"a.csv", "from,cost\na,1\n\"b,2\nc,3\n", "line 3: a quote opens here"},
		{"a.csv", "from,cost\n\"a\"b,1\n", "line 2: text follows a closing quote"},
		{"a.csv", "from,cost\nKöln,1\nZ\xFCrich,2\n", "line 3: not valid UTF-8"},
		{"a.csv", "from,cost\na,1\n\x00\x00\x00", "line 3: a zero byte"},
		{"a.csv", "from,cost\n" + strings.Repeat("x", cells.MaxCellBytes+1) + ",1\n", "line 2: a cell is longer than the limit"},
		{"a.csv", strings.Repeat("x,", cells.MaxColumns+1), "limit of 4096 columns"},
		{"a.csv", strings.Repeat("x,", cells.MaxColumns-1) + "\n" + strings.Repeat("y\n", 13_000), "short rows"},
		{"a.csv.gz", gzipped(cleanCSV)[:40], "cut short"},
		{"a.xls", "\xD0\xCF\x11\xE0\xA1", ".xlsx"},
		{"a.xlsx", "PK\x03\x04 and no more", "not a readable .xlsx"},
		{"a.parquet", cleanCSV, "not Parquet"},
		{"a.parquet", parquet[:len(parquet)-1], "cut short"},
		{"a.arrow", arrow[:len(arrow)-1], "cut short"},
		{"a.arrow", cleanCSV, "not Arrow"},
		{"a.feather", "FEA1....", "version 2"},
	} {
		wantMention(t, decodeAll(t, save(t, c.name, c.content), ReadOptions{}), c.name, c.says)
	}
	wantMention(t, decodeAll(t, filepath.Join(t.TempDir(), "gone.csv"), ReadOptions{}), "gone.csv")
}

func TestFoldersAndGlobs(t *testing.T) {
	first := save(t,
		"part-10.csv", "from,cost\nc,3\n",
		"part-2.tsv.gz", gzipped("COST\tfrom\n2\tb\n"),
		"part-1.csv", "from,cost\na,1\n",
		"part-3.csv", "",
		"_SUCCESS", "", ".part-1.csv.crc", "junk", "notes.md", "junk")
	folder := filepath.Dir(first)
	table := mustRead(t, folder, ReadOptions{})
	wantEqual(t, show(t, table), "from: a b c | cost: 1 2 3")
	wantEqual(t, table.Locate(2), first+" line 2")
	wantMention(t, table.Warnings(), "notes.md: not read", "part-3.csv: the file is empty")
	wantEqual(t, show(t, mustRead(t, filepath.Join(folder, "part-1*"), ReadOptions{})), "from: a c | cost: 1 3")
	wantMention(t, decodeAll(t, filepath.Join(folder, "*.parquet"), ReadOptions{}), "found no")
}

func TestHiveFoldersAreColumns(t *testing.T) {
	files := []string{"root.md", "", "mode=by%20air/day=2/a.csv", "cost\n1\n", "mode=__HIVE_DEFAULT_PARTITION__/day=10/a.csv", "cost\n2\n"}
	folder := filepath.Dir(save(t, files...))
	for _, path := range []string{folder, filepath.Join(folder, "*", "*", "*.csv"), filepath.Join(folder, "**", "*.csv"), filepath.Join(folder, "mode=*")} {
		wantEqual(t, show(t, mustRead(t, path, ReadOptions{})), "cost: 2 1 | mode:  by air | day: 10 2")
	}
	digest := mustRead(t, folder, ReadOptions{}).Digest
	wantEqual(t, mustRead(t, filepath.Dir(save(t, files...)), ReadOptions{}).Digest, digest)
	files[2] = "mode=sea/day=2/a.csv"
	if mustRead(t, filepath.Dir(save(t, files...)), ReadOptions{}).Digest == digest {
		t.Error("the digest ignores a partition's value")
	}
}

func TestPartsNeedTheSameColumns(t *testing.T) {
	for _, names := range [][2]string{{"a.csv", "b.csv"}, {"b.csv", "a.csv"}} {
		folder := filepath.Dir(save(t, names[0], "cost\n1\n", names[1], "cost,capacity\n1,2\n"))
		wantMention(t, decodeAll(t, folder, ReadOptions{}), names[0]+`: no column "capacity"`)
	}
}

func TestDigestIsTheFilesSHA256(t *testing.T) {
	wantEqual(t, mustRead(t, save(t, "a.csv", "abc"), ReadOptions{}).Digest, "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad")
}

func TestReadStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Read(ctx, save(t, "a.csv", cleanCSV), ReadOptions{}); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}
