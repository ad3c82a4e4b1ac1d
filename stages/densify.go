package stages

import (
	"context"

	"github.com/relaxflow/relaxflow/stages/internal/model"
	"github.com/relaxflow/relaxflow/stages/internal/roles"
	"github.com/relaxflow/relaxflow/stages/internal/scaling"
	"github.com/relaxflow/relaxflow/stages/internal/scenarios"
	"github.com/relaxflow/relaxflow/stages/internal/store"
)

// Model is a validated network and its scenarios. It is safe for concurrent use.
type Model struct {
	dense      *model.Model
	attributes store.Attributes
	roles      map[roles.Kind]string // which column played which role, for the profile
}

// Warnings lists what may be a mistake in the inputs, a sentence each.
func (m *Model) Warnings() []string { return m.dense.Warnings }

// Digest identifies the inputs by content: the files' bytes, the options and the config's scenarios.
func (m *Model) Digest() string { return m.dense.Digest }

// Size counts the nodes, arcs and scenarios, base included.
func (m *Model) Size() (nodes, arcs, scenarios int) {
	return m.dense.Nodes, m.dense.Arcs(), len(m.dense.Scenarios)
}

// SaveInputs writes the model as Parquet files into dir, which it creates. It does not sync them.
func (m *Model) SaveInputs(ctx context.Context, dir string) error {
	return store.Save(ctx, dir, m.dense, m.attributes)
}

// openInputs reads what SaveInputs wrote. Indices and scales are those of the saved model.
func openInputs(ctx context.Context, dir string) (*Model, error) {
	dense, err := store.Open(ctx, dir)
	if err != nil {
		return nil, err
	}
	return &Model{dense: dense}, nil
}

// densify puts all scenarios into one index space, and resolves their parents and targets.
func (l *loader) densify(ctx context.Context) {
	l.network.Densify(&l.faults)
	scenarios.Build(ctx, l.network, l.changeRows, l.config, l.Columns, &l.faults)
	l.changeRows = nil
	for _, t := range l.tables() {
		t.Warn(&l.faults)
		t.Release()
	}
	l.network.Warn(&l.faults)
}

// scale turns decimals into integers.
func (l *loader) scale(ctx context.Context) { scaling.Apply(ctx, l.network, &l.faults) }

func (l *loader) model() *Model {
	m := &Model{
		dense:      l.network.Model,
		attributes: store.Attributes{Arcs: l.arcs.Attributes(), Nodes: l.nodes.Attributes(), NodeRows: l.nodes.Rows},
		roles:      map[roles.Kind]string{},
	}
	m.dense.Warnings, m.dense.Digest = l.faults.Warnings, l.digest()
	for _, t := range l.tables() {
		m.dense.Sources = append(m.dense.Sources, model.Source{Role: string(t.Kind), Path: t.Path, Rows: t.Rows, Digest: t.Digest})
		m.roles[t.Kind] = t.DescribeRoles()
	}
	return m
}
