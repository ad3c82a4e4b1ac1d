package cells

import "fmt"

// The limits on input, which docs/inputs.md states.
const (
	MaxRows      = 100_000_000
	MaxColumns   = 4096
	MaxCellBytes = 64 << 10
	MaxScale     = 400 // of a decimal type
	MaxParts     = 100_000
	MaxBytes     = 16 << 30 // of one file, decompressed
	// Compressed data may grow MaxExpansion times, or to FreeExpansion bytes if that is more. Real
	// tables shrink 3 to 30 times; the ratio stops a small file long before MaxBytes would.
	MaxExpansion  = 200
	FreeExpansion = 128 << 20
	// MaxErrors caps the bad rows or cells reported at once.
	MaxErrors = 20
)

// The errors for input beyond a limit.
var (
	ErrRows      = fmt.Errorf("more than the limit of %d rows", MaxRows)
	ErrColumns   = fmt.Errorf("more than the limit of %d columns", MaxColumns)
	ErrCell      = fmt.Errorf("a cell is longer than the limit of %d bytes", MaxCellBytes)
	ErrBytes     = fmt.Errorf("larger than the limit of %d GiB a file; split it into a folder of parts", MaxBytes>>30)
	ErrExpansion = fmt.Errorf("decompresses to more than the limit of %d times its size; if that is right, save it uncompressed", MaxExpansion)
)

// ExpansionLimit returns the most that this many compressed bytes may decompress to.
func ExpansionLimit(compressed int) int64 {
	return max(FreeExpansion, MaxExpansion*int64(compressed))
}
