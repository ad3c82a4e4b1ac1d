package main

import (
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/relaxflow/relaxflow/cmd/relaxflow/internal/console"
	"github.com/relaxflow/relaxflow/pipeline"
)

func verifyCommand(terminal *console.Console) *cli.Command {
	return &cli.Command{
		Name:      "verify",
		Usage:     "prove a finished run again, from its files alone",
		UsageText: "relaxflow verify DIR",
		Description: `Exit codes:
  0  the files are whole, and bear out every status that they hold the means to prove
  1  a file is missing or altered, or a proof fails
  2  bad usage, or DIR is not a relaxflow result`,
		Flags: settingFlags("log-format", "quiet"),
		Action: func(c *cli.Context) error {
			if _, err := configure(c, terminal); err != nil {
				return err
			}
			if c.NArg() != 1 {
				return usagef("verify takes one result folder, not %d arguments", c.NArg())
			}
			proved, err := pipeline.Verify(c.Context, c.Args().First())
			terminal.Print(strings.Join(proved, "\n"))
			return err
		},
	}
}
