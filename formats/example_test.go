package formats_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"

	"github.com/relaxflow/relaxflow/formats"
)

func ExampleRead() {
	table, err := formats.Read(context.Background(), "../testdata/tables/lanes-duckdb-zstd.parquet", formats.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	var nodes formats.Dictionary
	from, fromErr := table.Column("from").Names(&nodes)
	cost, costErr := table.Column("cost").Numbers()
	if err := errors.Join(fromErr, costErr); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d rows; the second leaves %s at %de%d\n", table.Rows, nodes.Name(from[1]), cost.Mantissa[1], cost.Exponent[1])
	// Output: 150 rows; the second leaves dépôt 1 at -163e-2
}

func ExampleWriter() {
	schema := []formats.Field{{Name: "scenario", Type: formats.Text}, {Name: "arc", Type: formats.Text}, {Name: "flow", Type: formats.Float64}}
	w, err := formats.NewWriter(os.Stdout, formats.CSV, schema, nil)
	if err != nil {
		log.Fatal(err)
	}
	err = w.Write(2, formats.Repeated("base"), formats.Coded(formats.RowNumbers(9), []int32{0, 8}), formats.Floats([]float64{4, 2.5}))
	if err = errors.Join(err, w.Close()); err != nil {
		log.Fatal(err)
	}
	// Output:
	// scenario,arc,flow
	// base,1,4
	// base,9,2.5
}
