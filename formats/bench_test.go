package formats

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"testing"
)

func namedNodes(count int) *Dictionary {
	d := new(Dictionary)
	for i := range count {
		d.Add(fmt.Sprint("depot-", i))
	}
	return d
}

func drawn[T any](count int, draw func() T) []T {
	values := make([]T, count)
	for i := range values {
		values[i] = draw()
	}
	return values
}

func saveArcs(t testing.TB, format Format, nodes *Dictionary, rows int) string {
	r := rand.New(rand.NewPCG(1, 1))
	node := func() int32 { return r.Int32N(int32(nodes.Len())) }
	var out bytes.Buffer
	w, _ := NewWriter(&out, format, []Field{{"from", Text}, {"to", Text}, {"cost", Float64}, {"capacity", Int64}}, nil)
	err := w.Write(rows, Coded(nodes, drawn(rows, node)), Coded(nodes, drawn(rows, node)),
		Floats(drawn(rows, func() float64 { return float64(r.IntN(1e6)) / 100 })), Ints(drawn(rows, func() int64 { return r.Int64N(5000) })))
	if err = errors.Join(err, w.Close()); err != nil {
		t.Fatal(err)
	}
	return save(t, "arcs."+string(format), out.String())
}

func densify(t testing.TB, path string) {
	table, nodes := mustRead(t, path, ReadOptions{}), new(Dictionary)
	_, fromErr := table.Column("from").Names(nodes)
	_, toErr := table.Column("to").Names(nodes)
	_, costErr := table.Column("cost").Numbers()
	_, capacityErr := table.Column("capacity").Numbers()
	if err := errors.Join(fromErr, toErr, costErr, capacityErr); err != nil {
		t.Fatal(err)
	}
}

func TestNothingIsAllocatedForEachRow(t *testing.T) {
	const rows = 100_000
	nodes := namedNodes(rows / 4)
	for _, format := range allFormats {
		if count := testing.AllocsPerRun(1, func() { densify(t, saveArcs(t, format, nodes, rows)) }); count > rows/20 {
			t.Errorf("%s: %v allocations to write and read %d rows", format, count, rows)
		}
	}
}

func BenchmarkRead(b *testing.B) {
	const rows = 1_000_000
	for _, format := range allFormats {
		for name, nodes := range map[string]*Dictionary{"names": namedNodes(rows / 10), "numbers": RowNumbers(rows / 10)} {
			b.Run(string(format)+"/"+name, func(b *testing.B) {
				path := saveArcs(b, format, nodes, rows)
				for b.Loop() {
					densify(b, path)
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*rows), "ns/row")
			})
		}
	}
}

// BenchmarkWriteFlows writes a part file of 16 scenarios on a network of 50,000 arcs.
func BenchmarkWriteFlows(b *testing.B) {
	const scenarios, rows = 16, 10_000
	r := rand.New(rand.NewPCG(2, 2))
	arcs, nodes := RowNumbers(50_000), namedNodes(8000)
	codes := func(d *Dictionary) []int32 { return drawn(rows, func() int32 { return r.Int32N(int32(d.Len())) }) }
	numbers := func(spread int) Values { return Floats(drawn(rows, func() float64 { return float64(r.IntN(spread)) })) }
	used := slices.Sorted(slices.Values(codes(arcs)))
	columns := []Values{{}, Coded(arcs, used), Coded(nodes, codes(nodes)), Coded(nodes, codes(nodes)), numbers(1000), numbers(10_000), numbers(3)}
	schema := []Field{{"scenario", Text}, {"arc", Text}, {"from", Text}, {"to", Text}, {"flow", Float64}, {"cost", Float64}, {"reduced_cost", Float64}}
	for _, format := range allFormats {
		b.Run(string(format), func(b *testing.B) {
			for b.Loop() {
				w, _ := NewWriter(io.Discard, format, schema, nil)
				for i := range scenarios {
					columns[0] = Repeated(fmt.Sprint("scenario ", i))
					wantEqual(b, w.Write(rows, columns...), nil)
				}
				wantEqual(b, w.Close(), nil)
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*scenarios*rows), "ns/row")
		})
	}
}
