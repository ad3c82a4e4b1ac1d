package main

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/relaxflow/relaxflow/cmd/relaxflow/internal/console"
	"github.com/relaxflow/relaxflow/pipeline"
)

const settingsHelp = `Every flag is also a key of the YAML config (time_limit) and an environment variable
(RELAXFLOW_TIME_LIMIT). A flag wins over the environment, and that over the config.`

// settingFlags returns the named flags, or all. Their values stay text here:
// pipeline.Config parses them, the same way wherever they come from.
func settingFlags(names ...string) []cli.Flag {
	const input, output, solving, running = "Input", "Output", "Solving", "Unattended and cluster runs"
	text := func(category, name, usage string) cli.Flag {
		return &cli.StringFlag{Category: category, Name: name, Usage: usage}
	}
	toggle := func(category, name, usage string) cli.Flag {
		return &cli.BoolFlag{Category: category, Name: name, Usage: usage, DisableDefaultText: true}
	}
	all := []cli.Flag{
		text(input, "config", "YAML `FILE` of settings and scenarios; its paths are relative to it"),
		text(input, "arcs", "`TABLE` of from, to, cost: CSV, Excel, Parquet, Arrow or DIMACS; a file, folder or glob"),
		text(input, "nodes", "`TABLE` of node, and supply or demand"),
		text(input, "changes", "`TABLE` of scenario, target, field, op, value"),
		&cli.StringSliceFlag{Category: input, Name: "column", Usage: "name a column as `ROLE=HEADER`, such as cost=rate_eur"},
		text(input, "sheet", "`NAME` of the workbook sheet; book.xlsx#Sheet names it for one table"),
		text(input, "encoding", "`NAME` of the text encoding, such as windows-1252 (default: detected)"),
		text(input, "delimiter", "`CHARACTER` between cells, or comma, semicolon, tab, bar (default: detected)"),
		text(input, "decimal", "decimal `MARK`: point or comma (default: detected)"),

		text(output, "out", "result folder `DIR`, replaced whole or not at all"),
		text(output, "format", "`FORMAT` of the tables: parquet (default), arrow or csv"),
		text(output, "detail", "`LEVEL`: full (default), changes (rows that differ from the parent) or summary"),
		toggle(output, "no-report", "do not write report.html"),

		text(solving, "balance", "`MODE`: exact (default), surplus (supplies are upper limits) or best-effort"),
		text(solving, "algorithm", "`NAME`: auto (default), relax, ssp, relax-ssp or simplex"),
		toggle(solving, "no-shortest-path-start", "start relax without shortest-path prices (RELAXT-II)"),
		toggle(solving, "cold", "start no scenario from another's solution"),
		text(solving, "warm-from", "start from the result folder or the table of node, price at `PATH`"),
		text(solving, "time-limit", "`DURATION` allowed for each scenario, such as 90s"),
		text(solving, "workers", "solve `N` scenarios at once (default: the CPUs the process may use)"),
		text(solving, "memory", "`SIZE` that workers are lowered to fit, such as 8GiB (default: the container's or machine's)"),

		toggle(running, "resume", "keep what an interrupted run with the same inputs finished"),
		text(running, "shard", "solve share `I/N`, counting from 0; join the shares with merge"),
		text(running, "shared-base", "`FILE` through which shards share one solved base"),
		text(running, "metrics-file", "Prometheus textfile to write at `PATH`"),
		text(running, "log-format", "`FORMAT` of messages on stderr: text (default) or json"),
		toggle(running, "quiet", "print nothing on success"),
	}
	return slices.DeleteFunc(all, func(flag cli.Flag) bool {
		return len(names) > 0 && !slices.Contains(names, flag.Names()[0])
	})
}

// given returns a flag's values from the command line or else the environment,
// and the name under which the user gave them.
func given(c *cli.Context, flag cli.Flag) (source string, values []string) {
	name := flag.Names()[0]
	if !c.IsSet(name) {
		source = "RELAXFLOW_" + strings.ToUpper(strings.ReplaceAll(name, "-", "_"))
		if value := os.Getenv(source); value != "" {
			values = []string{value}
		}
		return source, values
	}
	if _, repeats := flag.(*cli.StringSliceFlag); repeats {
		return "--" + name, c.StringSlice(name)
	}
	return "--" + name, []string{c.String(name)}
}

// configure gathers the command's settings and sets the console to match, even
// when they hold errors, so that those come out in the format asked for.
func configure(c *cli.Context, terminal *console.Console) (config pipeline.Config, err error) {
	var problems []error
	for _, flag := range c.Command.Flags { // config comes first, so the rest win
		source, values := given(c, flag)
		for _, value := range values {
			switch name := flag.Names()[0]; name {
			case "help":
			case "config":
				config, err = pipeline.LoadConfig(value)
				problems = append(problems, err)
			default:
				if err := config.Set(name, value); err != nil {
					problems = append(problems, fmt.Errorf("%s: %w", source, err))
				}
			}
		}
	}
	terminal.Configure(config.Quiet, config.LogFormat == "json")
	config.Logger, config.Progress = terminal.Logger(), terminal.Progress
	return config, errors.Join(problems...)
}
