package pipeline

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
)

// maxShards is far above any scheduler's array size, and keeps a share's
// arithmetic inside 64 bits.
const maxShards = 1_000_000

// parseChoice accepts any text if allowed is empty.
func parseChoice(text string, allowed []string) (string, error) {
	if len(allowed) == 0 {
		return text, nil
	}
	if choice := flagName(strings.ToLower(text)); slices.Contains(allowed, choice) {
		return choice, nil
	}
	return "", fmt.Errorf("%.80q is not one of %s", text, strings.Join(allowed, ", "))
}

func parseSwitch(text string) (bool, error) {
	switch strings.ToLower(text) {
	case "true", "yes", "on", "1":
		return true, nil
	case "false", "no", "off", "0":
		return false, nil
	}
	return false, fmt.Errorf("%.80q is not true or false", text)
}

func parseCount(text string) (int, error) {
	count, err := strconv.Atoi(text)
	if err != nil || count < 1 {
		return 0, fmt.Errorf("%.80q is not a whole number of at least 1", text)
	}
	return count, nil
}

func parseDuration(text string) (time.Duration, error) {
	duration, err := time.ParseDuration(strings.ReplaceAll(text, " ", ""))
	if err != nil || duration < 0 {
		return 0, fmt.Errorf("%.80q is not a duration such as 500ms, 90s or 1h30m", text)
	}
	return duration, nil
}

// byteUnits reads a bare letter as a power of two, like Slurm and Docker.
var byteUnits = map[string]float64{
	"": 1, "b": 1, "kb": 1e3, "mb": 1e6, "gb": 1e9, "tb": 1e12,
	"k": 1 << 10, "ki": 1 << 10, "kib": 1 << 10, "m": 1 << 20, "mi": 1 << 20, "mib": 1 << 20,
	"g": 1 << 30, "gi": 1 << 30, "gib": 1 << 30, "t": 1 << 40, "ti": 1 << 40, "tib": 1 << 40,
}

func parseBytes(text string) (int64, error) {
	unit := strings.TrimLeft(text, "0123456789.")
	amount, err := strconv.ParseFloat(strings.TrimSuffix(text, unit), 64)
	bytes := amount * byteUnits[strings.ToLower(strings.TrimSpace(unit))]
	// Below a mebibyte, the unit has surely been forgotten.
	if err != nil || bytes < 1<<20 || bytes >= math.MaxInt64 {
		return 0, fmt.Errorf("%.80q is not a size of at least 1MiB, such as 512MiB or 8GB", text)
	}
	return int64(bytes), nil
}

func parseShard(text string) (index, count int, err error) {
	before, after, _ := strings.Cut(text, "/")
	index, indexErr := strconv.Atoi(before)
	count, countErr := strconv.Atoi(after)
	switch {
	case indexErr != nil || countErr != nil || count < 1 || count > maxShards:
		return 0, 0, fmt.Errorf("%.80q is not I/N, such as 0/4, with N from 1 to %d", text, maxShards)
	case index < 0 || index >= count:
		return 0, 0, fmt.Errorf("shards count from 0, so the shares of %d are 0/%[1]d to %d/%[1]d, not %[3]s", count, count-1, text)
	}
	return index, count, nil
}
