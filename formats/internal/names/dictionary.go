// Package names numbers distinct names densely, with no allocation or pointer for each.
package names

import (
	"hash/maphash"
	"strconv"
	"unsafe"
)

// Integer names below directLimit are found by indexing rather than hashing. Their table is paged,
// so scattered numbers cost a small page each.
const (
	directLimit = 1 << 25
	pageSize    = 256
)

// Dictionary is an append-only set of names. The zero value is empty.
type Dictionary struct {
	implicit int // the names "1" to implicit, which come first and are not stored
	bytes    []byte
	ends     []int

	pages  []*[pageSize]int32 // code + 1 of each small integer
	slots  []uint64           // hash<<32 | code + 1 of each other name; open addressing
	hashed int
}

var seed = maphash.MakeSeed()

// Numbered returns the dictionary of "1" to "n".
func Numbered(n int) Dictionary { return Dictionary{implicit: n} }

// Len returns the number of names.
func (d *Dictionary) Len() int { return d.implicit + len(d.ends) }

// Name returns the name with this code.
func (d *Dictionary) Name(code int32) string {
	if int(code) < d.implicit {
		return strconv.Itoa(int(code) + 1)
	}
	name := d.stored(code)
	return unsafe.String(unsafe.SliceData(name), len(name)) // stored bytes never change
}

// Append appends the name with this code.
func (d *Dictionary) Append(dst []byte, code int32) []byte {
	if int(code) < d.implicit {
		return strconv.AppendInt(dst, int64(code)+1, 10)
	}
	return append(dst, d.stored(code)...)
}

func (d *Dictionary) stored(code int32) []byte {
	i := int(code) - d.implicit
	if i == 0 {
		return d.bytes[:d.ends[0]]
	}
	return d.bytes[d.ends[i-1]:d.ends[i]]
}

// Find returns the code of name, or -1.
func (d *Dictionary) Find(name []byte) int32 {
	if number := WholeNumber(name); d.isDirect(number) {
		return d.findDirect(number)
	}
	if len(d.slots) == 0 {
		return -1
	}
	return codeIn(*d.slot(name, hash(name)))
}

// Add returns the code of name, adding it if it is new.
func (d *Dictionary) Add(name []byte) int32 {
	if number := WholeNumber(name); d.isDirect(number) {
		return d.AddInt(number)
	}
	if 3*d.hashed >= 2*len(d.slots) {
		d.grow()
	}
	h := hash(name)
	slot := d.slot(name, h)
	if *slot == 0 {
		*slot = uint64(h)<<32 | uint64(d.store(append(d.bytes, name...))+1)
		d.hashed++
	}
	return codeIn(*slot)
}

// AddInt is Add for the decimal spelling of number.
func (d *Dictionary) AddInt(number int64) int32 {
	if !d.isDirect(number) {
		var room [20]byte
		return d.Add(strconv.AppendInt(room[:0], number, 10))
	}
	if code := d.findDirect(number); code >= 0 {
		return code
	}
	page := int(number / pageSize)
	if page >= len(d.pages) {
		d.pages = append(d.pages, make([]*[pageSize]int32, page+1-len(d.pages))...)
	}
	if d.pages[page] == nil {
		d.pages[page] = new([pageSize]int32)
	}
	code := d.store(strconv.AppendInt(d.bytes, number, 10))
	d.pages[page][number%pageSize] = code + 1
	return code
}

func (d *Dictionary) isDirect(number int64) bool {
	return number >= 0 && (number < directLimit || number <= int64(d.implicit))
}

func (d *Dictionary) findDirect(number int64) int32 {
	if number >= 1 && number <= int64(d.implicit) {
		return int32(number - 1)
	}
	if page := int(number / pageSize); page < len(d.pages) && d.pages[page] != nil {
		return d.pages[page][number%pageSize] - 1
	}
	return -1
}

// store takes bytes with one more name appended, and returns that name's code.
func (d *Dictionary) store(extended []byte) int32 {
	d.bytes = extended
	d.ends = append(d.ends, len(extended))
	return int32(d.Len() - 1)
}

// slot returns the slot that holds name, or the empty one where it belongs.
func (d *Dictionary) slot(name []byte, h uint32) *uint64 {
	mask := uint32(len(d.slots) - 1)
	for i := h & mask; ; i = (i + 1) & mask {
		if slot := d.slots[i]; slot == 0 || uint32(slot>>32) == h && string(d.stored(codeIn(slot))) == string(name) {
			return &d.slots[i]
		}
	}
}

func (d *Dictionary) grow() {
	grown := make([]uint64, max(16, 2*len(d.slots)))
	mask := uint32(len(grown) - 1)
	for _, slot := range d.slots {
		if slot == 0 {
			continue
		}
		i := uint32(slot>>32) & mask
		for grown[i] != 0 {
			i = (i + 1) & mask
		}
		grown[i] = slot
	}
	d.slots = grown
}

func hash(name []byte) uint32 { return uint32(maphash.Bytes(seed, name)) }

func codeIn(slot uint64) int32 { return int32(uint32(slot)) - 1 }

// WholeNumber returns the value of up to 10 digits with no leading zero, and otherwise -1.
func WholeNumber(name []byte) int64 {
	if len(name) == 0 || len(name) > 10 || name[0] == '0' && len(name) > 1 {
		return -1
	}
	var number int64
	for _, c := range name {
		if c-'0' > 9 {
			return -1
		}
		number = number*10 + int64(c-'0')
	}
	return number
}

// View returns the bytes of name without a copy. They must not be changed.
func View(name string) []byte { return unsafe.Slice(unsafe.StringData(name), len(name)) }
