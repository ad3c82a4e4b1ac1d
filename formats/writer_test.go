package formats

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/apache/arrow/go/v15/arrow/memory"
	"github.com/apache/arrow/go/v15/parquet/file"
	"github.com/apache/arrow/go/v15/parquet/metadata"
	"github.com/apache/arrow/go/v15/parquet/pqarrow"
)

var (
	allFormats = []Format{Parquet, Arrow, CSV}
	testSchema = []Field{{"scenario", Text}, {"node", Text}, {"note", Text}, {"price", Float64}, {"count", Int64}, {"nothing", Float64}}
	awkward    = []string{"007", "7", "7.0", "NA", " padded ", "=1+1", "'quoted", "-5", "-x", "@a", "a,b;c", `say "hi"`, "two\r\nlines", "Köln", "#1", "'"}
)

// batch is rows for testSchema.
type batch struct {
	scenario string
	nodes    []int32
	notes    []string
	prices   []float64
	counts   []int64
}

// randomBatch draws from spread values, in runs, with nulls.
func randomBatch(r *rand.Rand, scenario string, rows, spread int) batch {
	b := batch{scenario: scenario}
	for len(b.nodes) < rows {
		n := r.IntN(spread+1) - 1
		note, price, count := "", math.NaN(), int64(NullInt)
		if n >= 0 {
			note, price, count = awkward[n%len(awkward)], float64(n-3)/7, int64(n-3)<<30
		}
		for range min(rows-len(b.nodes), 1+r.IntN(60)*(r.IntN(50)/49)) {
			b.nodes, b.notes, b.prices, b.counts = append(b.nodes, int32(n)), append(b.notes, note), append(b.prices, price), append(b.counts, count)
		}
	}
	return b
}

