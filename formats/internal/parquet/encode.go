package parquet

import (
	"bytes"
	"encoding/binary"
	"math"
	"math/bits"
	"slices"

	meta "github.com/xitongsys/parquet-go/parquet"

	"github.com/relaxflow/relaxflow/formats/internal/cells"
)

const (
	// maxDistinct keeps the table of a numeric column's values within the processor's cache.
	maxDistinct = 1 << 15
	// maxStatistic leaves long text out of the footer.
	maxStatistic = 1024
)

// chunkEncoder turns one column of a row group into the bodies of its pages.
type chunkEncoder struct {
	page       []byte
	dictionary []byte
	entries    int // in dictionary; 0 if page holds the values themselves

	levels, index []int32
	words         []uint64 // the numbers that are not null, as stored
	distinct      []uint64
	slots         []uint16 // position + 1 in distinct; open addressing
}

func (e *chunkEncoder) encode(v *cells.Vector) *meta.Statistics {
	e.page, e.dictionary, e.entries = e.page[:0], e.dictionary[:0], 0
	stats := &meta.Statistics{NullCount: new(int64)}
	switch v.Kind {
	case cells.Text:
		e.encodeText(v, stats)
	case cells.Int:
		e.encodeInts(v.Ints, stats)
	default:
		e.encodeFloats(v.Floats, stats)
	}
	return stats
}

// writeLevels starts the page with the runs that say which rows are null.
func (e *chunkEncoder) writeLevels(rows, present int, stats *meta.Statistics, isNull func(row int) bool) {
	*stats.NullCount = int64(rows - present)
	e.page = append(e.page, 0, 0, 0, 0)
	if present == rows || present == 0 {
		e.page = appendRepeat(e.page, int32(present/rows), rows, 1)
	} else {
		e.levels = resize(e.levels, rows)
		for row := range rows {
			if e.levels[row] = 1; isNull(row) {
				e.levels[row] = 0
			}
		}
		e.page = appendRuns(e.page, e.levels, 1)
	}
	binary.LittleEndian.PutUint32(e.page, uint32(len(e.page)-4))
}

func (e *chunkEncoder) writeIndex(index []int32, entries int) {
	width := max(1, bits.Len(uint(entries-1)))
	e.page, e.entries = appendRuns(append(e.page, byte(width)), index, width), entries
}

func (e *chunkEncoder) encodeText(v *cells.Vector, stats *meta.Statistics) {
	index := v.Index
	if slices.Contains(index, -1) {
		e.index = slices.DeleteFunc(append(e.index[:0], index...), func(entry int32) bool { return entry < 0 })
		index = e.index
	}
	e.writeLevels(len(v.Index), len(index), stats, func(row int) bool { return v.Index[row] < 0 })
	if len(index) == 0 {
		return
	}
	least, greatest := v.Text(0), v.Text(0)
	for entry := range v.Ends {
		text := v.Text(entry)
		e.dictionary = append(binary.LittleEndian.AppendUint32(e.dictionary, uint32(len(text))), text...)
		if bytes.Compare(text, greatest) > 0 {
			greatest = text
		} else if bytes.Compare(text, least) < 0 {
			least = text
		}
	}
	if max(len(least), len(greatest)) <= maxStatistic {
		stats.MinValue, stats.MaxValue = bytes.Clone(least), bytes.Clone(greatest)
	}
	if len(v.Ends) == len(index) { // entries are in order of first use, so here they are the rows
		e.page = append(e.page, e.dictionary...)
	} else {
		e.writeIndex(index, len(v.Ends))
	}
}

func (e *chunkEncoder) encodeInts(values []int64, stats *meta.Statistics) {
	words := slices.Grow(e.words[:0], len(values))
	for _, value := range values {
		if value != cells.NullInt {
			words = append(words, uint64(value))
		}
	}
	e.words = words
	e.writeLevels(len(values), len(words), stats, func(row int) bool { return values[row] == cells.NullInt })
	least, greatest := int64(math.MaxInt64), int64(math.MinInt64)
	for _, word := range e.writeWords() {
		least, greatest = min(least, int64(word)), max(greatest, int64(word))
	}
	e.setRange(stats, uint64(least), uint64(greatest))
}

