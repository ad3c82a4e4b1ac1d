package stages

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"

	"go.yaml.in/yaml/v3"

	"github.com/relaxflow/relaxflow/formats"
	"github.com/relaxflow/relaxflow/stages/internal/fault"
	"github.com/relaxflow/relaxflow/stages/internal/model"
	"github.com/relaxflow/relaxflow/stages/internal/network"
	"github.com/relaxflow/relaxflow/stages/internal/roles"
	"github.com/relaxflow/relaxflow/stages/internal/scenarios"
)

// Inputs name the tables of a run and say how to read them.
type Inputs struct {
	Arcs, Nodes, Changes string // a file, folder or glob each; only Arcs is required

	// Columns maps a role, such as "cost" or "nodes.scenario", to its header.
	Columns                             map[string]string
	Sheet, Encoding, Delimiter, Decimal string // as in formats.ReadOptions
	Balance                             string // exact (or empty), surplus or best-effort

	Scenarios  *yaml.Node // the config's scenarios, with aliases expanded; may be nil
	ConfigName string     // the config's file name, for messages
}

// InputError is a fault in what the user gave, as opposed to a failure of the run.
// Its text may have several lines, one a fault.
type InputError struct{ Err error }

func (e *InputError) Error() string { return e.Err.Error() }
func (e *InputError) Unwrap() error { return e.Err }

func badInput(format string, args ...any) error { return &InputError{fmt.Errorf(format, args...)} }

// Load reads, validates and densifies the inputs. Any error but the context's is an *InputError.
func Load(ctx context.Context, in Inputs) (*Model, error) {
	// Decoding one large column cannot be interrupted, so a cancelled load is left to wind down alone.
	loaded, l := make(chan *Model, 1), &loader{Inputs: in}
	go func() { loaded <- l.load(ctx) }()
	select {
	case <-ctx.Done():
	case m := <-loaded:
		if ctx.Err() == nil && l.faults.Failed() {
			return nil, &InputError{l.faults.Err()}
		} else if ctx.Err() == nil {
			return m, nil
		}
	}
	return nil, ctx.Err()
}

// loader carries the inputs through the read, validate and densify stages.
type loader struct {
	Inputs
	faults  fault.List
	balance model.Balance
	config  *scenarios.Config

	arcs, nodes, changes *network.Table
	network              *network.Network
	changeRows           *scenarios.Table
}

// load goes on while it can, so each stage reports all that it finds, and stops after the first stage that fails.
func (l *loader) load(ctx context.Context) *Model {
	for _, stage := range []func(context.Context){l.parseOptions, l.read, l.validate, l.densify, l.scale} {
		if stage(ctx); l.faults.Failed() || ctx.Err() != nil {
			return nil
		}
	}
	return l.model()
}

func (l *loader) parseOptions(context.Context) {
	l.balance = cmp.Or(model.Balance(l.Balance), model.Exact)
	if l.balance != model.Exact && l.balance != model.Surplus && l.balance != model.BestEffort {
		l.faults.Errorf("--balance %s: choose exact, surplus or best-effort", fault.Quote(l.Balance))
	}
	if l.Arcs == "" {
		l.faults.Errorf("no arcs table: give --arcs FILE, or the key arcs in a config")
	}
	l.config = scenarios.ParseConfig(l.Scenarios, l.ConfigName, &l.faults)
}

// read opens the tables, all at once, and gives their columns their roles.
func (l *loader) read(ctx context.Context) {
	chosen := roles.Chosen(l.Columns)
	var arcs, nodes, changes *formats.Table
	open := func(kind roles.Kind, path string, table **formats.Table) []network.Job {
		if path == "" {
			return nil
		}
		return []network.Job{func() (err error) {
			*table, err = formats.Read(ctx, path, formats.ReadOptions{
				Sheet: l.Sheet, Encoding: l.Encoding, Delimiter: l.Delimiter, Decimal: l.Decimal,
				IsHeader: func(cells []string) bool { return chosen.IsHeader(kind, cells) },
			})
			return err
		}}
	}
	if !network.Decode(&l.faults, open(roles.Arcs, l.Arcs, &arcs), open(roles.Nodes, l.Nodes, &nodes), open(roles.Changes, l.Changes, &changes)) {
		return
	}
	if arcs.Nodes != nil && nodes != nil {
		l.faults.Errorf("%s is a DIMACS file and has its own supplies; leave out the nodes table %s", l.Arcs, l.Nodes)
		return
	}
	l.arcs = network.Bind(roles.Arcs, arcs, chosen, &l.faults)
	l.nodes = network.Bind(roles.Nodes, cmp.Or(nodes, arcs.Nodes), chosen, &l.faults)
	l.changes = network.Bind(roles.Changes, changes, chosen, &l.faults)
	headers := map[roles.Kind][]string{}
	for _, t := range l.tables() {
		headers[t.Kind] = t.Headers()
	}
	chosen.Check(headers, &l.faults)
}

// tables lists those that were given.
func (l *loader) tables() (given []*network.Table) {
	for _, t := range []*network.Table{l.arcs, l.nodes, l.changes} {
		if t.Given() {
			given = append(given, t)
		}
	}
	return given
}

// digest covers all that the model depends on, and no path or time.
func (l *loader) digest() string {
	hash := sha256.New()
	fmt.Fprintf(hash, "%q\n", []string{string(l.balance), l.Sheet, l.Encoding, l.Delimiter, l.Decimal})
	for _, t := range l.tables() {
		// The headers and row count tell apart the sheets of one workbook.
		fmt.Fprintf(hash, "%q %q %q %d %q\n", t.Kind, t.Digest, t.Headers(), t.Rows, t.DescribeRoles())
	}
	if l.config != nil {
		writeYAML(hash, l.Scenarios)
	}
	return hex.EncodeToString(hash.Sum(nil))
}

// writeYAML writes what a node means, without its layout or comments.
func writeYAML(w io.Writer, node *yaml.Node) {
	fmt.Fprintf(w, "%d %t %q %d\n", node.Kind, node.ShortTag() == "!!null", node.Value, len(node.Content))
	for _, child := range node.Content {
		writeYAML(w, child)
	}
}
