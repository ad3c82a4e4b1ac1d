package delimited

import (
	"encoding/csv"
	"fmt"
	"strings"
	"testing"
)

// FuzzSplit holds the splitter to encoding/csv on all that the latter accepts and keeps as it is.
func FuzzSplit(f *testing.F) {
	f.Add("a,\"b,\"\"c\"\"\n\",\n,,d")
	f.Add(" a ,\"\"\n")
	f.Fuzz(func(t *testing.T, text string) {
		s := newSplitter([]byte(text), ',', 1)
		var got strings.Builder
		for !s.done() {
			if row, err := s.next(); err == nil {
				fmt.Fprintf(&got, "%q", row)
			}
		}
		reader := csv.NewReader(strings.NewReader(text))
		reader.FieldsPerRecord = -1
		rows, err := reader.ReadAll()
		if err != nil || len(text) > 4000 || strings.Contains(text, "\r") || strings.Contains("\n"+text, "\n\n") {
			return
		}
		var want strings.Builder
		for _, row := range rows {
			fmt.Fprintf(&want, "%q", row)
		}
		if got.String() != want.String() {
			t.Fatalf("%q gives %s, want %s", text, &got, &want)
		}
	})
}
