package decimal

import (
	"math/big"
	"testing"
)

func TestSumsAndProductsAreExactOrSaySo(t *testing.T) {
	forRandomPairs(func(a, b Number) {
		check := func(op string, want *big.Rat, got Number, exact bool) {
			slip := new(big.Rat).Sub(got.rat(), want)
			allowed := new(big.Rat).Mul(want, big.NewRat(1, 1e17))
			if slip.Sign() != 0 && (exact || slip.Abs(slip).Cmp(allowed.Abs(allowed)) > 0) {
				t.Fatalf("%#v %s %#v = %s, exact %t", a, op, b, got, exact)
			}
		}
		sum, exact := Add(a, b)
		check("+", new(big.Rat).Add(a.rat(), b.rat()), sum, exact)
		product, exact := Mul(a, b)
		check("×", new(big.Rat).Mul(a.rat(), b.rat()), product, exact)
	})
}

func rounded(r *big.Rat, d Direction) int64 {
	size := new(big.Rat).Abs(r)
	if d == Nearest {
		size.Add(size, big.NewRat(1, 2))
	}
	whole := new(big.Int).Quo(size.Num(), size.Denom())
	if int(d) == r.Sign() && !size.IsInt() {
		whole.Add(whole, big.NewInt(1))
	}
	if !whole.IsInt64() {
		whole.SetInt64(Overflow)
	}
	return int64(r.Sign()) * whole.Int64()
}

func TestScalingRoundsAsAskedAndNeverWraps(t *testing.T) {
	forRandomPairs(func(a, b Number) {
		for _, d := range []Direction{Down, Nearest, Up} {
			want := rounded(Number{a.Mantissa, a.Exponent + b.Exponent}.rat(), d)
			if got := a.Scaled(int(b.Exponent), d); got != want {
				t.Fatalf("%s at %d decimals, direction %d: got %d, want %d", a, b.Exponent, d, got, want)
			}
			want = rounded(new(big.Rat).Mul(a.rat(), big.NewRat(b.Mantissa, 1)), d)
			if got := a.Times(b.Mantissa, d); got != want {
				t.Fatalf("%s × %d, direction %d: got %d, want %d", a, b.Mantissa, d, got, want)
			}
		}
	})
}