// writeFloats is writeWords for a column of doubles, with its levels.
func (e *chunkEncoder) writeFloats(values []float64, stats *meta.Statistics) []uint64 {
	rows, first := len(values), math.Float64bits(values[0])
	// Several columns of a result, such as unmet, are usually all 0.
	if !math.IsNaN(values[0]) && !slices.ContainsFunc(values, func(v float64) bool { return math.Float64bits(v) != first }) {
		e.writeLevels(rows, rows, stats, nil)
		e.words, e.dictionary, e.entries = append(e.words[:0], first), appendWords(e.dictionary, first), 1
		e.page = appendRepeat(append(e.page, 1), 0, rows, 1)
		return e.words
	}
	words := slices.Grow(e.words[:0], rows)
	for _, value := range values {
		if !math.IsNaN(value) {
			words = append(words, math.Float64bits(value))
		}
	}
	e.words = words
	e.writeLevels(rows, len(words), stats, func(row int) bool { return math.IsNaN(values[row]) })
	return e.writeWords()
}

func (e *chunkEncoder) encodeFloats(values []float64, stats *meta.Statistics) {
	least, greatest := math.Inf(1), math.Inf(-1)
	for _, word := range e.writeFloats(values, stats) {
		least, greatest = min(least, math.Float64frombits(word)), max(greatest, math.Float64frombits(word))
	}
	// The format asks that a range which ends at zero take in both zeros.
	if least == 0 {
		least = math.Copysign(0, -1)
	}
	if greatest == 0 {
		greatest = 0
	}
	e.setRange(stats, math.Float64bits(least), math.Float64bits(greatest))
}

func (e *chunkEncoder) setRange(stats *meta.Statistics, least, greatest uint64) {
	if len(e.words) > 0 {
		stats.MinValue, stats.MaxValue = appendWords(nil, least), appendWords(nil, greatest)
	}
}

// writeWords writes the numbers, and returns a slice that holds every one of them at least once.
// Flows, costs and prices repeat a great deal, and every byte saved is one less to hash and sync.
func (e *chunkEncoder) writeWords() []uint64 {
	if !e.indexWords() {
		e.page = appendWords(e.page, e.words...)
		return e.words
	}
	e.dictionary = appendWords(e.dictionary, e.distinct...)
	e.writeIndex(e.index, len(e.distinct))
	return e.distinct
}

// indexWords fills distinct and index, unless the values are too varied for that to pay.
func (e *chunkEncoder) indexWords() bool {
	most := min(maxDistinct, len(e.words)*2/3)
	if most == 0 {
		return false
	}
	slotBits := bits.Len(uint(most-1)) + 2
	e.slots, e.index = resize(e.slots, 1<<slotBits), resize(e.index, len(e.words))
	clear(e.slots)
	slots, index, distinct := e.slots, e.index, resize(e.distinct, most)[:0]
	shift, mask := uint(64-slotBits)&63, uint64(len(slots)-1)
	for i, word := range e.words {
		const goldenRatio = 0x9E3779B97F4A7C15
		at := (word ^ word>>32) * goldenRatio >> shift
		for slots[at] != 0 && distinct[slots[at]-1] != word {
			at = (at + 1) & mask
		}
		if slots[at] == 0 {
			if len(distinct) == most {
				e.distinct = distinct
				return false
			}
			distinct = append(distinct, word)
			slots[at] = uint16(len(distinct))
		}
		index[i] = int32(slots[at]) - 1
	}
	e.distinct = distinct
	return true
}

func appendWords(dst []byte, words ...uint64) []byte {
	dst = slices.Grow(dst, 8*len(words))
	for _, word := range words {
		dst = binary.LittleEndian.AppendUint64(dst, word)
	}
	return dst
}
