package decimal

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

func (n Number) rat() *big.Rat {
	r, _ := new(big.Rat).SetString(fmt.Sprintf("%de%d", n.Mantissa, n.Exponent))
	return r
}

// forRandomPairs favours the ends of int64 and mantissas of every length.
func forRandomPairs(test func(a, b Number)) {
	r := rand.New(rand.NewPCG(1, 2))
	number := func() Number {
		mantissa := int64(r.Uint64()) >> r.IntN(64)
		if r.IntN(8) == 0 {
			mantissa = []int64{0, 1, -5, 1e18, math.MaxInt64, math.MinInt64}[r.IntN(6)]
		}
		return Number{mantissa, int16(r.IntN(50) - 30)}
	}
	for range 20_000 {
		test(number(), number())
	}
}

func TestCompareStringAndNearestAgreeWithRationals(t *testing.T) {
	forRandomPairs(func(a, b Number) {
		if got, want := Compare(a, b), a.rat().Cmp(b.rat()); got != want {
			t.Fatalf("Compare(%s, %s) = %d", a, b, got)
		}
		if spelt, ok := new(big.Rat).SetString(a.String()); !ok || spelt.Cmp(a.rat()) != 0 {
			t.Fatalf("%#v is spelt %s", a, a)
		}
		if want, _ := a.rat().Float64(); a.Nearest() != want {
			t.Fatalf("the double nearest %s is %v, not %v", a, want, a.Nearest())
		}
	})
}

func TestParse(t *testing.T) {
	for text, want := range map[string]Number{"1.050": {105, -2}, "1e30": {1, 30}, ".Inf": PosInf, "-inf": NegInf} {
		if got, err := Parse(text); err != nil || got != want {
			t.Errorf("Parse(%q) = %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"", "1,234", "nan", "5%"} {
		if got, err := Parse(text); err == nil {
			t.Errorf("Parse(%q) = %v", text, got)
		}
	}
}

func TestOnlyLongFractionsCountAsCutShort(t *testing.T) {
	for text, want := range map[string]bool{
		"0.3333333333333333": true, "33.3333333333333": true, "0.30000000000000004": true, "-0.14285714285714285": true,
		"0.333333": false, "1.4142135623730951": false, "1234567890123456.5": false,
	} {
		if n, _ := Parse(text); n.Repeating() != want {
			t.Errorf("%s: Repeating is %t", text, !want)
		}
	}
}
