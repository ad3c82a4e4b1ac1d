package formats

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// fixtures returns files that testdata/interop/write-fixtures.js wrote with other tools.
func fixtures(t testing.TB, pattern string) []string {
	t.Helper()
	paths, _ := filepath.Glob(filepath.Join("..", "testdata", "tables", pattern))
	if len(paths) == 0 {
		t.Fatal("no fixture matches", pattern)
	}
	return paths
}

func lane(i int) string {
	capacity, mode := "", ""
	if i%5 > 0 {
		capacity = strconv.Itoa(i * i)
	}
	if i%4 > 0 {
		mode = fmt.Sprint("mode ", i%3)
	}
	return fmt.Sprintf("dépôt %d|a shop with a long name %d|%v|%s|%d|%s|%v",
		i%7, i, float64(i*37%1000-200)/100, capacity, (i*7%300-150)*1000003, mode, float64(i)/4)
}

func TestEveryToolsLanesAreTheSame(t *testing.T) {
	for _, path := range fixtures(t, "lanes-*") {
		t.Run(filepath.Base(path), func(t *testing.T) {
			table := mustRead(t, path, ReadOptions{})
			got, want := make([]string, table.Rows), make([]string, 150)
			for _, name := range []string{"from", "to", "cost", "capacity", "lower", "mode", "weight"} {
				for row, cell := range namesOf(t, table.Column(name)) {
					got[row] += "|" + cell
				}
			}
			for i := range want {
				want[i] = "|" + lane(i)
			}
			if strings.HasSuffix(path, "hive") {
				slices.Sort(got)
				slices.Sort(want)
			}
			wantEqual(t, len(got), len(want))
			for i := 0; i < len(got) && !t.Failed(); i++ {
				wantEqual(t, got[i], want[i])
			}
			_, err := table.Column("stops").Numbers()
			wantMention(t, err, `column "stops" has the type`)
		})
	}
}

func TestEveryType(t *testing.T) {
	want := map[string]struct{ names, numbers string }{
		"int8":      {"-128|127|", "-128 127 empty"},
		"int16":     {"-32768|32767|", "-32768 32767 empty"},
		"int32":     {"-2147483648|2147483647|", "-2147483648 2147483647 empty"},
		"int64":     {"-9223372036854775807|9223372036854775807|", "-9223372036854775807 9223372036854775807 empty"},
		"uint8":     {"0|255|", "0 255 empty"},
		"uint16":    {"0|65535|", "0 65535 empty"},
		"uint32":    {"0|4294967295|", "0 4294967295 empty"},
		"uint64":    {"0|18446744073709551615|", "0 1844674407370955162e1 empty"},
		"float32":   {"-0.1|7|", "-1e-1 7 empty"},
		"float64":   {"-0.1|1e+30|", "-1e-1 1e30 empty"},
		"decimal4":  {"-12.5|999.9|", "-125e-1 9999e-1 empty"},
		"decimal9":  {"-1234.56|9999999.99|", "-123456e-2 999999999e-2 empty"},
		"decimal18": {"-7|999999999999999.999|", "-7 999999999999999999e-3 empty"},
		"decimal38": {"-0.0000000001|1234567890123456789012345678.0123456789|", "-1e-10 1234567890123456789e9 empty"},
		"text":      {"007|NA|", "7 empty empty"},
		"bool":      {names: "false|true|"},
		"date":      {names: "1969-12-31|2026-03-01|"},
		"timestamp": {names: "1969-12-31 23:59:59.5|2026-03-01 06:30:00|"},
	}
	for _, path := range fixtures(t, "types-*") {
		table := mustRead(t, path, ReadOptions{})
		for name, values := range want {
			t.Run(filepath.Base(path)+"/"+name, func(t *testing.T) {
				wantEqual(t, strings.Join(namesOf(t, table.Column(name)), "|"), values.names)
				if values.numbers != "" {
					wantEqual(t, numbersOf(t, table.Column(name)), values.numbers)
					return
				}
				_, err := table.Column(name).Numbers()
				wantMention(t, err, "row 2", "is not a number")
			})
		}
	}
}

func TestEmptyTablesKeepTheirColumns(t *testing.T) {
	for _, path := range fixtures(t, "empty-*") {
		table := mustRead(t, path, ReadOptions{})
		wantEqual(t, table.Rows, 0)
		wantEqual(t, numbersOf(t, table.Column("cost")), "")
	}
}

func TestEncodingMayChangeInALaterRowGroup(t *testing.T) {
	costs, err := mustRead(t, fixtures(t, "late-encoding-*")[0], ReadOptions{}).Column("cost").Floats()
	if err != nil || len(costs) != 4096 {
		t.Fatal(len(costs), err)
	}
	wantEqual(t, [3]float64{costs[2047], costs[2048], costs[4095]}, [3]float64{1.5, 256, 511.875})
}

func TestRareTypesDoNotHideTheirNeighbours(t *testing.T) {
	var got []string
	for _, c := range mustRead(t, fixtures(t, "rare-*")[0], ReadOptions{}).Columns {
		got = append(got, c.Unsupported+c.Text(0))
	}
	wantEqual(t, strings.Join(got, "|"), "00112233-4455-6677-8899-aabbccddeeff|rail|12|geometry or variant|interval|nested|3")
}
