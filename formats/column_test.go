package formats

import (
	"bytes"
	"errors"
	"fmt"
	"testing"

	"github.com/relaxflow/relaxflow/formats/internal/cells"
)

func TestSevenIsOneNameInEveryType(t *testing.T) {
	var out bytes.Buffer
	w, _ := NewWriter(&out, Parquet, []Field{{"int", Int64}, {"double", Float64}, {"text", Text}}, nil)
	if err := errors.Join(w.Write(3, Ints([]int64{7, -7, 1 << 40}), Floats([]float64{-7, 1 << 40, 7}), Strings([]string{"007", " 7.0", "-7"})), w.Close()); err != nil {
		t.Fatal(err)
	}
	var d Dictionary
	var got []any
	for _, c := range mustRead(t, save(t, "a.parquet", out.String()), ReadOptions{}).Columns {
		codes, err := c.Names(&d)
		got = append(got, codes, err)
	}
	wantEqual(t, fmt.Sprint(got...), "[0 1 2] <nil> [1 2 0] <nil> [3 0 1] <nil>")
	wantEqual(t, fmt.Sprint(d.Find("7.00 ")), "0 true")
	wantEqual(t, fmt.Sprint(d.Find("07")), "-1 false")
}

func TestColumnOfTheWrongLengthIsAnError(t *testing.T) {
	for _, length := range []int{0, 1, 3} {
		table := new(Table)
		scan := cells.ScanOf(cells.Vector{Kind: cells.Int, Ints: make([]int64, length)})
		if err := table.add(&cells.Part{Name: "a.parquet", Rows: 2, Columns: []cells.Column{{Name: "cost", Scan: scan}}}, nil); err != nil {
			t.Fatal(err)
		}
		_, err := table.Columns[0].Numbers()
		wantMention(t, err, "a.parquet", "cost", "damaged")
	}
}

func TestReleasedColumnIsAnError(t *testing.T) {
	c := mustRead(t, save(t, "a.csv", cleanCSV), ReadOptions{}).Column("cost")
	wantEqual(t, c.Text(0), "12.5")
	c.Release()
	_, err := c.Floats()
	wantMention(t, err, "released")
}
