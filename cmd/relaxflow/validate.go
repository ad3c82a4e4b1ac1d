package main

import (
	"github.com/urfave/cli/v2"

	"github.com/relaxflow/relaxflow/cmd/relaxflow/internal/console"
	"github.com/relaxflow/relaxflow/pipeline"
)

func validateCommand(terminal *console.Console) *cli.Command {
	return &cli.Command{
		Name:      "validate",
		Usage:     "make every check that run makes, then describe the inputs; no solve, no output files",
		UsageText: "relaxflow validate [--config FILE] [--arcs FILE] [--nodes FILE] [--changes FILE]",
		Description: "Takes the flags of run; --out is optional.\n" + settingsHelp + `

Exit codes:
  0  run would accept these inputs
  2  bad usage or bad input`,
		Flags: settingFlags(),
		Action: func(c *cli.Context) error {
			config, err := configureRun(c, terminal)
			if err != nil {
				return err
			}
			profile, err := pipeline.Validate(c.Context, config)
			terminal.Print(profile)
			return err
		},
	}
}
