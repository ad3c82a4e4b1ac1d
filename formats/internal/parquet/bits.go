package parquet

import (
	"encoding/binary"
	"slices"
)

var errShortPage = damaged("a page ends too soon")

// resize returns n elements of any value, in the memory of reuse if that is enough.
func resize[T any](reuse []T, n int) []T { return slices.Grow(reuse[:0], n)[:n] }

// unpack fills dst with values of width bits, least significant bit first. src must hold them all.
func unpack[T int32 | int64](dst []T, src []byte, width int) {
	mask, i := uint64(1)<<width-1, 0
	if width <= 56 { // so that one load holds a value at any shift
		for bit := 0; i < len(dst) && bit>>3+8 <= len(src); i, bit = i+1, bit+width {
			dst[i] = T(binary.LittleEndian.Uint64(src[bit>>3:]) >> (bit & 7) & mask)
		}
	}
	for ; i < len(dst); i++ {
		var window [9]byte
		bit := i * width
		copy(window[:], src[bit>>3:])
		dst[i] = T((binary.LittleEndian.Uint64(window[:])>>(bit&7) | uint64(window[8])<<(64-bit&7)) & mask)
	}
}

// decodeRuns fills dst from the hybrid of repeated and bit-packed runs.
func decodeRuns(dst []int32, src []byte, width int) error {
	if width > 32 {
		return damaged("an index is wider than 32 bits")
	}
	for len(dst) > 0 {
		header, size := binary.Uvarint(src)
		if size <= 0 || header>>1 > 1<<32 {
			return errShortPage
		}
		src = src[size:]
		packed, count := header&1 == 1, int(header>>1)
		size = (width + 7) / 8
		if packed {
			count = min(8*count, len(dst))
			size = (count*width + 7) / 8
		}
		if size > len(src) {
			return errShortPage
		}
		run := dst[:min(count, len(dst))]
		if packed {
			unpack(run, src, width)
		} else if len(run) > 0 {
			unpack(run[:1], src, width)
			for i, value := 1, run[0]; i < len(run); i++ {
				run[i] = value
			}
		}
		dst, src = dst[len(run):], src[size:]
	}
	return nil
}

// minRepeat is the shortest repeat worth ending a bit-packed run for.
const minRepeat = 24

// appendRuns encodes values, which fit in width bits, as decodeRuns reads them.
func appendRuns(dst []byte, values []int32, width int) []byte {
	packedFrom := 0
	for at := 0; at+minRepeat <= len(values); { // always whole groups of 8 beyond packedFrom
		value, end := values[at], at+1
		for end < len(values) && values[end] == value {
			end++
		}
		if end-at < minRepeat {
			at += 8
			continue
		}
		dst = appendRepeat(appendPacked(dst, values[packedFrom:at], width), value, end-at, width)
		packedFrom, at = end, end
	}
	return appendPacked(dst, values[packedFrom:], width)
}

func appendRepeat(dst []byte, value int32, count, width int) []byte {
	dst = binary.AppendUvarint(dst, uint64(count)<<1)
	return binary.LittleEndian.AppendUint32(dst, uint32(value))[:len(dst)+(width+7)/8]
}

func appendPacked(dst []byte, values []int32, width int) []byte {
	if len(values) == 0 {
		return dst
	}
	groups := (len(values) + 7) / 8
	dst = binary.AppendUvarint(dst, uint64(groups)<<1|1)
	end := len(dst) + groups*width
	dst = slices.Grow(dst, groups*width+8)
	out := dst[len(dst) : end+8]
	clear(out[max(0, len(out)-8-width):]) // the last group's padding
	var word uint64
	var held, at uint
	for _, value := range values { // stores a whole word every time, which is cheaper than a branch
		word |= uint64(uint32(value)) << (held & 63)
		binary.LittleEndian.PutUint64(out[at:], word)
		held += uint(width)
		at, word, held = at+held>>3, word>>(held&56), held&7
	}
	return dst[:end]
}

// varints reads variable-length integers, and remembers whether any was missing.
type varints struct {
	rest []byte
	bad  bool
}

func (r *varints) unsigned() uint64 {
	value, size := binary.Uvarint(r.rest)
	r.rest, r.bad = r.rest[max(size, 0):], r.bad || size <= 0
	return value
}

func (r *varints) signed() int64 {
	zigzag := r.unsigned()
	return int64(zigzag>>1) ^ -int64(zigzag&1)
}

// decodeDeltas fills dst from DELTA_BINARY_PACKED, and returns what follows. Sums wrap, so 32-bit
// values are right in their low bits.
func decodeDeltas(dst []int64, src []byte) (rest []byte, err error) {
	r := varints{rest: src}
	blockSize, miniblocks, count, value := r.unsigned(), r.unsigned(), r.unsigned(), r.signed()
	if r.bad || count != uint64(len(dst)) || blockSize > 1<<24 || miniblocks == 0 || blockSize < 8*miniblocks || miniblocks > blockSize {
		return nil, damaged("a DELTA header is wrong")
	}
	miniblockSize := int(blockSize / miniblocks)
	dst[0], dst = value, dst[1:]
	for len(dst) > 0 {
		least := r.signed()
		if r.bad || uint64(len(r.rest)) < miniblocks {
			return nil, errShortPage
		}
		widths := r.rest[:miniblocks]
		r.rest = r.rest[miniblocks:]
		for i := 0; i < len(widths) && len(dst) > 0; i++ {
			run, width := dst[:min(miniblockSize, len(dst))], int(widths[i])
			if width > 64 || (len(run)*width+7)/8 > len(r.rest) {
				return nil, errShortPage
			}
			unpack(run, r.rest, width)
			for j, delta := range run {
				value += least + delta
				run[j] = value
			}
			dst, r.rest = dst[len(run):], r.rest[min(miniblockSize*width/8, len(r.rest)):]
		}
	}
	return r.rest, nil
}
