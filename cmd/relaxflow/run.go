package main

import (
	"fmt"
	"os"
	"runtime/debug"
	"strings"

	"github.com/KimMachineGun/automemlimit/memlimit"
	"github.com/urfave/cli/v2"

	"github.com/relaxflow/relaxflow/cmd/relaxflow/internal/console"
	"github.com/relaxflow/relaxflow/pipeline"
)

// runPipeline is a variable so that tests can hold a run still while they signal it.
var runPipeline = pipeline.Run

func runCommand(terminal *console.Console) *cli.Command {
	return &cli.Command{
		Name:        "run",
		Usage:       "solve, prove and write a network's scenarios",
		UsageText:   "relaxflow run [--config FILE] [--arcs FILE] [--nodes FILE] [--changes FILE] --out DIR",
		Description: settingsHelp + "\n\n" + exitCodesHelp,
		Flags:       settingFlags(),
		Action: func(c *cli.Context) error {
			config, err := configureRun(c, terminal)
			if err != nil {
				return err
			}
			result, err := runPipeline(c.Context, config)
			if err != nil {
				return err
			}
			return conclude(terminal, result)
		},
	}
}

// configureRun also has the garbage collector work harder as the heap nears the
// budget. That is a setting of the whole process, so it is not the library's.
func configureRun(c *cli.Context, terminal *console.Console) (pipeline.Config, error) {
	config, err := configure(c, terminal)
	if err != nil {
		return config, err
	}
	if config.Memory > 0 && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(config.Memory / 10 * 9)
	} else {
		_, _ = memlimit.Set() // with no container limit to be found, there is none to keep
	}
	return config, refuseArguments(c)
}

// conclude shows a published result, and names the scenarios without an optimum.
func conclude(terminal *console.Console, result *pipeline.Result) error {
	const maxNamed = 10
	terminal.Table(result)
	var failed int
	var reasons strings.Builder
	for _, scenario := range result.Scenarios {
		if scenario.Optimal() {
			continue
		}
		if failed++; failed <= maxNamed {
			fmt.Fprintf(&reasons, "\n%s: %s", console.Line(scenario.Name), console.Line(scenario.Message))
		} else if failed == maxNamed+1 {
			reasons.WriteString("\nthe summary explains the others")
		}
	}
	if failed == 0 {
		return nil
	}
	which := fmt.Sprintf("%d of %d scenarios", failed, len(result.Scenarios))
	if len(result.Scenarios) == 1 {
		which = "the only scenario is"
	}
	return fmt.Errorf("%s %w; the result is in %s%s", which, errNotOptimal, result.Dir, &reasons)
}
