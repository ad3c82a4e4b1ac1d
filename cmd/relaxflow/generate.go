package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/relaxflow/relaxflow/internal/generate"
)

const (
	supplyChain           = "supply-chain"
	maxGeneratedScenarios = 999_999 // with the base, what run accepts
)

var generateKinds = []string{"assignment", "transportation", "transshipment", supplyChain}

// shapeFlags names the kinds that each shape flag applies to.
var shapeFlags = []struct {
	name, usage, byDefault string
	kinds                  []string
}{
	{"nodes", "number of nodes", "1000", generateKinds[:3]},
	{"arcs", "number of arcs", "8 a node", generateKinds[:3]},
	{"max-cost", "highest cost", "1000", generateKinds[:3]},
	{"sources", "nodes with supply", "half the nodes; for transshipment, their square root", generateKinds[1:3]},
	{"supply", "total supply", "100 a node; for transshipment, 1000 a source", generateKinds[1:3]},
	{"sinks", "nodes with demand", "as many as sources", generateKinds[2:3]},
	{"max-capacity", "highest capacity of a random arc", "1000", generateKinds[2:3]},
	{"plants", "number of plants", "4", generateKinds[3:]},
	{"depots", "number of depots", "12", generateKinds[3:]},
	{"stores", "number of stores", "150", generateKinds[3:]},
	{"days", "number of days", "7", generateKinds[3:]},
}

type generateOptions struct {
	kind, out, format string
	seed              uint64
	scenarios         int
	broad, force      bool
	shape             map[string]int64 // the shape flags that were given
}

func generateCommand() *cli.Command {
	var o generateOptions
	flags := []cli.Flag{
		&cli.StringFlag{Name: "out", Destination: &o.out, Usage: "write the tables and " + generate.ConfigFile + " into `DIR`"},
		&cli.StringFlag{Name: "format", Destination: &o.format, Value: "csv", Usage: strings.Join(generate.Formats, ", ")},
		&cli.Uint64Flag{Name: "seed", Destination: &o.seed, Usage: "the same seed and flags give the same network"},
		&cli.IntFlag{Name: "scenarios", Destination: &o.scenarios, DefaultText: "30 for supply-chain or with --broad, else 0", Usage: "number of scenarios, each a closure, a discount or a change of ten demands"},
		&cli.BoolFlag{Name: "broad", Destination: &o.broad, Usage: "each scenario moves 5% of all costs and demands instead"},
		&cli.BoolFlag{Name: "force", Destination: &o.force, Usage: "replace files of the same names"},
	}
	for _, f := range shapeFlags {
		flags = append(flags, &cli.Int64Flag{Name: f.name, Usage: f.usage, DefaultText: f.byDefault, Category: "for " + strings.Join(f.kinds, ", ")})
	}
	return &cli.Command{
		Name:        "generate",
		Usage:       "write a seeded example or benchmark network",
		UsageText:   "relaxflow generate " + strings.Join(generateKinds, "|") + " --out DIR",
		Description: "The base of every generated network is feasible.\n\nExit codes:\n  0  written\n  1  writing failed\n  2  bad usage",
		Flags:       flags,
		Action: func(c *cli.Context) error {
			if err := o.complete(c); err != nil {
				return err
			}
			return runGenerate(c.Context, o, c.App.Writer)
		},
	}
}

// complete checks the command line, and takes from it what depends on the kind.
func (o *generateOptions) complete(c *cli.Context) error {
	o.kind, o.shape = c.Args().First(), map[string]int64{}
	switch {
	case c.NArg() == 0:
		return usagef("name one kind of network: %s", strings.Join(generateKinds, ", "))
	case c.NArg() != 1 || !slices.Contains(generateKinds, o.kind):
		return usagef("name one kind of network (%s), not %q", strings.Join(generateKinds, ", "), strings.Join(c.Args().Slice(), " "))
	case o.out == "":
		return usagef("name a folder with --out")
	case !slices.Contains(generate.Formats, o.format):
		return usagef("--format %q is not one of %s", o.format, strings.Join(generate.Formats, ", "))
	case o.scenarios < 0 || o.scenarios > maxGeneratedScenarios:
		return usagef("--scenarios must be from 0 to %d", maxGeneratedScenarios)
	}
	for _, f := range shapeFlags {
		if !c.IsSet(f.name) {
			continue
		}
		if !slices.Contains(f.kinds, o.kind) {
			return usagef("--%s is for %s, not %s", f.name, strings.Join(f.kinds, ", "), o.kind)
		}
		if o.shape[f.name] = c.Int64(f.name); o.shape[f.name] < 1 {
			return usagef("--%s must be at least 1", f.name)
		}
	}
	if !c.IsSet("scenarios") && (o.kind == supplyChain || o.broad) {
		o.scenarios = 30
	}
	return nil
}

func runGenerate(ctx context.Context, o generateOptions, stdout io.Writer) error {
	shape, err := o.network()
	if err != nil {
		return err
	}
	if err := shape.Check(); err != nil {
		return usageError{err}
	}
	n := shape.Build(o.seed)
	if o.broad {
		n.WithBroadScenarios(o.seed, o.scenarios)
	} else if o.scenarios > 0 {
		n.WithLocalScenarios(o.seed, o.scenarios)
	}
	for _, name := range n.Files(o.format) {
		if _, err := os.Lstat(filepath.Join(o.out, name)); err == nil && !o.force {
			return usagef("%q exists; choose another --out, or replace it with --force", filepath.Join(o.out, name))
		}
	}
	if err := n.Write(ctx, o.out, o.format); err != nil {
		return err
	}
	_, err = fmt.Fprintf(stdout, "wrote %d nodes, %d arcs and %d scenarios; their config is %q\n",
		len(n.Supply), len(n.From), o.scenarios, filepath.Join(o.out, generate.ConfigFile))
	return err
}

type networkShape interface {
	Check() error
	Build(seed uint64) *generate.Network
}

func (o generateOptions) network() (networkShape, error) {
	value := func(name string, byDefault int64) int64 {
		if given, ok := o.shape[name]; ok {
			return given
		}
		return byDefault
	}
	count := func(name string, byDefault int) int { return int(value(name, int64(byDefault))) }
	if o.kind == supplyChain {
		return generate.Chain{Plants: count("plants", 4), Depots: count("depots", 12), Stores: count("stores", 150), Days: count("days", 7)}, nil
	}
	nodes := count("nodes", 1000)
	g := generate.Transportation(nodes/2, 0, 0, int64(nodes/2))
	switch o.kind {
	case "assignment":
		if nodes%2 != 0 {
			return nil, usagef("an assignment needs an even number of nodes")
		}
	case "transportation":
		g.Nodes, g.Sources, g.Supply = nodes, count("sources", nodes/2), value("supply", 100*int64(nodes))
		g.Sinks = nodes - g.Sources
	default:
		g = generate.Transshipment(nodes, 0)
		g.Sources = count("sources", min(g.Sources, nodes/2))
		g.Sinks = count("sinks", g.Sources)
		g.Supply, g.MaxCapacity = value("supply", 1000*int64(g.Sources)), value("max-capacity", g.MaxCapacity)
	}
	g.Arcs, g.MaxCost = count("arcs", int(min(8*int64(nodes), g.Pairs()))), value("max-cost", 1000)
	return g, nil
}
