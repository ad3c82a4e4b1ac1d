package names

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"testing"
)

func TestDictionaryAgreesWithAMap(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for _, implicit := range []int{0, 100} {
		d, codes := Numbered(implicit), map[string]int32{}
		for i := range implicit {
			codes[strconv.Itoa(i+1)] = int32(i)
		}
		for range 50_000 {
			number := []int64{0, directLimit, 1e10}[r.IntN(3)] + r.Int64N(4000) - 2000
			name := fmt.Sprint([]string{"", "", "0", "n"}[r.IntN(4)], number)
			want, known := codes[name]
			if found := d.Find([]byte(name)); known && found != want || !known && found != -1 {
				t.Fatalf("Find(%s) = %d", name, found)
			}
			if !known {
				want = int32(len(codes))
				codes[name] = want
			}
			if name == fmt.Sprint(number) && r.IntN(2) == 0 && d.AddInt(number) != want || d.Add([]byte(name)) != want || d.Name(want) != name {
				t.Fatalf("%s is not code %d", name, want)
			}
		}
	}
}

func TestCanonical(t *testing.T) {
	for name, want := range map[string]string{
		"7.0": "7", "-70.00": "-70", "0.0": "0", "o\u0308": "ö",
		"70": "70", "007.0": "007.0", "7.10": "7.10", "7.": "7.", ".0": ".0", "-.0": "-.0", "v1.0": "v1.0", "1.000": "1.000", "": "",
	} {
		if got, ok := Canonical([]byte(name)); string(got) != want || !ok {
			t.Errorf("%q gives %q, want %q", name, got, want)
		}
	}
	if _, ok := Canonical([]byte("\xFF")); ok {
		t.Error("invalid UTF-8 is accepted")
	}
}
