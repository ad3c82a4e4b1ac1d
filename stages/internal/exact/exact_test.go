package exact

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

func anySize(r *rand.Rand) int64 { return int64(r.Uint64()) >> r.IntN(64) }

func TestSumMatchesBigIntegers(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	var sum Sum
	want := new(big.Int)
	for range 5000 {
		a, b := anySize(r), anySize(r)>>8
		sum.AddProduct(a, b)
		if want.Add(want, new(big.Int).Mul(big.NewInt(a), big.NewInt(b))); sum.Big().Cmp(want) != 0 {
			t.Fatalf("after %d × %d the sum is %v, want %v", a, b, sum.Big(), want)
		}
	}
}

func TestEveryValueComesBackFromItsDoubleOrItsText(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 20000 {
		v, s := anySize(r), Scale(r.IntN(40)-10)
		text := s.Text(v)
		if back, ok := s.Parse(text); !ok || back != v {
			t.Fatalf("%d at scale %d is %s, which reads back as %d", v, s, text, back)
		}
		if s.Float(v) != Float(text) {
			t.Fatalf("%s became the double %v", text, s.Float(v))
		}
		back, ok := s.FromFloat(s.Float(v))
		if listed := len(s.Inexact([]int64{v})) > 0; listed == (ok && back == v) {
			t.Fatalf("%s: listed as inexact %v, but its double gives %d, %v", text, listed, back, ok)
		}
	}
}

func TestTextIsAPlainDecimal(t *testing.T) {
	for want, got := range map[string]string{
		"0": Scale(3).Text(0), "-0.005": Scale(3).Text(-5), "1.5": Scale(3).Text(1500), "20": Scale(1).Text(200), "700": Scale(-2).Text(7),
	} {
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestWhatTheScaleCannotHoldIsRefused(t *testing.T) {
	for _, f := range []float64{0.125, 1e17, math.Inf(1), math.NaN()} {
		if v, ok := Scale(2).FromFloat(f); ok {
			t.Errorf("%v passed as %d hundredths", f, v)
		}
	}
}
