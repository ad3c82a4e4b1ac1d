package report

import (
	"cmp"
	"encoding/json"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func sparse(dense []int64) Flows {
	var f Flows
	for arc, amount := range dense {
		if amount != 0 {
			f.Arcs, f.Amounts = append(f.Arcs, int32(arc)), append(f.Amounts, amount)
		}
	}
	return f
}

// sorted ranks by sorting everything.
func sorted(flows []int64, value func(arc int) int64) (r Ranking) {
	for arc, flow := range flows {
		if value(arc) > 0 {
			r.Top = append(r.Top, Entry{int64(arc), value(arc), flow})
		}
	}
	slices.SortStableFunc(r.Top, func(a, b Entry) int { return cmp.Compare(b.value(), a.value()) })
	return Ranking{len(r.Top), r.Top[:min(len(r.Top), listLength)]}
}

func TestHighlightsMatchAFullSortAndSurviveJSON(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		size := rapid.IntRange(0, 200).Draw(t, "size")
		column := rapid.SliceOfN(rapid.Int64Range(-3, 9), size, size)
		was, now, worth := column.Draw(t, "was"), column.Draw(t, "now"), column.Draw(t, "worth")
		s := Solution{Flows: sparse(now), Parent: new(sparse(was)), Unmet: worth}
		for _, arc := range s.Flows.Arcs {
			s.Reduced = append(s.Reduced, -worth[arc])
		}
		want := Highlights{
			Gained: sorted(now, func(a int) int64 { return now[a] - was[a] }),
			Lost:   sorted(now, func(a int) int64 { return was[a] - now[a] }),
			Lanes:  sorted(now, func(a int) int64 { return worth[a] * min(1, now[a]*now[a]) }),
			Unmet:  sorted(make([]int64, size), func(v int) int64 { return worth[v] }),
		}
		var got Highlights
		text, err := json.Marshal(Highlight(s))
		if err != nil || json.Unmarshal(text, &got) != nil || !reflect.DeepEqual(got, want) {
			t.Fatalf("got %s (%v), want %+v", text, err, want)
		}
	})
}

func BenchmarkHighlight(b *testing.B) {
	was, now := make([]int64, 50_000), make([]int64, 50_000)
	for arc := 0; arc < len(was); arc += 5 {
		was[arc], now[arc+arc%100/95] = int64(1+arc*7919%1000), int64(1+arc*7919%1000)
	}
	s := Solution{Flows: sparse(now), Parent: new(sparse(was))}
	for i := range s.Flows.Arcs {
		s.Reduced = append(s.Reduced, int64(min(0, i*7919%4000-1000)))
	}
	for b.Loop() {
		Highlight(s)
	}
}
