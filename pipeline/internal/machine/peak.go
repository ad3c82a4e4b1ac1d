package machine

import (
	"bytes"
	"fmt"
	"os"
	"runtime/metrics"
)

// PeakMemory is the most memory that the process has held, in bytes: the peak
// resident set on Linux, and elsewhere all that the Go runtime has mapped.
func PeakMemory() int64 {
	// Unlike getrusage, this figure leaves out the parent's memory before exec.
	status, _ := os.ReadFile("/proc/self/status")
	_, rest, _ := bytes.Cut(status, []byte("VmHWM:"))
	var kibibytes int64
	if _, err := fmt.Sscan(string(rest), &kibibytes); err == nil {
		return kibibytes << 10
	}
	sample := []metrics.Sample{{Name: "/memory/classes/total:bytes"}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}
