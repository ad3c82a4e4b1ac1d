package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
	"github.com/xrash/smetrics"
)

// singleFiles are the flags whose second use would drop an input in silence.
// For any other, the last use wins, so that a wrapper's choice can be overridden.
var singleFiles = []string{"config", "arcs", "nodes", "changes"}

// flagsFirst moves a command's flags in front of its other arguments, because
// the parser takes everything after the first of those for more of them.
func flagsFirst(command *cli.Command, args []string) ([]string, error) {
	takesValue := map[string]bool{}
	var names []string
	for _, flag := range command.Flags {
		_, isSwitch := flag.(*cli.BoolFlag)
		for _, name := range flag.Names() {
			takesValue[name], names = !isSwitch, append(names, name)
		}
	}
	var flags, others []string
	seen := map[string]bool{}
	for i := 0; i < len(args); i++ {
		arg := args[i]
		if arg == "--" {
			others = append(others, args[i+1:]...)
			break
		}
		if len(arg) < 2 || arg[0] != '-' {
			others = append(others, arg)
			continue
		}
		name, _, hasValue := strings.Cut(strings.TrimPrefix(arg[1:], "-"), "=")
		needsValue, known := takesValue[name]
		switch {
		case name == "help" || name == "h":
			return []string{"--help"}, nil
		case !known:
			return nil, usagef("unknown flag %q; %s", arg, suggest(name, names, "--", "relaxflow "+command.Name+" --help"))
		case seen[name] && slices.Contains(singleFiles, name):
			return nil, usagef("--%s is given twice; for a table in several parts, name their folder or a quoted glob", name)
		case needsValue && !hasValue && (i+1 == len(args) || strings.HasPrefix(args[i+1], "--")):
			return nil, usagef("--%s needs a value", name)
		case needsValue && !hasValue:
			i++
			arg += "=" + args[i]
		}
		seen[name], flags = true, append(flags, arg)
	}
	return slices.Concat(flags, []string{"--"}, others), nil
}

// suggest offers the known name that typed is a slip for, or else the help.
func suggest(typed string, known []string, prefix, help string) string {
	const maxEdits = 2
	edits := func(name string) int { return smetrics.WagnerFischer(typed, name, 1, 1, 1) }
	if len(known) > 0 {
		nearest := slices.MinFunc(known, func(a, b string) int { return edits(a) - edits(b) })
		if edits(nearest) <= min(maxEdits, len(typed)/2) {
			return fmt.Sprintf("did you mean %s%s?", prefix, nearest)
		}
	}
	return fmt.Sprintf("see %q", help)
}

func refuseArguments(c *cli.Context) error {
	if !c.Args().Present() {
		return nil
	}
	return usagef("unexpected argument %q; name files with --config, --arcs, --nodes or --changes, and quote a glob so that the shell leaves it whole", c.Args().First())
}
