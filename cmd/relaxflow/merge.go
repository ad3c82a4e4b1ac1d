package main

import (
	"github.com/urfave/cli/v2"

	"github.com/relaxflow/relaxflow/cmd/relaxflow/internal/console"
	"github.com/relaxflow/relaxflow/pipeline"
)

func mergeCommand(terminal *console.Console) *cli.Command {
	return &cli.Command{
		Name:      "merge",
		Usage:     "join the shards of one run into one result",
		UsageText: "relaxflow merge --out DIR SHARD...",
		Description: "Each SHARD is the --out of a run with --shard, in any order. A missing, repeated,\n" +
			"damaged or foreign shard is bad input.\n\n" + exitCodesHelp,
		Flags: settingFlags("out", "no-report", "metrics-file", "log-format", "quiet"),
		Action: func(c *cli.Context) error {
			config, err := configure(c, terminal)
			if err != nil {
				return err
			}
			result, err := pipeline.Merge(c.Context, config, c.Args().Slice()...)
			if err != nil {
				return err
			}
			return conclude(terminal, result)
		},
	}
}
