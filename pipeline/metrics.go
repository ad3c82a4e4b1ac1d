package pipeline

import (
	"context"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/relaxflow/relaxflow/pipeline/internal/outdir"
)

const metricsOpening = "# HELP relaxflow_"

// writeMetrics writes the Prometheus textfile; result is nil after a failure.
// The job's outcome does not depend on it, so its own failure is only logged: as an
// error, since monitoring is blind until someone sees it.
func (j *job) writeMetrics(ctx context.Context, result *Result) {
	if j.MetricsFile == "" {
		return
	}
	const waitForTurn = 500 * time.Millisecond
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), waitForTurn)
	defer cancel()
	err := outdir.UpdateFile(ctx, j.MetricsFile, func() bool { return true }, func(w io.Writer) error {
		_, err := io.WriteString(w, j.metrics(result))
		return err
	})
	if err != nil {
		j.Logger.Error(fmt.Sprintf("--metrics-file %s was not written: %v", j.MetricsFile, err))
	}
}

func (j *job) metrics(result *Result) string {
	measured, success := j.measure(), 0.0
	if result != nil {
		success = 1
	}
	// The label keeps apart the jobs that write into one collector's folder.
	out, err := outdir.Resolve(j.Out)
	if err != nil {
		out = j.Out
	}
	page := metricsPage{out: out}
	page.gauge("success", "1 if the last run published a result, 0 if it failed.", success)
	page.gauge("finished_timestamp_seconds", "When the last run ended.", float64(time.Now().Unix()))
	page.gauge("duration_seconds", "Wall time of the last run.", measured.Seconds)
	page.gauge("peak_memory_bytes", "Peak memory of the last run.", float64(measured.PeakMemoryBytes))
	page.gauge("workers", "Workers that the last run used.", float64(measured.Workers))
	page.gauges("stage_seconds", "Wall time of each stage of the last run.", "stage", measured.StageSeconds)
	if result != nil {
		counts := map[string]float64{}
		for _, status := range statuses {
			counts[status] = float64(result.count(status))
		}
		page.gauges("scenarios", "Scenarios in the result, by status.", "status", counts)
		page.gauge("resumed_scenarios", "Scenarios kept from an interrupted run.", float64(measured.ResumedScenarios))
		page.gauge("warnings", "Warnings about the inputs.", float64(len(result.Warnings)))
	}
	return page.String()
}

type metricsPage struct {
	strings.Builder
	out string
}

func (p *metricsPage) gauge(name, help string, value float64) {
	p.gauges(name, help, "", map[string]float64{"": value})
}

func (p *metricsPage) gauges(name, help, label string, values map[string]float64) {
	escape := strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`)
	fmt.Fprintf(p, "%s%s %s\n# TYPE relaxflow_%[2]s gauge\n", metricsOpening, name, help)
	for _, key := range slices.Sorted(maps.Keys(values)) {
		labels := `out="` + escape.Replace(strings.ToValidUTF8(p.out, "?")) + `"`
		if label != "" {
			labels += "," + label + `="` + key + `"`
		}
		fmt.Fprintf(p, "relaxflow_%s{%s} %s\n", name, labels, strconv.FormatFloat(values[key], 'f', -1, 64))
	}
}
