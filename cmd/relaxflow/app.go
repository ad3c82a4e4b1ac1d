package main

import (
	"context"

	"github.com/urfave/cli/v2"

	"github.com/relaxflow/relaxflow/cmd/relaxflow/internal/console"
	"github.com/relaxflow/relaxflow/pipeline"
)

const exitCodesHelp = `Exit codes:
  0  every scenario is optimal
  1  the run failed (disk, lock held, signal, a failed proof); an earlier result is untouched
  2  bad usage or bad input; an earlier result is untouched
  3  the result is written, but some scenario is not optimal`

func runApp(ctx context.Context, args []string, terminal *console.Console) error {
	var unknownTopic error
	app := &cli.App{
		Name:        "relaxflow",
		HelpName:    "relaxflow",
		Usage:       "solve a minimum-cost flow network and its what-if scenarios, with proofs",
		Description: exitCodesHelp,
		Version:     pipeline.Version(),
		Commands: []*cli.Command{
			runCommand(terminal),
			validateCommand(terminal),
			verifyCommand(terminal),
			mergeCommand(terminal),
			generateCommand(),
		},
		Action:                    noCommand,
		CommandNotFound:           func(c *cli.Context, name string) { unknownTopic = unknownCommand(c.App, name) },
		OnUsageError:              func(_ *cli.Context, err error, _ bool) error { return usageError{err} },
		ExitErrHandler:            func(*cli.Context, error) {}, // exit codes are execute's
		DisableSliceFlagSeparator: true,                         // headers may hold commas
		Writer:                    terminal.Stdout,
		ErrWriter:                 terminal.Stderr,
	}
	for _, command := range app.Commands {
		command.HideHelpCommand = true // so that "help" can name a folder
		command.OnUsageError = app.OnUsageError
		if len(args) > 0 && command.HasName(args[0]) {
			ordered, err := flagsFirst(command, args[1:])
			if err != nil {
				return err
			}
			args = append([]string{command.Name}, ordered...)
		}
	}
	if err := app.RunContext(ctx, append([]string{app.Name}, args...)); err != nil {
		return err
	}
	return unknownTopic
}

func noCommand(c *cli.Context) error {
	if c.Args().Present() {
		return unknownCommand(c.App, c.Args().First())
	}
	c.App.Writer = c.App.ErrWriter
	if err := cli.ShowAppHelp(c); err != nil {
		return err
	}
	return usagef("name a command")
}

func unknownCommand(app *cli.App, name string) error {
	var known []string
	for _, command := range app.Commands {
		known = append(known, command.Name)
	}
	return usagef("unknown command %q; %s", name, suggest(name, known, "", app.Name+" --help"))
}
