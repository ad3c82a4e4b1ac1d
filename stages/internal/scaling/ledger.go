package scaling

import (
	"math"

	"github.com/relaxflow/relaxflow/stages/internal/decimal"
	"github.com/relaxflow/relaxflow/stages/internal/model"
)

// A ledger sorts magnitudes by decade. That keeps 1e30 from swamping the
// sums of ordinary values, and lets any decade be tried as the start of infinity.
type ledger struct {
	bins [2*decimal.MaxDecade + 1]bin
}

type bin struct {
	sum, peak float64 // of the magnitudes now, and the most in any scenario
	least     float64
	count     int  // of values ever entered
	decimals  int  // that the finest of them needs
	inexact   bool // some value has more digits than were kept
}

func (l *ledger) bin(n decimal.Number) *bin { return &l.bins[model.Decade(n)+decimal.MaxDecade] }

// size is |n|, capped so that sums stay finite. Values near the cap are refused or count as infinite.
func size(n decimal.Number) float64 { return min(math.Abs(n.Float()), 1e290) }

func (l *ledger) add(n decimal.Number) {
	b, size := l.bin(n), size(n)
	if b.count == 0 {
		b.least, b.decimals = size, math.MinInt
	}
	b.count++
	if b.sum += size; b.sum > b.peak {
		b.peak = b.sum
	}
	if size < b.least {
		b.least = size
	}
	if -int(n.Exponent) > b.decimals {
		b.decimals = max(b.decimals, -int(n.Trimmed().Exponent))
	}
}

// extent sums up the values below some decade.
type extent struct {
	total    float64 // at least the sum of magnitudes in any scenario
	decimals int     // that exactness needs; math.MinInt if there are no values
	top      int     // the highest decade
	inexact  bool
}

func (l *ledger) below(decade int) extent {
	e := extent{decimals: math.MinInt, top: math.MinInt}
	for i := range l.bins[:decade+decimal.MaxDecade] {
		if b := &l.bins[i]; b.count > 0 {
			e = e.plus(extent{b.peak, b.decimals, i - decimal.MaxDecade, b.inexact}, 1)
		}
	}
	return e
}

func (e extent) plus(other extent, weight float64) extent {
	return extent{e.total + weight*other.total, max(e.decimals, other.decimals), max(e.top, other.top), e.inexact || other.inexact}
}

// leastFrom is the smallest magnitude in or above a decade, or +Inf.
func (l *ledger) leastFrom(decade int) float64 {
	for _, b := range l.bins[decade+decimal.MaxDecade:] {
		if b.count > 0 {
			return b.least
		}
	}
	return math.Inf(1)
}

// blurred counts the values from one decade to below another, and those of them
// that rounding to these decimals may move by more than a hundredth.
func (l *ledger) blurred(from, to, decimals int) (blurred, all int) {
	for decade := from; decade < to; decade++ {
		b := &l.bins[decade+decimal.MaxDecade]
		if all += b.count; b.decimals > decimals && decade+decimals < 2 {
			blurred += b.count
		}
	}
	return blurred, all
}
