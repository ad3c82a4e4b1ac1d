package numeral

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strconv"
	"testing"
)

func TestParse(t *testing.T) {
	for text, want := range map[string]Number{
		"-0.0":                     {},
		"+1200":                    {Mantissa: 1200},
		"1.2e3":                    {Mantissa: 1200},
		"12.50":                    {Mantissa: 125, Exponent: -1},
		".5":                       {Mantissa: 5, Exponent: -1},
		"5.":                       {Mantissa: 5},
		"1000e27":                  {Mantissa: 1, Exponent: 30},
		"9223372036854775807":      {Mantissa: math.MaxInt64},
		"9223372036854775808":      {922337203685477581, 1, true},
		"9223372036854775807.9":    {922337203685477581, 1, true},
		"0.99999999999999999999":   {1, 0, true},
		"0.0000000000000000000001": {Mantissa: 1, Exponent: -22},
	} {
		if got, err := Parse([]byte(text)); got != want || err != nil {
			t.Errorf("%s gives %v, %v; want %v", text, got, err, want)
		}
	}
}

func TestWhatIsNotANumber(t *testing.T) {
	for _, text := range []string{"", "-", ".", "e5", "1e", "--1", "-(1)", "-1-", "1.2.3", "1,5", "0,123", "1,2345", "1,234 567", "1.234,5", "1 2", "0x10", "$", "$$1", "1-2"} {
		if got, _, err := ParseLocal([]byte(text), Point); err == nil {
			t.Errorf("%q gives %v", text, got)
		}
	}
}

func TestFloatIsItsShortestDecimal(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for i := range 200_000 {
		f := float64(r.Int64()>>r.IntN(63)) / math.Pow10(r.IntN(12))
		if i%4 == 0 {
			f = -math.Float64frombits(r.Uint64N(math.Float64bits(math.MaxFloat32)))
		}
		for bits, f := range map[int]float64{64: f, 32: float64(float32(f))} {
			want, _ := Parse(strconv.AppendFloat(nil, f, 'e', -1, bits))
			if got := FromFloat(f, bits); got != want || bits == 64 && got.Float() != f {
				t.Fatalf("%v in %d bits gives %v, want %v", f, bits, got, want)
			}
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, text := range []string{"-12.50e3", "123456789012345678901.5", "(€ 1.234,5)"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		_, _, _ = ParseLocal([]byte(text), Comma)
		got, err := Parse([]byte(text))
		if err != nil || got.Mantissa == 0 {
			return
		}
		if local, _, _ := ParseLocal([]byte(text), Point); local != got {
			t.Fatalf("%v by Parse, %v by ParseLocal", got, local)
		}
		want, _ := new(big.Rat).SetString(text)
		value, _ := new(big.Rat).SetString(fmt.Sprintf("%de%d", got.Mantissa, got.Exponent))
		loss, _ := value.Sub(value.Quo(value, want), big.NewRat(1, 1)).Float64()
		if got.Rounded == (value.Sign() == 0) || math.Abs(loss) > 1e-18 {
			t.Fatalf("%s gives %v", text, got)
		}
	})
}