func write(t testing.TB, format Format, nodes *Dictionary, batches ...batch) string {
	t.Helper()
	var out bytes.Buffer
	w, err := NewWriter(&out, format, testSchema, map[string]string{"format_version": "1", "table": "test"})
	for i := 0; err == nil && i < len(batches); i++ {
		b := batches[i]
		err = w.Write(len(b.nodes), Repeated(b.scenario), Coded(nodes, b.nodes), Strings(b.notes), Floats(b.prices), Ints(b.counts), Values{})
	}
	if err != nil {
		t.Fatal(err)
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// expected gives each column of the batches as text, for nodes named by RowNumbers.
func expected(batches []batch) (columns [6][]string) {
	for _, b := range batches {
		for i, node := range b.nodes {
			row := [6]string{b.scenario}
			if node >= 0 {
				row = [6]string{b.scenario, strconv.Itoa(int(node) + 1), b.notes[i], strconv.FormatFloat(b.prices[i], 'f', -1, 64), fmt.Sprint(b.counts[i])}
			}
			for c := range columns {
				columns[c] = append(columns[c], row[c])
			}
		}
	}
	return columns
}

func testTables() map[string][]batch {
	r := rand.New(rand.NewPCG(1, 2))
	tables := map[string][]batch{
		"empty":       nil,
		"many groups": {randomBatch(r, "a", maxGroupRows+9, 100_000), randomBatch(r, "b", 0, 1), randomBatch(r, "=c", 50, 3)},
	}
	for _, rows := range []int{1, 7, 8, 9, 33, 1000} {
		for _, spread := range []int{0, 1, 2, 20, 300, 100_000} {
			tables[fmt.Sprint(rows, " rows of ", spread)] = []batch{randomBatch(r, "base", rows, spread), randomBatch(r, "", rows/2, spread)}
		}
	}
	return tables
}

func TestWhatIsWrittenReadsBackExactly(t *testing.T) {
	for name, batches := range testTables() {
		want := expected(batches)
		for _, format := range allFormats {
			t.Run(name+" "+string(format), func(t *testing.T) {
				table := mustRead(t, save(t, "t."+string(format), write(t, format, RowNumbers(100_000), batches...)), ReadOptions{Verbatim: true})
				for i, field := range testSchema {
					if !slices.Equal(namesOf(t, table.Column(field.Name)), want[i]) {
						t.Errorf("column %s differs", field.Name)
					}
				}
				if format != CSV {
					wantEqual(t, table.Metadata["format_version"], "1")
				}
			})
		}
	}
}

func TestArrowsReaderAgreesWithOurParquet(t *testing.T) {
	for name, batches := range testTables() {
		data := []byte(write(t, Parquet, RowNumbers(100_000), batches...))
		table, err := pqarrow.ReadTable(t.Context(), bytes.NewReader(data), nil, pqarrow.ArrowReadProperties{}, memory.DefaultAllocator)
		if err != nil {
			t.Fatal(name, err)
		}
		for i, want := range expected(batches) {
			var got []string
			for _, chunk := range table.Column(i).Data().Chunks() {
				for row := range chunk.Len() {
					if got = append(got, ""); chunk.IsValid(row) {
						got[len(got)-1] = chunk.ValueStr(row)
					}
				}
			}
			if !slices.Equal(got, want) {
				t.Errorf("%s: column %s differs", name, testSchema[i].Name)
			}
		}
	}
}

func TestRowGroupsEndBetweenScenariosAndHaveStatistics(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	batches := []batch{randomBatch(r, "b", fullGroupRows-1, 11), randomBatch(r, "a", 5, 11), randomBatch(r, "c", 5, 11)}
	reader, err := file.NewParquetReader(bytes.NewReader([]byte(write(t, Parquet, RowNumbers(11), batches...))))
	if err != nil {
		t.Fatal(err)
	}
	statistics := func(group, column int) metadata.TypedStatistics {
		chunk, _ := reader.MetaData().RowGroup(group).ColumnChunk(column)
		stats, _ := chunk.Statistics()
		return stats
	}
	for group, want := range []string{"a to b", "c to c"} {
		wantEqual(t, fmt.Sprintf("%s to %s", statistics(group, 0).EncodeMin(), statistics(group, 0).EncodeMax()), want)
	}
	prices := statistics(0, 3).(*metadata.Float64Statistics)
	wantEqual(t, [2]float64{prices.Min(), prices.Max()}, [2]float64{-3.0 / 7, 1})
	wantEqual(t, statistics(1, 5).NullCount(), 5)
}

func TestBytesDoNotDependOnEarlierFiles(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	small, other := randomBatch(r, "a", 101, 20), randomBatch(r, "b", 5000, 3000)
	for _, format := range allFormats {
		first := write(t, format, RowNumbers(20), small)
		write(t, format, RowNumbers(3000), other)
		if write(t, format, RowNumbers(20), small) != first {
			t.Error(format, "differs")
		}
	}
}

func TestCSVKeepsNamesFromRunningAsFormulas(t *testing.T) {
	var out bytes.Buffer
	w, _ := NewWriter(&out, CSV, []Field{{"name", Text}, {"x", Float64}}, nil)
	err := w.Write(7, Strings([]string{"=1+1", " +1", "-1.4", "-1+1", "'a", "007", "a;=b"}), Floats([]float64{-1, 0.1, 1e21, 1e20, math.Inf(1), math.NaN(), 0}))
	if err = errors.Join(err, w.Close()); err != nil {
		t.Fatal(err)
	}
	wantEqual(t, out.String(), `name,x
"'=1+1",-1
"' +1",0.1
-1.4,1e+21
"'-1+1",100000000000000000000
"''a",inf
"007",
"a;=b",0
`)
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, io.ErrShortWrite }

func TestWriterReportsFailures(t *testing.T) {
	for _, format := range allFormats {
		w, _ := NewWriter(fullDisk{}, format, []Field{{"x", Int64}}, nil)
		if err := errors.Join(w.Write(1, Ints([]int64{1})), w.Close()); !errors.Is(err, io.ErrShortWrite) {
			t.Error(format, err)
		}
		w, _ = NewWriter(io.Discard, format, []Field{{"x", Int64}}, nil)
		wantMention(t, w.Write(1, Floats([]float64{1})), `column "x"`)
	}
	_, err := NewWriter(io.Discard, "json", testSchema, nil)
	wantMention(t, err, "json", "parquet")
}
